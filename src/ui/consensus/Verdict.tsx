import type { ReactNode } from "react";
import type { Outcome } from "../../analysis/consensus/outcome.ts";
import { areSeveral } from "../../analysis/dataset/runsOfSet.ts";
import type { TreeSet } from "../../analysis/dataset/treeSet.ts";
import type { RunReport } from "../../analysis/runs.ts";
import { changeSelection, leaveOutRun } from "../../state/workStore.ts";
import { describeAgreement, describeChains, describeDrift } from "../../wording/describeRuns.ts";
import { describeVerdict } from "../../wording/describeVerdict.ts";
import { counted } from "../../wording/words.ts";

/** Whether the runs agree, and what the inputs settle at the level. It keeps its place while it is awaited. */
export function Verdict({ outcome }: { outcome: Outcome | undefined }): ReactNode {
  const doubts = outcome?.doubts[outcome.choice.level];
  const text =
    outcome &&
    doubts &&
    describeVerdict({
      treeCount: outcome.set.trees.length,
      level: outcome.choice.level,
      doubts,
      familyCount: outcome.announcesFamilies ? outcome.survey?.familyCount : undefined,
    });
  const report = outcome?.runReports?.[outcome.choice.level];
  const agreement = report && describeAgreement(report, outcome.set.runs);
  const odd = report?.oddOneOut === undefined ? undefined : outcome?.set.runs[report.oddOneOut];
  return (
    <section aria-label="Verdict">
      {(agreement || text) && (
        <p className="verdict">
          {agreement && `${agreement} `}
          {odd && (
            <button type="button" onClick={() => leaveOutRun(odd.name, true)}>
              Leave it out
            </button>
          )}
          {odd && " "}
          {text}
        </p>
      )}
      {report && <RunNotes set={outcome.set} report={report} />}
    </section>
  );
}

/** What is amiss with the chains, and how the runs are counted, each with its remedy. */
function RunNotes({ set: { runs, runOf }, report }: { set: TreeSet; report: RunReport }): ReactNode {
  const { suggestedBurnIn: burnIn } = report;
  return (
    <p className="run-notes">
      {burnIn && (
        <>
          {describeDrift(runs.length)}{" "}
          <button type="button" className="in-text" onClick={() => changeSelection({ burnIn })}>
            Drop the first {counted(burnIn, "tree")}
            {runs.length > 1 && " of each"}
          </button>
          {". "}
        </>
      )}
      {describeChains(report, runs)}{" "}
      {areSeveral(runs) && (
        <>
          {runOf ? "What any run contradicts is dashed." : "The runs are pooled, so a larger one outvotes a smaller."}{" "}
          <button
            type="button"
            className="in-text"
            onClick={() => changeSelection({ runs: runOf ? "pooled" : undefined })}
          >
            {runOf ? "Pool the runs" : "Keep them apart"}
          </button>
        </>
      )}
    </p>
  );
}
