import type { ReactNode } from "react";
import type { Outcome } from "../../../analysis/consensus/outcome.ts";
import { sumOf } from "../../../core/collections.ts";
import { barMarks } from "../../../drawing/charts/barMarks.ts";
import { METHOD_NAMES, rounded } from "../../../wording/describeScore.ts";
import { counted } from "../../../wording/words.ts";
import { Drawing } from "../../figure/Drawing.tsx";
import { useDrawnMutations } from "../hooks.ts";

export function DistanceBars({ outcome, holders }: { outcome: Outcome; holders?: ReadonlySet<number> }): ReactNode {
  const what = useDrawnMutations(outcome) ? "edge" : "branch";
  const { inputs, distances, occurrences, set, candidate } = outcome;
  if (!distances) return null;
  const items = inputs.weights.map((weight, place) => ({
    value: distances[place],
    weight: set.weights ? (100 * weight) / inputs.totalWeight : weight,
    isPicked: holders?.has(occurrences[place][0].id) ?? true,
  }));
  const [nearest, farthest] = [Math.min(...distances), Math.max(...distances)];
  const mean = sumOf(inputs.weights.map((weight, place) => distances[place] * weight)) / inputs.totalWeight;
  const span =
    nearest === farthest
      ? `${counted(nearest, "move")} from each`
      : `${nearest} to ${counted(farthest, "move")}, ${rounded(mean)} on average`;
  return (
    <section>
      <h2>How far it is from the inputs</h2>
      <p className="one-line">
        {span}.{holders && ` Solid: with the ${what}.`}
      </p>
      <Drawing
        className="distance-bars"
        label="The number of inputs at each distance"
        exportAs={{
          name: "Distances to the inputs",
          width: 500,
          height: 240,
          title: `How far the ${METHOD_NAMES[candidate.method]} consensus is from its ${counted(set.trees.length, "input")}`,
          notes: [`${span}.`],
          axes: [
            "Distance to the consensus, in subtree moves",
            set.weights ? "Weight of the inputs, in %" : "Number of inputs",
          ],
          key: holders ? { bar: `Inputs with the chosen ${what}`, "hollow-bar": "All inputs" } : { bar: "Inputs" },
        }}
        draw={(size) => barMarks(items, size)}
      />
    </section>
  );
}
