import { unsharedCount, unsharedNodes } from "../../tree/sharedClusters.ts";
import { largestDegree, type Tree } from "../../tree/tree.ts";
import { excessOfVotes } from "../steering/clusterExcess.ts";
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

let votes = new Int32Array(256);

/** The parsimony excess in `host` of the clusters of some nodes of `tree`. */
export function excessesIn(host: Tree, tree: Tree, nodes: readonly number[]): number[] {
  const { leafCount, parents } = tree;
  if (votes.length < 4 * leafCount) votes = new Int32Array(4 * leafCount);
  const isInside = votes.subarray(2 * leafCount);
  return nodes.map((top) => {
    votes.fill(0, 0, 4 * leafCount);
    isInside[top] = 1;
    for (let node = top - 1; node >= 0; node--) isInside[node] = isInside[parents[node]];
    for (let leaf = 0; leaf < leafCount; leaf++) votes[host.parents[leaf]] += 2 * isInside[leaf] - 1;
    return excessOfVotes(host, votes);
  });
}
