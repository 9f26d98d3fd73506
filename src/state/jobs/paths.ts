import { range } from "../../core/collections.ts";
import { foldRepeats } from "../../core/consensus/inputs.ts";
import { withTips } from "../../core/consensus/methods/withTips.ts";
import type { Marking } from "../../core/consensus/support/support.ts";
import type { BoundedSequence } from "../../core/distance/thoroughPlanner.ts";
import type { Tour } from "../../core/distance/tour.ts";
import type { McatSequence } from "../../core/mcat/mcatSequence.ts";
import type { Move } from "../../core/moves/move.ts";
import { clonesOf } from "../../core/mutation/clones.ts";
import { isMutationTree, type MutationTree } from "../../core/mutation/mutationTree.ts";
import type { Tree, TreeSet } from "../../core/tree/tree.ts";
import { readCellTree } from "../../formats/readCellTree.ts";
import { attempt } from "../../formats/text/source.ts";
import { writeNewick } from "../../formats/writers/writeNewick.ts";
import type { Guest } from "../work.ts";
import type { Task } from "./job.ts";

export function mcatTask(from: Tree, to: Tree): Task<{ moveCount: number; sequence?: McatSequence }, number> {
  return { stage: "Matching", run: (engine) => engine.mcat(from, to), onNews: (share) => ({ share }) };
}

export function shortestTask(from: Tree, to: Tree): Task<BoundedSequence, BoundedSequence> {
  return {
    stage: "Searching",
    // The last news is the result. Leaving it in place keeps the sequence on screen from starting over.
    run: (engine) => engine.shortest(from, to).then(() => undefined),
    onNews: (found, soFar) => ({
      value: {
        moves: soFar && soFar.moves.length <= found.moves.length ? soFar.moves : found.moves,
        lowerBound: Math.max(found.lowerBound, soFar?.lowerBound ?? 0),
        exactKeepingShared: found.exactKeepingShared || (soFar?.exactKeepingShared ?? false),
      },
    }),
  };
}

/** With a `marking`, what is dashed in a consensus of mutation trees stays so while it is played. */
export function toGuest(name: string, tree: Tree, labels: readonly string[], marking?: Marking): Guest {
  const newick = writeNewick(tree, labels);
  if (!isMutationTree(tree)) return { name, newick };
  const { nodes, members } = clonesOf(tree);
  return {
    name,
    newick,
    tips: range(tree.leafCount).filter((leaf) => tree.tips[leaf]),
    open: marking && nodes.filter((node) => marking.isOpen[node]).map((node) => members[node]),
    loose: marking && nodes.filter((node) => marking.isLoose[node]).flatMap((node) => members[node].slice(0, 1)),
  };
}

/** The guest's tree, if it has exactly the leaves of the set. */
export function readGuest({ newick, tips }: Guest, { labels, units, trees, weights }: TreeSet): Tree | undefined {
  const guest = attempt(() => readCellTree(newick)).value;
  if (guest?.labels.length !== labels.length || guest.labels.some((label, leaf) => label !== labels[leaf]))
    return undefined;
  if (!units) return guest.tree;
  // Version 1 kept no tips, so its consensus gets those that it would have now.
  if (!tips) return withTips(guest.tree, foldRepeats(trees, weights));
  const isTip = new Set(tips);
  const tree: MutationTree = { ...guest.tree, tips: Uint8Array.from(labels, (_, leaf) => Number(isTip.has(leaf))) };
  return tree;
}

export function tourTask(trees: readonly Tree[]): Task<Tour, number> {
  return { stage: "Finding the way", run: (engine) => engine.tour(trees), onNews: (share) => ({ share }) };
}

export function gatheringTask(trees: readonly Tree[], goal: Tree): Task<Move[][], never> {
  return { stage: "Finding the ways", run: (engine) => engine.gather(trees, goal) };
}

export function misplacedTask(from: Tree, to: Tree): Task<number[], never> {
  return { stage: "Comparing", run: (engine) => engine.misplaced(from, to) };
}
