import { runsToCompare } from "../analysis/dataset/runsOfSet.ts";
import { checked, type Given, percentLevel } from "../analysis/options/values.ts";
import { runReporter, tracesOf } from "../analysis/runs.ts";
import { CountedSet } from "../core/consensus/countedSet.ts";
import { DEFAULT_LEVEL } from "../core/consensus/settled/level.ts";
import { runsPlate } from "../drawing/print/runsPlate.ts";
import { svgText } from "../drawing/print/svgText.ts";
import { InputError } from "../formats/text/source.ts";
import { tabbedRow } from "../formats/writers/writeCsv.ts";
import {
  describeAgreement,
  describeChains,
  describeDiagnostics,
  describeDispute,
  describeDrift,
  describeMissingEss,
  runRows,
} from "../wording/describeRuns.ts";
import { shareText } from "../wording/words.ts";
import { checkOneSet, type HandedDataset } from "./dataset.ts";
import { type Host, type Output, setFor, svgOutput, votingFor, type WrittenAnswer, writeSvg } from "./verb.ts";

export const RUNS_OPTIONS = {
  level: {
    value: percentLevel,
    fallback: DEFAULT_LEVEL,
    help: "in percent: what so much of one run has, and less than half of another, is disputed",
  },
  write: writeSvg("print the answer as a figure"),
};

export type RunsOptions = Given<typeof RUNS_OPTIONS>;

/** What does not apply is null. */
export interface RunsAnswer {
  readonly runs: { name: string; treeCount: number; ess: number | null; meanScore: number | null }[];
  readonly asdsf: number | null;
  /** `subjects` are the leaves of a cluster, or an earlier and a later mutation. `shares` has one for each run. */
  readonly disputed: { subjects: string[]; shares: readonly number[] }[];
  readonly agree: boolean | null;
  /** The name of the one run without which the others agree. */
  readonly oddOneOut: string | null;
  /** In trees, for `burnIn`. */
  readonly suggestedBurnIn: number | null;
}

const DISPUTES_LISTED = 5;

export async function runs(
  dataset: HandedDataset,
  options: RunsOptions,
  host: Host,
): Promise<Output<Partial<RunsAnswer & WrittenAnswer>>> {
  checkOneSet(dataset);
  const { level, write } = checked(RUNS_OPTIONS, options);
  const set = setFor(votingFor({ ...dataset, selection: { ...dataset.selection, runs: "apart" } }, host), host);
  if (set.runs.length === 0) throw new InputError("These trees are of several groups. Choose one with --group.");
  const compared = runsToCompare(set.records, set.runs);
  host.onProgress("runs", 0);
  const reportAt = runReporter(set, compared);
  const report = reportAt(level);
  host.onProgress("runs", 1);
  if (write) {
    const traces = await tracesOf(set, compared, new CountedSet(set).settled(level), host.measure);
    return svgOutput(svgText(runsPlate(set, report, traces, level)));
  }
  if (describeMissingEss(report, set.runs)) host.notes.push({ kind: "no-ess", report, runs: set.runs });
  const { kind, agree, oddOneOut, suggestedBurnIn, disputes } = report;
  function* disputed(): Generator<RunsAnswer["disputed"][number]> {
    for (const { subjects, shares } of reportAt(level, Number.POSITIVE_INFINITY).disputes) {
      if (set.kind === "cells") yield { subjects: subjects.map((leaf) => set.labels[leaf]), shares };
      else
        for (const earlier of set.units[subjects[0]])
          for (const later of set.units[subjects[1]]) yield { subjects: [earlier, later], shares };
    }
  }
  return {
    json: () => ({
      runs: set.runs.map(({ name, members }, run) => {
        const { ess = null, meanScore = null } = report.runs[run];
        return { name, treeCount: members.length, ess, meanScore };
      }),
      asdsf: report.asdsf ?? null,
      disputed: disputed(),
      agree: agree ?? null,
      oddOneOut: oddOneOut === undefined ? null : set.runs[oddOneOut].name,
      suggestedBurnIn: suggestedBurnIn ?? null,
    }),
    *text() {
      const alone =
        set.runs.length === 1
          ? "There is only one run."
          : "Each run is one tree, so agreement cannot be told from chance.";
      const sentences = [
        describeAgreement(report, set.runs) ?? alone,
        compared.runs.some(({ isChain }) => isChain) && describeChains(report, set.runs),
        suggestedBurnIn &&
          `${describeDrift(set.runs.length)} ${dataset.selection.burnIn ? "Raise the burn-in to" : "Use --burn-in"} ${suggestedBurnIn}.`,
        describeDiagnostics(report, level),
      ];
      yield* sentences.filter((sentence) => typeof sentence === "string" && sentence !== "") as string[];
      yield* runRows(report, set.runs).map(([name, ...numbers]) => [tabbedRow([name]), ...numbers].join("\t"));
      for (const one of disputes.slice(0, DISPUTES_LISTED))
        yield `${describeDispute(one, kind, set)}: ${one.shares.map((share) => shareText(share, 1)).join(", ")}.`;
      if (disputes.length > DISPUTES_LISTED) yield `--json lists all ${report.disputedCount.toLocaleString("en")}.`;
    },
  };
}
