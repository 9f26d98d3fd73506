import { range } from "../../../core/collections.ts";
import { indexTree, NONE, rootOf, type Tree } from "../../../core/tree/tree.ts";

/** For each leaf, how many leaves its row stands for: 1 as a rule, more for a fold, and 0 when folded away. */
export interface Folds extends ReadonlyArray<number> {
  /** For each leaf, the leaf whose row it is in. */
  readonly rowLeaves?: readonly number[];
}

/**
 * Folds what lies around the differences: subtrees that are settled throughout, and whatever hangs along an unbroken
 * run of settled nodes. The latter is what makes a ladder short.
 */
export function foldSettled(tree: Tree, settled: readonly boolean[]): Folds {
  const { children } = indexTree(tree);
  const folds = range(tree.leafCount).map(() => 1);
  const rowLeaves = range(tree.leafCount);
  const isWhole = range(tree.parents.length).map((node) => node < tree.leafCount);
  // For a settled node, the leaf whose row stands for all that is folded at it.
  const rowLeaf = range(tree.parents.length).map((node) => (node < tree.leafCount ? node : NONE));
  for (let node = tree.leafCount; node <= rootOf(tree); node++) {
    if (!settled[node]) continue;
    const open = children[node].filter((child) => !isWhole[child]);
    const joined = children[node].filter((child) => isWhole[child] || open.length === 1).map((child) => rowLeaf[child]);
    const [first = NONE, ...others] = joined.filter((leaf) => leaf !== NONE);
    for (const leaf of others) {
      folds[first] += folds[leaf];
      folds[leaf] = 0;
      rowLeaves[leaf] = first;
    }
    isWhole[node] = open.length === 0;
    if (open.length <= 1) rowLeaf[node] = first;
  }
  for (const leaf of range(tree.leafCount))
    while (folds[rowLeaves[leaf]] === 0) rowLeaves[leaf] = rowLeaves[rowLeaves[leaf]];
  return Object.assign(folds, { rowLeaves });
}
