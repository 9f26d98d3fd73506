import { clusterKeys } from "../../tree/clusterKeys.ts";
import { largestDegree, type Tree } from "../../tree/tree.ts";
import { clusterCountsOf } from "../clusterCounts.ts";
import { countingOf, type Inputs } from "../inputs.ts";
import { groupingsAgainst } from "./groupings.ts";
import type { Support } from "./support.ts";

/** For each node, how much of the inputs' weight has its cluster. */
export function clusterShares(tree: Tree, inputs: Inputs): number[] {
  const counts = clusterCountsOf(inputs);
  return clusterKeys(tree).map((key, node) =>
    node < tree.leafCount ? inputs.totalWeight : (counts.get(key)?.weight ?? 0),
  );
}

export function clusterSupport(tree: Tree, inputs: Inputs): Support {
  const total = inputs.totalWeight;
  const shares = clusterShares(tree, inputs);
  const ungrouped = shares.map(() => 0);
  const grouped = new Set<number>();
  const groupingsOf = groupingsAgainst(tree);
  for (const [place, input] of largestDegree(tree) > 2 ? inputs.trees.entries() : []) {
    const { groups, unresolved } = groupingsOf(input);
    for (const { host } of groups) grouped.add(host);
    for (const node of unresolved) ungrouped[node] += inputs.weights[place];
  }
  return {
    ...countingOf(inputs),
    total,
    shares,
    direct: shares,
    closed: ungrouped.map((weight, node) => (grouped.has(node) ? weight : total)),
    runs: inputs.runs?.map((run) => clusterSupport(tree, run)),
  };
}
