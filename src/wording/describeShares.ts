import { range } from "../core/collections.ts";
import type { Counting } from "../core/consensus/inputs.ts";
import { isFirm } from "../core/consensus/settled/level.ts";
import { percentOf, type Support } from "../core/consensus/support/support.ts";

/** "2 of 3", "67%" or "<1%". */
export function shareText(weight: number, total: number, { count }: Counting = {}, level?: number): string {
  if (count !== undefined) return `${Math.round((count * weight) / total)} of ${count}`;
  const percent = percentOf(weight, total, level);
  return percent === 0 && weight > 0 ? "<1%" : `${percent}%`;
}

/** What stands on each edge of a consensus. One tree agrees with itself, which says nothing. */
export const edgeNumbers = (support: Support, level: number): string[] =>
  support.direct.map((weight) =>
    support.count === 1 ? "" : shareText(weight, support.total, support, level).replace("%", ""),
  );

/** The key's words for a solid edge with such a number. */
export function describeSolid({ count, isWeighted }: Counting): string | false {
  if (count !== undefined) return count > 1 && "How many trees have it";
  return `Firm, with the % of the trees${isWeighted ? "' weight" : ""}`;
}

/** "at least 80% of the trees", "at least 2 of the 3 trees" or "all 3 trees". */
export function describeLevel(level: number, { count, isWeighted }: Counting, trees = "the trees"): string {
  if (count === undefined) return `at least ${level}% of ${trees}${isWeighted ? "' weight" : ""}`;
  const least = range(count + 1).find((some) => isFirm(some, count, level));
  return least !== count
    ? `at least ${least} of the ${count} trees`
    : count === 2
      ? "both trees"
      : `all ${count} trees`;
}

/** What makes a line solid, after "holds in". */
export const describeFirmness = (level: number, counting: Counting, areRunsApart: boolean, trees?: string): string =>
  describeLevel(level, counting, trees) +
  (areRunsApart ? " (each run weighing the same) and in at least half of every run" : "");
