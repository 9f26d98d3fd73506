import type { Tree } from "../tree/tree.ts";
import type { Clade, Move } from "./move.ts";
import { MovingTree } from "./movingTree.ts";

/** The tree after the moves. Throws `IllegalMoveError` at the first that is not legal. */
export function applyMoves(tree: Tree, moves: readonly Move[]): Tree {
  const moving = new MovingTree(tree);
  for (const move of moves) moving.apply(moving.locate(move));
  return moving.toTree();
}

/** The sequence that leads from the end of `moves` back to `tree`. */
export function invertMoves(tree: Tree, moves: readonly Move[]): Move[] {
  const moving = new MovingTree(tree);
  return moves.map((move) => moving.name(moving.apply(moving.locate(move)))).reverse();
}

/** Restates moves on `tree` for a larger tree, in which leaf `i` is the subtree `leafClades[i]`. */
export function expandMoves(tree: Tree, moves: readonly Move[], leafClades: readonly Clade[]): Move[] {
  const small = new MovingTree(tree);
  const large = new MovingTree(tree, leafClades);
  return moves.map((move) => {
    const located = small.locate(move);
    const expanded = large.name(located);
    small.apply(located);
    large.apply(located);
    return expanded;
  });
}
