import type { Tree } from "../tree/tree.ts";
import { leavesOf } from "../tree/treeIndex.ts";
import { treeOfClusters } from "../tree/treeOfClusters.ts";
import { countClusters } from "./clusterCounts.ts";
import type { Inputs } from "./inputs.ts";

/** The clusters in more than half of the inputs. */
export function majorityConsensus(inputs: Inputs): Tree {
  return clustersOfAtLeast(inputs, Math.floor(inputs.totalWeight / 2) + 1);
}

/** The clusters in all of the inputs. */
export function strictConsensus(inputs: Inputs): Tree {
  return clustersOfAtLeast(inputs, inputs.totalWeight);
}

function clustersOfAtLeast({ trees, weights }: Inputs, weight: number): Tree {
  const kept = [...countClusters(trees, weights).values()].filter((count) => count.weight >= weight);
  return treeOfClusters(
    trees[0].leafCount,
    kept.map(({ tree, node }) => leavesOf(tree, node)),
  );
}
