import { type ReactNode, useDeferredValue, useMemo } from "react";
import { useStore } from "zustand";
import type { Findings } from "../../analysis/consensus/findings.ts";
import { having, type Outcome, ofMutations, partsById, partsOf } from "../../analysis/consensus/outcome.ts";
import type { Job } from "../../state/jobs/job.ts";
import type { ConsensusTab } from "../../state/work.ts";
import { changeConsensus, useWork } from "../../state/workStore.ts";
import { Segmented } from "../shared/Segmented.tsx";
import { useDrawnMutations } from "./hooks.ts";
import { InputGallery } from "./inputs/InputGallery.tsx";
import { Lineup } from "./inputs/Lineup.tsx";
import { Tanglegram } from "./inputs/Tanglegram.tsx";
import { BuildSteps } from "./methods/BuildSteps.tsx";
import { Methods } from "./methods/Methods.tsx";
import { Overlay } from "./questions/Overlay.tsx";
import { Questions } from "./questions/Questions.tsx";
import { UnstableLeaves } from "./questions/UnstableLeaves.tsx";
import { WhichFirst } from "./questions/WhichFirst.tsx";
import { SampleNote } from "./SampleNote.tsx";
import { Families, FamilyChoice } from "./spread/Families.tsx";
import { HeatMap } from "./spread/HeatMap.tsx";
import { SpreadMap } from "./spread/SpreadMap.tsx";
import { TraceChart } from "./spread/TraceChart.tsx";
import { ConsensusTree } from "./tree/ConsensusTree.tsx";
import { usePointing } from "./tree/usePointing.ts";

const TABS = [
  ["questions", "Questions"],
  ["inputs", "Inputs"],
  ["spread", "Spread"],
  ["methods", "Methods"],
] as const;

/** These pages are reached from within a tab, which stays marked. */
const PARENT_TABS: Partial<Record<ConsensusTab, ConsensusTab>> = {
  order: "questions",
  overlay: "questions",
  unstable: "questions",
  families: "spread",
  steps: "methods",
};

export function Tabs({ outcome, tab }: { outcome?: Outcome; tab: ConsensusTab }): ReactNode {
  return (
    <Segmented
      label="Details"
      value={PARENT_TABS[tab] ?? tab}
      options={TABS}
      onChange={(choice) =>
        changeConsensus({ tab: choice === "spread" && (outcome?.familyOf || outcome?.isByRun) ? "families" : choice })
      }
    />
  );
}

/** A tab, or what stands for it where there are few trees, or one. */
type Page = ConsensusTab | "lineup" | "alone";

/** The saved page, unless these trees have no such page. */
function usePage(outcome: Outcome | undefined, tab: Page): Page {
  const drawsMutations = useDrawnMutations(outcome) !== undefined;
  if (tab === "families" && !outcome?.familyOf && !outcome?.isByRun) return "spread";
  const isVoid =
    (tab === "order" && outcome?.set.kind !== "mutations") ||
    (tab === "overlay" && drawsMutations) ||
    (tab === "unstable" && outcome?.unstable === null);
  return isVoid ? "questions" : tab;
}

interface Props {
  /** The consensus of the trees that are left, if they are narrowed down. */
  readonly outcome?: Outcome;
  /** The consensus of all the trees on the map, among which those may have been picked. */
  readonly mapped?: Outcome;
  readonly job: Job<Findings>;
  readonly tab: Page;
}

export function Results({ outcome, mapped, job, tab }: Props): ReactNode {
  const page = usePage(outcome, tab);
  const pointing = usePointing(outcome);
  const { holders } = pointing;
  const followed = useWork((work) => work.settings.consensus.followed);
  // Drawn in a task of their own, after the consensus itself, so that neither holds up the page for long.
  const later = useDeferredValue(outcome);
  const [withPairwise, map] = [having(later, "pairwise"), having(useDeferredValue(mapped), "pairwise")];
  // Those of the cards, also where the map shows more trees than they are of.
  // biome-ignore lint/correctness/useExhaustiveDependencies: the outcome is made anew with each finding
  const parts = useMemo(() => later && partsOf(later), [later?.set, later?.isByRun, later?.familyOf]);
  const partOf = useMemo(() => parts && later && partsById(later.set, parts), [parts, later]);
  const laterMutations = ofMutations(later);
  const waiting = <Waiting job={job} />;
  const consensus = outcome && <ConsensusTree outcome={outcome} pointing={pointing} />;
  const spread = map && (
    <div className="spread">
      <SpreadMap outcome={map} partOf={partOf} holders={holders}>
        {withPairwise && <FamilyChoice outcome={withPairwise} />}
      </SpreadMap>
      {map.runReports?.[map.choice.level] && <TraceChart outcome={map} />}
      <HeatMap outcome={map} partOf={later?.isByRun ? undefined : partOf} />
      <SampleNote pairwise={map.pairwise} />
    </div>
  );

  const panels: Record<Page, readonly ReactNode[]> = {
    alone: [consensus],
    lineup: [outcome && <Lineup outcome={outcome} pointing={pointing} />],
    questions: [consensus, later?.shownQuestions && <Questions outcome={later} pointing={pointing} />],
    order: [consensus, laterMutations && <WhichFirst outcome={laterMutations} pointing={pointing} />],
    overlay: [consensus, later && <Overlay outcome={later} />],
    unstable: [consensus, later?.unstable && <UnstableLeaves outcome={later} unstable={later.unstable} />],
    inputs: [later && <Tanglegram outcome={later} />, later && <InputGallery outcome={later} pointing={pointing} />],
    spread: [consensus, spread],
    families: [later && parts && <Families outcome={later} parts={parts} />, spread],
    methods: [consensus, later && <Methods outcome={later} holders={holders} />],
    steps: [
      later && (
        <BuildSteps
          outcome={later}
          followed={followed}
          onFollow={(place) => changeConsensus({ followed: place })}
          onBack={() => changeConsensus({ tab: "methods" })}
        />
      ),
    ],
  };
  const [main, ...side] = panels[page];
  return (
    <div className={`consensus-details is-${page}`}>
      {main ?? waiting}
      {side.length > 0 && (side[0] ?? waiting)}
    </div>
  );
}

function Waiting({ job }: { job: Job<Findings> }): ReactNode {
  const isHalted = useStore(job.store, ({ status }) => status === "stopped" || status === "failed");
  return (
    <div className="is-waiting panel">
      {isHalted && <p className="placeholder">The work stopped before it came to this.</p>}
    </div>
  );
}
