import { range, without } from "../core/collections.ts";
import { quickSequence } from "../core/distance/quick/quickPlanner.ts";
import { thoroughSequence } from "../core/distance/thoroughPlanner.ts";
import type { Move } from "../core/moves/movingTree.ts";
import { smoothMoves } from "../core/moves/smoothMoves.ts";
import { countReorderings, fitToTips } from "../core/mutation/rideTips.ts";
import { restrictTree } from "../core/tree/buildTree.ts";
import { misplacedGroups, misplacedLeaves } from "../core/tree/misplacedLeaves.ts";
import type { Tree } from "../core/tree/tree.ts";

/** What a path tells besides its moves. */
export interface Differences {
  /** The changes of order that are left after the moves; 0 for cell trees. */
  readonly reorderings: number;
  /** A smallest set of leaves without which the two cell trees are the same, as places in `labels`. */
  readonly misplaced: readonly number[];
  /** Set where trees of several thousand leaves differ too much for that set to be found. It is then empty. */
  readonly isMisplacedUnknown?: true;
}

export function withDifferences<Sequence extends { readonly moves: readonly Move[] }>(
  from: Tree,
  found: Sequence,
  to: Tree,
): Sequence & Differences {
  const sequence = fitToTips(from, found, to);
  const misplaced = misplacedLeaves(from, to);
  return {
    ...sequence,
    reorderings: countReorderings(from, sequence.moves, to),
    misplaced: misplaced ?? [],
    ...(!misplaced && { isMisplacedUnknown: true }),
  };
}

/** The quick sequence from each of the trees to one. */
export function gather(trees: readonly Tree[], goal: Tree): Move[][] {
  return trees.map((tree) => fitToTips(tree, { moves: smoothMoves(tree, quickSequence(tree, goal)) }, goal).moves);
}

/** Where two trees differ. */
export interface Misplacement {
  /** Null where the trees are beyond the limit of `misplacedLeaves`. */
  readonly leaves: readonly number[] | null;
  /** The largest groups of them that hang together in both trees. */
  readonly groups: readonly (readonly number[])[];
}

const GROUPS_LISTED = 8;

export function misplacementOf(from: Tree, to: Tree): Misplacement {
  const leaves = misplacedLeaves(from, to) ?? null;
  return { leaves, groups: leaves ? misplacedGroups(from, to, leaves).slice(0, GROUPS_LISTED) : [] };
}

/** The two trees on the `kept` leaves, and the way between them. */
export interface Excursion {
  readonly kept: readonly number[];
  readonly start: Tree;
  readonly target: Tree;
  readonly moves: readonly Move[];
}

/** The moves of one group, in the trees without the other misplaced leaves. */
export function excursionOf(from: Tree, to: Tree, misplaced: readonly number[], group: readonly number[]): Excursion {
  const kept = without(range(from.leafCount), without(misplaced, group));
  const [start, target] = [from, to].map((tree) => restrictTree(tree, kept));
  return { kept, start, target, moves: thoroughSequence(start, target).moves };
}
