import type { Tree } from "./tree.ts";
import { indexTree } from "./treeIndex.ts";

/** The node of `tree` whose leaves differ least from `leaves`, and by how many. Of equals, the first inner node. */
export function nearestCluster(tree: Tree, leaves: readonly number[]): { node: number; difference: number } {
  const { sizes } = indexTree(tree);
  const overlap = new Int32Array(tree.parents.length);
  for (const leaf of leaves) overlap[leaf] = 1;
  let best = { node: 0, difference: Number.POSITIVE_INFINITY };
  for (let node = 0; node < overlap.length; node++) {
    const difference = sizes[node] + leaves.length - 2 * overlap[node];
    const isBetter = difference < best.difference || (difference === best.difference && best.node < tree.leafCount);
    if (isBetter) best = { node, difference };
    if (node < overlap.length - 1) overlap[tree.parents[node]] += overlap[node];
  }
  return best;
}
