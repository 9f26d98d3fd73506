import { buildTree } from "./buildTree.ts";
import { NONE, type Tree } from "./tree.ts";

/** The tree with these clusters, of which any two must be nested or disjoint. */
export function treeOfClusters(leafCount: number, clusters: readonly (readonly number[])[]): Tree {
  const root = leafCount;
  const parents = new Array<number>(leafCount).fill(root).concat(NONE);
  // Largest first: each cluster then lies directly inside the latest one that took its leaves.
  for (const leaves of clusters.toSorted((a, b) => b.length - a.length)) {
    const node = parents.push(parents[leaves[0]]) - 1;
    for (const leaf of leaves) parents[leaf] = node;
  }
  return buildTree(leafCount, parents);
}
