import type { ReactNode } from "react";
import { sumOf } from "../../../core/collections.ts";
import { barMarks } from "../../../drawing/charts/barMarks.ts";
import { rounded } from "../../../wording/describeScore.ts";
import { counted } from "../../../wording/words.ts";
import { Drawing } from "../../figure/Drawing.tsx";
import type { Outcome } from "../outcome.ts";
import { useDrawnMutations } from "../outcome.ts";

export function DistanceBars({ outcome, holders }: { outcome: Outcome; holders?: ReadonlySet<number> }): ReactNode {
  const what = useDrawnMutations(outcome) ? "edge" : "branch";
  const { inputs, distances, occurrences } = outcome;
  if (!distances) return null;
  const items = inputs.weights.map((weight, place) => ({
    value: distances[place],
    weight,
    isPicked: holders?.has(occurrences[place][0]) ?? true,
  }));
  const [nearest, farthest] = [Math.min(...distances), Math.max(...distances)];
  const mean = sumOf(items.map(({ value, weight }) => value * weight)) / inputs.totalWeight;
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
        exportAs="Distances to the inputs"
        draw={(size) => barMarks(items, size)}
      />
    </section>
  );
}
