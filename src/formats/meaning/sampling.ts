import { counted } from "../../wording/words.ts";

export interface Sampling {
  /** What to drop from the start of each source: a number of trees, or a percentage such as "25%". */
  readonly burnIn?: number | `${number}%`;
  /** Keep one tree in this many. */
  readonly thin?: number;
}

export function burntOf({ burnIn = 0 }: Sampling, treeCount: number): number {
  return Math.min(
    treeCount,
    typeof burnIn === "number" ? burnIn : Math.floor((Number.parseFloat(burnIn) * treeCount) / 100),
  );
}

/** Whether burn-in and thinning keep a tree, by its source and its number there, from 1. */
export function sampler<Key>(
  counts: ReadonlyMap<Key, number>,
  sampling: Sampling,
): (source: Key, number: number) => boolean {
  // Where each file holds one tree, as SCITE's do, the files together are the sample.
  const isOneSample = [...counts.values()].every((count) => count === 1);
  const starts = new Map<Key, { burnt: number; rank: number }>();
  let rank = 0;
  for (const [source, count] of counts) {
    const burnt = isOneSample ? Number(starts.size < burntOf(sampling, counts.size)) : burntOf(sampling, count);
    starts.set(source, { burnt, rank });
    rank += count - burnt;
  }
  return (source, number) => {
    const { burnt, rank: first } = starts.get(source) as { burnt: number; rank: number };
    return number > burnt && (first + number - burnt - 1) % (sampling.thin ?? 1) === 0;
  };
}

export const noneLeft = (treeCount: number): string =>
  `Burn-in, thinning and leaving out have left none of the ${counted(treeCount, "tree")}.`;
