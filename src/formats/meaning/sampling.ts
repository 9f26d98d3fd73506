import { groupBy } from "../../core/collections.ts";
import { counted } from "../../wording/words.ts";
import type { Run } from "../text/source.ts";

export interface Sampling {
  /** What to drop from the start of each run: a number of trees, or a percentage such as "25%". */
  readonly burnIn?: number | `${number}%`;
  /** Keep one tree in this many. */
  readonly thin?: number;
}

export const isSampling = ({ burnIn = 0, thin = 1 }: Sampling): boolean =>
  thin > 1 || Number.parseFloat(String(burnIn)) > 0;

export function burntOf({ burnIn = 0 }: Sampling, treeCount: number): number {
  return Math.min(
    treeCount,
    typeof burnIn === "number" ? burnIn : Math.floor((Number.parseFloat(burnIn) * treeCount) / 100),
  );
}

/** Where a tree came from, as far as sampling cares. */
interface Drawn {
  readonly run: Run;
  readonly group?: string;
}

/** The trees that burn-in and thinning keep. Both count within each run of each group. */
export function sampled<Tree extends Drawn>(trees: readonly Tree[], sampling: Sampling): Set<Tree> {
  const { thin = 1 } = sampling;
  const kept = new Set<Tree>();
  for (const own of groupBy(trees, ({ group }) => group).values()) {
    const runs = [...groupBy(own, ({ run }) => run.name).values()];
    // Where each run is one tree, they are one sample together.
    const samples = runs.every(({ length }) => length === 1) ? [own] : runs;
    const unburnt = samples.map((sample) =>
      sample[0].run.order === "sorted" ? sample : sample.slice(burntOf(sampling, sample.length)),
    );
    for (const sample of unburnt) for (let rank = 0; rank < sample.length; rank += thin) kept.add(sample[rank]);
  }
  return kept;
}

export const noneLeft = (treeCount: number): string =>
  `Burn-in, thinning and leaving out have left none of the ${counted(treeCount, "tree")}.`;
