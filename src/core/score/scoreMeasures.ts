import type { Counts } from "./errors.ts";
import type { Score } from "./score.ts";

const recallOf = (counts: Counts | null): number =>
  counts ? counts.right / (counts.right + counts.missed) : Number.NaN;

interface ScoreMeasure {
  readonly name: string;
  readonly needsMutations?: boolean;
  /** From 0 to 1, where more is better. */
  readonly isAccuracy?: boolean;
  /** NaN where there is nothing to count, as for the clones of a tree without any. */
  of(score: Score): number;
}

const ACCURACY = { needsMutations: true, isAccuracy: true };

/** What a plot of scores can show. */
const SCORE_MEASURES = {
  sbm: { name: "SBM distance, in moves", of: ({ distance }) => distance },
  rf: { name: "Robinson-Foulds distance", of: ({ rf }) => rf },
  "normalized-rf": { name: "Normalised Robinson-Foulds distance", of: ({ normalizedRf }) => normalizedRf },
  "false-branches": { name: "False branches", of: ({ branches }) => branches.false },
  "missed-branches": { name: "Missed branches", of: ({ branches }) => branches.missed },
  "false-orders": { name: "False orders", needsMutations: true, of: ({ orders }) => orders?.false ?? Number.NaN },
  "ancestor-descendant": { ...ACCURACY, name: "Ancestor-descendant accuracy", of: ({ orders }) => recallOf(orders) },
  "co-clustering": { ...ACCURACY, name: "Co-clustering accuracy", of: ({ clones }) => recallOf(clones) },
  "different-lineage": { ...ACCURACY, name: "Different-lineage accuracy", of: ({ lineages }) => recallOf(lineages) },
  caset: { name: "CASet", needsMutations: true, of: ({ caset }) => caset ?? Number.NaN },
  disc: { name: "DISC", needsMutations: true, of: ({ disc }) => disc ?? Number.NaN },
} satisfies Record<string, ScoreMeasure>;

export type ScoreMeasureName = keyof typeof SCORE_MEASURES;
export const SCORE_MEASURE_NAMES = Object.keys(SCORE_MEASURES) as ScoreMeasureName[];
export const scoreMeasure = (name: ScoreMeasureName): ScoreMeasure => SCORE_MEASURES[name];
