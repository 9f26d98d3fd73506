import type { Counts, Errors } from "../core/score/errors.ts";
import type { Score } from "../core/score/score.ts";
import { asSubject, counted, countedNames } from "./words.ts";

const number = (count: number): string => count.toLocaleString("en");

function describeCounts({ right, false: wrong, missed }: Counts, one: string, many?: string): string {
  return `finds ${number(right)} of ${counted(right + missed, one, many)}, and invents ${wrong > 0 ? number(wrong) : "none"}`;
}

/** What a tree gets right and wrong, in the terms in which its picture is marked. */
export function describeErrors(
  name: string,
  { branches, orders, clones }: Errors,
  cover?: { has: number; of: number },
): string {
  const subject =
    cover && cover.has < cover.of
      ? `${asSubject(name)} has only ${number(cover.has)} of the reference's ${countedNames(cover.of, orders !== null)}. Among those, it`
      : asSubject(name);
  if (!orders || !clones) return `${subject} ${describeCounts(branches, "branch", "branches")}.`;
  const { reversed } = orders;
  const turned = reversed > 0 ? `, of which the reference has ${number(reversed)} the other way round` : "";
  const hasClones = clones.right + clones.false + clones.missed > 0;
  const pairs = hasClones
    ? ` It ${describeCounts(clones, "pair that shares a clone", "pairs that share a clone")}.`
    : "";
  return `${subject} ${describeCounts(orders, "order")}${turned}.${pairs}`;
}

/** What must be said beside SBM distances. */
export function describeBounds(scores: readonly Score[]): string {
  const open = scores.filter(({ distance, lowerBound }) => distance > lowerBound).length;
  const reordered = scores.filter(({ reorderings }) => reorderings > 0).length;
  const bounds =
    open > 0
      ? `For ${number(open)} of the ${counted(scores.length, "tree")}, the distance is an upper bound.`
      : "Every distance is proven.";
  return (
    bounds +
    (reordered > 0
      ? ` In ${counted(reordered, "tree")}, mutations at a tip are in another order, which is not counted as a move.`
      : "")
  );
}
