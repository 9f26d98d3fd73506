import { type ReactNode, useMemo, useState } from "react";
import { range } from "../../core/collections.ts";
import { methodsFor } from "../../core/consensus/choices.ts";
import { narrowedStudy, wholeStudy } from "../../state/jobs/study.ts";
import type { LoadedSet } from "../../state/treesStore.ts";
import type { Narrowing } from "../../state/work.ts";
import { changeConsensus, useWork } from "../../state/workStore.ts";
import { METHOD_NAMES } from "../../wording/describeScore.ts";
import { counted } from "../../wording/words.ts";
import { Chip } from "../shared/Chip.tsx";
import { Select } from "../shared/Fields.tsx";
import { JobBar } from "../shared/JobBar.tsx";
import { LevelSlider } from "./LevelSlider.tsx";
import { isChosen } from "./outcome.ts";
import { Results, Tabs } from "./Results.tsx";
import { useConsensusExports, useScoresExport } from "./useConsensusExports.ts";
import { useStudy } from "./useStudy.ts";
import { Verdict } from "./Verdict.tsx";
import "./consensus.css";

export function ConsensusView({ set }: { set: LoadedSet }): ReactNode {
  const settings = useWork((work) => work.settings.consensus);
  const { objective, planner, level, families, tab, allPairs } = settings;
  const methods = methodsFor(set);
  const method = methods.find((other) => other === settings.method) ?? methods[0];
  const [isExportingScores, setExportingScores] = useState(false);
  const hasRivals = tab === "methods" || tab === "steps" || isExportingScores;
  const wanted = {
    method,
    objective,
    planner,
    level,
    families: families ?? (tab === "families" ? "found" : "announced"),
    hasRivals,
    allPairs,
  } as const;
  const everyone = useMemo(() => range(set.trees.length), [set]);
  const narrowed = (settings.narrowed ?? []).filter(
    ({ trees }) => trees.length > 0 && trees.every((place) => place < set.trees.length),
  );
  const members = narrowed.at(-1)?.trees;
  const whole = useStudy(wholeStudy, set, everyone, members ? { ...wanted, hasRivals: false } : wanted);
  const part = useStudy(narrowedStudy, set, members, wanted);
  const [study, outcome] = members ? [narrowedStudy, part] : [wholeStudy, whole];
  useConsensusExports(outcome);
  useScoresExport(outcome, study, isExportingScores, setExportingScores);
  const isUnfinished = outcome && method === "refined" && !(isChosen(outcome) && outcome.candidate.isFinal);
  return (
    <div className="consensus">
      <div className="verdict-band">
        <Verdict outcome={outcome} />
        <JobBar
          job={study.job}
          stoppedText={isUnfinished ? "Cancelled. This is the best tree so far." : "Cancelled."}
        />
        {members && (tab === "spread" || tab === "families") && <JobBar job={wholeStudy.job} />}
      </div>
      <div className="toolbar">
        <LevelSlider set={set} method={method} level={level} />
        <Select
          label="Method"
          value={method}
          options={methods.map((other) => [other, METHOD_NAMES[other]] as const)}
          onChange={(choice) => changeConsensus({ method: choice })}
        />
        <Tabs outcome={outcome} />
      </div>
      <Narrowings narrowed={narrowed} />
      <Results outcome={outcome} whole={whole} study={study} />
    </div>
  );
}

/** What has been assumed or picked. Taking one back also takes back those that were made under it. */
function Narrowings({ narrowed }: { narrowed: readonly Narrowing[] }): ReactNode {
  if (narrowed.length === 0) return null;
  return (
    <ul className="chips" aria-label="Assumptions">
      {narrowed.map(({ reason, trees }, rank) => (
        <Chip
          key={`${reason} ${trees.length}`}
          text={`${reason} (${counted(trees.length, "tree")})`}
          undo={`Take back: ${reason}`}
          onUndo={() => changeConsensus({ narrowed: rank > 0 ? narrowed.slice(0, rank) : undefined })}
        />
      ))}
    </ul>
  );
}
