import { type ReactNode, useMemo, useState } from "react";
import { useStore } from "zustand";
import { range } from "../../core/collections.ts";
import { inspectBranch } from "../../core/consensus/agreement.ts";
import { METHODS } from "../../core/consensus/consensusStudy.ts";
import { MAX_DISTINCT_TREES, thinningNeeded } from "../../core/consensus/inputs.ts";
import type { Tree } from "../../core/tree/tree.ts";
import { METHOD_NAMES } from "../../formats/describeScore.ts";
import { counted } from "../../formats/words.ts";
import { type Study, subsetStudy, wholeStudy } from "../../state/study.ts";
import type { LoadedSet } from "../../state/treesStore.ts";
import { changeConsensus, changeSelection, useWork } from "../../state/workStore.ts";
import { Select } from "../shared/Fields.tsx";
import { JobBar } from "../shared/JobBar.tsx";
import { Segmented } from "../shared/Segmented.tsx";
import { Agreement, type Branch } from "./Agreement.tsx";
import { BuildSteps } from "./BuildSteps.tsx";
import { ConsensusTree } from "./ConsensusTree.tsx";
import { DistanceBars } from "./DistanceBars.tsx";
import { HeatMap } from "./HeatMap.tsx";
import { InputGallery } from "./InputGallery.tsx";
import type { Outcome } from "./outcome.ts";
import { Scoreboard, Verdict } from "./Scoreboard.tsx";
import { SpreadMap } from "./SpreadMap.tsx";
import { Tanglegram } from "./Tanglegram.tsx";
import { useConsensusExports } from "./useConsensusExports.ts";
import { useStudy } from "./useStudy.ts";
import "../styles/consensus.css";

const METHOD_OPTIONS = METHODS.map((method) => [method, METHOD_NAMES[method]] as const);

export function ConsensusView({ set }: { set: LoadedSet }): ReactNode {
  return set.distinctCount > MAX_DISTINCT_TREES ? <ThinningOffer set={set} /> : <Consensus set={set} />;
}

function ThinningOffer({ set }: { set: LoadedSet }): ReactNode {
  const thin = useWork((work) => work.input.selection.thin ?? 1) * thinningNeeded(set.trees.length);
  return (
    <div className="placeholder">
      <h2>Too many trees to compare all pairs</h2>
      <p>
        There are {counted(set.distinctCount, "distinct tree")}, and the limit is{" "}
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
  const { method, objective, planner } = settings;
  const everyone = useMemo(() => range(set.trees.length), [set]);
  const subset =
    settings.subset?.length && settings.subset.every((place) => place < set.trees.length) ? settings.subset : undefined;
  const whole = useStudy(wholeStudy, set, everyone, settings);
  const part = useStudy(subsetStudy, set, subset, settings);
  const [study, outcome] = subset ? [subsetStudy, part] : [wholeStudy, whole];
  return (
    <div className="consensus">
      <div className="toolbar">
        <Select
          label="Method"
          value={method}
          options={METHOD_OPTIONS}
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

function Results({ outcome, whole, study }: { outcome?: Outcome; whole?: Outcome; study: Study }): ReactNode {
  const tab = useWork((work) => work.settings.consensus.tab);
  const [hovered, setHovered] = useState<{ tree: Tree; node: number }>();
  const [pinned, setPinned] = useState<{ tree: Tree; node: number }>();
  const pointed = hovered ?? pinned;
  const tree = outcome?.candidate.tree;
  const inputs = outcome?.survey.inputs;
  const branch = useMemo(
    (): Branch | undefined =>
      inputs && pointed && pointed.tree === tree
        ? { node: pointed.node, ...inspectBranch(tree, pointed.node, inputs) }
        : undefined,
    [pointed, tree, inputs],
  );
  const at = (node: number | undefined): typeof pointed => (node === undefined || !tree ? undefined : { tree, node });
  const hover = (node: number | undefined): void => setHovered((old) => (old?.node === node ? old : at(node)));
  const pin = (node: number | undefined): void => {
    setHovered(undefined);
    setPinned(at(node));
  };
  // The places in the set of the trees that have the branch.
  const holders = useMemo(
    () => branch && outcome && new Set([...branch.holders].flatMap((place) => outcome.occurrences[place])),
    [branch, outcome],
  );
  useConsensusExports(outcome);

  return (
    <>
      {outcome ? (
        <div className="consensus-top">
          <ConsensusTree outcome={outcome} pointed={branch?.node} onHover={hover} onPoint={pin} />
          <div className="panel findings">
            <Verdict outcome={outcome} />
            <Scoreboard outcome={outcome} onChoose={changeConsensus} />
            <DistanceBars outcome={outcome} holders={branch?.holders} />
            <Agreement outcome={outcome} branch={branch} onPoint={pin} />
          </div>
        </div>
      ) : (
        <Waiting study={study} />
      )}
      {(outcome ?? whole) && (
        <Segmented
          label="Details"
          value={tab}
          options={[
            ["inputs", "Against each input"],
            ["spread", "The spread"],
            ["steps", "How it was built"],
          ]}
          onChange={(choice) => changeConsensus({ tab: choice })}
        />
      )}
      <div className={`consensus-details is-${tab}`}>
        {tab === "inputs" && outcome && <Tanglegram outcome={outcome} />}
        {tab === "inputs" && outcome && <InputGallery outcome={outcome} holders={branch?.holders} />}
        {tab === "spread" && whole && <SpreadMap outcome={whole} holders={holders} />}
        {tab === "spread" && whole && <HeatMap outcome={whole} />}
        {tab === "steps" && outcome && <BuildSteps outcome={outcome} />}
      </div>
    </>
  );
}

function Waiting({ study }: { study: Study }): ReactNode {
  const isHalted = useStore(study.job.store, ({ status }) => status === "stopped" || status === "failed");
  return (
    <div className="consensus-top is-waiting panel">
      <p className="placeholder">
        {isHalted
          ? "There is no consensus by this method yet."
          : "The consensus will appear here. You can go on working meanwhile."}
      </p>
    </div>
  );
}
