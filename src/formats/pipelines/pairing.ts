import { likeness, namesAgree } from "../text/fileNames.ts";
import { FIT, type Pipeline, type PipelineRun, type RunFile } from "./run.ts";

/** Content outweighs any likeness of names. */
const PER_FIT = 1000;

/**
 * Gives each run the companion that fits it best, by content and then by name. Every patient has a mutation s0, so
 * where two companions fit equally well, or one fits another patient at least as well, none is taken: wrong names are
 * worse than none.
 */
export function pairUp(
  pipeline: Pipeline,
  runs: readonly PipelineRun[],
  files: readonly RunFile[],
  fitOf: (run: PipelineRun, file: RunFile) => number,
): (RunFile | undefined)[] {
  const scores = runs.map((run) =>
    files.map((file) => {
      const names = [run.trees.source.name, file.source.name] as const;
      const fit = file === run.trees ? FIT.none : fitOf(run, file);
      if (fit === FIT.none || (fit === FIT.possible && !namesAgree(...names))) return 0;
      return fit * PER_FIT + likeness(...names);
    }),
  );
  const patients = runs.map((run) => pipeline.patientOf(run));
  return scores.map((own, place) => {
    const best = Math.max(0, ...own);
    const choice = own.indexOf(best);
    if (best === 0) return undefined;
    const hasRival = files.some((file, rank) => own[rank] === best && file.source.text !== files[choice].source.text);
    const isStranger = (other: number): boolean =>
      other !== place && (patients[other] === "" || patients[other] !== patients[place]);
    const isClaimed = scores.some((theirs, other) => {
      if (!isStranger(other)) return false;
      // Runs that do not say whose they are can share a companion that is named as both are.
      const isShared = patients[place] === "" && best % PER_FIT > 0;
      return isShared ? theirs[choice] > best : theirs[choice] >= best;
    });
    return hasRival || isClaimed ? undefined : files[choice];
  });
}
