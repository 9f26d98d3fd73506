import { invertMoves } from "../moves/applyMoves.ts";
import type { Move } from "../moves/move.ts";
import { MovingTree } from "../moves/movingTree.ts";
import { twinNodes } from "../tree/sharedClusters.ts";
import { NONE, rootOf, sameTree, type Tree } from "../tree/tree.ts";

/**
 * The way through the strict consensus: dissolve the clusters that only `from` has, then build those of `to`.
 * A node with d children dissolves in d − 1 moves, so no two trees are more than 2n − 4 apart.
 */
export function dissolveRoute(from: Tree, to: Tree): Move[] {
  if (sameTree(from, to)) return [];
  return dissolveUnshared(from, to).concat(invertMoves(to, dissolveUnshared(to, from)));
}

function dissolveUnshared(tree: Tree, other: Tree): Move[] {
  const twins = twinNodes(tree, other);
  const moving = new MovingTree(tree);
  const moves: Move[] = [];
  // Top down, so that no subtree has to move twice.
  for (let node = rootOf(tree); node >= tree.leafCount; node--) {
    while (twins[node] === NONE && moving.children[node].length > 0) {
      const move = { kind: "up", node: moving.children[node][0], sibling: NONE } as const;
      moves.push(moving.name(move));
      moving.apply(move);
    }
  }
  return moves;
}
