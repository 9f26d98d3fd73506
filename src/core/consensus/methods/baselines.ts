import type { Tree } from "../../tree/tree.ts";
import { leavesOf } from "../../tree/treeIndex.ts";
import { treeOfClusters } from "../../tree/treeOfClusters.ts";
import { countClusters } from "../clusterCounts.ts";
import type { Inputs } from "../inputs.ts";
import { isMost } from "../inputs.ts";

/** The clusters in more than half of the inputs. */
export function majorityConsensus(inputs: Inputs): Tree {
  return clustersWhere(inputs, (weight) => isMost(weight, inputs.totalWeight));
}

/** The clusters in all of the inputs. */
export function strictConsensus(inputs: Inputs): Tree {
  return clustersWhere(inputs, (weight) => weight === inputs.totalWeight);
}

function clustersWhere({ trees, weights }: Inputs, isEnough: (weight: number) => boolean): Tree {
  const kept = [...countClusters(trees, weights).values()].filter(({ weight }) => isEnough(weight));
  return treeOfClusters(
    trees[0].leafCount,
    kept.map(({ tree, node }) => leavesOf(tree, node)),
  );
}
