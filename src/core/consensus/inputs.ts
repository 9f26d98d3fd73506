import { groupBy, range } from "../collections.ts";
import { compareFully, fullKey } from "../mutation/mutationTree.ts";
import type { Tree } from "../tree/tree.ts";

/** All-pairs work grows with the square of this. */
export const MAX_DISTINCT_TREES = 1000;

/** A set of trees with repeats folded together, in an order that does not depend on the order given. */
export interface Inputs<Kind extends Tree = Tree> {
  readonly trees: readonly Kind[];
  /** How often each was given. */
  readonly weights: readonly number[];
  readonly totalWeight: number;
  /** For each given tree, its place in `trees`. */
  readonly placeOf: readonly number[];
}

/** Mutation trees that differ only in their tips count as distinct. */
export function foldRepeats<Kind extends Tree>(given: readonly Kind[]): Inputs<Kind> {
  const groups = [...groupBy(range(given.length), (tree) => fullKey(given[tree])).values()];
  groups.sort((a, b) => compareFully(given[a[0]], given[b[0]]));
  const placeOf = range(given.length);
  groups.forEach((group, place) => {
    for (const tree of group) placeOf[tree] = place;
  });
  return {
    trees: groups.map(([first]) => given[first]),
    weights: groups.map((group) => group.length),
    totalWeight: given.length,
    placeOf,
  };
}

export class TooManyTreesError extends Error {
  override name = "TooManyTreesError";

  constructor(inputs: Inputs) {
    super(
      `These are ${inputs.trees.length.toLocaleString("en")} distinct trees, and comparing all pairs takes at most ` +
        `${MAX_DISTINCT_TREES.toLocaleString("en")}. Thin them: keeping one in ${thinningNeeded(inputs.totalWeight)} is enough.`,
    );
  }
}

export const thinningNeeded = (treeCount: number): number => Math.ceil(treeCount / MAX_DISTINCT_TREES);

export function checkFitsAllPairs(inputs: Inputs): void {
  if (inputs.trees.length > MAX_DISTINCT_TREES) throw new TooManyTreesError(inputs);
}
