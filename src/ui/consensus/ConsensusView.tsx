import { type ReactNode, useMemo } from "react";
import { range } from "../../core/collections.ts";
import { methodsFor } from "../../core/consensus/consensusStudy.ts";
import { MAX_DISTINCT_TREES, thinningNeeded } from "../../core/consensus/inputs.ts";
import { subsetStudy, wholeStudy } from "../../state/study.ts";
import type { LoadedSet } from "../../state/treesStore.ts";
import { changeConsensus, changeSelection, useWork } from "../../state/workStore.ts";
import { METHOD_NAMES } from "../../wording/describeScore.ts";
import { counted } from "../../wording/words.ts";
import { Select } from "../shared/Fields.tsx";
import { JobBar } from "../shared/JobBar.tsx";
import { Segmented } from "../shared/Segmented.tsx";
import { Results } from "./Results.tsx";
import { useStudy } from "./useStudy.ts";
import "../styles/consensus.css";

export function ConsensusView({ set }: { set: LoadedSet }): ReactNode {
  return set.cellTreeCount > MAX_DISTINCT_TREES ? <ThinningOffer set={set} /> : <Consensus set={set} />;
}

function ThinningOffer({ set }: { set: LoadedSet }): ReactNode {
  const thin = useWork((work) => work.input.selection.thin ?? 1) * thinningNeeded(set.trees.length);
  return (
    <div className="placeholder">
      <h2>Too many trees to compare all pairs</h2>
      <p>
        There are {counted(set.cellTreeCount, "distinct tree")}, and the limit is{" "}
        {MAX_DISTINCT_TREES.toLocaleString("en")}. Thin them here, or set a burn-in in the Trees panel.
      </p>
      <button type="button" className="primary" onClick={() => changeSelection({ thin })}>
        Keep one tree in {thin}
      </button>
    </div>
  );
}

function Consensus({ set }: { set: LoadedSet }): ReactNode {
  const settings = useWork((work) => work.settings.consensus);
  const { objective, planner } = settings;
  const methods = methodsFor(set);
  const method = methods.find((other) => other === settings.method) ?? methods[0];
  const wanted = { method, objective, planner };
  const everyone = useMemo(() => range(set.trees.length), [set]);
  const subset =
    settings.subset?.length && settings.subset.every((place) => place < set.trees.length) ? settings.subset : undefined;
  const whole = useStudy(wholeStudy, set, everyone, wanted);
  const part = useStudy(subsetStudy, set, subset, wanted);
  const [study, outcome] = subset ? [subsetStudy, part] : [wholeStudy, whole];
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
            outcome && !outcome.candidate.isFinal ? "Cancelled. This is the best tree so far." : "Cancelled."
          }
        />
        {subset && <JobBar job={wholeStudy.job} />}
      </div>
      <Results outcome={outcome} whole={whole} study={study} />
    </div>
  );
}
