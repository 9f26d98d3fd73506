import { range } from "../../collections.ts";
import { twinNodes } from "../../tree/sharedClusters.ts";
import { NONE, rootOf, type Tree } from "../../tree/tree.ts";
import { indexTree, leavesOf } from "../../tree/treeIndex.ts";
import { BipartiteMatching } from "./bipartiteMatching.ts";
import { excessesIn } from "./excesses.ts";

/** A proven lower bound on the distance: the better of the nesting and parsimony bounds. */
export function lowerBound(a: Tree, b: Tree): number {
  return Math.max(nestingBound(a, b), largestExcess(a, b), largestExcess(b, a));
}

function unsharedNodes(tree: Tree, other: Tree): number[] {
  const twins = twinNodes(tree, other);
  return range(twins.length).filter((node) => twins[node] === NONE);
}

/**
 * Every unshared cluster must be touched by a move. One move serves two of them only by growing or shrinking one
 * into the other, and for that they must be nested.
 */
export function nestingBound(a: Tree, b: Tree): number {
  const rows = unsharedNodes(a, b);
  const columns = unsharedNodes(b, a);
  const { sizes } = indexTree(b);
  const matching = new BipartiteMatching(rows.length, columns.length);
  const overlap = new Int32Array(b.parents.length);
  rows.forEach((node, row) => {
    const leaves = leavesOf(a, node);
    overlap.fill(0);
    for (const leaf of leaves) overlap[leaf] = 1;
    for (let other = 0; other < rootOf(b); other++) overlap[b.parents[other]] += overlap[other];
    columns.forEach((other, column) => {
      if (overlap[other] !== Math.min(leaves.length, sizes[other])) return;
      matching.partners[row * matching.words + (column >>> 5)] |= 1 << column;
    });
  });
  return rows.length + columns.length - matching.solve(rows.length);
}

/** One move changes any parsimony score by at most 1, and each cluster of `tree` must reach excess 0 in `other`. */
export function largestExcess(tree: Tree, other: Tree): number {
  return excessesIn(other, tree, unsharedNodes(tree, other)).reduce((a, b) => Math.max(a, b), 0);
}
