import { type ConsensusChoice, candidateKey, type Method, methodsFor } from "../../core/consensus/choices.ts";
import type { StudiedSet } from "../../core/consensus/consensusStudy.ts";
import type { CloudEdge, OtherEdge } from "../../core/consensus/findings/cloud.ts";
import type { Inputs } from "../../core/consensus/inputs.ts";
import { OBJECTIVES } from "../../core/consensus/scores.ts";
import type { MutationTree } from "../../core/mutation/mutationTree.ts";
import type { Tree } from "../../core/tree/tree.ts";
import type { DescribedFamily } from "../../worker/describeFamilies.ts";
import type { BareInputs, StudyNews, StudyResults } from "../../worker/runStudy.ts";
import { useTrees } from "../treesStore.ts";
import { Job, type Task } from "./job.ts";

export type { DescribedFamily } from "../../worker/describeFamilies.ts";
export type { BareInputs, ReviewedCandidate, StudyResults, Survey } from "../../worker/runStudy.ts";

const STAGES: Readonly<Record<Method | "matrix", string>> = {
  matrix: "Comparing all pairs",
  ancestry: "Weighing ancestors",
  refined: "Refining",
  mcat: "Building the generalized MCAT",
  "pair-merging": "Merging pairs",
  greedy: "Counting branches",
  majority: "Counting branches",
  strict: "Counting branches",
};

/** The wanted result first, then the rest of the scoreboard, with the slow searches last. */
export function scoreboardChoices(wanted: ConsensusChoice, set: StudiedSet): ConsensusChoice[] {
  const others = methodsFor(set)
    .toReversed()
    .flatMap((method) => OBJECTIVES.map((objective) => ({ method, objective, planner: wanted.planner })));
  return [wanted, ...others];
}

export function studyTask(
  { trees, units, weights }: StudiedSet,
  choices: readonly ConsensusChoice[],
  known: StudyResults = { candidates: {} },
): Task<StudyResults, StudyNews> {
  return {
    initial: known,
    stage: STAGES.majority,
    run: (engine, soFar = known) => engine.study({ trees, units, weights }, choices, soFar).then(() => undefined),
    onNews(news, soFar = known) {
      if ("stage" in news) return { stage: STAGES[news.stage], share: news.share };
      return { value: { ...soFar, ...news, candidates: { ...soFar.candidates, ...news.candidates } } };
    },
  };
}

/** The consensus results for one set of trees at a time. They outlive the view, so coming back to it costs nothing. */
export class Study {
  readonly job = new Job<StudyResults>();
  trees: readonly Tree[] | undefined;
  /** The keys of the choices that were last asked for. */
  private asked = "";

  /** Starts whatever work is missing for these choices. Asking again for the same changes nothing, also after Cancel. */
  want(set: StudiedSet, choices: readonly ConsensusChoice[]): void {
    const known = set.trees === this.trees ? this.job.state.value : undefined;
    const asked = choices.map(candidateKey).join();
    if (known && asked === this.asked) return;
    this.trees = set.trees;
    this.asked = asked;
    if (known && hasFinished(known, choices)) this.job.finish();
    else this.job.start(studyTask(set, choices, known));
  }

  forget(): void {
    this.trees = undefined;
    this.job.reset();
  }
}

export function hasFinished({ survey, candidates }: StudyResults, choices: readonly ConsensusChoice[]): boolean {
  return survey !== undefined && choices.every((choice) => candidates[candidateKey(choice)]?.isFinal);
}

export function familiesTask(
  { trees, units, weights }: StudiedSet,
  cells: BareInputs,
  familyOf: readonly number[],
  choice: ConsensusChoice,
): Task<DescribedFamily[], never> {
  return {
    stage: "Summing up each family",
    run: (engine) => engine.families({ trees, units, weights }, cells, familyOf, choice),
  };
}

export function cloudTask(inputs: Inputs, rows: readonly number[]): Task<CloudEdge[], never> {
  return { stage: "Drawing the inputs", run: (engine) => engine.cloud(inputs, rows) };
}

export function otherEdgesTask(tree: MutationTree, inputs: Inputs<MutationTree>): Task<OtherEdge[], never> {
  return { stage: "Drawing the inputs", run: (engine) => engine.otherEdges(tree, inputs) };
}

/** Of all the trees, and of those picked on the map. */
export const wholeStudy = new Study();
export const subsetStudy = new Study();

useTrees.subscribe(({ set }, before) => {
  if (set === before.set) return;
  wholeStudy.forget();
  subsetStudy.forget();
});
