import { NONE, type Tree } from "../tree/tree.ts";
import type { Move } from "./move.ts";
import { MovingTree, type NodeMove } from "./movingTree.ts";

/** Every legal move of one subtree. */
export function movesOfNode(tree: MovingTree, node: number): NodeMove[] {
  const parent = tree.parents[node];
  if (parent === NONE) return [];
  const hasRoom = tree.children[parent].length >= 3;
  const moves: NodeMove[] = [];
  if (parent !== tree.root) moves.push({ kind: "up", node, sibling: NONE });
  if (hasRoom) moves.push({ kind: "lift", node, sibling: NONE });
  for (const sibling of tree.children[parent]) {
    if (sibling === node) continue;
    if (sibling >= tree.leafCount) moves.push({ kind: "down", node, sibling });
    if (hasRoom) moves.push({ kind: "pair", node, sibling });
  }
  return moves;
}

/** Every legal move. Several may give the same tree: pairing a with b is pairing b with a. */
export function listMoves(tree: Tree): Move[] {
  const moving = new MovingTree(tree);
  return moving.parents.flatMap((_, node) => movesOfNode(moving, node).map((move) => moving.name(move)));
}
