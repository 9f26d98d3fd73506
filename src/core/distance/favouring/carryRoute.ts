import { range, without } from "../../collections.ts";
import { carry } from "../../mcat/carry.ts";
import { Skeleton } from "../../mcat/skeleton.ts";
import { invertMoves } from "../../moves/applyMoves.ts";
import type { Move } from "../../moves/move.ts";
import { onBackbone } from "../../tree/agreement/backbone.ts";
import type { Tree } from "../../tree/tree.ts";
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
