import { type ReactNode, useMemo } from "react";
import { isChosen } from "../../analysis/consensus/outcome.ts";
import { type Subset, subsetOf, type TreeSet } from "../../analysis/dataset/treeSet.ts";
import { judgeable } from "../../analysis/judging.ts";
import { type Method, methodsFor } from "../../core/consensus/choices.ts";
import { FEW_TREES } from "../../core/consensus/inputs.ts";
import { useShown } from "../../state/shown.ts";
import { choiceFor, judgedFor, tabFor } from "../../state/work.ts";
import { changeConsensus, narrowTo, useWork } from "../../state/workStore.ts";
import { METHOD_NAMES } from "../../wording/describeScore.ts";
import { baseName, counted, shortened } from "../../wording/words.ts";
import { Chip } from "../shared/Chip.tsx";
import { Select } from "../shared/Fields.tsx";
import { JobBar } from "../shared/JobBar.tsx";
import { SupportSlider } from "../transform/PairVerdict.tsx";
import { JudgedTree } from "./judged/JudgedTree.tsx";
import { LevelSlider } from "./LevelSlider.tsx";
import { Results, Tabs } from "./Results.tsx";
import { useConsensusExports, useScoresExport } from "./useConsensusExports.ts";
import { Verdict } from "./Verdict.tsx";
import "./consensus.css";

export function ConsensusView({ set }: { set: TreeSet }): ReactNode {
  const judged = useWork((work) => judgedFor(set, work.settings.consensus));
  if (!judged) return <Consensus set={set} />;
  return (
    <JudgedTree key={judged.id} set={set} record={judged}>
      <MethodSelect set={set} value={judged.id} />
    </JudgedTree>
  );
}

/** The methods, after the given trees that can stand in the place of their consensus. Those go by their ids. */
function MethodSelect({ set, value }: { set: TreeSet; value: Method | number }): ReactNode {
  const given = judgeable(set)
    .slice(0, MOST_GIVEN)
    .map(({ id, name }) => [id, shortened(baseName(name), 32)] as const);
  const methods = set.patchyInputs ? [] : methodsFor(set).map((method) => [method, METHOD_NAMES[method]] as const);
  return (
    given.length + methods.length > 1 && (
      <Select<Method | number>
        label={given.length > 0 ? "Tree" : "Method"}
        value={value}
        options={[...given, ...methods]}
        onChange={(choice) =>
          changeConsensus(typeof choice === "number" ? { judged: choice } : { method: choice, judged: undefined })
        }
      />
    )
  );
}

const MOST_GIVEN = 30;

function Consensus({ set }: { set: TreeSet }): ReactNode {
  const settings = useWork((work) => work.settings.consensus);
  const { method } = choiceFor(set, settings);
  const { outcome, job, mapped, mapJob } = useShown();
  useConsensusExports(outcome, mapped);
  useScoresExport(outcome, job);
  const isUnfinished = outcome && method === "refined" && !(isChosen(outcome) && outcome.candidate.isFinal);
  const tab = tabFor(set, settings);
  const isLineup = tab === "inputs" && settings.facing === undefined && (outcome?.set ?? set).trees.length <= FEW_TREES;
  const isAlone = set.trees.length === 1;
  if (!job) return null;
  return (
    <div className={isLineup ? "consensus has-lineup" : "consensus"}>
      <div className="verdict-band">
        <Verdict outcome={outcome} isLineup={isLineup} />
        <JobBar job={job} stoppedText={isUnfinished ? "Cancelled. This is the best tree so far." : "Cancelled."} />
        {mapJob && <JobBar job={mapJob} />}
      </div>
      {!isAlone && (
        <div className="toolbar">
          {outcome && <LevelSlider outcome={outcome} />}
          <MethodSelect set={set} value={method} />
          {set.trees.length <= FEW_TREES && <SupportSlider />} <Tabs outcome={outcome} tab={tab} />
        </div>
      )}
      <Assumptions set={set} subsets={settings.subsets} />
      <Results outcome={outcome} mapped={mapped} job={job} tab={isAlone ? "alone" : isLineup ? "lineup" : tab} />
    </div>
  );
}

/** What has been assumed or picked. Taking one back also takes back those that were made under it. */
function Assumptions({ set, subsets }: { set: TreeSet; subsets?: readonly Subset[] }): ReactNode {
  const counts = useMemo(
    () => subsets?.map((_, rank) => subsetOf(set, subsets.slice(0, rank + 1)).trees.length),
    [set, subsets],
  );
  if (!subsets || !counts) return null;
  return (
    <ul className="chips" aria-label="Assumptions">
      {subsets.map(({ reason }, rank) => (
        <Chip
          key={`${reason} ${counts[rank]}`}
          text={`${reason} (${counted(counts[rank], "tree")})`}
          undo={`Take back: ${reason}`}
          onUndo={() => narrowTo(subsets.slice(0, rank))}
        />
      ))}
    </ul>
  );
}
