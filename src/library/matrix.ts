import type { Dataset } from "../analysis/dataset/selection.ts";
import { checkFitsAllPairs, foldRepeats } from "../core/consensus/inputs.ts";
import { distanceMatrix } from "../core/distance/measure.ts";
import type { MeasureName } from "../core/mutation/measures.ts";
import { MEASURES, measureAllPairs } from "../core/mutation/measures.ts";
import { cellTreeOf } from "../core/mutation/mutationTree.ts";
import { mutationCounts } from "../core/mutation/units.ts";
import { requireUnits } from "../formats/meaning/units.ts";
import { tabbedRow } from "../formats/writers/writeCsv.ts";
import { checkOneSet } from "./dataset.ts";
import { choiceOf } from "./options.ts";
import type { Host, Output } from "./verb.ts";
import { inSteps, mapped, setFor } from "./verb.ts";

export interface MatrixOptions {
  readonly measure?: MeasureName;
}

export interface MatrixAnswer {
  readonly names: string[];
  readonly distances: number[][];
}

export async function matrix(dataset: Dataset, options: MatrixOptions, host: Host): Promise<Output<MatrixAnswer>> {
  checkOneSet(dataset);
  const name = choiceOf("measure", options.measure, MEASURES);
  const { records, trees, units } = setFor(dataset, host);
  const names = records.map((record) => record.name);
  const seesTips = name !== "sbm" && name !== "rf";
  const counts = seesTips ? mutationCounts(requireUnits(units, `The ${name} measure`)) : [];
  const inputs = foldRepeats(seesTips ? trees : trees.map(cellTreeOf));
  checkFitsAllPairs(inputs);
  const distinct =
    name === "sbm"
      ? await distanceMatrix(host.measure, inputs.trees, "shortest", (share) => host.onProgress("matrix", share))
      : await inSteps(host, "matrix", measureAllPairs(name, inputs.trees, counts));
  host.onProgress("matrix", 1);
  const rowOf = (place: number): number[] => inputs.placeOf.map((other) => distinct[place][other]);
  return {
    json: () => ({ names, distances: mapped(inputs.placeOf, rowOf) }),
    *text() {
      yield tabbedRow(["", ...names]);
      for (const [tree, place] of inputs.placeOf.entries()) yield tabbedRow([names[tree], ...rowOf(place)]);
    },
  };
}
