import type { Inputs } from "../../core/consensus/inputs.ts";
import { OTHER_MEASURES, type OtherMeasure } from "../../core/mutation/measures.ts";
import { mutationCounts } from "../../core/mutation/units.ts";
import type { MutationTree, Tree, Units } from "../../core/tree/tree.ts";
import { Lane } from "../../worker/lane.ts";
import type { Task } from "./job.ts";

/** The values come in the order of `OTHER_MEASURES`. */
export function pairMeasuresTask(from: Tree, to: Tree, units: Units): Task<number[], never> {
  const counts = mutationCounts(units);
  return {
    stage: "Measuring",
    run: (engine) => Promise.all(OTHER_MEASURES.map((measure) => engine.measurePair(measure, from, to, counts))),
  };
}

export function matrixTask(
  measure: OtherMeasure,
  trees: readonly Tree[],
  units: Units = [],
): Task<Float64Array[], number> {
  return {
    stage: "Measuring all pairs",
    run: (engine) => engine.measureAllPairs(measure, trees, mutationCounts(units)),
    onNews: (share) => ({ share }),
  };
}

export function ordersCsv(inputs: Inputs<MutationTree>, units: Units, signal: AbortSignal): Promise<Blob> {
  const lane = new Lane();
  signal.addEventListener("abort", () => lane.close());
  return lane.run((engine) => engine.ordersCsv(inputs, units));
}
