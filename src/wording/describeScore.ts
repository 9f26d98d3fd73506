import type { Method } from "../core/consensus/choices.ts";
import type { Objective, Scale } from "../core/consensus/scores.ts";
import { counted } from "./words.ts";

export const METHOD_NAMES: Readonly<Record<Method, string>> = {
  settled: "Settled",
  ancestry: "Ancestry",
  typical: "Typical input",
  refined: "Refined",
  mcat: "Generalized MCAT",
  "pair-merging": "Pair merging",
  greedy: "Greedy",
  majority: "Majority rule",
  strict: "Strict",
};

/** For a file that holds a consensus. */
export const describeMaking = (method: Method, level: number, treeCount: number): string =>
  `${METHOD_NAMES[method]} consensus of ${counted(treeCount, "tree")}, firm from ${level}%.`;

/** What is being worked out: a method, all pairs, the distances of one tree to the inputs, or a sequence. */
export type Stage = Method | "matrix" | "scores" | "path" | "runs" | "score";

export const STAGE_NAMES: Readonly<Record<Stage, string>> = {
  path: "Finding the moves",
  runs: "Comparing the runs",
  score: "Scoring the trees",
  matrix: "Comparing pairs",
  scores: "Measuring distances",
  settled: "Finding what is firm",
  typical: "Weighing the inputs",
  ancestry: "Weighing ancestors",
  refined: "Refining",
  mcat: "Building the generalized MCAT",
  "pair-merging": "Merging pairs",
  greedy: "Counting branches",
  majority: "Counting branches",
  strict: "Counting branches",
};

export const OBJECTIVE_MEASURES: Readonly<Record<Objective, string>> = {
  median: "total distance",
  closest: "largest distance",
};

export const rounded = (value: number, digits = 1): string =>
  value.toLocaleString("en", { maximumFractionDigits: digits });

/** How a consensus compares with the best input, as a phrase such as "10% closer to the inputs than the best of them". */
export function compareWithBestInput(
  value: number,
  { bestInput }: Pick<Scale, "bestInput">,
  objective: Objective,
): string {
  const whom = objective === "median" ? "the inputs" : "its farthest input";
  const rival = objective === "median" ? "the best of them" : "the best input is";
  if (value === bestInput) return `as close to ${whom} as ${rival}`;
  if (bestInput === 0) return `further from ${whom} than ${rival}`;
  const percent = (100 * Math.abs(value - bestInput)) / bestInput;
  const amount = percent < 0.5 ? "less than 1%" : `${Math.round(percent)}%`;
  return `${amount} ${value < bestInput ? "closer to" : "further from"} ${whom} than ${rival}`;
}

export const BELOW_ESTIMATE =
  "A tree can lie below the estimate, since that is worked out from distances that may be too long, or from a sample.";

/** The paper's score, with what its two ends mean. */
export function describeNormalized(normalized: number | undefined): string {
  return normalized === undefined
    ? "Normalised score: undefined, since the best input is already at the bound."
    : `Normalised score: ${rounded(normalized, 2)}, where 0 is the lower bound and 1 the best input.`;
}

export const describeSample = (size: number): string =>
  `The bound, the best input and the families come from a fixed sample of ${size} distinct trees.`;
