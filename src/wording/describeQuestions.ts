import { groupBy } from "../core/collections.ts";
import type { OpenQuestions } from "../core/consensus/questions/openQuestions.ts";
import type { Claim, Question } from "../core/consensus/questions/question.ts";
import { compareNatural } from "../core/tree/labels.ts";
import { type Naming, NONE } from "../core/tree/tree.ts";
import { spokenNames } from "./shortNames.ts";
import { counted, listed } from "./words.ts";

type Leaves = readonly number[];

const MOST_SPELLED_OUT = 4;

function namesOf(leaves: Leaves, set: Naming): string[] {
  return leaves.flatMap((leaf) => spokenNames(leaf, set)).sort(compareNatural);
}

/** "A", "(A, B)" or "(A + 4 more)". */
function nameBranch(leaves: Leaves, set: Naming): string {
  const names = namesOf(leaves, set);
  if (names.length === 1) return names[0];
  return names.length === 2 ? `(${names.join(", ")})` : `(${names[0]} + ${names.length - 1} more)`;
}

/** Mutations that always share a clone are one choice, not several. */
function nameClone(leaf: number, set: Naming): string {
  const names = namesOf([leaf], set);
  return names.length === 1 ? names[0] : `the clone of ${listed(names, 2)}`;
}

const anyOf = (leaves: Leaves, set: Naming): string =>
  listed(
    leaves.map((leaf) => nameClone(leaf, set)),
    2,
    "or",
  );

export function describeQuestion({ kind, subjects, parts = [], answers }: Question, set: Naming): string {
  const names = namesOf(subjects, set);
  const who = listed(names, 3);
  const [{ claim }] = answers;
  if (kind === "place" && claim.kind === "lineage")
    return `How are ${listed(
      claim.clones
        .flat()
        .map((leaf) => nameClone(leaf, set))
        .sort(compareNatural),
    )} related?`;
  if (kind === "place") return `Where ${names.length === 1 ? "does" : "do"} ${who} belong?`;
  if (kind === "order") {
    const isMostlyOneClone = claim.kind === "lineage" && claim.clones.length === 1;
    return isMostlyOneClone ? `Are ${who} one clone?` : `In what order did ${who} arise?`;
  }
  const branches = parts.map((part) => nameBranch(part, set));
  if (parts.length === 3) return `Which two of ${listed(branches)} are closest?`;
  return `How do ${listed(branches, 3)} group?`;
}

export function describeAnswer(claim: Claim, { kind, parts = [], subjects, answers }: Question, set: Naming): string {
  switch (claim.kind) {
    case "lineage":
      if (kind !== "place" || claim.parents.some((parent) => parent !== NONE))
        return describeLineage(claim.clones, claim.parents, set);
      return `${claim.clones
        .flat()
        .map((leaf) => namesOf([leaf], set)[0])
        .join(" and ")} ${claim.clones.length === 1 ? "in one clone" : "on separate branches"}`;
    case "other":
      if (answers[0].ranks) return "None before all the others";
      return kind === "place" && subjects.length > 1 ? "In different places, or elsewhere" : "Something else";
    case "first":
      return `${listed(namesOf([claim.leaf], set), 1)} first`;
    case "stray":
      return `${listed(namesOf([claim.leaf], set), 1)} ${claim.order === "apart" ? "beside" : claim.order} most of them`;
    case "after":
      if (claim.leaves.length === 0) return "After no other mutation";
      return `Right after ${anyOf(claim.leaves, set)}`;
    case "with":
      return `In a clone with ${listed(
        claim.leaves.map((leaf) => namesOf([leaf], set)[0]),
        2,
        "or",
      )}`;
    case "beside":
      return `Beside ${nameBranch(claim.leaves, set)}`;
    case "groups": {
      const groups = claim.groups.toSorted((a, b) => a.length - b.length);
      return groups.map((group) => describeGroup(group, parts, set)).join("; ") || "No grouping";
    }
  }
}

function describeGroup(group: Leaves, parts: readonly Leaves[], set: Naming): string {
  const members = new Set(group);
  const [inside, outside] = [true, false].map((isInside) =>
    parts.filter(([leaf]) => members.has(leaf) === isInside).map((part) => nameBranch(part, set)),
  );
  if (inside.length === 2) return inside.join(" with ");
  return outside.length < inside.length ? `All but ${listed(outside, 2)} together` : `${listed(inside, 3)} together`;
}

/** "A → B + C", with branches that part as "A → (B beside C)". */
function describeLineage(clones: readonly Leaves[], parents: readonly number[], set: Naming): string {
  if (clones.length === 1) return "One clone";
  if (clones.every((leaves, clone) => leaves.length === 1 && parents[clone] === NONE)) return "On separate branches";
  const names = clones.map((leaves) => namesOf(leaves, set));
  const total = names.flat().length;
  const nameOf = (own: readonly string[]): string => {
    if (own.length > 2 && total > MOST_SPELLED_OUT && 2 * own.length > total) return `the other ${own.length}`;
    return own.length > MOST_SPELLED_OUT ? `${own[0]} + ${own.length - 1} more` : own.join(" + ");
  };
  // By the clone that they hang from, after those that hang from none.
  const branches = [[], ...clones].map((): string[] => []);
  const sideBySide = (texts: readonly string[]): string =>
    texts.length === 1
      ? texts[0]
      : texts
          .map((text) => (text.includes(" ") ? `(${text})` : text))
          .sort(compareNatural)
          .join(" beside ");
  for (let clone = clones.length - 1; clone >= 0; clone--) {
    const below = branches[clone + 1];
    const later = below.length > 1 ? `(${sideBySide(below)})` : below[0];
    branches[parents[clone] + 1].push(nameOf(names[clone]) + (later ? ` → ${later}` : ""));
  }
  return sideBySide(branches[0]);
}

/** An answer, so that it can be read without its question. */
export function describeAssumption(claim: Claim, question: Question, set: Naming): string {
  const answer = describeAnswer(claim, question, set);
  const who = listed(namesOf(question.subjects, set), 2);
  const namesItsSubjects = namesOf(question.subjects, set).some((name) => answer.startsWith(name));
  return namesItsSubjects ? answer : `${who}: ${answer[0].toLowerCase()}${answer.slice(1)}`;
}

export function describeUndrawn({ undrawnOrders }: OpenQuestions, set: Naming): string | undefined {
  return describeFirmOrders({ firmOrders: undrawnOrders }, set, "Firm, but not drawn in this tree");
}

export function describeFirmOrders(
  { firmOrders = [] }: Pick<Question, "firmOrders">,
  set: Naming,
  title = "Firm",
): string | undefined {
  const nameOf = (leaf: number): string => namesOf([leaf], set)[0];
  const orders = [...groupBy(firmOrders, ([earlier]) => earlier)]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(
      ([earlier, pairs]) =>
        `${nameOf(earlier)} before ${listed(
          pairs.map(([, later]) => nameOf(later)),
          2,
        )}`,
    );
  if (orders.length === 0) return undefined;
  return `${title}: ${orders.slice(0, 2).join("; ")}${orders.length > 2 ? `; ${counted(firmOrders.length, "order")} in all` : ""}.`;
}

/** A question as the command and the library give it. */
export interface WrittenQuestion {
  readonly kind: Question["kind"];
  readonly text: string;
  /** Labels. */
  readonly subjects: string[];
  /** A share is from 0 to 1. With several runs, `shares` has that of each. */
  readonly answers: { readonly text: string; readonly share: number; readonly shares?: number[] }[];
}

export function writeQuestion(
  question: Question,
  set: Naming,
  totalWeight: number,
  sharesOf?: (holders: readonly number[]) => number[] | undefined,
): WrittenQuestion {
  return {
    kind: question.kind,
    text: describeQuestion(question, set),
    subjects: question.subjects.map((leaf) => set.labels[leaf]),
    answers: question.answers
      .filter(({ weight }) => weight > 0)
      .toSorted((a, b) => b.weight - a.weight)
      .map(({ claim, weight, holders }) => ({
        text: describeAnswer(claim, question, set),
        share: weight / totalWeight,
        ...(sharesOf && { shares: sharesOf(holders) }),
      })),
  };
}
