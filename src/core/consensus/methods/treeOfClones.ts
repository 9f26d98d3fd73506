import { range, sumOf } from "../../collections.ts";
import { buildMutationTree, type MutationTree } from "../../mutation/mutationTree.ts";
import { tallyOrders } from "../../mutation/orders.ts";
import { indexTree, leavesOf, NONE, type Tree } from "../../tree/tree.ts";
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

/**
 * Reads a cell tree as a mutation tree. A leaf is a tip if it is one in most inputs, or if it mostly lies on another
 * branch than the rest of its node, whose ancestor it would otherwise be made.
 */
export function withTips(tree: Tree, inputs: Inputs<MutationTree>): MutationTree {
  const { trees, weights, totalWeight } = inputs;
  const { leafCount, parents } = tree;
  const tally = tallyOrders(inputs);
  const tips = new Uint8Array(leafCount).fill(1);
  const asTip = range(leafCount).map((leaf) => sumOf(trees.map((input, place) => input.tips[leaf] * weights[place])));
  for (let node = leafCount; node < parents.length; node++) {
    const below = leavesOf(tree, node);
    const isInLine = (leaf: number): boolean =>
      2 * sumOf(below.map((other) => (other === leaf ? 0 : tally(leaf, other).apart))) <=
      totalWeight * (below.length - 1);
    const leaves = indexTree(tree).children[node].filter((child) => child < leafCount && isInLine(child));
    const members = leaves.filter((leaf) => 2 * asTip[leaf] <= totalWeight);
    // Rather than leave the node without a mutation, it gets the leaf that is least often a tip, if one stands out.
    const [first, second] = leaves.toSorted((a, b) => asTip[a] - asTip[b]);
    if (members.length === 0 && asTip[first] < (asTip[second] ?? totalWeight)) members.push(first);
    for (const leaf of members) tips[leaf] = 0;
  }
  return { leafCount, parents, tips };
}
