import { buildTree } from "../../tree/buildTree.ts";
import { indexTree, rootOf, type Tree } from "../../tree/tree.ts";
import { type ClusterCount, clusterCountsOf, leavesOfCount, treeOfCounts } from "../clusterCounts.ts";
import { type Inputs, isMost } from "../inputs.ts";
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
  const majority = majorityConsensus(inputs);
  const [parents, sizes] = [Array.from(majority.parents), indexTree(majority).sizes.slice()];
  // Ties keep the order of the distinct inputs, so that they are settled by one tree rather than by a mixture.
  const rare = [...clusterCountsOf(inputs).values()]
    .filter(({ weight }) => !isMost(weight, inputs.totalWeight))
    .sort((a, b) => b.weight - a.weight);
  for (const count of rare) {
    if (parents.length === 2 * leafCount - 1) break;
    const leaves = leavesOfCount(count);
    const tops = subtreesOf(leaves, parents, sizes);
    const host = parents[tops[0]];
    if (tops.some((top) => parents[top] !== host)) continue;
    for (const top of tops) parents[top] = parents.length;
    parents.push(host);
    sizes.push(leaves.length);
  }
  return buildTree(leafCount, parents);
}

/** The largest subtrees that have only these leaves. A cluster fits the tree if its subtrees are siblings. */
function subtreesOf(leaves: readonly number[], parents: readonly number[], sizes: readonly number[]): number[] {
  const filled = new Map<number, number>();
  const full = leaves.slice();
  for (const node of full) {
    const count = (filled.get(parents[node]) ?? 0) + sizes[node];
    filled.set(parents[node], count);
    if (count === sizes[parents[node]]) full.push(parents[node]);
  }
  return full.filter((node) => filled.get(parents[node]) !== sizes[parents[node]]);
}

function clustersWhere(inputs: Inputs, isEnough: (weight: number, key: number) => boolean): Tree {
  const kept: ClusterCount[] = [];
  for (const [key, count] of clusterCountsOf(inputs))
    if (count.node === rootOf(count.tree) || isEnough(count.weight, key)) kept.push(count);
  return treeOfCounts(inputs.trees[0].leafCount, kept);
}
