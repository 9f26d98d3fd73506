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
