import { range } from "../core/collections.ts";
import type { Counting } from "../core/consensus/inputs.ts";
import { isFirm } from "../core/consensus/settled/level.ts";
import { percentOf, type Support } from "../core/consensus/support/support.ts";
import type { BoundedSequence } from "../core/distance/thoroughPlanner.ts";

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? singular : plural}`;
}

export function countedNames(count: number, areMutations: boolean, adjective = ""): string {
  return areMutations
    ? counted(count, `${adjective}mutation`)
    : counted(count, `${adjective}leaf`, `${adjective}leaves`);
}

/** "a", "a and b", "a, b and c", "a, b, c and 4 more". */
export function listed(items: readonly (string | number)[], most = 3, and = "and"): string {
  if (items.length > most + 1)
    return `${items.slice(0, most).join(", ")} ${and} ${(items.length - most).toLocaleString("en")} more`;
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${and} ${items.at(-1)}`;
}

/** Cut in the middle, since long names tend to differ at their ends. */
export function shortened(text: string, most = 60): string {
  return text.length <= most ? text : `${text.slice(0, (most - 1) >> 1)}…${text.slice(-(most >> 1))}`.toWellFormed();
}

export function describeDistance(length: number, lowerBound: number, proof = "proven shortest"): string {
  if (length === 0) return "the same tree";
  if (length === lowerBound) return `${counted(length, "move")}, ${proof}`;
  return `between ${lowerBound.toLocaleString("en")} and ${counted(length, "move")}`;
}

/** For a sequence that is not proven shortest, but is among those that break no branch of both trees. */
export function describeKeepingShared({ moves, lowerBound, exactKeepingShared }: BoundedSequence): string | undefined {
  return exactKeepingShared && moves.length > lowerBound ? "No shorter way keeps the shared branches." : undefined;
}

/** Only as exact as a guess can be. */
export function roughTime(seconds: number): string {
  if (seconds < 50) return `about ${Math.max(5, 5 * Math.round(seconds / 5))} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 90
    ? `about ${minutes < 15 ? minutes : 5 * Math.round(minutes / 5)} min`
    : `about ${Math.round(minutes / 60)} hours`;
}

export function fileSize({ length }: string): string {
  return length < 1e6 ? `${Math.ceil(length / 1000)} kB` : `${(length / 1e6).toFixed(1)} MB`;
}

export const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

export const runName = ({ shortName }: { readonly shortName: string }): string => shortened(shortName, 28);

export const familyName = (family: number): string =>
  family < 26 ? String.fromCharCode(65 + family) : String(family + 1);

/** A tree's name at the start of a sentence. Only the names that we give get a capital. */
export const asSubject = (name: string): string => name.replace(/^tree /, "Tree ");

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

/** A file's name without its folders. */
export const baseName = (path: string): string => path.slice(path.lastIndexOf("/") + 1);
