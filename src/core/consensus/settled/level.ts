import { type Order, tallyOrders } from "../../mutation/orders.ts";
import type { MutationTree } from "../../tree/tree.ts";
import { clusterCountsOf } from "../clusterCounts.ts";
import { type Inputs, isMost } from "../inputs.ts";

// A level is the percentage of the inputs' weight from which a statement is firm. It is above 50, and at most 100.

export const DEFAULT_LEVEL = 80;
export const LEVEL_STEP = 5;
/** Those that the page offers. From one to the next, the settled tree only coarsens. */
export const LEVELS = [55, 60, 65, 70, 75, 80, 85, 90, 95, 100] as const;

export const isLevel = (level: unknown): level is number => typeof level === "number" && level > 50 && level <= 100;

/** Below 100 it forgives the rounding of weights. At 100 every input counts, however light. */
export function isFirm(weight: number, total: number, level: number): boolean {
  return level === 100 ? weight === total : 100 * weight >= level * total * (1 - 1e-9) && isMost(weight, total);
}

export const isHalf = (weight: number, total: number): boolean => 2 * weight >= total * (1 - 1e-9);

/** Where runs are kept apart, a cluster must also hold in at least half of each to be firm. */
export function isFirmCluster(key: number, weight: number, inputs: Inputs, level: number): boolean {
  const holdsIn = (run: Inputs): boolean => isHalf(clusterCountsOf(run).get(key)?.weight ?? 0, run.totalWeight);
  return isFirm(weight, inputs.totalWeight, level) && (inputs.runs?.every(holdsIn) ?? true);
}

/** The same for how two mutations stand to each other. */
export function firmOrderTest(
  inputs: Inputs<MutationTree>,
  level: number,
): (leaf: number, other: number, order: Order) => boolean {
  const tally = tallyOrders(inputs);
  const runs = (inputs.runs ?? []).map((run) => ({ own: tallyOrders(run), total: run.totalWeight }));
  return (leaf, other, order) =>
    isFirm(tally(leaf, other)[order], inputs.totalWeight, level) &&
    runs.every(({ own, total }) => isHalf(own(leaf, other)[order], total));
}
