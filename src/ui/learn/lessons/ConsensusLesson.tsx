import { type ReactNode, useMemo, useState } from "react";
import { scoreboardChoices } from "../../../analysis/consensus/findings.ts";
import type { Outcome, With } from "../../../analysis/consensus/outcome.ts";
import { fold, having, outcomeOf } from "../../../analysis/consensus/outcome.ts";
import { type ConsensusChoice, candidateKey, fullChoice, METHODS } from "../../../core/consensus/choices.ts";
import { normalizedScore, type Objective } from "../../../core/consensus/scores.ts";
import { exploringTask } from "../../../state/jobs/tasks.ts";
import { counted } from "../../../wording/words.ts";
import { BuildSteps } from "../../consensus/methods/BuildSteps.tsx";
import { Scoreboard } from "../../consensus/methods/Scoreboard.tsx";
import { ScoreLine } from "../../consensus/methods/ScoreLine.tsx";
import { SmallTree } from "../../figure/SmallTree.tsx";
import { useJob } from "../../shared/hooks/useJob.ts";
import { JobBar } from "../../shared/JobBar.tsx";
import { Segmented } from "../../shared/Segmented.tsx";
import { markDone, useProgress } from "../progress.ts";
import { Task } from "../Task.tsx";
import { SPLIT_OPINION } from "./material.ts";
import { meaningsOf } from "./methodMeanings.ts";

const FIRST_CHOICE = fullChoice({});
const STUDY = exploringTask(SPLIT_OPINION, { choices: scoreboardChoices(FIRST_CHOICE, SPLIT_OPINION) });

export function ConsensusLesson(): ReactNode {
  const { status, value, job } = useJob(STUDY);
  const [objective, setObjective] = useState<Objective>("median");
  const [method, setMethod] = useState(FIRST_CHOICE.method);
  const results = status === "done" ? value : undefined;
  const folded = useMemo(() => results?.repeats && fold(SPLIT_OPINION, results.repeats), [results]);
  const outcomeFor = (change: Partial<ConsensusChoice>): With<"scales"> | undefined =>
    having(folded && results && outcomeOf(folded, results, { ...FIRST_CHOICE, ...change }), "scales");
  const [refined, scored] = [outcomeFor({ objective }), outcomeFor({ method })];
  if (!refined || !scored) return <JobBar job={job} />;

  const followed = (stepped: string): void => {
    markDone(`steps-${stepped}`);
    if (useProgress.getState().done.filter((task) => task.startsWith("steps-")).length === 2) markDone("algorithms");
  };
  const score = ({ method: chosen = method }: Partial<ConsensusChoice>): void => {
    setMethod(chosen);
    const { median = 0 } = scored.candidates[candidateKey({ ...FIRST_CHOICE, method: chosen })];
    if ((normalizedScore(median, scored.scales.median) ?? 0) > 1) markDone("score");
  };
  return (
    <>
      <Task
        id="objectives"
        title="Median or closest"
        text="A consensus is one tree that sums up several, the inputs. Here three inputs nearly agree, and one does not. The median tree has the least total distance to them, so it sides with the majority. The closest tree has the least distance to its farthest input, so it goes to meet the odd one out."
        goal="Switch to closest, and compare the distances."
      >
        <Segmented
          label="Objective"
          value={objective}
          options={[
            ["median", "Median"],
            ["closest", "Closest"],
          ]}
          onChange={(choice) => {
            setObjective(choice);
            markDone("objectives");
          }}
        />
        <Lineup outcome={refined} />
      </Task>
      <Task
        id="algorithms"
        title="The paper's two methods"
        text="Finding the best consensus is hard, so the paper gives two quick methods. The first works in rounds, as in lesson 4: each match is contracted to one piece, which then counts as a leaf."
        terms={meaningsOf(["mcat", "pair-merging"])}
        goal="Step through both to the end."
      >
        <BuildSteps outcome={refined} onEnd={followed} />
      </Task>
      <Task
        id="score"
        title="Is it any good?"
        text="One test is to beat the best input: the one that is itself nearest to all the inputs. The normalised score puts that at 1. At 0 is a lower bound, which no tree can beat. Here are the paper's two methods and six others."
        terms={meaningsOf(METHODS.filter((name) => name !== "mcat" && name !== "pair-merging"))}
        goal="Pick a method whose total is worse than the best input's."
      >
        <div className="panel toy">
          <Scoreboard outcome={scored} onChoose={score} />
          <ScoreLine outcome={scored} />
        </div>
      </Task>
    </>
  );
}

function Lineup({ outcome: { set, candidate, cells } }: { outcome: Outcome }): ReactNode {
  return (
    <div className="panel toy">
      <div className="small-trees">
        {set.trees.map((tree, place) => (
          <SmallTree
            key={set.records[place].name}
            tree={tree}
            labels={set.labels}
            caption={`${set.records[place].name}: ${counted(candidate.distances?.[cells.placeOf[place]] ?? 0, "move")} away`}
          />
        ))}
        <SmallTree tree={candidate.tree} labels={set.labels} caption={<strong>Consensus</strong>} />
      </div>
      <p role="status">
        Total distance {candidate.median}, largest distance {candidate.closest}.
      </p>
    </div>
  );
}
