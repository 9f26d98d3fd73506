import { checked, choice, type Given } from "../analysis/options/values.ts";
import { groupBy, range } from "../core/collections.ts";
import { checkFitsAllPairs, foldRepeats } from "../core/consensus/inputs.ts";
import { isMatrixProven } from "../core/consensus/scores.ts";
import { distanceMatrix } from "../core/distance/measure.ts";
import { MEASURES, measureAllPairs } from "../core/mutation/measures.ts";
import { cellTreeOf, compareFully } from "../core/mutation/mutationTree.ts";
import { mutationCounts } from "../core/mutation/units.ts";
import type { Tree } from "../core/tree/tree.ts";
import { requireUnits } from "../formats/meaning/units.ts";
import { tabbedRow } from "../formats/writers/writeCsv.ts";
import { checkOneSet, type HandedDataset } from "./dataset.ts";
import { announceAllPairs, type Host, inSteps, mapped, type Output, setFor } from "./verb.ts";

export const MATRIX_OPTIONS = { measure: choice(MEASURES, "the last four need the mutation reading") };

export type MatrixOptions = Given<typeof MATRIX_OPTIONS>;

export interface MatrixAnswer {
  readonly names: string[];
  readonly distances: number[][];
}

export async function matrix(
  dataset: HandedDataset,
  options: MatrixOptions,
  host: Host,
): Promise<Output<MatrixAnswer>> {
  checkOneSet(dataset);
  const name = checked(MATRIX_OPTIONS, options).measure;
  const set = setFor(dataset, host);
  const { records, trees } = set;
  const names = records.map((record) => record.name);
  const seesTips = name !== "sbm" && name !== "rf";
  const counts = seesTips ? mutationCounts(requireUnits(set, `The ${name} measure`)) : [];
  const inputs = foldRepeats(seesTips ? trees : trees.map(cellTreeOf));
  checkFitsAllPairs(inputs);
  if (name === "sbm")
    announceAllPairs(
      host,
      inputs,
      (time) => `This matrix will take ${time}. Use --measure rf or --thin for a quicker one.`,
    );
  const distinct =
    name === "sbm"
      ? await distanceMatrix(host.measure, inputs.trees, "shortest", (share) => host.onProgress("matrix", share))
      : await inSteps(host, "matrix", measureAllPairs(name, inputs.trees, counts));
  host.onProgress("matrix", 1);
  if (name === "sbm" && !isMatrixProven(inputs, distinct as Int32Array[])) host.notes.push({ kind: "upper-bounds" });
  const twins = seesTips ? undefined : reorderedPair(trees, inputs.placeOf);
  if (twins) host.notes.push({ kind: "only-reordered", names: twins.map((tree) => names[tree]) });
  const rowOf = (place: number): number[] => inputs.placeOf.map((other) => distinct[place][other]);
  return {
    json: () => ({ names, distances: mapped(inputs.placeOf, rowOf) }),
    *text() {
      yield tabbedRow(["", ...names]);
      for (const [tree, place] of inputs.placeOf.entries()) yield tabbedRow([names[tree], ...rowOf(place)]);
    },
  };
}

/** Two trees that have one cell tree, and are not the same. */
function reorderedPair(trees: readonly Tree[], placeOf: readonly number[]): [number, number] | undefined {
  for (const [first, ...others] of groupBy(range(trees.length), (tree) => placeOf[tree]).values()) {
    const other = others.find((tree) => compareFully(trees[tree], trees[first]) !== 0);
    if (other !== undefined) return [first, other];
  }
  return undefined;
}
