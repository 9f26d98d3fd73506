import type { BoundedSequence } from "../core/distance/thoroughPlanner.ts";
import type { McatSequence } from "../core/mcat/mcatSequence.ts";
import type { Tree, TreeSet } from "../core/tree/tree.ts";
import { readTrees } from "../formats/readTrees.ts";
import { attempt } from "../formats/text/source.ts";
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
      },
    }),
  };
}

/** The tree of a Newick text, if it has exactly the leaves of the set. */
export function readGuest(newick: string, { labels }: Pick<TreeSet, "labels">): Tree | undefined {
  const guest = attempt(() => readTrees(newick, "leaf-labelled").trees[0]).value;
  return guest?.labels.length === labels.length && guest.labels.every((label, leaf) => label === labels[leaf])
    ? guest.tree
    : undefined;
}
