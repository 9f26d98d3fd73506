import { range, sumOf } from "../../collections.ts";
import type { MutationTree } from "../../mutation/mutationTree.ts";
import { tallyOrders } from "../../mutation/orders.ts";
import type { Tree } from "../../tree/tree.ts";
import { indexTree, leavesOf } from "../../tree/treeIndex.ts";
import type { Inputs } from "../inputs.ts";

/**
 * Reads a cell tree as a mutation tree. A leaf is a tip if it is one in most inputs, or if it mostly lies on another
 * branch than the rest of its node, whose ancestor it would otherwise be made.
 */
export function withTips(tree: Tree, inputs: Inputs<MutationTree>): MutationTree {
  const { trees, weights, totalWeight } = inputs;
  const { leafCount, parents } = tree;
  const tally = tallyOrders(inputs);
  const tips = new Uint8Array(leafCount).fill(1);
  const asTip = range(leafCount).map((leaf) => sumOf(trees.map((input, place) => input.tips[leaf] * weights[place])));
  for (let node = leafCount; node < parents.length; node++) {
    const below = leavesOf(tree, node);
    const isInLine = (leaf: number): boolean =>
      2 * sumOf(below.map((other) => (other === leaf ? 0 : tally(leaf, other).apart))) <=
      totalWeight * (below.length - 1);
    const leaves = indexTree(tree).children[node].filter((child) => child < leafCount && isInLine(child));
    const members = leaves.filter((leaf) => 2 * asTip[leaf] <= totalWeight);
    // Rather than leave the node without a mutation, it gets the leaf that is least often a tip, if one stands out.
    const [first, second] = leaves.toSorted((a, b) => asTip[a] - asTip[b]);
    if (members.length === 0 && asTip[first] < (asTip[second] ?? totalWeight)) members.push(first);
    for (const leaf of members) tips[leaf] = 0;
  }
  return { leafCount, parents, tips };
}
