import { type ReactNode, useMemo } from "react";
import { subsetOf, type TreeSet } from "../../analysis/dataset/treeSet.ts";
import { type ConsensusRef, inputRef, undecidedIn } from "../../analysis/pair.ts";
import type { Scoring } from "../../analysis/scoring.ts";
import type { ConsensusChoice } from "../../core/consensus/choices.ts";
import type { TreeRecord } from "../../formats/records.ts";
import { forWorker, type Task } from "../../state/jobs/job.ts";
import { useShown } from "../../state/shown.ts";
import { choiceFor } from "../../state/work.ts";
import { changeTransform, useWork } from "../../state/workStore.ts";
import { STAGE_NAMES } from "../../wording/describeScore.ts";
import { runName } from "../../wording/words.ts";
import { useJob } from "../shared/hooks/useJob.ts";
import { JobBar } from "../shared/JobBar.tsx";
import { ScorePlot } from "./ScorePlot.tsx";

/** The trees of one group against its reference, beside their consensus and that of each run. */
export function SetScores({ set }: { set: TreeSet }): ReactNode {
  const { method, objective, planner, level } = choiceFor(
    set,
    useWork((work) => work.settings.consensus),
  );
  const refs = useMemo(
    () => consensusRefsOf(set, { method, objective, planner, level }),
    [set, method, objective, planner, level],
  );
  const { value, job } = useJob(useMemo(() => setScoringTask(set, refs), [set, refs]));
  const from = useShown(({ ends }) => ends?.[0]);
  // A consensus goes by its place among them, counted down from −1.
  const current =
    from?.kind === "input" ? from.id : -1 - refs.findIndex(({ name }) => from && "name" in from && name === from.name);
  const choose = (id: number): void => changeTransform({ from: id < 0 ? refs[-1 - id] : inputRef(id) });
  if (set.trees.length + (set.summaries?.length ?? 0) === 1) return null;
  return value ? (
    <ScorePlot scoring={value} current={current} hint="Click a dot to see its errors." onChoose={choose} />
  ) : (
    <JobBar job={job} />
  );
}

function consensusRefsOf({ runs, records }: TreeSet, choice: Required<ConsensusChoice>): ConsensusRef[] {
  const ofRuns = (runs.length > 1 ? runs : [])
    .filter(({ members }) => members.length > 1)
    .map((run): ConsensusRef => {
      const subset = { reason: runName(run), ids: run.members.map((tree) => records[tree].id) };
      return { kind: "consensus", name: `Consensus of ${run.shortName}`, subsets: [subset], choice };
    });
  return [{ kind: "consensus", name: "Consensus", subsets: [], choice }, ...ofRuns];
}

/** Each consensus is scored as a run of its own, before the inputs. Their ids count down from −1. */
function setScoringTask(set: TreeSet, refs: readonly ConsensusRef[]): Task<Scoring, number> {
  const { labels, units, records, reference } = set;
  return {
    stage: STAGE_NAMES.score,
    async run(engine) {
      const made: TreeRecord[] = [];
      for (const { name, subsets, choice } of refs) {
        const found = await engine.consensusTree(forWorker(subsetOf(set, subsets)), choice);
        const [{ tree }, undecided] = [found, undecidedIn(found, set, choice.level)];
        const run = { name, shortName: name, place: 0 };
        made.push({
          ...records[0],
          labels,
          units,
          tree,
          undecided,
          name,
          run,
          weight: 1,
          id: -1 - made.length,
        } as TreeRecord);
      }
      // As when they face it: on all the names that each shares with the reference.
      const inputs = [...records, ...(set.summaries ?? [])].map(
        (record) => ({ ...record, ...record.whole }) as TreeRecord,
      );
      return engine.score([{ records: [...made, ...inputs], reference }]);
    },
  };
}
