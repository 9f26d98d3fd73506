import { clusterKeys } from "../../tree/clusterKeys.ts";
import { largestDegree, type Tree } from "../../tree/tree.ts";
import { clusterCountsOf } from "../clusterCounts.ts";
import { type Counting, countingOf, type Inputs } from "../inputs.ts";
import { isFirm, isHalf } from "../settled/level.ts";
import { groupingsAgainst } from "./groupings.ts";

/** How much of the inputs' weight bears out each part of a tree, by node. It is the same at every level. */
export interface Support extends Counting {
  readonly total: number;
  /** Has its cluster or, in a mutation tree, the edge into its clone. */
  readonly shares: readonly number[];
  /** Has the weakest of the things that a solid edge into it would claim. This is the number that is shown. */
  readonly direct: readonly number[];
  /** Only for mutation trees. Has all of its clone somewhere below all of its parent's, as a dashed edge claims. */
  readonly below?: readonly number[];
  /** Leaves its children ungrouped or, in a mutation tree, has its mutations in one clone. */
  readonly closed: readonly number[];
  /** The same for each run, where runs are kept apart. */
  readonly runs?: readonly Support[];
}

/** What a drawing or an export says of each node at a level. Loose edges and open nodes are dashed. */
export interface Marking {
  readonly percents: readonly number[];
  readonly isLoose: readonly boolean[];
  readonly isOpen: readonly boolean[];
}

export const hasDashes = ({ isLoose, isOpen }: Marking): boolean => isLoose.includes(true) || isOpen.includes(true);

/** A dashed edge of the settled tree proposes no parent, so with `isSettled` its number is that of the order it draws. */
export function markingOf(
  { total, direct, below, closed, runs = [] }: Support,
  level: number,
  isSettled = false,
): Marking {
  const isContradicted = (part: "direct" | "closed", node: number): boolean =>
    runs.some((run) => !isHalf(run[part][node], run.total));
  const isLoose = direct.map((weight, node) => !isFirm(weight, total, level) || isContradicted("direct", node));
  return {
    percents: direct.map((weight, node) =>
      percentOf(isSettled && below && isLoose[node] ? below[node] : weight, total, level),
    ),
    isLoose,
    isOpen: closed.map((weight, node) => !isFirm(weight, total, level) || isContradicted("closed", node)),
  };
}

/** Never rounds a near miss up to 100, nor across the level. */
export function percentOf(weight: number, total: number, level = 100): number {
  const percent = Math.min(weight < total ? 99 : 100, Math.round((100 * weight) / total));
  return isFirm(weight, total, level) ? Math.max(percent, Math.ceil(level)) : Math.min(percent, Math.ceil(level) - 1);
}

/** For each node, how much of the inputs' weight has its cluster. */
export function clusterShares(tree: Tree, inputs: Inputs): number[] {
  const counts = clusterCountsOf(inputs);
  return clusterKeys(tree).map((key, node) =>
    node < tree.leafCount ? inputs.totalWeight : (counts.get(key)?.weight ?? 0),
  );
}

export function clusterSupport(tree: Tree, inputs: Inputs): Support {
  const total = inputs.totalWeight;
  const shares = clusterShares(tree, inputs);
  const ungrouped = shares.map(() => 0);
  const grouped = new Set<number>();
  const groupingsOf = groupingsAgainst(tree);
  for (const [place, input] of largestDegree(tree) > 2 ? inputs.trees.entries() : []) {
    const { groups, unresolved } = groupingsOf(input);
    for (const { host } of groups) grouped.add(host);
    for (const node of unresolved) ungrouped[node] += inputs.weights[place];
  }
  return {
    ...countingOf(inputs),
    total,
    shares,
    direct: shares,
    closed: ungrouped.map((weight, node) => (grouped.has(node) ? weight : total)),
    runs: inputs.runs?.map((run) => clusterSupport(tree, run)),
  };
}
