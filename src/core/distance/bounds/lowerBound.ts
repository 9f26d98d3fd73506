import { unsharedCount, unsharedNodes } from "../../tree/sharedClusters.ts";
import { largestDegree, type Tree } from "../../tree/tree.ts";
import { excessesIn } from "./excesses.ts";
import { nestingBound } from "./nestingBound.ts";

/** In unshared clusters times leaves. Beyond it, the bounds that look at each cluster take too long. */
const MOST_WORK = 100_000_000;

/** A proven lower bound on the distance: the best of the nesting, parsimony and width bounds. */
export function lowerBound(a: Tree, b: Tree): number {
  const widthGap = Math.abs(largestDegree(a) - largestDegree(b));
  const unshared = Math.max(unsharedCount(a, b), unsharedCount(b, a));
  if (unshared * a.leafCount > MOST_WORK) return Math.max(unshared, widthGap);
  return Math.max(nestingBound(a, b), largestExcess(a, b), largestExcess(b, a), widthGap);
}

/** One move changes any parsimony score by at most 1, and each cluster of `tree` must reach excess 0 in `other`. */
export function largestExcess(tree: Tree, other: Tree): number {
  return excessesIn(other, tree, unsharedNodes(tree, other)).reduce((a, b) => Math.max(a, b), 0);
}
