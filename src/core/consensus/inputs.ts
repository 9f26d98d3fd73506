import { groupBy, range } from "../collections.ts";
import { compareTrees, type Tree, treeKey } from "../tree/tree.ts";

/** All-pairs work grows with the square of this. */
export const MAX_DISTINCT_TREES = 1000;

/** A set of trees with repeats folded together, in an order that does not depend on the order given. */
export interface Inputs {
  readonly trees: readonly Tree[];
  /** How often each was given. */
  readonly weights: readonly number[];
  readonly totalWeight: number;
  /** For each given tree, its place in `trees`. */
  readonly placeOf: readonly number[];
}

export function foldRepeats(given: readonly Tree[]): Inputs {
  const groups = [...groupBy(range(given.length), (tree) => treeKey(given[tree])).values()];
  groups.sort((a, b) => compareTrees(given[a[0]], given[b[0]]));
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

/** As `foldRepeats`, refusing more distinct trees than all-pairs work takes. */
export function foldForAllPairs(given: readonly Tree[]): Inputs {
  const inputs = foldRepeats(given);
  if (inputs.trees.length > MAX_DISTINCT_TREES) throw new TooManyTreesError(inputs);
  return inputs;
}
