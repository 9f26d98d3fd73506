import { isMutationTree, type MutationTree } from "../../mutation/mutationTree.ts";
import { cloneSupport } from "../../mutation/parentage.ts";
import { clusterKeys } from "../../tree/clusterKeys.ts";
import type { Tree } from "../../tree/tree.ts";
import { clusterCountsOf } from "../clusterCounts.ts";
import type { Inputs } from "../inputs.ts";

/** Never rounds a near miss up to 100, or a rare branch down to 0. */
export function percentOf(count: number, total: number): number {
  const percent = Math.round((100 * count) / total);
  return count === total || count === 0 ? percent : Math.min(99, Math.max(1, percent));
}

/** For each node, how much of the inputs' weight has its cluster. */
export function clusterSupport(tree: Tree, inputs: Inputs): number[] {
  const counts = clusterCountsOf(inputs);
  return clusterKeys(tree).map((key, node) =>
    node < tree.leafCount ? inputs.totalWeight : (counts.get(key)?.weight ?? 0),
  );
}

/** For each node, the percentage of the inputs that have the edge into it; for a cell tree, that have its cluster. */
export function supportPercents(tree: Tree, inputs: Inputs): number[] {
  const support = isMutationTree(tree)
    ? cloneSupport(tree, inputs as Inputs<MutationTree>).edges
    : clusterSupport(tree, inputs);
  return support.map((weight) => percentOf(weight, inputs.totalWeight));
}
