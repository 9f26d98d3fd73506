import type { ExperimentDesign, Trial } from "../../analysis/experiment.ts";
import type { Task } from "./job.ts";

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
