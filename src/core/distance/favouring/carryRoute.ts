import { range, without } from "../../collections.ts";
import { carry } from "../../mcat/carry.ts";
import { Skeleton } from "../../mcat/skeleton.ts";
import { invertMoves } from "../../moves/applyMoves.ts";
import type { Move } from "../../moves/move.ts";
import { buildMappedTree } from "../../tree/buildTree.ts";
import { NONE, rootOf, type Tree } from "../../tree/tree.ts";
import { indexTree, isWithin } from "../../tree/treeIndex.ts";

/**
 * A way on which only the `travellers` move. Without them the trees must be one tree, the backbone, of two leaves or
 * more. From both ends, each goes to the node of the backbone where its way turns, and there the halves meet.
 */
export function carryRoute(from: Tree, to: Tree, travellers: readonly number[]): Move[] {
  const kept = without(range(from.leafCount), travellers);
  const [start, end] = [from, to].map((tree) => onBackbone(tree, kept));
  const { backbone } = start;
  const index = indexTree(backbone);
  const turns = travellers.map((leaf) => {
    let turn = start.anchorOf(leaf);
    const other = end.anchorOf(leaf);
    while (turn < backbone.leafCount || !isWithin(index, other, turn)) turn = backbone.parents[turn];
    return turn;
  });
  const alone = range(from.leafCount).map((firstLeaf) => ({ firstLeaf, size: 1 }));
  const half = (tree: Tree, nodes: readonly number[]): Move[] => {
    const skeleton = new Skeleton(tree, alone);
    carry(skeleton, tree, new Map(travellers.map((leaf, rank) => [leaf, nodes[turns[rank]]])));
    return skeleton.moves;
  };
  return half(from, start.nodes).concat(invertMoves(to, half(to, end.nodes)));
}

interface OnBackbone {
  readonly backbone: Tree;
  /** For each node of the backbone, the node of the tree that it is. */
  readonly nodes: readonly number[];
  /** The node of the backbone at which, or just above which, a traveller hangs. */
  anchorOf(leaf: number): number;
}

function onBackbone(tree: Tree, kept: readonly number[]): OnBackbone {
  const shift = tree.leafCount - kept.length;
  const given = [...kept, ...range(rootOf(tree) + 1).slice(tree.leafCount)];
  const parents = given.map((node) => (tree.parents[node] === NONE ? NONE : tree.parents[node] - shift));
  const { tree: backbone, nodeOf } = buildMappedTree(kept.length, parents);
  const nodes: number[] = [];
  const highestBelow = Array.from(tree.parents, () => NONE);
  for (const [rank, node] of given.entries()) {
    if (nodeOf[rank] !== NONE) {
      nodes[nodeOf[rank]] = node;
      highestBelow[node] = nodeOf[rank];
    }
    if (highestBelow[node] !== NONE && node !== rootOf(tree)) highestBelow[tree.parents[node]] = highestBelow[node];
  }
  const anchorOf = (leaf: number): number => {
    let node = leaf;
    while (highestBelow[node] === NONE) node = tree.parents[node];
    return highestBelow[node];
  };
  return { backbone, nodes, anchorOf };
}
