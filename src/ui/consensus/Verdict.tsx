import type { ReactNode } from "react";
import type { Outcome } from "../../analysis/consensus/outcome.ts";
import { areSeveral, isChain } from "../../analysis/dataset/runsOfSet.ts";
import { type TreeSet, treeNamer } from "../../analysis/dataset/treeSet.ts";
import type { RunReport } from "../../analysis/runs.ts";
import { range } from "../../core/collections.ts";
import { countingOf } from "../../core/consensus/inputs.ts";
import { changeSelection, leaveOutRun } from "../../state/workStore.ts";
import { describePair } from "../../wording/describeDifference.ts";
import { describeUndrawn } from "../../wording/describeQuestions.ts";
import { describeAgreement, describeChains, describeDrift, describeMissingEss } from "../../wording/describeRuns.ts";
import { describeLineup, describeVerdict } from "../../wording/describeVerdict.ts";
import { counted } from "../../wording/words.ts";
import { useComparison } from "../transform/PairVerdict.tsx";

/** Whether the runs agree, and what the inputs settle at the level. It keeps its place while it is awaited. */
export function Verdict({ outcome, isLineup }: { outcome: Outcome | undefined; isLineup: boolean }): ReactNode {
  const set = outcome?.set;
  const [from, to] = set?.kind === "cells" && set.records.length === 2 ? set.records : [];
  const compared = useComparison(from, to, from?.isRerooted);
  const pair = set && compared && describePair(compared, [from, to].map(treeNamer(set.records)), set, from.isRerooted);
  const summary = outcome && sentenceOf(outcome, isLineup);
  const text = from ? pair && (outcome?.inputs.trees.length === 1 ? pair : `${pair} ${summary ?? ""}`) : summary;
  const found = outcome?.runReports?.[outcome.choice.level];
  // A few trees are seen one by one, and are too few to tell anything of their runs but a plain disagreement.
  const report = outcome?.candidate.support.count === undefined || found?.agree === false ? found : undefined;
  const agreement = outcome && report && describeAgreement(report, outcome.set.runs);
  const undrawn = outcome?.shownQuestions && describeUndrawn(outcome.shownQuestions, outcome.set);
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
      {undrawn && <p className="run-notes">{undrawn}</p>}
      {outcome && report && <RunNotes set={outcome.set} report={report} />}
    </section>
  );
}

function sentenceOf(outcome: Outcome, isLineup: boolean): string | undefined {
  const { set, inputs, choice, candidate, distances = [] } = outcome;
  const { level } = choice;
  const counting = countingOf(inputs);
  if (isLineup && set.trees.length > 1 && counting.count && candidate.method === "settled") {
    const farthest = range(set.trees.length).filter(
      (tree) => distances[inputs.placeOf[tree]] === Math.max(...distances),
    );
    const name =
      farthest.length === 1 && set.trees.length > 2 ? treeNamer(set.records)(set.records[farthest[0]]) : undefined;
    return describeLineup(level, counting, inputs.trees.length === 1, name);
  }
  const openQuestions = outcome.shownQuestions ?? outcome.openQuestions[level];
  const familyCount = outcome.announcesFamilies ? outcome.pairwise?.familyCount : undefined;
  return openQuestions && describeVerdict({ treeCount: set.trees.length, level, openQuestions, familyCount, counting });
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
      {describeChains(report, runs)} {runs.some(isChain) && describeMissingEss(report, runs)}{" "}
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
