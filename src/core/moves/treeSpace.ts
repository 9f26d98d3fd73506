import { range } from "../collections.ts";
import { buildTree } from "../tree/buildTree.ts";
import { NONE, type Tree, treeKey } from "../tree/tree.ts";
import { applyMoves, listMoves } from "./movingTree.ts";

/** Every tree on a few leaves, and which are one move apart. */
export interface TreeSpace {
  /** The star comes first. */
  readonly trees: readonly Tree[];
  readonly neighbours: readonly (readonly number[])[];
}

export function treeSpace(leafCount: number): TreeSpace {
  const trees = [buildTree(leafCount, [...range(leafCount).map(() => leafCount), NONE])];
  const places = new Map([[treeKey(trees[0]), 0]]);
  const neighbours: number[][] = [];
  for (const tree of trees) {
    const reached = listMoves(tree).map((move) => {
      const next = applyMoves(tree, [move]);
      if (!places.has(treeKey(next))) places.set(treeKey(next), trees.push(next) - 1);
      return places.get(treeKey(next)) as number;
    });
    neighbours.push([...new Set(reached)]);
  }
  return { trees, neighbours };
}
