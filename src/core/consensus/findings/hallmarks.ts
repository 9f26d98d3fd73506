import { cheapest, range, sumOf, without } from "../../collections.ts";
import type { MutationTree } from "../../mutation/mutationTree.ts";
import { tallyOrders } from "../../mutation/orders.ts";
import { clusterCountsOf, leavesOfCount } from "../clusterCounts.ts";
import type { Inputs } from "../inputs.ts";

/** What a family has and the others lack, with the share of each that has it. */
export interface Hallmark {
  /** The leaves of a branch or, for `order`, an earlier and a later mutation. */
  readonly kind: "branch" | "order";
  readonly leaves: readonly number[];
  readonly inFamily: number;
  readonly inOthers: number;
}

/** Differences in share that round alike are ties, which the simpler statement wins. */
const contrastOf = ({ inFamily, inOthers }: Hallmark): number => Math.round(20 * (inFamily - inOthers));

/** The branch that tells a family best from the other trees. */
export function branchHallmark(family: Inputs, others: Inputs): Hallmark {
  const theirs = clusterCountsOf(others);
  const common = [...clusterCountsOf(family)].filter(([, { weight }]) => 4 * weight >= family.totalWeight);
  const hallmarks = common.map(
    ([key, count]): Hallmark => ({
      kind: "branch",
      leaves: leavesOfCount(count),
      inFamily: count.weight / family.totalWeight,
      inOthers: (theirs.get(key)?.weight ?? 0) / others.totalWeight,
    }),
  );
  const [{ leafCount }] = family.trees;
  return cheapest(hallmarks, (hallmark) => hallmark.leaves.length / (leafCount + 1) - contrastOf(hallmark));
}

/** The same for an order of two mutations. Of equals, the earliest in the tree. */
export function orderHallmark(family: Inputs<MutationTree>, others: Inputs<MutationTree>): Hallmark {
  const [own, theirs] = [tallyOrders(family), tallyOrders(others)];
  const leaves = range(family.trees[0].leafCount);
  const reach = leaves.map((leaf) => sumOf(leaves.map((other) => own(leaf, other).before)) / family.totalWeight);
  const costOf = (hallmark: Hallmark): number => -contrastOf(hallmark) - reach[hallmark.leaves[1]] / leaves.length;
  const orderOf = (leaf: number, other: number): Hallmark => ({
    kind: "order",
    leaves: [leaf, other],
    inFamily: own(leaf, other).before / family.totalWeight,
    inOthers: theirs(leaf, other).before / others.totalWeight,
  });
  const bestFrom = (leaf: number): Hallmark =>
    cheapest(
      without(leaves, [leaf]).map((other) => orderOf(leaf, other)),
      costOf,
    );
  return cheapest(leaves.map(bestFrom), costOf);
}
