import { type ConsensusChoice, candidateKey, type Method, methodsFor } from "../../core/consensus/choices.ts";
import type { StudiedSet } from "../../core/consensus/countedSet.ts";
import type { CloudEdge } from "../../core/consensus/findings/cloud.ts";
import type { BareInputs, Inputs } from "../../core/consensus/inputs.ts";
import { OBJECTIVES } from "../../core/consensus/scores.ts";
import type { Tree } from "../../core/tree/tree.ts";
import type { DescribedFamily } from "../../worker/describeFamilies.ts";
import type { StudyNews, StudyResults } from "../../worker/runStudy.ts";
import { useTrees } from "../treesStore.ts";
import { Job, type Task } from "./job.ts";

export type { DescribedFamily } from "../../worker/describeFamilies.ts";
export type { ReviewedCandidate, StudyResults, Survey } from "../../worker/runStudy.ts";

const STAGES: Readonly<Record<Method | "matrix", string>> = {
  matrix: "Comparing all pairs",
  settled: "Finding what is firm",
  typical: "Weighing the inputs",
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
    .flatMap((method) => OBJECTIVES.map((objective) => ({ ...wanted, method, objective })));
  return [wanted, ...others];
}

export function studyTask(
  { trees, units, weights }: StudiedSet,
  choices: readonly ConsensusChoice[],
  known: StudyResults = { candidates: {}, doubts: {} },
): Task<StudyResults, StudyNews> {
  return {
    initial: known,
    stage: STAGES.majority,
    run: (engine, soFar = known) => engine.study({ trees, units, weights }, choices, soFar).then(() => undefined),
    onNews(news, soFar = known) {
      if ("stage" in news) return { stage: STAGES[news.stage], share: news.share };
      const candidates = { ...soFar.candidates, ...news.candidates };
      return { value: { ...soFar, ...news, candidates, doubts: { ...soFar.doubts, ...news.doubts } } };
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

/** Of all the trees, and of those that an assumption or the map has picked. */
export const wholeStudy = new Study();
export const narrowedStudy = new Study();

useTrees.subscribe(({ set }, before) => {
  if (set === before.set) return;
  wholeStudy.forget();
  narrowedStudy.forget();
});
