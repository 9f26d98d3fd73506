import type { Arguments } from "../cli/arguments.ts";
import type { Input } from "../cli/input.ts";
import { setOf } from "../cli/input.ts";
import { mapped, type Output } from "../cli/output.ts";
import { progress } from "../cli/progress.ts";
import { checkFitsAllPairs, foldRepeats } from "../core/consensus/inputs.ts";
import { distanceMatrix, type Measurer } from "../core/distance/measure.ts";
import { MEASURES, measureAllPairs } from "../core/mutation/measures.ts";
import { cellTreeOf } from "../core/mutation/mutationTree.ts";
import { mutationCounts } from "../core/mutation/units.ts";
import { requireUnits } from "../formats/meaning/units.ts";
import { tabbedRow } from "../formats/writers/writeCsv.ts";

export async function matrix(input: Input, args: Arguments, measure: Measurer): Promise<Output> {
  const name = args.choice("measure", MEASURES);
  const { names, trees, units } = setOf(input.trees, input);
  const seesTips = name !== "sbm" && name !== "rf";
  const counts = seesTips ? mutationCounts(requireUnits(units, `The ${name} measure`)) : [];
  const inputs = foldRepeats(seesTips ? trees : trees.map(cellTreeOf));
  checkFitsAllPairs(inputs);
  const distinct =
    name === "sbm"
      ? await distanceMatrix(measure, inputs.trees, "shortest", (share) => progress.show("matrix", share))
      : measureAllPairs(name, inputs.trees, counts);
  const rowOf = (place: number): number[] => inputs.placeOf.map((other) => distinct[place][other]);
  return {
    json: () => ({ names, distances: mapped(inputs.placeOf, rowOf) }),
    *text() {
      yield tabbedRow(["", ...names]);
      for (const [tree, place] of inputs.placeOf.entries()) yield tabbedRow([names[tree], ...rowOf(place)]);
    },
  };
}
