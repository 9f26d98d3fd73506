import { quickSequence } from "../core/distance/quick/quickPlanner.ts";
import type { Move } from "../core/moves/move.ts";
import { smoothMoves } from "../core/moves/smoothMoves.ts";
import { fitToTips } from "../core/mutation/fitMoves.ts";
import { countReorderings } from "../core/mutation/rideTips.ts";
import { misplacedLeaves } from "../core/tree/misplacedLeaves.ts";
import type { Tree } from "../core/tree/tree.ts";

/** What a path tells besides its moves. */
export interface Differences {
  /** The changes of order that are left after the moves; 0 for cell trees. */
  readonly reorderings: number;
  /** A smallest set of leaves without which the two cell trees are the same, as places in `labels`. */
  readonly misplaced: readonly number[];
}

export function withDifferences<Sequence extends { readonly moves: readonly Move[] }>(
  from: Tree,
  found: Sequence,
  to: Tree,
): Sequence & Differences {
  const sequence = fitToTips(from, found, to);
  return { ...sequence, reorderings: countReorderings(from, sequence.moves, to), misplaced: misplacedLeaves(from, to) };
}

/** The quick sequence from each of the trees to one. */
export function gather(trees: readonly Tree[], goal: Tree): Move[][] {
  return trees.map((tree) => fitToTips(tree, { moves: smoothMoves(tree, quickSequence(tree, goal)) }, goal).moves);
}
