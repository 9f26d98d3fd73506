import { range } from "../collections.ts";
import { clusterKeys } from "../tree/clusterKeys.ts";
import type { Tree } from "../tree/tree.ts";
import type { Inputs } from "./inputs.ts";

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
    const nodes = nodesOf(tree);
    const keys = nodes.length > 0 ? clusterKeys(tree) : [];
    for (const node of nodes) {
      const count = counts.get(keys[node]);
      if (count) count.weight += weights[place];
      else counts.set(keys[node], { weight: weights[place], tree, node });
    }
  });
  return counts;
}

const countsOfSets = new WeakMap<Inputs, Map<number, ClusterCount>>();

/** The counts of all the inputs' clusters, the root's among them. Worked out once for each set. */
export function clusterCountsOf(inputs: Inputs): ReadonlyMap<number, ClusterCount> {
  const counts = countsOfSets.get(inputs) ?? countClusters(inputs.trees, inputs.weights);
  countsOfSets.set(inputs, counts);
  return counts;
}

/** Without indexing the tree, which would cost more than the count itself in a large set. */
export function leavesOfCount({
  tree: { leafCount, parents },
  node: top,
}: Pick<ClusterCount, "tree" | "node">): number[] {
  const isInside = new Array<boolean>(top + 1).fill(true);
  const leaves: number[] = [];
  for (let node = top - 1; node >= 0; node--) {
    isInside[node] = parents[node] <= top && isInside[parents[node]];
    if (node < leafCount && isInside[node]) leaves.push(node);
  }
  return leaves.reverse();
}
