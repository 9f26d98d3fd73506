import { type ReactNode, useDeferredValue, useMemo, useState } from "react";
import { useStore } from "zustand";
import { inspectBranch } from "../../core/consensus/agreement.ts";
import type { Tree } from "../../core/tree/tree.ts";
import type { Study } from "../../state/study.ts";
import { changeConsensus, useWork } from "../../state/workStore.ts";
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

/** `outcome` is of the selected trees, if there are any; the spread is always of the `whole` set. */
export function Results({ outcome, whole, study }: { outcome?: Outcome; whole?: Outcome; study: Study }): ReactNode {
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
  // Drawn in a task of their own, after the consensus itself, so that neither holds up the page for long.
  const laterOutcome = useDeferredValue(outcome);
  const laterWhole = useDeferredValue(whole);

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
        {tab === "inputs" && laterOutcome && <Tanglegram outcome={laterOutcome} />}
        {tab === "inputs" && laterOutcome && <InputGallery outcome={laterOutcome} holders={branch?.holders} />}
        {tab === "spread" && laterWhole && <SpreadMap outcome={laterWhole} holders={holders} />}
        {tab === "spread" && laterWhole && <HeatMap outcome={laterWhole} />}
        {tab === "steps" && laterOutcome && <BuildSteps outcome={laterOutcome} />}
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
