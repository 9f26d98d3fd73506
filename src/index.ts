// The package's whole public surface. Everything here is a promise to users; nothing else is.

import type { ConsensusChoice } from "./core/consensus/consensusStudy.ts";
import type { ConsensusSummary } from "./core/consensus/summariseConsensus.ts";
import { summariseConsensus } from "./core/consensus/summariseConsensus.ts";
import { quickDistance } from "./core/distance/quickPlanner.ts";
import { type BoundedSequence, thoroughSequence } from "./core/distance/thoroughPlanner.ts";
import { type McatSequence, mcatSequence } from "./core/mcat/mcatSequence.ts";
import type { Tree, TreeSet } from "./core/tree/tree.ts";
import type { ReadingChoice } from "./formats/meaning/chooseReading.ts";
import { toTreeSet } from "./formats/meaning/selection.ts";
import { readTrees } from "./formats/readTrees.ts";
import { InputError } from "./formats/text/source.ts";
import { writeNewick } from "./formats/writers/writeNewick.ts";

export type { Round } from "./core/mcat/mcatSequence.ts";
export { applyMoves } from "./core/moves/applyMoves.ts";
export type { Move } from "./core/moves/move.ts";
export type { BoundedSequence, ConsensusChoice, ConsensusSummary, McatSequence, Tree, TreeSet };
export { InputError };

/** Reads trees on one set of leaves from text in any of the formats. Throws `InputError`. */
export function readTreeSet(
  text: string,
  reading: ReadingChoice = "auto",
): TreeSet & { readonly warnings: readonly string[] } {
  const { trees, warnings } = readTrees(text, reading);
  return { ...toTreeSet(trees), warnings };
}

export function toNewick(tree: Tree, labels: readonly string[]): string {
  return writeNewick(tree, labels);
}

/** The length of the quick planner's sequence: an upper bound on the SBM distance, and usually close to it. */
export function distance(from: Tree, to: Tree): number {
  checkComparable([from, to]);
  return quickDistance(from, to);
}

/** The shortest sequence found, which is exact when it is as long as its `lowerBound`. */
export function shortestPath(from: Tree, to: Tree): BoundedSequence {
  checkComparable([from, to]);
  return thoroughSequence(from, to);
}

export function mcatPath(from: Tree, to: Tree): McatSequence {
  checkComparable([from, to]);
  return mcatSequence(from, to);
}

export async function consensus(
  trees: readonly Tree[],
  choice: Partial<ConsensusChoice> = {},
): Promise<ConsensusSummary> {
  checkComparable(trees);
  return summariseConsensus(trees, choice);
}

function checkComparable(trees: readonly Tree[]): void {
  if (new Set(trees.map((tree) => tree.leafCount)).size !== 1) {
    throw new InputError("Give one or more trees with the same leaves, from one call of readTreeSet.");
  }
}
