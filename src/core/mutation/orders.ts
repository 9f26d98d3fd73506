import { NONE } from "../tree/tree.ts";
import { computeIndex } from "../tree/treeIndex.ts";
import { cloneOf, type MutationTree, type WeightedTrees } from "./mutationTree.ts";

/** How one mutation stands to another in a tree. */
export const ORDERS = ["before", "after", "together", "apart"] as const;
export type Order = (typeof ORDERS)[number];

export function orderIn(tree: MutationTree, leaf: number, other: number): Order {
  const [clone, otherClone] = [cloneOf(tree, leaf), cloneOf(tree, other)];
  const isAbove = (upper: number, lower: number): boolean => {
    let node = lower;
    while (node !== NONE && node < upper) node = tree.parents[node];
    return node === upper;
  };
  if (clone === otherClone) return "together";
  if (isAbove(clone, otherClone)) return "before";
  return isAbove(otherClone, clone) ? "after" : "apart";
}

/** For any two leaves, how much of the weight has them in each order. */
export type OrderTally = (leaf: number, other: number) => Readonly<Record<Order, number>>;

const tallies = new WeakMap<WeightedTrees, OrderTally>();

/** Worked out once for each set. */
export function tallyOrders(inputs: WeightedTrees): OrderTally {
  const tally = tallies.get(inputs) ?? countOrders(inputs);
  tallies.set(inputs, tally);
  return tally;
}

function countOrders({ trees, weights }: WeightedTrees): OrderTally {
  const [{ leafCount }] = trees;
  // Entry i·n + j: the weight of the trees in which j is in or below the clone of i, and of those in which it is in it.
  const atOrAbove = new Float64Array(leafCount ** 2);
  const inOneClone = new Float64Array(leafCount ** 2);
  let total = 0;
  trees.forEach((tree, place) => {
    const { leafOrder, starts, sizes, children } = computeIndex(tree);
    const weight = weights[place];
    total += weight;
    for (let leaf = 0; leaf < leafCount; leaf++) {
      const clone = cloneOf(tree, leaf);
      const row = leaf * leafCount;
      const end = starts[clone] + sizes[clone];
      for (let at = starts[clone]; at < end; at++) atOrAbove[row + leafOrder[at]] += weight;
      for (const child of children[clone]) if (tree.tips[child] === 0) inOneClone[row + child] += weight;
    }
  });
  return (leaf, other) => {
    const together = inOneClone[leaf * leafCount + other];
    const before = atOrAbove[leaf * leafCount + other] - together;
    const after = atOrAbove[other * leafCount + leaf] - together;
    return { before, after, together, apart: total - before - after - together };
  };
}
