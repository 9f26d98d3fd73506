// What the views can ask a worker for.

import type { Family } from "../../analysis/consensus/families.ts";
import type { ConsensusRequest, Findings } from "../../analysis/consensus/findings.ts";
import { NO_FINDINGS, withNews } from "../../analysis/consensus/findings.ts";
import { runsToCompare } from "../../analysis/dataset/runsOfSet.ts";
import type { ScoringGroup } from "../../analysis/dataset/selection.ts";
import type { TreeSet } from "../../analysis/dataset/treeSet.ts";
import { subsetOf } from "../../analysis/dataset/treeSet.ts";
import type { ExperimentDesign, Trial } from "../../analysis/experiment.ts";
import type { ConsensusRef } from "../../analysis/pair.ts";
import type { Excursion, Misplacement } from "../../analysis/paths.ts";
import type { Trace } from "../../analysis/runs.ts";
import type { Scoring } from "../../analysis/scoring.ts";
import type { ConsensusChoice } from "../../core/consensus/choices.ts";
import type { CloudEdge } from "../../core/consensus/findings/cloud.ts";
import type { Inputs } from "../../core/consensus/inputs.ts";
import type { Planner } from "../../core/distance/measure.ts";
import type { BoundedSequence } from "../../core/distance/thoroughPlanner.ts";
import type { Tour } from "../../core/distance/tour.ts";
import type { McatSequence } from "../../core/mcat/mcatSequence.ts";
import type { Move } from "../../core/moves/move.ts";
import type { OtherMeasure } from "../../core/mutation/measures.ts";
import { OTHER_MEASURES } from "../../core/mutation/measures.ts";
import { mutationCounts } from "../../core/mutation/units.ts";
import { SCORING_EFFORT } from "../../core/score/effort.ts";
import type { MutationTree, Tree, Trees, Units } from "../../core/tree/tree.ts";
import type { TreeRecord } from "../../formats/records.ts";
import type { Source } from "../../formats/text/source.ts";
import { STAGE_NAMES } from "../../wording/describeScore.ts";
import type { ExploringNews } from "../../worker/engine.ts";
import { WorkerSlot } from "../../worker/workerSlot.ts";
import type { Picked } from "../saving/sharedWork.ts";
import type { Task } from "./job.ts";

export function mcatTask(from: Tree, to: Tree): Task<{ moveCount: number; sequence?: McatSequence }, number> {
  return { stage: "Matching", run: (engine) => engine.mcat(from, to), onNews: (share) => ({ share }) };
}

/** A tree that is scored is played by the very moves that its score counts. */
export function shortestTask(from: Tree, to: Tree, isScored = false): Task<BoundedSequence, BoundedSequence> {
  return {
    stage: "Searching",
    // The last news is the result. Leaving it in place keeps the sequence on screen from starting over.
    run: (engine) => engine.shortest(from, to, isScored ? SCORING_EFFORT : 1).then(() => undefined),
    onNews: (found, soFar) => ({
      value: {
        moves: soFar && soFar.moves.length <= found.moves.length ? soFar.moves : found.moves,
        lowerBound: Math.max(found.lowerBound, soFar?.lowerBound ?? 0),
        exactKeepingShared: found.exactKeepingShared || (soFar?.exactKeepingShared ?? false),
      },
    }),
  };
}

export function excerptTask({ records, steps }: Picked): Task<Source, never> {
  return { stage: "Picking the trees", run: (engine) => engine.excerpt(records, steps) };
}

export function distancesTask(trees: readonly Tree[], planner: Planner): Task<Int32Array[], never> {
  return { stage: "Comparing pairs", run: (engine) => engine.distances(trees, planner) };
}

export function tourTask(trees: readonly Tree[]): Task<Tour, number> {
  return { stage: "Finding the way", run: (engine) => engine.tour(trees), onNews: (share) => ({ share }) };
}

export function gatheringTask(trees: readonly Tree[], goal: Tree): Task<Move[][], never> {
  return { stage: "Finding the ways", run: (engine) => engine.gather(trees, goal) };
}

export function misplacedTask(from: Tree, to: Tree): Task<Misplacement, never> {
  return { stage: "Comparing", run: (engine) => engine.misplaced(from, to) };
}

export function excursionTask(
  from: Tree,
  to: Tree,
  misplaced: readonly number[],
  group: readonly number[],
): Task<Excursion, never> {
  return { stage: "Finding the way", run: (engine) => engine.excursion(from, to, misplaced, group) };
}

/** The values come in the order of `OTHER_MEASURES`. */
export function pairMeasuresTask(from: Tree, to: Tree, units: Units): Task<number[], never> {
  const counts = mutationCounts(units);
  return {
    stage: "Measuring",
    run: (engine) => Promise.all(OTHER_MEASURES.map((measure) => engine.measurePair(measure, from, to, counts))),
  };
}

export function matrixTask(
  measure: OtherMeasure,
  trees: readonly Tree[],
  units: Units = [],
): Task<Float64Array[], number> {
  return {
    stage: "Measuring all pairs",
    run: (engine) => engine.measureAllPairs(measure, trees, mutationCounts(units)),
    onNews: (share) => ({ share }),
  };
}

export function ordersCsv(inputs: Inputs<MutationTree>, units: Units, signal: AbortSignal): Promise<Blob> {
  const slot = new WorkerSlot();
  signal.addEventListener("abort", () => slot.close());
  return slot.run((engine) => engine.ordersCsv(inputs, units));
}

/** Without the names and records of a set, which would be copied for nothing. */
export const forWorker = ({ kind, trees, units, weights, runOf }: Trees): Trees =>
  kind === "mutations" ? { kind, trees, units, weights, runOf } : { kind, trees, weights, runOf };

export function tracesTask(set: TreeSet, consensus: Tree): Task<Trace[], never> {
  return {
    stage: "Tracing the chains",
    run: (engine) => engine.traces(forWorker(set), runsToCompare(set.records, set.runs), consensus),
  };
}

export function exploringTask(
  set: Trees,
  request: ConsensusRequest,
  known = NO_FINDINGS,
): Task<Findings, ExploringNews> {
  return {
    initial: known,
    stage: STAGE_NAMES.majority,
    run: (engine, soFar = known) => engine.explore(forWorker(set), request, soFar).then(() => undefined),
    onNews: (news, soFar = known) =>
      "stage" in news ? { stage: STAGE_NAMES[news.stage], share: news.share } : { value: withNews(soFar, news) },
  };
}

export function familiesTask(
  set: Trees,
  parts: readonly (readonly number[])[],
  choice: ConsensusChoice,
  allPairs?: boolean,
): Task<Family[], never> {
  return { stage: "Summing up each family", run: (engine) => engine.families(forWorker(set), parts, choice, allPairs) };
}

export function cloudTask(inputs: Inputs, rows: readonly number[]): Task<CloudEdge[], never> {
  return { stage: "Drawing the inputs", run: (engine) => engine.cloud(inputs, rows) };
}

/** One trial after another, so that the plot fills as they come and a stopped run can go on. */
export function experimentTask(design: ExperimentDesign, trialCount: number): Task<readonly Trial[], never> {
  return {
    stage: "Running",
    async run(engine, soFar = [], update) {
      let trials = soFar;
      while (trials.length < trialCount) {
        update({ value: trials, share: trials.length / trialCount });
        trials = [...trials, await engine.trial(design, trials.length)];
      }
      return trials;
    },
  };
}

export function scoringTask(scoringGroups: readonly ScoringGroup[]): Task<Scoring, number> {
  return { stage: STAGE_NAMES.score, run: (engine) => engine.score(scoringGroups), onNews: (share) => ({ share }) };
}

/** Each consensus is scored as a run of its own, before the inputs. Their ids count down from −1. */
export function setScoringTask(set: TreeSet, refs: readonly ConsensusRef[]): Task<Scoring, number> {
  const { labels, units, records, reference } = set;
  return {
    ...scoringTask([]),
    async run(engine) {
      const made: TreeRecord[] = [];
      for (const { name, subsets, choice } of refs) {
        const tree = await engine.consensusTree(forWorker(subsetOf(set, subsets)), choice);
        const run = { name, shortName: name, place: 0 };
        made.push({ ...records[0], labels, units, tree, name, run, weight: 1, id: -1 - made.length } as TreeRecord);
      }
      // As when they face it: on all the names that each shares with the reference.
      const inputs = records.map((record) => ({ ...record, ...record.whole }) as TreeRecord);
      return engine.score([{ records: [...made, ...inputs], reference }]);
    },
  };
}
