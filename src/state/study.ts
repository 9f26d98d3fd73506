import {
  type ConsensusChoice,
  candidateKey,
  type Method,
  methodsFor,
  type StudiedSet,
} from "../core/consensus/consensusStudy.ts";
import { OBJECTIVES } from "../core/consensus/scores.ts";
import type { Tree } from "../core/tree/tree.ts";
import type { StudyNews, StudyResults } from "../worker/runStudy.ts";
import { Job, type Task } from "./job.ts";
import { useTrees } from "./treesStore.ts";

export type { ReviewedCandidate, StudyResults, Survey } from "../worker/runStudy.ts";

const STAGES: Readonly<Record<Method | "matrix", string>> = {
  matrix: "Comparing all pairs",
  ancestry: "Weighing ancestors",
  refined: "Refining",
  mcat: "Building the generalized MCAT",
  "pair-merging": "Merging pairs",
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
    stage: STAGES.matrix,
    run: (engine, soFar = known) => engine.study({ trees, units, weights }, choices, soFar).then(() => undefined),
    onNews(news, soFar = known) {
      if ("stage" in news) return { stage: STAGES[news.stage], share: news.share };
      if ("survey" in news) return { value: { ...soFar, survey: news.survey } };
      return { value: { ...soFar, candidates: { ...soFar.candidates, [news.key]: news.candidate } } };
    },
  };
}

/** The consensus results for one set of trees at a time. They outlive the view, so coming back to it costs nothing. */
export class Study {
  readonly job = new Job<StudyResults>();
  trees: readonly Tree[] | undefined;
  private wanted: ConsensusChoice | undefined;

  /** Starts whatever work is missing for this choice. Ask again once the survey has come. */
  want(set: StudiedSet, { method, objective, planner }: ConsensusChoice): void {
    const choice = { method, objective, planner };
    const { trees } = set;
    const isSameSet = trees === this.trees;
    const { status, value } = this.job.state;
    // Every method needs the matrix, so starting again before it is done would only lose ground.
    if (isSameSet && status === "working" && !value?.survey) return;
    const isFinal = (other: ConsensusChoice): boolean => value?.candidates[candidateKey(other)]?.isFinal ?? false;
    const wasWanted = this.wanted !== undefined && candidateKey(this.wanted) === candidateKey(choice);
    const isUnderWay = status === "working" && this.wanted?.planner === planner;
    if (isSameSet && (wasWanted || (isFinal(choice) && (isUnderWay || scoreboardChoices(choice, set).every(isFinal)))))
      return;
    this.trees = trees;
    this.wanted = choice;
    this.job.start(studyTask(set, scoreboardChoices(choice, set), isSameSet ? value : undefined));
  }

  forget(): void {
    this.trees = this.wanted = undefined;
    this.job.reset();
  }
}

/** Of all the trees, and of those picked on the map. */
export const wholeStudy = new Study();
export const subsetStudy = new Study();

useTrees.subscribe(({ set }, before) => {
  if (set === before.set) return;
  wholeStudy.forget();
  subsetStudy.forget();
});
