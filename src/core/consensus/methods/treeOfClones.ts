import { clonesOf } from "../../mutation/clones.ts";
import type { MutationTree } from "../../mutation/mutationTree.ts";
import { leavesOf } from "../../tree/treeIndex.ts";
import { countClusters } from "../clusterCounts.ts";
import type { Inputs } from "../inputs.ts";

/** Adds, to the parent array of a mutation tree, the unobserved ancestors that most inputs have and that fit it. */
export function addUnobservedAncestors(parents: number[], inputs: Inputs<MutationTree>): void {
  const [{ leafCount }] = inputs.trees;
  const counts = countClusters(inputs.trees, inputs.weights, (tree) => {
    const { nodes, members } = clonesOf(tree);
    return nodes.slice(1).filter((node) => members[node].length === 0);
  });
  const clusters = [...counts.values()]
    .filter(({ weight }) => 2 * weight > inputs.totalWeight)
    .map(({ tree, node }) => leavesOf(tree, node));
  for (const leaves of clusters.sort((a, b) => b.length - a.length)) {
    const inside = new Set([...leaves, ...leaves.map((leaf) => parents[leaf])]);
    const tops = [...inside].filter((node) => node >= leafCount && !inside.has(parents[node]));
    const isWhole = parents.every((parent, node) => inside.has(node) || !inside.has(parent));
    if (!isWhole || tops.some((top) => parents[top] !== parents[tops[0]])) continue;
    const ancestor = parents.push(parents[tops[0]]) - 1;
    for (const top of tops) parents[top] = ancestor;
  }
}
