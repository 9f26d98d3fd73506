import { buildMutationTree, type MutationTree } from "../../mutation/mutationTree.ts";
import { NONE } from "../../tree/tree.ts";
import { leavesOf } from "../../tree/treeIndex.ts";
import { countClusters } from "../clusterCounts.ts";
import type { Inputs } from "../inputs.ts";

/**
 * The mutation tree with these clones, whose parents are places among them or `NONE`. It also gets the unobserved
 * ancestors that fit it and that enough of the inputs' weight has.
 */
export function treeOfClones(
  clones: readonly (readonly number[])[],
  cloneParents: readonly number[],
  inputs: Inputs<MutationTree>,
  isEnough: (weight: number, key: number) => boolean,
): MutationTree {
  const [{ leafCount }] = inputs.trees;
  // The leaves, their clones, and a top that holds a forest together and otherwise melts away.
  const top = leafCount + clones.length;
  const parents = new Array<number>(top + 1).fill(NONE);
  clones.forEach((leaves, clone) => {
    for (const leaf of leaves) parents[leaf] = leafCount + clone;
    parents[leafCount + clone] = cloneParents[clone] === NONE ? top : leafCount + cloneParents[clone];
  });
  addUnobservedAncestors(parents, inputs, isEnough);
  return buildMutationTree(leafCount, parents);
}

function unobservedAncestorsOf({ leafCount, parents, tips }: MutationTree): number[] {
  const isObserved = new Array<boolean>(parents.length).fill(false);
  for (let leaf = 0; leaf < leafCount; leaf++) if (!tips[leaf]) isObserved[parents[leaf]] = true;
  const nodes: number[] = [];
  for (let node = parents.length - 2; node >= leafCount; node--) if (!isObserved[node]) nodes.push(node);
  return nodes;
}

function addUnobservedAncestors(
  parents: number[],
  inputs: Inputs<MutationTree>,
  isEnough: (weight: number, key: number) => boolean,
): void {
  const [{ leafCount }] = inputs.trees;
  const counts = countClusters(inputs.trees, inputs.weights, unobservedAncestorsOf);
  const clusters = [...counts]
    .filter(([key, { weight }]) => isEnough(weight, key))
    .map(([, { tree, node }]) => leavesOf(tree, node));
  for (const leaves of clusters.sort((a, b) => b.length - a.length)) {
    const inside = new Set([...leaves, ...leaves.map((leaf) => parents[leaf])]);
    const tops = [...inside].filter((node) => node >= leafCount && !inside.has(parents[node]));
    const isWhole = parents.every((parent, node) => inside.has(node) || !inside.has(parent));
    if (!isWhole || tops.some((top) => parents[top] !== parents[tops[0]])) continue;
    const ancestor = parents.push(parents[tops[0]]) - 1;
    for (const top of tops) parents[top] = ancestor;
  }
}
