import { foldForAllPairs } from "../core/consensus/inputs.ts";
import { distanceMatrix, type Measure } from "../core/distance/measure.ts";
import { adjustTrees, toTreeSet } from "../formats/meaning/selection.ts";
import { tabbedRow } from "../formats/writers/writeCsv.ts";
import type { Input } from "./input.ts";
import { type Answer, mapped } from "./output.ts";

export async function matrix(input: Input, measure: Measure): Promise<Answer> {
  const { names, trees } = toTreeSet(adjustTrees(input.trees, input.selection));
  const inputs = foldForAllPairs(trees);
  const distinct = await distanceMatrix(measure, inputs.trees);
  const rowOf = (place: number): number[] => inputs.placeOf.map((other) => distinct[place][other]);
  return {
    json: () => ({ names, distances: mapped(inputs.placeOf, rowOf) }),
    *text() {
      yield tabbedRow(["", ...names]);
      for (const [tree, place] of inputs.placeOf.entries()) yield tabbedRow([names[tree], ...rowOf(place)]);
    },
  };
}
