import type { DescribedFamily } from "../../analysis/consensus/families.ts";
import type { StudyNews, StudyResults } from "../../analysis/consensus/findings.ts";
import { type ConsensusChoice, candidateKey, methodsFor } from "../../core/consensus/choices.ts";
import type { StudiedSet } from "../../core/consensus/countedSet.ts";
import type { CloudEdge } from "../../core/consensus/findings/cloud.ts";
import type { BareInputs, Inputs } from "../../core/consensus/inputs.ts";
import { OBJECTIVES } from "../../core/consensus/scores.ts";
import type { Tree } from "../../core/tree/tree.ts";
import { STAGE_NAMES } from "../../wording/describeScore.ts";
import { useTrees } from "../treesStore.ts";
import { Job, type Task } from "./job.ts";

export type { ReviewedCandidate, StudyResults, Survey } from "../../analysis/consensus/findings.ts";

/** The wanted result first, then the rest of the scoreboard, with the slow searches last. */
export function scoreboardChoices(wanted: ConsensusChoice, set: StudiedSet): ConsensusChoice[] {
  const others = methodsFor(set)
    .toReversed()
    .flatMap((method) => OBJECTIVES.map((objective) => ({ ...wanted, method, objective })));
  return [wanted, ...others];
}

/** Without the labels, names and whole trees of a loaded set, which would be copied for nothing. */
function forWorker({ trees, units, weights, allPairs }: StudiedSet): StudiedSet {
  return units ? { trees, units, weights, allPairs } : { trees, weights, allPairs };
}

export function studyTask(
  set: StudiedSet,
  choices: readonly ConsensusChoice[],
  known: StudyResults = { candidates: {}, doubts: {} },
): Task<StudyResults, StudyNews> {
  return {
    initial: known,
    stage: STAGE_NAMES.majority,
    run: (engine, soFar = known) => engine.study(forWorker(set), choices, soFar).then(() => undefined),
    onNews(news, soFar = known) {
      if ("stage" in news) return { stage: STAGE_NAMES[news.stage], share: news.share };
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
  private allPairs: boolean | undefined;

  /** Starts whatever work is missing for these choices. Asking again for the same changes nothing, also after Cancel. */
  want(set: StudiedSet, choices: readonly ConsensusChoice[]): void {
    const known = set.trees === this.trees && set.allPairs === this.allPairs ? this.job.state.value : undefined;
    const asked = choices.map(candidateKey).join();
    if (known && asked === this.asked) return;
    this.trees = set.trees;
    this.allPairs = set.allPairs;
    this.asked = asked;
    if (known && hasFinished(known, choices)) this.job.finish();
    else this.job.start(studyTask(set, choices, known));
  }

  forget(): void {
    this.trees = undefined;
    this.job.reset();
  }
}

export function hasFinished({ scales, candidates }: StudyResults, choices: readonly ConsensusChoice[]): boolean {
  return scales !== undefined && choices.every((choice) => candidates[candidateKey(choice)]?.isFinal);
}

export function familiesTask(
  set: StudiedSet,
  cells: BareInputs,
  familyOf: readonly number[],
  choice: ConsensusChoice,
): Task<DescribedFamily[], never> {
  return {
    stage: "Summing up each family",
    run: (engine) => engine.families(forWorker(set), cells, familyOf, choice),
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
