import { clusterKeys } from "../tree/clusterKeys.ts";
import type { Tree } from "../tree/tree.ts";
import type { Inputs } from "./inputs.ts";

export interface ClusterCount {
  weight: number;
  /** One place where the cluster occurs. */
  readonly tree: Tree;
  readonly node: number;
}

const RECENT = 2 ** 14;

function innerNodes({ leafCount, parents }: Tree): number[] {
  const nodes: number[] = [];
  for (let node = leafCount; node < parents.length; node++) nodes.push(node);
  return nodes;
}

/** How much of the weight has each cluster, by its key. `nodesOf` picks the nodes that count. */
export function countClusters<Kind extends Tree>(
  trees: readonly Kind[],
  weights: readonly number[],
  nodesOf: (tree: Kind) => readonly number[] = innerNodes,
): Map<number, ClusterCount> {
  const counts = new Map<number, ClusterCount>();
  // A map is slow with keys this large, and the common clusters come again and again.
  const slots = Math.min(RECENT, trees.length * trees[0].leafCount);
  const recentKeys = new Float64Array(slots).fill(-1);
  const recent = new Array<ClusterCount>(slots);
  trees.forEach((tree, place) => {
    const nodes = nodesOf(tree);
    const keys = nodes.length > 0 ? clusterKeys(tree) : [];
    for (const node of nodes) {
      const key = keys[node];
      const slot = (key >>> 0) % slots;
      if (recentKeys[slot] !== key) {
        recentKeys[slot] = key;
        recent[slot] = counts.get(key) ?? { weight: 0, tree, node };
        if (recent[slot].weight === 0) counts.set(key, recent[slot]);
      }
      recent[slot].weight += weights[place];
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
