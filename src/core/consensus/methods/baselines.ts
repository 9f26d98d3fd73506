import { buildTree } from "../../tree/buildTree.ts";
import type { Tree } from "../../tree/tree.ts";
import { indexTree } from "../../tree/treeIndex.ts";
import { treeOfClusters } from "../../tree/treeOfClusters.ts";
import { clusterCountsOf, leavesOfCount } from "../clusterCounts.ts";
import type { Inputs } from "../inputs.ts";
import { isMost } from "../inputs.ts";
import { isFirmCluster } from "../settled/level.ts";

/** The clusters in more than half of the inputs. */
export function majorityConsensus(inputs: Inputs): Tree {
  return clustersWhere(inputs, (weight) => isMost(weight, inputs.totalWeight));
}

/** The clusters in all of the inputs. */
export function strictConsensus(inputs: Inputs): Tree {
  return clustersWhere(inputs, (weight) => weight === inputs.totalWeight);
}

/** The clusters that are firm at a level: the settled tree of cell trees. */
export function firmClusters(inputs: Inputs, level: number): Tree {
  return clustersWhere(inputs, (weight, key) => isFirmCluster(key, weight, inputs, level));
}

/** Extended majority rule: the clusters from the commonest down, each if it fits with those already taken. */
export function greedyConsensus(inputs: Inputs): Tree {
  const [{ leafCount }] = inputs.trees;
  let tree = majorityConsensus(inputs);
  // Ties keep the order of the distinct inputs, so that they are settled by one tree rather than by a mixture.
  const rare = [...clusterCountsOf(inputs).values()]
    .filter(({ weight }) => !isMost(weight, inputs.totalWeight))
    .sort((a, b) => b.weight - a.weight);
  for (const count of rare) {
    if (tree.parents.length === 2 * leafCount - 1) break;
    tree = withCluster(tree, leavesOfCount(count)) ?? tree;
  }
  return tree;
}

/** The tree with one more cluster, unless that overlaps one of its own. */
function withCluster(tree: Tree, leaves: readonly number[]): Tree | undefined {
  const { parents } = tree;
  const { sizes } = indexTree(tree);
  const inside = new Array<number>(parents.length).fill(0);
  for (const leaf of leaves) inside[leaf] = 1;
  let host = 0;
  for (; inside[host] < leaves.length; host++) {
    if (inside[host] > 0 && inside[host] < sizes[host]) return undefined;
    inside[parents[host]] += inside[host];
  }
  const grown = Array.from(parents, (parent, node) => (parent === host && inside[node] > 0 ? parents.length : parent));
  return buildTree(tree.leafCount, [...grown, host]);
}

function clustersWhere(inputs: Inputs, isEnough: (weight: number, key: number) => boolean): Tree {
  const kept: number[][] = [];
  for (const [key, count] of clusterCountsOf(inputs)) if (isEnough(count.weight, key)) kept.push(leavesOfCount(count));
  return treeOfClusters(inputs.trees[0].leafCount, kept);
}
