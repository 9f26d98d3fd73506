import { groupBy, range } from "../collections.ts";
import { buildTree } from "../tree/buildTree.ts";
import { clusterKeys } from "../tree/clusterKeys.ts";
import { fingerprintsOf } from "../tree/fingerprints.ts";
import { leavesOf, NONE, rootOf, type Tree } from "../tree/tree.ts";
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

/** Up to this many leaves, to index a tree would cost more than the count itself in a large set. */
const LARGEST_UNINDEXED = 300;

/** Ascending. */
export function leavesOfCount({ tree, node: top }: Pick<ClusterCount, "tree" | "node">): number[] {
  const { leafCount, parents } = tree;
  if (leafCount > LARGEST_UNINDEXED) return leavesOf(tree, top).sort((a, b) => a - b);
  const isInside = new Array<boolean>(top + 1).fill(true);
  const leaves: number[] = [];
  for (let node = top - 1; node >= 0; node--) {
    isInside[node] = parents[node] <= top && isInside[parents[node]];
    if (node < leafCount && isInside[node]) leaves.push(node);
  }
  return leaves.reverse();
}

/**
 * The tree of these clusters, the root's among them, of which any two must be nested or disjoint. No cluster's leaves
 * are listed: those with one first leaf make a chain, which hangs from the smallest other cluster that has that leaf.
 */
export function treeOfCounts(leafCount: number, counts: readonly ClusterCount[]): Tree {
  const sizes = new Array<number>(leafCount + counts.length).fill(1);
  const chains = range(leafCount).map((leaf) => [leaf]);
  const hosts = new Array<number>(leafCount).fill(NONE);
  for (const [tree, ranks] of groupBy(range(counts.length), (rank) => counts[rank].tree)) {
    const index = fingerprintsOf(tree);
    // For each node, the lowest of the clusters at or above it.
    const clusters = new Array<number>(tree.parents.length).fill(NONE);
    for (const rank of ranks) {
      const { node } = counts[rank];
      clusters[node] = leafCount + rank;
      sizes[leafCount + rank] = index.sizes[node];
      chains[index.firstLeaves[node]].push(leafCount + rank);
    }
    for (let node = rootOf(tree) - 1; node >= 0; node--) {
      const [above, leaf] = [clusters[tree.parents[node]], index.firstLeaves[node]];
      if (clusters[node] === NONE) clusters[node] = above;
      if (above === NONE || index.firstLeaves[tree.parents[node]] === leaf) continue;
      if (hosts[leaf] === NONE || sizes[above] < sizes[hosts[leaf]]) hosts[leaf] = above;
    }
  }
  const parents = new Array<number>(sizes.length).fill(NONE);
  chains.forEach((chain, leaf) => {
    chain.sort((a, b) => sizes[a] - sizes[b]);
    for (const [rank, node] of chain.entries()) parents[node] = chain[rank + 1] ?? hosts[leaf];
  });
  return buildTree(leafCount, parents);
}
