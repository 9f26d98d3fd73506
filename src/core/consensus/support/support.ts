import type { Counting } from "../inputs.ts";
import { isFirm, isHalf } from "../settled/level.ts";

/** How much of the inputs' weight bears out each part of a tree, by node. It is the same at every level. */
export interface Support extends Counting {
  readonly total: number;
  /** Has its cluster or, in a mutation tree, the edge into its clone. */
  readonly shares: readonly number[];
  /** Has the weakest of the things that a solid edge into it would claim. This is the number that is shown. */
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

export function markingOf({ total, direct, closed, runs = [] }: Support, level: number): Marking {
  const isContradicted = (part: "direct" | "closed", node: number): boolean =>
    runs.some((run) => !isHalf(run[part][node], run.total));
  return {
    percents: direct.map((weight) => percentOf(weight, total, level)),
    isLoose: direct.map((weight, node) => !isFirm(weight, total, level) || isContradicted("direct", node)),
    isOpen: closed.map((weight, node) => !isFirm(weight, total, level) || isContradicted("closed", node)),
  };
}

/** Never rounds a near miss up to 100, nor across the level. */
export function percentOf(weight: number, total: number, level = 100): number {
  const percent = Math.min(weight < total ? 99 : 100, Math.round((100 * weight) / total));
  return isFirm(weight, total, level) ? Math.max(percent, Math.ceil(level)) : Math.min(percent, Math.ceil(level) - 1);
}
