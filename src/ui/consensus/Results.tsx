import { type ReactNode, useDeferredValue, useMemo, useState } from "react";
import { useStore } from "zustand";
import type { Tree } from "../../core/tree/tree.ts";
import type { Study } from "../../state/study.ts";
import { changeConsensus, useWork } from "../../state/workStore.ts";
import { Segmented } from "../shared/Segmented.tsx";
import { InputGallery } from "./inputs/InputGallery.tsx";
import { Tanglegram } from "./inputs/Tanglegram.tsx";
import { WhichFirst } from "./inputs/WhichFirst.tsx";
import { BuildSteps } from "./methods/BuildSteps.tsx";
import { DistanceBars } from "./methods/DistanceBars.tsx";
import { Scoreboard, Verdict } from "./methods/Scoreboard.tsx";
import type { Outcome } from "./outcome.ts";
import { ofMutations, useDrawnMutations } from "./outcome.ts";
import { HeatMap } from "./spread/HeatMap.tsx";
import { SpreadMap } from "./spread/SpreadMap.tsx";
import { Agreement, inspectCluster } from "./tree/BranchReport.tsx";
import { ConsensusClones } from "./tree/ConsensusClones.tsx";
import { ConsensusTree } from "./tree/ConsensusTree.tsx";
import { inspectMutation, Parentage } from "./tree/Parentage.tsx";
import { useConsensusExports } from "./useConsensusExports.ts";

/** `outcome` is of the selected trees, if there are any; the spread is always of the `whole` set. */
export function Results({ outcome, whole, study }: { outcome?: Outcome; whole?: Outcome; study: Study }): ReactNode {
  const savedTab = useWork((work) => work.settings.consensus.tab);
  const hasMutations = (outcome ?? whole)?.set.units !== undefined;
  const tab = savedTab === "order" && !hasMutations ? "inputs" : savedTab;
  const mutations = useDrawnMutations(outcome);
  const { pointed, hover, pin } = usePointing(outcome?.candidate.tree, mutations !== undefined);
  const mutation = useMemo(
    () => (mutations && pointed !== undefined ? inspectMutation(mutations, pointed) : undefined),
    [mutations, pointed],
  );
  const branch = useMemo(
    () => (outcome && !mutations && pointed !== undefined ? inspectCluster(outcome, pointed) : undefined),
    [outcome, mutations, pointed],
  );
  const holders = (mutation ?? branch)?.holders;
  useConsensusExports(outcome);
  // Drawn in a task of their own, after the consensus itself, so that neither holds up the page for long.
  const laterOutcome = useDeferredValue(outcome);
  const laterWhole = useDeferredValue(whole);
  const laterMutations = ofMutations(laterOutcome);

  return (
    <>
      {outcome ? (
        <div className="consensus-top">
          {mutations ? (
            <ConsensusClones outcome={mutations} pointed={mutation} onHover={hover} onPoint={pin} />
          ) : (
            <ConsensusTree outcome={outcome} pointed={branch?.node} onHover={hover} onPoint={pin} />
          )}
          <div className="panel findings">
            <Verdict outcome={outcome} />
            <Scoreboard outcome={outcome} onChoose={changeConsensus} />
            <DistanceBars outcome={outcome} holders={holders} />
            {mutations ? (
              <Parentage outcome={mutations} pointed={mutation} onPoint={pin} />
            ) : (
              <Agreement outcome={outcome} branch={branch} onPoint={pin} />
            )}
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
            ...(hasMutations ? [["order", "Which came first?"] as const] : []),
            ["spread", "The spread"],
            ["steps", "How it was built"],
          ]}
          onChange={(choice) => changeConsensus({ tab: choice })}
        />
      )}
      <div className={`consensus-details is-${tab}`}>
        {tab === "inputs" && laterOutcome && <Tanglegram outcome={laterOutcome} />}
        {tab === "inputs" && laterOutcome && <InputGallery outcome={laterOutcome} holders={holders} />}
        {tab === "order" && laterMutations && <WhichFirst outcome={laterMutations} />}
        {tab === "spread" && laterWhole && <SpreadMap outcome={laterWhole} holders={holders} />}
        {tab === "spread" && laterWhole && <HeatMap outcome={laterWhole} />}
        {tab === "steps" && laterOutcome && <BuildSteps outcome={laterOutcome} />}
      </div>
    </>
  );
}

type Point = (item: number | undefined) => void;

/** The node, or in a mutation tree the leaf, that is pointed at or was kept. Another tree or drawing lets it go. */
function usePointing(tree: Tree | undefined, isLeaf: boolean): { pointed?: number; hover: Point; pin: Point } {
  type Pointed = { tree?: Tree; isLeaf: boolean; item: number } | undefined;
  const [hovered, setHovered] = useState<Pointed>();
  const [pinned, setPinned] = useState<Pointed>();
  const at = (item: number | undefined): Pointed => (item === undefined ? undefined : { tree, isLeaf, item });
  const pointed = hovered ?? pinned;
  return {
    pointed: pointed?.tree === tree && pointed?.isLeaf === isLeaf ? pointed.item : undefined,
    hover: (item) => setHovered((old) => (old?.item === item ? old : at(item))),
    pin(item) {
      setHovered(undefined);
      setPinned(at(item));
    },
  };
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
