import { type ReactNode, useMemo, useState } from "react";
import { scoreboardChoices } from "../../../analysis/consensus/findings.ts";
import { fold, having, type Outcome, outcomeOf, type With } from "../../../analysis/consensus/outcome.ts";
import { sumOf } from "../../../core/collections.ts";
import { type ConsensusChoice, candidateKey, fullChoice, METHODS } from "../../../core/consensus/choices.ts";
import { normalizedScore, type Objective } from "../../../core/consensus/scores.ts";
import { exploringTask } from "../../../state/jobs/consensusRunner.ts";
import type { FollowedSteps } from "../../../state/work.ts";
import { rounded } from "../../../wording/describeScore.ts";
import { counted } from "../../../wording/words.ts";
import { BuildSteps } from "../../consensus/methods/BuildSteps.tsx";
import { Scoreboard, ScoreLine } from "../../consensus/methods/Scoreboard.tsx";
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
  const [place, setPlace] = useState<FollowedSteps>();
  const { status, value, job } = useJob(STUDY);
  const [objective, setObjective] = useState<Objective>("median");
  const [picked, pick] = useState<Partial<ConsensusChoice>>({});
  const results = status === "done" ? value : undefined;
  const folded = useMemo(() => results?.repeats && fold(SPLIT_OPINION, results.repeats), [results]);
  const outcomeFor = (change: Partial<ConsensusChoice>): With<"scales"> | undefined =>
    having(folded && results && outcomeOf(folded, results, { ...FIRST_CHOICE, ...change }), "scales");
  const [refined, scored] = [outcomeFor({ objective }), outcomeFor(picked)];
  if (!refined || !scored) return <JobBar job={job} />;

  const followed = (stepped: string): void => {
    markDone(`steps-${stepped}`);
    if (useProgress.getState().done.filter((task) => task.startsWith("steps-")).length === 2) markDone("algorithms");
  };
  const score = (chosen: Partial<ConsensusChoice>): void => {
    pick(chosen);
    const { median = 0 } = scored.candidates[candidateKey({ ...FIRST_CHOICE, ...chosen })];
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
        goal="ProvenanceStep through both to the end."
      >
        <BuildSteps
          outcome={refined}
          followed={place}
          onFollow={(next, isLast) => {
            setPlace(next);
            if (isLast) followed(next.method);
          }}
        />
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
        <Bounds outcome={scored} />
      </Task>
    </>
  );
}

/** The paper's bounds and its score, with the numbers of these trees. */
function Bounds({ outcome: { pairwise, scales, candidate, choice } }: { outcome: With<"scales"> }): ReactNode {
  const matrix = pairwise?.matrix.map((row) => [...row]) ?? [];
  const pairs = matrix.flatMap((row, rank) => row.slice(0, rank));
  const { lowerBound, bestInput } = scales[choice.objective];
  const value = candidate[choice.objective] ?? 0;
  return (
    <div className="formula">
      <p>
        <strong>Median.</strong> Lower bound = (sum of the distances between the inputs) / (inputs − 1) = (
        {pairs.join(" + ")}) / {matrix.length - 1} = {rounded(scales.median.lowerBound, 2)}. Upper bound = the least
        total of an input = min({matrix.map(sumOf).join(", ")}) = {scales.median.bestInput}.
      </p>
      <p>
        <strong>Closest.</strong> Lower bound = (largest distance between two inputs) / 2 = {Math.max(...pairs)} / 2 ={" "}
        {scales.closest.lowerBound}. Upper bound = the least largest distance of an input = min(
        {matrix.map((row) => Math.max(...row)).join(", ")}) = {scales.closest.bestInput}.
      </p>
      <p>
        <strong>Score</strong> = (value − lower) / (upper − lower) = ({value} − {rounded(lowerBound, 2)}) / ({bestInput}{" "}
        − {rounded(lowerBound, 2)}) = {rounded((value - lowerBound) / (bestInput - lowerBound), 2)}
      </p>
    </div>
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
