import { mcatSequence } from "../mcat/mcatSequence.ts";
import { compareTrees, type Tree } from "../tree/tree.ts";
import { quickDistance } from "./quick/quickPlanner.ts";

/** `shortest` is the quick planner: the one that is fast enough for every pair of a set. */
export const PLANNERS = ["shortest", "mcat"] as const;
export type Planner = (typeof PLANNERS)[number];

/** Distances to work out: entries 2i and 2i + 1 of `pairs` are the places in `trees` of pair i. */
export interface Batch {
  readonly planner: Planner;
  readonly trees: readonly Tree[];
  readonly pairs: Int32Array;
}

/** Works out a batch, on this thread or on several. `onProgress` gets the share done. */
export type Measurer = (batch: Batch, onProgress?: (share: number) => void) => Promise<Int32Array>;

export function measureBatch({ planner, trees, pairs }: Batch): Int32Array {
  const distances = new Int32Array(pairs.length / 2);
  for (let pair = 0; pair < distances.length; pair++) {
    const a = trees[pairs[2 * pair]];
    const b = trees[pairs[2 * pair + 1]];
    if (planner === "shortest") distances[pair] = quickDistance(a, b);
    // MCAT rounds have a direction; a matrix must not.
    else distances[pair] = (compareTrees(a, b) <= 0 ? mcatSequence(a, b) : mcatSequence(b, a)).moves.length;
  }
  return distances;
}

export const measureHere: Measurer = async (batch) => measureBatch(batch);

/** One row for each source, with its distance to each target. */
export async function distanceRows(
  measure: Measurer,
  sources: readonly Tree[],
  targets: readonly Tree[],
  planner: Planner = "shortest",
  onProgress?: (share: number) => void,
): Promise<Int32Array[]> {
  const width = targets.length;
  const pairs = new Int32Array(2 * sources.length * width);
  // By target, so that a target stays with one worker, whose remembered pieces then serve all the sources.
  for (let target = 0, at = 0; target < width; target++) {
    for (let source = 0; source < sources.length; source++) {
      pairs[at++] = width + source;
      pairs[at++] = target;
    }
  }
  const distances = await measure({ planner, trees: [...targets, ...sources], pairs }, onProgress);
  return sources.map((_, source) =>
    new Int32Array(width).map((_, target) => distances[target * sources.length + source]),
  );
}

const BAND_ROWS = 48;

export async function distanceMatrix(
  measure: Measurer,
  trees: readonly Tree[],
  planner: Planner = "shortest",
  onProgress?: (share: number) => void,
): Promise<Int32Array[]> {
  const pairs = new Int32Array(trees.length * (trees.length - 1));
  // In bands of rows, so that a helper's share of the pairs needs few of the trees.
  for (let band = 1, at = 0; band < trees.length; band += BAND_ROWS) {
    const end = Math.min(trees.length, band + BAND_ROWS);
    for (let column = 0; column < end; column++) {
      for (let row = Math.max(band, column + 1); row < end; row++) {
        pairs[at++] = row;
        pairs[at++] = column;
      }
    }
  }
  const distances = await measure({ planner, trees, pairs }, onProgress);
  const matrix = trees.map(() => new Int32Array(trees.length));
  for (let pair = 0; pair < distances.length; pair++) {
    matrix[pairs[2 * pair]][pairs[2 * pair + 1]] = matrix[pairs[2 * pair + 1]][pairs[2 * pair]] = distances[pair];
  }
  return matrix;
}
