import { range } from "../collections.ts";
import { clusterKeys } from "../tree/clusterKeys.ts";
import type { Tree } from "../tree/tree.ts";

export interface ClusterCount {
  weight: number;
  /** One place where the cluster occurs. */
  readonly tree: Tree;
  readonly node: number;
}

const innerNodes = (tree: Tree): number[] => range(tree.parents.length).slice(tree.leafCount);

/** How much of the weight has each cluster, by its key. `nodesOf` picks the nodes that count. */
export function countClusters<Kind extends Tree>(
  trees: readonly Kind[],
  weights: readonly number[],
  nodesOf: (tree: Kind) => readonly number[] = innerNodes,
): Map<number, ClusterCount> {
  const counts = new Map<number, ClusterCount>();
  trees.forEach((tree, place) => {
    const keys = clusterKeys(tree);
    for (const node of nodesOf(tree)) {
      const count = counts.get(keys[node]);
      if (count) count.weight += weights[place];
      else counts.set(keys[node], { weight: weights[place], tree, node });
    }
  });
  return counts;
}
