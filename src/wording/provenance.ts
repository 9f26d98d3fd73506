import { counted, listed, shortened } from "./words.ts";

/** One thing that was done to get some trees from all that were read. Every export says them all. */
export type ProvenanceStep =
  /** It was done before the trees were sent, and came with them as a finished clause. */
  | { readonly kind: "earlier"; readonly clause: string }
  | { readonly kind: "root-first" | "rooted-alike" | "unrooted" }
  | { readonly kind: "renamed" | "names-matched"; readonly pairs: readonly (readonly [string, string])[] }
  /** The runs of each role. */
  | ({ readonly kind: "votes" } & Readonly<Record<"input" | "summary" | "spare", readonly string[]>>)
  | { readonly kind: "min-support"; readonly least: number }
  | { readonly kind: "group" | "reference"; readonly name: string }
  | { readonly kind: "runs-left-out" | "trees-left-out" | "shared-leaves" | "root"; readonly names: readonly string[] }
  | { readonly kind: "burn-in"; readonly amount: number | string; readonly within: "run" | "file" }
  | { readonly kind: "thin"; readonly every: number }
  | { readonly kind: "collapse"; readonly length: number }
  | { readonly kind: "subset"; readonly reason: string; readonly kept: number; readonly of: number }
  | { readonly kind: "search"; readonly query: string; readonly found: number; readonly of: number }
  /** What was done for one of two trees alone. */
  | { readonly kind: "for-one"; readonly name: string; readonly steps: readonly ProvenanceStep[] };

const was = (count: number): string => (count === 1 ? "was" : "were");

export function describeStep(step: ProvenanceStep): string {
  switch (step.kind) {
    case "earlier":
      return step.clause;
    case "root-first":
      return "parent vectors that fit two conventions were read with the root first";
    case "group":
      return `the group ${step.name} was chosen`;
    case "reference":
      return `${shortened(step.name)} was set apart as the reference`;
    case "root":
      return `the trees were rooted on ${listed(step.names, 5)}`;
    case "unrooted":
      return "the trees were taken as unrooted";
    case "votes": {
      const others = [
        ...step.summary.map((name) => `${name} (a summary)`),
        ...step.spare.map((name) => `${name} (spare)`),
      ];
      return `only ${listed(step.input, 5)} voted, and not ${listed(others, 5, "or")}`;
    }
    case "rooted-alike":
      return "the trees were rooted alike, on a branch that all of them have";
    case "renamed":
    case "names-matched": {
      const {
        length,
        0: [from, to],
      } = step.pairs;
      const done = step.kind === "renamed" ? "changed" : "matched across the trees";
      return `${counted(length, "name")} ${was(length)} ${done}${length > 1 ? ", such as" : ":"} ${shortened(from)} to ${shortened(to)}`;
    }
    case "min-support":
      return `branches with less than ${step.least}% support were collapsed`;
    case "runs-left-out":
      return `the ${step.names.length === 1 ? "run" : "runs"} ${listed(step.names, 10)} ${was(step.names.length)} left out`;
    case "trees-left-out":
      return `${listed(
        step.names.map((name) => shortened(name)),
        10,
      )} ${was(step.names.length)} left out`;
    case "shared-leaves":
      return `the trees were cut down to the labels that all of them have, without ${listed(
        step.names.map((name) => shortened(name, 30)),
        5,
      )}`;
    case "burn-in":
      return `the first ${typeof step.amount === "string" ? `${step.amount} of the trees` : counted(step.amount, "tree")} of each ${step.within} went as burn-in`;
    case "thin":
      return `one tree in ${step.every} was kept`;
    case "collapse":
      return `inner branches of length ${step.length > 0 ? `up to ${step.length}` : 0} were collapsed`;
    case "subset":
      return `${step.kept.toLocaleString("en")} of ${counted(step.of, "tree")} ${was(step.kept)} kept (${step.reason})`;
    case "search":
      return `a search for “${step.query}” found ${step.found} of ${counted(step.of, "group")}`;
    case "for-one":
      return `for “${step.name}”, ${listed(step.steps.map(describeStep), 99)}`;
  }
}

/** For trees that are sent. It counts the trees and the names that do not go with them, and does not name them. */
export function describeWithoutOthers(step: ProvenanceStep): string {
  const had = (count: number, noun: string, done: string): string => `${counted(count, noun)} ${was(count)} ${done}`;
  if (step.kind === "renamed" || step.kind === "names-matched")
    return had(step.pairs.length, "name", step.kind === "renamed" ? "changed" : "matched across the trees");
  if (step.kind === "trees-left-out" || step.kind === "runs-left-out")
    return had(step.names.length, step.kind === "trees-left-out" ? "tree" : "run", "left out");
  return describeStep(step);
}

/** For an export. Nothing if its trees are all that were read, as they were written. */
export const describeProvenance = (steps: readonly ProvenanceStep[] = []): string | undefined =>
  steps.length > 0 ? `Which trees: ${steps.map(describeStep).join("; ")}.` : undefined;

export const withoutSteps = (steps: readonly ProvenanceStep[], ...kinds: ProvenanceStep["kind"][]): ProvenanceStep[] =>
  steps.filter(({ kind }) => !kinds.includes(kind));
