import { isMutationTree, type MutationTree } from "../../mutation/mutationTree.ts";
import { cloneSupport } from "../../mutation/parentage.ts";
import { twinNodes } from "../../tree/sharedClusters.ts";
import { NONE, type Tree } from "../../tree/tree.ts";
import type { Inputs } from "../inputs.ts";

/** Never rounds a near miss up to 100, or a rare branch down to 0. */
export function percentOf(count: number, total: number): number {
  const percent = Math.round((100 * count) / total);
  return count === total || count === 0 ? percent : Math.min(99, Math.max(1, percent));
}

/** For each node, how much of the inputs' weight has its cluster. */
export function clusterSupport(tree: Tree, { trees, weights }: Inputs): number[] {
  const support = Array.from(tree.parents, () => 0);
  trees.forEach((input, place) => {
    twinNodes(tree, input).forEach((twin, node) => {
      if (twin !== NONE) support[node] += weights[place];
    });
  });
  return support;
}

/** For each node, the percentage of the inputs that have the edge into it; for a cell tree, that have its cluster. */
export function supportPercents(tree: Tree, inputs: Inputs): number[] {
  const support = isMutationTree(tree)
    ? cloneSupport(tree, inputs as Inputs<MutationTree>).edges
    : clusterSupport(tree, inputs);
  return support.map((weight) => percentOf(weight, inputs.totalWeight));
}
