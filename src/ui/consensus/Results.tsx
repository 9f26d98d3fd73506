import type { ReactNode } from "react";
import { useDeferredValue } from "react";
import { useStore } from "zustand";
import type { Study } from "../../state/jobs/study.ts";
import type { ConsensusTab } from "../../state/work.ts";
import { changeConsensus, useWork } from "../../state/workStore.ts";
import { Segmented } from "../shared/Segmented.tsx";
import { InputGallery } from "./inputs/InputGallery.tsx";
import { Tanglegram } from "./inputs/Tanglegram.tsx";
import { BuildSteps } from "./methods/BuildSteps.tsx";
import { Methods } from "./methods/Methods.tsx";
import type { Outcome } from "./outcome.ts";
import { ifSurveyed, ofMutations, useDrawnMutations } from "./outcome.ts";
import { AllInputs } from "./questions/Overlay.tsx";
import { UnstableLeaves } from "./questions/UnstableLeaves.tsx";
import { WhichFirst } from "./questions/WhichFirst.tsx";
import { Families } from "./spread/Families.tsx";
import { HeatMap } from "./spread/HeatMap.tsx";
import { SpreadMap } from "./spread/SpreadMap.tsx";
import { ConsensusClones } from "./tree/ConsensusClones.tsx";
import { ConsensusTree } from "./tree/ConsensusTree.tsx";
import { usePointing } from "./tree/usePointing.ts";

const TABS = [
  ["all", "All inputs"],
  ["inputs", "Each input"],
  ["order", "Which came first?"],
  ["families", "Families"],
  ["spread", "Map"],
  ["methods", "Methods"],
] as const;

/** Two pages are reached from within another, whose tab stays marked. */
const PARENT_TABS: Partial<Record<ConsensusTab, ConsensusTab>> = { unstable: "all", steps: "methods" };

interface Props {
  /** Of the selected trees, if there are any. */
  readonly outcome?: Outcome;
  /** Of the whole set, which the map always shows. */
  readonly whole?: Outcome;
  readonly study: Study;
  readonly hasMutations: boolean;
}

export function Results({ outcome, whole, study, hasMutations }: Props): ReactNode {
  const savedTab = useWork((work) => work.settings.consensus.tab);
  const mutations = useDrawnMutations(outcome);
  const isVoid = (savedTab === "order" && !hasMutations) || (savedTab === "unstable" && outcome?.unstable === null);
  const tab = isVoid ? "all" : savedTab;
  const pointing = usePointing(outcome);
  const { holders } = pointing;
  // Drawn in a task of their own, after the consensus itself, so that neither holds up the page for long.
  const later = useDeferredValue(outcome);
  const [surveyed, surveyedWhole] = [ifSurveyed(later), ifSurveyed(useDeferredValue(whole))];
  const laterMutations = ofMutations(later);
  const waiting = <Waiting study={study} />;
  const consensus = mutations ? (
    <ConsensusClones outcome={mutations} pointing={pointing} />
  ) : (
    outcome && <ConsensusTree outcome={outcome} pointing={pointing} />
  );

  const panels: Record<ConsensusTab, ReactNode> = {
    all: later && <AllInputs outcome={later} />,
    unstable: later?.unstable && <UnstableLeaves outcome={later} unstable={later.unstable} />,
    inputs: later && (
      <>
        <Tanglegram outcome={later} />
        <InputGallery outcome={later} holders={holders} />
      </>
    ),
    order: laterMutations && <WhichFirst outcome={laterMutations} />,
    families: surveyed && <Families outcome={surveyed} />,
    spread: surveyedWhole && (
      <div className="spread">
        <SpreadMap outcome={surveyedWhole} holders={holders} />
        <HeatMap outcome={surveyedWhole} />
      </div>
    ),
    methods: surveyed && <Methods outcome={surveyed} holders={holders} />,
    steps: later && <BuildSteps outcome={later} />,
  };
  return (
    <>
      <Segmented
        label="Details"
        value={PARENT_TABS[tab] ?? tab}
        options={TABS.filter(([name]) => name !== "order" || hasMutations)}
        onChange={(choice) => changeConsensus({ tab: choice })}
      />
      <div className={`consensus-details is-${tab}`}>
        {["all", "unstable", "spread", "methods"].includes(tab) && (consensus ?? waiting)}
        {panels[tab] ?? waiting}
      </div>
    </>
  );
}

function Waiting({ study }: { study: Study }): ReactNode {
  const isHalted = useStore(study.job.store, ({ status }) => status === "stopped" || status === "failed");
  return (
    <div className="is-waiting panel">
      <p className="placeholder">{isHalted ? "The work stopped before it came to this." : "Still to come."}</p>
    </div>
  );
}
