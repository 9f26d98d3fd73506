import { useEffect } from "react";
import { asGiven } from "../../core/consensus/inputs.ts";
import { OBJECTIVES } from "../../core/consensus/scores.ts";
import { markingOf } from "../../core/consensus/support/support.ts";
import type { Units } from "../../core/tree/tree.ts";
import { writeCsv } from "../../formats/writers/writeCsv.ts";
import { type TreeFormat, writeSupported } from "../../formats/writers/writeSupported.ts";
import { ordersCsv } from "../../state/jobs/measures.ts";
import { beginExport, exportSlowly } from "../../state/jobs/slowExport.ts";
import { hasFinished, type Study, scoreboardChoices } from "../../state/jobs/study.ts";
import { useDrawnUnits } from "../../state/treesStore.ts";
import { familyName } from "../../wording/describeVerdict.ts";
import { download, downloadCsv } from "../export/download.ts";
import { useExport } from "../export/exportList.ts";
import { scoreRows } from "./methods/Scoreboard.tsx";
import type { ScaledOutcome } from "./outcome.ts";
import { ifScaled, ifSurveyed, type Outcome, ofMutations } from "./outcome.ts";
import { matrixCsv, sbmMatrix } from "./spread/useMatrix.ts";

const EXTENSIONS: Readonly<Record<TreeFormat, string>> = {
  newick: "nwk",
  "plain-newick": "nwk",
  dot: "gv",
  edges: "tsv",
};

export function useConsensusExports(outcome: Outcome | undefined): void {
  const units = useDrawnUnits(outcome?.set);
  const save = (format: TreeFormat) => (): void => outcome && saveWithSupport(outcome, units, format);
  useExport(outcome && "Consensus with support", {
    Newick: save("plain-newick"),
    DOT: save("dot"),
    Edges: save("edges"),
  });
  const mutations = ofMutations(outcome);
  useExport(mutations && "Which came first, all pairs", {
    async CSV() {
      if (!mutations) return;
      const { inputs, set } = mutations;
      const csv = await exportSlowly("the table of pairs", ({ signal }) => ordersCsv(inputs, set.units, signal));
      if (csv) downloadCsv("which-came-first", csv);
    },
  });
  useExport(outcome?.distances && "Distance to each input", {
    CSV: () => outcome && downloadCsv("distances", distancesCsv(outcome)),
  });
  const surveyed = ifSurveyed(outcome);
  useExport(surveyed && (surveyed.survey.isSampled ? "Distance matrix of the sample" : "Distance matrix"), {
    CSV: () => surveyed && downloadCsv("matrix", matrixCsv(sbmMatrix(surveyed), surveyed.set.names)),
  });
  useExport(outcome?.familyOf && "Family of each input", {
    CSV: () => outcome && downloadCsv("families", familiesCsv(outcome)),
  });
}

/** The table has every method, so asking for it first sets the others to work. */
export function useScoresExport(
  outcome: Outcome | undefined,
  { job }: Study,
  isAsked: boolean,
  ask: (isAsked: boolean) => void,
): void {
  useExport(outcome && "Scores", { CSV: () => ask(true) });
  useEffect(() => {
    if (!isAsked) return;
    const isStalled = (): boolean => job.state.status === "stopped" || job.state.status === "failed";
    if (isStalled()) job.retry();
    const { signal, end } = beginExport("the scores");
    const withdraw = (): void => ask(false);
    signal.addEventListener("abort", withdraw);
    const unsubscribe = job.store.subscribe(() => isStalled() && end());
    return () => {
      unsubscribe();
      signal.removeEventListener("abort", withdraw);
      end();
    };
  }, [isAsked, job, ask]);
  const scaled = ifScaled(outcome);
  useEffect(() => {
    if (!isAsked || !scaled || !hasFinished(scaled, scoreboardChoices(scaled.choice, scaled.set))) return;
    ask(false);
    downloadCsv("scores", scoresCsv(scaled));
  }, [isAsked, scaled, ask]);
}

/** As it is drawn: a mutation tree if there are `units`, and otherwise the cell tree. */
function saveWithSupport({ candidate, choice, set }: Outcome, units: Units | undefined, format: TreeFormat): void {
  const marking = markingOf(units ? candidate.support : candidate.branches, choice.level);
  const lines = writeSupported({ tree: candidate.tree, labels: set.labels, units, marking }, format);
  download(`consensus.${EXTENSIONS[format]}`, `${lines.join("\n")}\n`, "text/plain");
}

function scoresCsv(outcome: ScaledOutcome): string {
  const { scales } = outcome;
  const rows = scoreRows(outcome).flatMap(({ name, cells }) =>
    OBJECTIVES.flatMap((objective, column) => {
      const cell = cells[column];
      const { lowerBound, bestInput } = scales[objective];
      return cell
        ? [
            [
              name,
              objective,
              asGiven(cell.value),
              cell.normalized ?? "",
              lowerBound,
              scales.isProven ? "proven" : "estimate",
              asGiven(bestInput),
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

function distancesCsv({ members, set, cells, candidate }: Outcome): string {
  return writeCsv([
    ["tree", "distance"],
    ...members.map((tree, rank) => [set.names[tree], candidate.distances?.[cells.placeOf[rank]] ?? ""]),
  ]);
}

function familiesCsv({ members, set, cells, familyOf = [] }: Outcome): string {
  return writeCsv([
    ["tree", "family"],
    ...members.map((tree, rank) => [set.names[tree], familyName(familyOf[cells.placeOf[rank]])]),
  ]);
}
