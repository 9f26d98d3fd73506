import { type ReactNode, useMemo, useState } from "react";
import { range } from "../../core/collections.ts";
import { methodsFor } from "../../core/consensus/choices.ts";
import { subsetStudy, wholeStudy } from "../../state/jobs/study.ts";
import type { LoadedSet } from "../../state/treesStore.ts";
import { changeConsensus, useWork } from "../../state/workStore.ts";
import { METHOD_NAMES } from "../../wording/describeScore.ts";
import { counted } from "../../wording/words.ts";
import { Select } from "../shared/Fields.tsx";
import { JobBar } from "../shared/JobBar.tsx";
import { Segmented } from "../shared/Segmented.tsx";
import { isChosen } from "./outcome.ts";
import { Results } from "./Results.tsx";
import { useConsensusExports, useScoresExport } from "./useConsensusExports.ts";
import { useStudy } from "./useStudy.ts";
import { Verdict } from "./Verdict.tsx";
import "./consensus.css";

export function ConsensusView({ set }: { set: LoadedSet }): ReactNode {
  const settings = useWork((work) => work.settings.consensus);
  const { objective, planner, families, tab } = settings;
  const methods = methodsFor(set);
  const method = methods.find((other) => other === settings.method) ?? methods[0];
  const [isExportingScores, setExportingScores] = useState(false);
  const hasRivals = tab === "methods" || tab === "steps" || isExportingScores;
  const wanted = { method, objective, planner, families, hasRivals };
  const everyone = useMemo(() => range(set.trees.length), [set]);
  const subset =
    settings.subset?.length && settings.subset.every((place) => place < set.trees.length) ? settings.subset : undefined;
  const whole = useStudy(wholeStudy, set, everyone, subset ? { ...wanted, hasRivals: false } : wanted);
  const part = useStudy(subsetStudy, set, subset, wanted);
  const [study, outcome] = subset ? [subsetStudy, part] : [wholeStudy, whole];
  useConsensusExports(outcome);
  useScoresExport(outcome, isExportingScores, setExportingScores);
  return (
    <div className="consensus">
      <div className="toolbar">
        <Select
          label="Method"
          value={method}
          options={methods.map((other) => [other, METHOD_NAMES[other]] as const)}
          onChange={(choice) => changeConsensus({ method: choice })}
        />
        <Segmented
          label="Objective"
          value={objective}
          options={[
            ["median", "Median: least total"],
            ["closest", "Closest: least worst"],
          ]}
          onChange={(choice) => changeConsensus({ objective: choice })}
        />
        {method === "pair-merging" && (
          <Select
            label="Along"
            value={planner}
            options={[
              ["shortest", "Shortest moves"],
              ["mcat", "MCAT moves"],
            ]}
            onChange={(choice) => changeConsensus({ planner: choice })}
          />
        )}
        {subset && (
          <button type="button" onClick={() => changeConsensus({ subset: undefined })}>
            Use all {counted(set.trees.length, "tree")}
          </button>
        )}
        <JobBar
          job={study.job}
          stoppedText={
            outcome && !(isChosen(outcome) && outcome.candidate.isFinal)
              ? "Cancelled. This is the best tree so far."
              : "Cancelled."
          }
        />
        {subset && <JobBar job={wholeStudy.job} />}
      </div>
      <Verdict outcome={outcome} />
      <Results outcome={outcome} whole={whole} study={study} hasMutations={set.units !== undefined} />
    </div>
  );
}
