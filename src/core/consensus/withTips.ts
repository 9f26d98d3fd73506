import { range } from "../collections.ts";
import { clonesOf } from "../mutation/clones.ts";
import type { MutationTree } from "../mutation/mutationTree.ts";
import type { Tree } from "../tree/tree.ts";
import { indexTree } from "../tree/treeIndex.ts";
import type { Inputs } from "./inputs.ts";

/** Reads a cell tree as a mutation tree: its tips are the leaves that are tips in most of the inputs. */
export function withTips(tree: Tree, { trees, weights, totalWeight }: Inputs<MutationTree>): MutationTree {
  const { leafCount, parents } = tree;
  const asTip = range(leafCount).map((leaf) =>
    trees.reduce((sum, { tips }, place) => sum + tips[leaf] * weights[place], 0),
  );
  const result = { leafCount, parents, tips: Uint8Array.from(asTip, (weight) => Number(2 * weight > totalWeight)) };
  // Rather than leave a node without a mutation, it gets the leaf that is least often a tip, if one stands out.
  const { nodes, members } = clonesOf(result);
  for (const node of nodes.filter((clone) => members[clone].length === 0)) {
    const leaves = indexTree(tree).children[node].filter((child) => child < leafCount);
    const [first, second] = leaves.map((leaf) => asTip[leaf]).sort((a, b) => a - b);
    if (first < (second ?? totalWeight)) result.tips[leaves.find((leaf) => asTip[leaf] === first) as number] = 0;
  }
  return result;
}
