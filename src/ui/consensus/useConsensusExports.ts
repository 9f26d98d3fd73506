import { OBJECTIVES } from "../../core/consensus/scores.ts";
import { rootOf } from "../../core/tree/tree.ts";
import { percentOf } from "../../drawing/tree/cells/supportMarks.ts";
import { writeCsv } from "../../formats/writers/writeCsv.ts";
import { writeNewick } from "../../formats/writers/writeNewick.ts";
import { download, downloadCsv } from "../export/download.ts";
import { useExport } from "../export/exportList.ts";
import { inputName, type Outcome } from "./outcome.ts";
import { scoreRows } from "./Scoreboard.tsx";

/** With more trees than this, the matrix has a row for each distinct tree rather than for each one given. */
const MOST_MATRIX_ROWS = 1500;

export function useConsensusExports(outcome: Outcome | undefined): void {
  useExport(outcome && "Consensus with support", {
    Newick: () => outcome && download("consensus.nwk", newickWithSupport(outcome), "text/plain"),
  });
  useExport(outcome && "Scores", { CSV: () => outcome && downloadCsv("scores", scoresCsv(outcome)) });
  useExport(outcome && "Distance to each input", {
    CSV: () => outcome && downloadCsv("distances", distancesCsv(outcome)),
  });
  useExport(outcome && "Distance matrix", { CSV: () => outcome && downloadCsv("matrix", matrixCsv(outcome)) });
}

function newickWithSupport({ candidate: { tree, support }, set, members }: Outcome): string {
  return `${writeNewick(tree, set.labels, (node) => (node === rootOf(tree) ? "" : String(percentOf(support[node], members.length))))}\n`;
}

function scoresCsv(outcome: Outcome): string {
  const { scales, isProven } = outcome.survey;
  const rows = scoreRows(outcome).flatMap(({ name, cells }) =>
    OBJECTIVES.flatMap((objective, column) => {
      const cell = cells[column];
      const { lowerBound, bestInput } = scales[objective];
      return cell
        ? [
            [
              name,
              objective,
              cell.value,
              cell.normalized ?? "",
              lowerBound,
              isProven ? "proven" : "estimate",
              bestInput,
            ],
          ]
        : [];
    }),
  );
  return writeCsv([
    ["method", "objective", "value", "normalized", "lower_bound", "lower_bound_is", "best_input"],
    ...rows,
  ]);
}

function distancesCsv({ members, set, survey, candidate }: Outcome): string {
  return writeCsv([
    ["tree", "distance"],
    ...members.map((tree, rank) => [set.names[tree], candidate.distances[survey.inputs.placeOf[rank]]]),
  ]);
}

function matrixCsv(outcome: Outcome): string {
  const { members, set, survey } = outcome;
  const entries =
    members.length <= MOST_MATRIX_ROWS
      ? members.map((tree, rank) => ({ name: set.names[tree], place: survey.inputs.placeOf[rank] }))
      : survey.matrix.map((_, place) => ({ name: inputName(outcome, place), place }));
  return writeCsv([
    ["tree", ...entries.map(({ name }) => name)],
    ...entries.map(({ name, place }) => [name, ...entries.map((other) => survey.matrix[place][other.place])]),
  ]);
}
