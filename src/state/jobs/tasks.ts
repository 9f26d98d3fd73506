// The tasks whose news the page gathers into their value. Any other task of the engine needs no more than `useEngine`.

import type { ExperimentDesign, Trial } from "../../analysis/experiment.ts";
import type { BoundedSequence } from "../../core/distance/thoroughPlanner.ts";
import { SCORING_EFFORT } from "../../core/score/score.ts";
import type { Tree } from "../../core/tree/tree.ts";
import type { Task } from "./job.ts";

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
