import type { ReactNode } from "react";
import { OTHER_MEASURES } from "../../core/mutation/measures.ts";
import type { Tree, Units } from "../../core/tree/tree.ts";
import { formatMeasure, MEASURE_NAMES } from "../../wording/describeClones.ts";
import { useEngine } from "../shared/hooks/useJob.ts";

/** How far apart two mutation trees are by the field's other measures. */
export function PairMeasures({ from, to, units }: { from: Tree; to: Tree; units: Units }): ReactNode {
  const { value } = useEngine("Measuring", "measurePair", [from, to, units]);
  return (
    <dl className="pair-measures" aria-label="Other measures">
      {OTHER_MEASURES.map((measure, rank) => (
        <div key={measure}>
          <dt>{MEASURE_NAMES[measure]}</dt> <dd>{value ? formatMeasure(measure, value[rank]) : "…"}</dd>
        </div>
      ))}
    </dl>
  );
}
