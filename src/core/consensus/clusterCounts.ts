import { clusterKeys } from "../tree/clusterKeys.ts";
import type { Tree } from "../tree/tree.ts";

export interface ClusterCount {
  weight: number;
  /** One place where the cluster occurs. */
  readonly tree: Tree;
  readonly node: number;
}

/** How much of the weight has each cluster, by its key. */
export function countClusters(trees: readonly Tree[], weights: readonly number[]): Map<number, ClusterCount> {
  const counts = new Map<number, ClusterCount>();
  trees.forEach((tree, place) => {
    const keys = clusterKeys(tree);
    for (let node = tree.leafCount; node < keys.length; node++) {
      const count = counts.get(keys[node]);
      if (count) count.weight += weights[place];
      else counts.set(keys[node], { weight: weights[place], tree, node });
    }
  });
  return counts;
}
