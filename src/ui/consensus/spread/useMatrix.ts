import { useMemo } from "react";
import type { Outcome, With } from "../../../analysis/consensus/outcome.ts";
import { MAX_DISTINCT_TREES } from "../../../core/consensus/inputs.ts";
import { MEASURES, type MeasureName } from "../../../core/mutation/measures.ts";
import { writeCsv } from "../../../formats/writers/writeCsv.ts";
import type { Job } from "../../../state/jobs/job.ts";
import { useWork } from "../../../state/workStore.ts";
import { useEngine } from "../../shared/hooks/useJob.ts";

/** The distances between the trees that are distinct to one measure. */
export interface DistanceTable {
  readonly rows: readonly (Int32Array | Float64Array)[];
  /** For each row, the records that have its tree. */
  readonly occurrences: Outcome["occurrences"];
}

/** With more trees than this, the CSV has a row for each distinct tree rather than for each one given. */
const MOST_CSV_ROWS = 1500;

export function sbmMatrix({ pairwise, cellOccurrences }: With<"pairwise">): DistanceTable {
  return { rows: pairwise.matrix, occurrences: pairwise.places.map((place) => cellOccurrences[place]) };
}

/** The matrix of the chosen measure, once there is one, and the measures that can be chosen. */
export function useMatrix(outcome: With<"pairwise">): {
  measure: MeasureName;
  measures: readonly MeasureName[];
  matrix?: DistanceTable;
  job: Job<Float64Array[]>;
} {
  const { set, pairwise, inputs, cells } = outcome;
  const measures =
    set.kind === "mutations" && inputs.trees.length <= MAX_DISTINCT_TREES ? MEASURES : MEASURES.slice(0, 2);
  const wanted = useWork((work) => work.settings.consensus.measure);
  const measure = measures.includes(wanted) ? wanted : "sbm";
  const seesTips = measure !== "sbm" && measure !== "rf";
  const mapped = useMemo(() => pairwise.places.map((place) => cells.trees[place]), [pairwise, cells]);
  const trees = seesTips ? inputs.trees : mapped;
  const { value, job } = useEngine(
    "Measuring all pairs",
    "measureAllPairs",
    measure !== "sbm" && [measure, trees, set.units],
  );
  const rows = measure === "sbm" ? pairwise.matrix : value;
  return {
    measure,
    measures,
    job,
    matrix: rows && { rows, occurrences: seesTips ? outcome.occurrences : sbmMatrix(outcome).occurrences },
  };
}

export function matrixCsv({ rows, occurrences }: DistanceTable): string {
  const all = occurrences
    .flatMap((records, row) => records.map(({ id, name }) => ({ id, name, row })))
    .sort((a, b) => a.id - b.id);
  const entries = all.length <= MOST_CSV_ROWS ? all : occurrences.map(([{ name }], row) => ({ name, row }));
  return writeCsv([
    ["tree", ...entries.map(({ name }) => name)],
    ...entries.map(({ name, row }) => [name, ...entries.map((other) => rows[row][other.row])]),
  ]);
}
