// The functions that take trees one by one.

import type { ConsensusSummary } from "../analysis/consensus/summary.ts";
import { treeSetOf } from "../analysis/dataset/selection.ts";
import { checked, oneOf } from "../analysis/options/values.ts";
import { type Differences, withDifferences } from "../analysis/paths.ts";
import { range } from "../core/collections.ts";
import type { Marking } from "../core/consensus/support/support.ts";
import { quickDistance } from "../core/distance/quick/quickPlanner.ts";
import { type BoundedSequence, claimedMcatSequence, thoroughSequence } from "../core/distance/thoroughPlanner.ts";
import { fitsMcat, MCAT_LIMIT } from "../core/mcat/limit.ts";
import type { McatSequence } from "../core/mcat/mcatSequence.ts";
import { applyMoves as applyToCells, IllegalMoveError, type Move } from "../core/moves/movingTree.ts";
import { MEASURES, type MeasureName, measurePair } from "../core/mutation/measures.ts";
import { cellTreeOf, isMutationTree, requireTips } from "../core/mutation/mutationTree.ts";
import { afterMoves } from "../core/mutation/rideTips.ts";
import { mutationCounts } from "../core/mutation/units.ts";
import type { Annotations } from "../core/tree/annotations.ts";
import { kindOf, type Tree, type Units } from "../core/tree/tree.ts";
import type { ReadingChoice } from "../formats/meaning/chooseReading.ts";
import { requireUnits } from "../formats/meaning/units.ts";
import { InputError } from "../formats/text/source.ts";
import { writeMutationNewick, writeNewick } from "../formats/writers/writeNewick.ts";
import { openBoxesOf, writeSupported } from "../formats/writers/writeSupported.ts";
import type { WrittenQuestion } from "../wording/describeQuestions.ts";
import { counted } from "../wording/words.ts";
import { analyse, CONSENSUS_OPTIONS, type ConsensusOptions, consensusSvg } from "./consensus.ts";
import { reportOf } from "./consensusReport.ts";
import { datasetOf, type HandedDataset, sourcesOf, type TreeFile } from "./dataset.ts";
import { handOut, takeIn, weightsOf } from "./handedOut.ts";
import { strayOptions } from "./here.ts";
import type { Host } from "./verb.ts";

/** Trees over one set of leaves, as plain cell trees. Leaf `i` of every tree carries `labels[i]`. */
export interface BareTreeSet {
  readonly labels: readonly string[];
  readonly names: readonly string[];
  readonly trees: readonly Tree[];
  /** In the mutation reading, the mutations of each leaf: several where they share a clone in every tree. */
  readonly units?: Units;
  /** What each tree counts for in a consensus. Without them, 1. */
  readonly weights?: readonly number[];
  /** Names, colours, drivers and frequencies, where the input has any. */
  readonly annotations?: Annotations;
}

export interface ReadTreeSet extends BareTreeSet {
  readonly weights: readonly number[];
  readonly warnings: readonly string[];
}

/** A consensus tree in the forms that are known for it. */
export interface WrittenConsensus {
  readonly tree: Tree;
  /** For mutation trees: the consensus as Newick with every mutation on its node. */
  readonly mutationTree?: string;
  /** For mutation trees: the mutations of each pair of braces there that is not firmly one clone. */
  readonly openBoxes?: string[][];
  /**
   * With the option `write`: the consensus and its support in that format. As SVG, any families are in this one
   * figure.
   */
  readonly text?: string;
}

export interface ConsensusFamily extends WrittenConsensus {
  /** Numbered from 1. */
  readonly trees: number[];
  /** The family's share of the trees' weight, from 0 to 1. */
  readonly share: number;
  /** For trees from `readTreeSet`, which have labels. */
  readonly newick?: string;
}

export interface BareConsensus extends ConsensusSummary, WrittenConsensus {
  /** What the settled tree leaves open at the level. Trees without labels have their leaves numbered from 1. */
  readonly questions: WrittenQuestion[];
  /** With the option `families`, the heaviest first. */
  readonly families?: ConsensusFamily[];
  /** Only where an option was not known. */
  readonly warnings?: string[];
}

/**
 * Reads trees on one set of leaves from text in any of the formats. With `rootFirst`, parent vectors that fit both
 * SCITE's and Pairtree's convention are read as Pairtree's.
 */
export function readTreeSet(text: string, reading?: ReadingChoice, options: { rootFirst?: boolean } = {}): ReadTreeSet {
  if (typeof text !== "string") throw new InputError("Give the trees as a string.");
  const strays = strayOptions(options, "readTreeSet", ["rootFirst"]);
  return handOutAll(datasetOf([{ name: "", text }], { reading, rootFirst: options.rootFirst }, undefined, strays));
}

/** The same from files, which may be packed, and may be a pipeline's trees with their companions in any order. */
export async function readTreeFiles(files: readonly TreeFile[], reading?: ReadingChoice): Promise<ReadTreeSet> {
  return handOutAll(datasetOf(await sourcesOf(files), { reading }));
}

function handOutAll(dataset: HandedDataset): ReadTreeSet {
  const set = treeSetOf(dataset);
  const { labels, units, annotations, records } = set;
  return {
    labels,
    names: records.map(({ name }) => name),
    ...(annotations && { annotations }),
    units,
    trees: records.map(({ tree, weight }) => handOut(tree, set, weight)),
    weights: records.map(({ weight }) => weight),
    warnings: dataset.warnings,
  };
}

export function toNewick(tree: Tree, labels: readonly string[]): string {
  takeIn([tree]);
  if (!(labels?.length >= tree.leafCount)) {
    throw new InputError(
      `The tree has ${tree.leafCount} leaves, but ${counted(labels?.length ?? 0, "label was", "labels were")} given.`,
    );
  }
  return writeNewick(tree, labels);
}

/** A tree of the mutation reading as Newick with every mutation on its node, and braces round a clone of several. */
export function mutationTree(tree: Tree): string {
  const set = takeIn([tree]);
  const units = requireUnits(set, "mutationTree");
  return writeMutationNewick(requireTips(set.trees[0]), units);
}

/**
 * By default, the length of the quick planner's sequence: an upper bound on the SBM distance, and usually close to it.
 */
export function distance(from: Tree, to: Tree, { measure = "sbm" }: { measure?: MeasureName } = {}): number {
  oneOf(MEASURES).check(measure, "measure");
  const set = takeIn([from, to]);
  const { trees } = set;
  if (measure === "sbm") return quickDistance(from, to);
  return measurePair(
    measure,
    trees[0],
    trees[1],
    measure === "rf" ? [] : mutationCounts(requireUnits(set, `The ${measure} measure`)),
  );
}

/** The shortest sequence found, which is exact when it is as long as its `lowerBound`. */
export function shortestPath(from: Tree, to: Tree): BoundedSequence & Differences {
  const [start, end] = takeIn([from, to]).trees;
  return withDifferences(start, thoroughSequence(cellTreeOf(start), cellTreeOf(end)), end);
}

export function mcatPath(from: Tree, to: Tree): McatSequence & BoundedSequence & Differences {
  if (!fitsMcat(from)) throw new InputError(MCAT_LIMIT);
  const [start, end] = takeIn([from, to]).trees;
  return withDifferences(start, claimedMcatSequence(cellTreeOf(start), cellTreeOf(end)), end);
}

/** The tree after the moves. The tips of a mutation tree ride along. */
export function applyMoves(tree: Tree, moves: readonly Move[]): Tree {
  const {
    trees: [start],
    ...leaves
  } = takeIn([tree]);
  if (!Array.isArray(moves) || !moves.every((move) => move?.subtree))
    throw new InputError("Give the moves as a path lists them.");
  for (const { kind } of moves) oneOf(["up", "down", "pair", "lift"]).check(kind, "kind");
  try {
    return handOut(isMutationTree(start) ? afterMoves(start, moves) : applyToCells(start, moves), leaves);
  } catch (error) {
    throw error instanceof IllegalMoveError ? new InputError(error.message) : error;
  }
}

export async function consensusOfTrees(
  trees: readonly Tree[],
  { weights, ...options }: ConsensusOptions & { readonly weights?: readonly number[] },
  host: Host,
): Promise<BareConsensus> {
  const request = checked(CONSENSUS_OPTIONS, options);
  const { write } = request;
  const set = { ...takeIn(trees), weights: weightsOf(trees, weights) };
  const { kind, labels, units } = set;
  if (write && !labels) throw new InputError("Only trees from readTreeSet have labels to write.");
  const formsOf = (tree: Tree, marking: Marking): WrittenConsensus & { newick?: string } => ({
    tree: handOut(tree, set),
    ...(labels && { newick: writeNewick(tree, labels) }),
    ...(kind === "mutations" && {
      mutationTree: writeMutationNewick(requireTips(tree), units),
      openBoxes: openBoxesOf(requireTips(tree), units, marking),
    }),
    ...(write &&
      write !== "svg" &&
      labels && { text: `${writeSupported({ ...set, tree, labels, marking }, write).join("\n")}\n` }),
  });
  const { analysis, families: parts } = await analyse(set, request, host);
  const naming = { ...kindOf(set), labels: labels ?? range(set.trees[0].leafCount).map((leaf) => String(leaf + 1)) };
  const { summary, forms, questions, families } = await reportOf(analysis, naming, request, parts, formsOf);
  const { newick: _, ...own } = forms;
  return {
    ...summary,
    ...own,
    ...(write === "svg" && labels && { text: await consensusSvg({ ...set, labels }, analysis, request, parts) }),
    questions,
    ...(families && { families }),
  };
}
