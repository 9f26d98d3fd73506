import { isFirm, isHalf } from "../settled/level.ts";

/** How much of the inputs' weight bears out each part of a tree, by node. It is the same at every level. */
export interface Support {
  readonly total: number;
  /** Has its cluster or, in a mutation tree, the edge into its clone. This is the number that is shown. */
  readonly shares: readonly number[];
  /** Has the weakest of the things that a solid edge into it would claim. */
  readonly direct: readonly number[];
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

export function markingOf({ total, shares, direct, closed, runs = [] }: Support, level: number): Marking {
  const isContradicted = (part: "direct" | "closed", node: number): boolean =>
    runs.some((run) => !isHalf(run[part][node], run.total));
  return {
    percents: shares.map((weight) => percentOf(weight, total)),
    isLoose: direct.map((weight, node) => !isFirm(weight, total, level) || isContradicted("direct", node)),
    isOpen: closed.map((weight, node) => !isFirm(weight, total, level) || isContradicted("closed", node)),
  };
}

/** Never rounds a near miss up to 100, or a rare branch down to 0. */
export function percentOf(count: number, total: number): number {
  const percent = Math.round((100 * count) / total);
  return count === total || count === 0 ? percent : Math.min(99, Math.max(1, percent));
}
