import { cheapest, range } from "../collections.ts";
import { lowerBound } from "../distance/bounds/lowerBound.ts";
import { exactSearch } from "../distance/exact/exactSearch.ts";
import type { Tree } from "../tree/tree.ts";
import type { Inputs } from "./inputs.ts";

/** Median minimises the sum of the distances to the inputs, closest the largest. */
export const OBJECTIVES = ["median", "closest"] as const;
export type Objective = (typeof OBJECTIVES)[number];

/** How far one tree is from the inputs. */
export interface Scores {
  /** To each distinct input, by the quick planner. */
  readonly distances: Int32Array;
  /** The value of each objective. */
  readonly median: number;
  readonly closest: number;
}

export interface Scored extends Scores {
  readonly tree: Tree;
}

/** The two ends of the paper's scale, for one objective. */
export interface Scale {
  readonly lowerBound: number;
  readonly bestInput: number;
  /** The place of the best input among the distinct inputs. */
  readonly bestInputPlace: number;
}

export function score(tree: Tree, distances: Int32Array, { weights }: Inputs): Scored {
  let median = 0;
  let closest = 0;
  distances.forEach((distance, place) => {
    median += weights[place] * distance;
    closest = Math.max(closest, distance);
  });
  return { tree, distances, median, closest };
}

/** Negative when `a` is the better tree. The other objective breaks ties. */
export function compareScores(a: Scored, b: Scored, objective: Objective): number {
  return a[objective] - b[objective] || a.median - b.median || a.closest - b.closest;
}

/** The paper's LB for all the `inputs`, from the distances within their sample. */
export function boundOf(inputs: Inputs, sample: Inputs, matrix: readonly Int32Array[], objective: Objective): number {
  const scores = sample.trees.map((tree, place) => score(tree, matrix[place], sample));
  if (objective === "closest") return cheapest(scores, ({ closest }) => -closest).closest / 2;
  const pairSum = scores.reduce((sum, { median }, place) => sum + sample.weights[place] * median, 0) / 2;
  // With weights of 1, this is the paper's k − 1.
  const mostOthers = sample.totalWeight - sample.leastWeight || 1;
  return (pairSum / mostOthers) * (inputs.totalWeight / sample.totalWeight);
}

/** 0 at the lower bound, 1 at the best input, above 1 when worse. Undefined when the best input is at the bound. */
export function normalizedScore(value: number, { lowerBound, bestInput }: Scale): number | undefined {
  return bestInput > lowerBound ? (value - lowerBound) / (bestInput - lowerBound) : undefined;
}

const SEARCHABLE_LEAVES = 12;
const PROOF_BUDGET = 2_000_000;

/** The scale's lower bound is a proof only if every distance under it is exact. Otherwise it is an estimate. */
export function isMatrixProven({ trees }: Inputs, matrix: readonly Int32Array[]): boolean {
  const budget = { left: PROOF_BUDGET };
  return trees.every((a, row) =>
    range(row).every((column) => {
      const known = matrix[row][column];
      const bound = lowerBound(a, trees[column]);
      budget.left -= 10 * a.leafCount;
      if (budget.left < 0) return false;
      if (bound === known) return true;
      return (
        a.leafCount <= SEARCHABLE_LEAVES && exactSearch(a, trees[column], bound, known, budget).lowerBound === known
      );
    }),
  );
}
