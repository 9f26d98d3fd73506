import { useMemo } from "react";
import { MAX_DISTINCT_TREES } from "../../../core/consensus/inputs.ts";
import { MEASURES, type MeasureName } from "../../../core/mutation/measures.ts";
import { writeCsv } from "../../../formats/writers/writeCsv.ts";
import type { Job } from "../../../state/jobs/job.ts";
import { matrixTask } from "../../../state/jobs/measures.ts";
import { useWork } from "../../../state/workStore.ts";
import { useJob } from "../../shared/hooks/useJob.ts";
import type { Outcome, SurveyedOutcome } from "../outcome.ts";

/** The distances between the trees that are distinct to one measure. */
export interface DistanceTable {
  readonly rows: readonly (Int32Array | Float64Array)[];
  /** For each row, the places in the set where its tree occurs. */
  readonly occurrences: Outcome["occurrences"];
}

/** With more trees than this, the CSV has a row for each distinct tree rather than for each one given. */
const MOST_CSV_ROWS = 1500;

export function sbmMatrix({ survey, cellOccurrences }: SurveyedOutcome): DistanceTable {
  return { rows: survey.matrix, occurrences: survey.places.map((place) => cellOccurrences[place]) };
}

/** The matrix of the chosen measure, once there is one, and the measures that can be chosen. */
export function useMatrix(outcome: SurveyedOutcome): {
  measure: MeasureName;
  measures: readonly MeasureName[];
  matrix?: DistanceTable;
  job: Job<Float64Array[]>;
} {
  const { set, survey, inputs, cells } = outcome;
  const measures = set.units && inputs.trees.length <= MAX_DISTINCT_TREES ? MEASURES : MEASURES.slice(0, 2);
  const wanted = useWork((work) => work.settings.consensus.measure);
  const measure = measures.includes(wanted) ? wanted : "sbm";
  const seesTips = measure !== "sbm" && measure !== "rf";
  const mapped = useMemo(() => survey.places.map((place) => cells.trees[place]), [survey, cells]);
  const trees = seesTips ? inputs.trees : mapped;
  const { value, job } = useJob(
    useMemo(() => (measure === "sbm" ? undefined : matrixTask(measure, trees, set.units)), [measure, trees, set]),
  );
  const rows = measure === "sbm" ? survey.matrix : value;
  return {
    measure,
    measures,
    job,
    matrix: rows && { rows, occurrences: seesTips ? outcome.occurrences : sbmMatrix(outcome).occurrences },
  };
}

export function matrixCsv({ rows, occurrences }: DistanceTable, names: readonly string[]): string {
  const all = occurrences.flatMap((trees, row) => trees.map((tree) => ({ tree, row }))).sort((a, b) => a.tree - b.tree);
  const entries = all.length <= MOST_CSV_ROWS ? all : occurrences.map(([tree], row) => ({ tree, row }));
  return writeCsv([
    ["tree", ...entries.map(({ tree }) => names[tree])],
    ...entries.map(({ tree, row }) => [names[tree], ...entries.map((other) => rows[row][other.row])]),
  ]);
}
