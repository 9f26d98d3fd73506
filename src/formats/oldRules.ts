import { groupBy } from "../core/collections.ts";
import { burntOf, isSampling, type Sampling } from "./meaning/sampling.ts";

/**
 * Links and saved work open as they were made, so some rules of earlier releases live on. Only the migration of saved
 * work sets them, and each goes when the user changes what it applies to.
 */
export interface OldRules {
  /** Version 1 took a clone's label for one name, so trees whose clones were written differently made separate groups. */
  readonly byWrittenLabels?: boolean;
  /** Up to version 4, burn-in counted within each file, whatever its groups, and thinning counted over all the files. */
  readonly isByFile?: boolean;
  /** Up to version 4, every file that could be a tree was one, folders made no groups, and no ancestor became a leaf. */
  readonly isFlat?: boolean;
  /**
   * Up to version 5, every tree voted, and a column of unknown title could rename leaves. Such columns, oncotreeVIS's
   * names and MrBayes's partitions made no groups.
   */
  readonly isBeforeRoles?: boolean;
}

export function oldRulesOf(version: number, selection: Sampling & { readonly group?: number }): OldRules {
  return {
    ...(version === 1 && selection.group !== undefined && { byWrittenLabels: true }),
    ...(version < 6 && { isBeforeRoles: true }),
    ...(version < 5 && { isFlat: true }),
    ...(version < 5 && isSampling(selection) && { isByFile: true }),
  };
}

/** The trees that burn-in and thinning keep under `isByFile`. */
export function sampledByFile<Tree extends { readonly source: unknown }>(
  trees: readonly Tree[],
  sampling: Sampling,
): Set<Tree> {
  const files = [...groupBy(trees, ({ source }) => source).values()];
  const samples = files.every(({ length }) => length === 1) ? [trees] : files;
  const unburnt = samples.flatMap((sample) => sample.slice(burntOf(sampling, sample.length)));
  return new Set(unburnt.filter((_, rank) => rank % (sampling.thin ?? 1) === 0));
}
