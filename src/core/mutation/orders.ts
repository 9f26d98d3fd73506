import { range } from "../collections.ts";
import { indexTree, isWithin, NONE } from "../tree/tree.ts";
import { cloneOf, type MutationTree, type WeightedTrees } from "./mutationTree.ts";
import { placementsOf } from "./placements.ts";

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

/** `orderIn` for many pairs of one tree, each in constant time. */
export function orderTest(tree: MutationTree): (leaf: number, other: number) => Order {
  const index = indexTree(tree);
  const clones = range(tree.leafCount).map((leaf) => cloneOf(tree, leaf));
  return (leaf, other) => {
    if (clones[leaf] === clones[other]) return "together";
    if (isWithin(index, other, clones[leaf])) return "before";
    return isWithin(index, leaf, clones[other]) ? "after" : "apart";
  };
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

function countOrders(inputs: WeightedTrees): OrderTally {
  const { leafCount, order, start, cloneEnd, end } = placementsOf(inputs);
  // Entry i·n + j: the weight of the trees in which j is below the clone of i, and of those in which it is in it.
  const above = new Float64Array(leafCount ** 2);
  const inOneClone = new Float64Array(leafCount ** 2);
  let total = 0;
  inputs.weights.forEach((weight, place) => {
    const offset = place * leafCount;
    total += weight;
    for (let leaf = 0; leaf < leafCount; leaf++) {
      const row = leaf * leafCount;
      const [middle, last] = [offset + cloneEnd[offset + leaf], offset + end[offset + leaf]];
      for (let at = offset + start[offset + leaf]; at < middle; at++) inOneClone[row + order[at]] += weight;
      for (let at = middle; at < last; at++) above[row + order[at]] += weight;
    }
  });
  return (leaf, other) => {
    const together = inOneClone[leaf * leafCount + other];
    const before = above[leaf * leafCount + other];
    const after = above[other * leafCount + leaf];
    return { before, after, together, apart: total - before - after - together };
  };
}
