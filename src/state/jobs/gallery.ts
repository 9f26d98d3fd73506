import type { Gallery } from "../../analysis/dataset/loadTrees.ts";
import type { Scoring } from "../../analysis/scoring.ts";
import type { GroupSummary } from "../../core/consensus/countedSet.ts";
import { STAGE_NAMES } from "../../wording/describeScore.ts";
import { forWorker, Job } from "./job.ts";

type Summaries = readonly (GroupSummary | undefined)[];

/** It outlives the gallery's view, so that coming back from a patient costs nothing. */
export const galleryJob = new Job<Summaries>();
let asked: { gallery: Gallery; level: number } | undefined;

export const isSummarising = (gallery: Gallery, level: number): boolean =>
  asked?.gallery === gallery && asked.level === level;

export function summariseGallery(gallery: Gallery, level: number): void {
  if (isSummarising(gallery, level)) return;
  asked = { gallery, level };
  const sets = gallery.groups.map(({ set }) => set && forWorker(set));
  galleryJob.start({
    stage: "Summing up each group",
    run: (engine, soFar = []) => engine.groups(sets.slice(soFar.length), level).then(() => undefined),
    onNews(more: Summaries, soFar = []) {
      const value = [...soFar, ...more];
      return { value, share: value.length / sets.length };
    },
  });
}

/** It lasts as `galleryJob` does. */
export const scoringJob = new Job<Scoring>();
let scored: string | undefined;

export const isScoring = (gallery: Gallery): boolean => scored === gallery.key;

export function scoreGallery(gallery: Gallery): void {
  if (isScoring(gallery) || !gallery.scoring) return;
  scored = gallery.key;
  const { scoringGroups } = gallery.scoring;
  scoringJob.start({ stage: STAGE_NAMES.score, run: (engine) => engine.score(scoringGroups) });
}
