import { cheapest, range, without } from "../../collections.ts";
import {
  buildMutationTree,
  cloneOf,
  type MutationTree,
  requireTips,
  withTipNodes,
} from "../../mutation/mutationTree.ts";
import { buildTree } from "../../tree/buildTree.ts";
import { nearestCluster } from "../../tree/nearestCluster.ts";
import type { Tree } from "../../tree/tree.ts";
import { NONE, rootOf } from "../../tree/tree.ts";
import { leavesOf } from "../../tree/treeIndex.ts";
import { treeOfClusters } from "../../tree/treeOfClusters.ts";
import type { Claim, Question } from "./question.ts";

/** A consensus of any method, changed as little as is plain to see so that it gives an answer. */
export function withAnswer(
  tree: Tree,
  { subjects, parts = [] }: Pick<Question, "subjects" | "parts">,
  claim: Claim,
): Tree {
  switch (claim.kind) {
    case "groups":
      return withGroups(tree, [subjects, ...parts, ...claim.groups], claim.isAll ? { subjects, parts } : undefined);
    case "beside":
      return withLeafBeside(tree, subjects[0], claim.leaves);
    case "first":
      return withLineage(requireTips(tree), [[claim.leaf], without(subjects, [claim.leaf])], [NONE, 0]);
    case "stray": {
      const clones = [[claim.leaf], without(subjects, [claim.leaf])];
      const parents = [NONE, claim.order === "apart" ? NONE : 0];
      return withLineage(requireTips(tree), claim.order === "after" ? clones.reverse() : clones, parents);
    }
    case "lineage":
      return withLineage(requireTips(tree), claim.clones, claim.parents);
    default:
      return withPlace(requireTips(tree), subjects, claim.kind === "with", claim.leaves);
  }
}

type Leaves = readonly number[];

/** The tree keeps the clusters that fit with the groups, except those between the `emptied` subjects and their parts. */
function withGroups(
  tree: Tree,
  groups: readonly Leaves[],
  emptied?: { subjects: Leaves; parts: readonly Leaves[] },
): Tree {
  const sets = groups.map((leaves) => new Set(leaves));
  const sharedWith = (leaves: Leaves, others: ReadonlySet<number>): number =>
    leaves.filter((leaf) => others.has(leaf)).length;
  const fits = (leaves: Leaves): boolean =>
    sets.every((set) => [0, leaves.length, set.size].includes(sharedWith(leaves, set)));
  const isEmptied = (leaves: Leaves): boolean =>
    emptied !== undefined &&
    sharedWith(leaves, new Set(emptied.subjects)) === leaves.length &&
    emptied.parts.every((part) => sharedWith(leaves, new Set(part)) < leaves.length);
  const own = range(rootOf(tree))
    .slice(tree.leafCount)
    .map((node) => leavesOf(tree, node));
  return treeOfClusters(tree.leafCount, [...groups, ...own.filter((leaves) => fits(leaves) && !isEmptied(leaves))]);
}

function withLeafBeside(tree: Tree, leaf: number, leaves: Leaves): Tree {
  const parents = Array.from(tree.parents);
  const sibling = leaves.length === 1 ? leaves[0] : nearestCluster(tree, leaves).node;
  parents[leaf] = parents[sibling] = parents.push(parents[sibling]) - 1;
  return buildTree(tree.leafCount, parents);
}

/** The clones take the place of the highest that holds any of their leaves. All below that follows the last of them. */
function withLineage(tree: MutationTree, clones: readonly Leaves[], cloneParents: readonly number[]): MutationTree {
  const parents = withTop(tree);
  const subjects = clones.flat();
  const homes = subjects.map((leaf) => parents[leaf]);
  const highest = parents[cheapest(subjects, (leaf) => -cloneOf(tree, leaf))];
  const first = parents.length;
  clones.forEach((leaves, clone) => {
    parents.push(cloneParents[clone] === NONE ? parents[highest] : first + cloneParents[clone]);
    for (const leaf of leaves) parents[leaf] = first + clone;
  });
  const depths: number[] = [];
  for (const parent of cloneParents) depths.push(parent === NONE ? 0 : depths[parent] + 1);
  parents[highest] = first + depths.lastIndexOf(Math.max(...depths));
  return withoutEmptied(tree.leafCount, parents, homes);
}

/** A whole clone takes its branch along, unless the host is on that. */
function withPlace(tree: MutationTree, subjects: Leaves, joins: boolean, hostLeaves: Leaves): MutationTree {
  const parents = withTop(tree);
  const homes = subjects.map((leaf) => parents[leaf]);
  const latest = cheapest(hostLeaves, (leaf) => cloneOf(tree, leaf));
  const host = latest === undefined ? parents.length - 1 : parents[latest];
  let above = host;
  while (above !== NONE && above !== homes[0]) above = parents[above];
  const isWhole = range(tree.leafCount).every((leaf) => (parents[leaf] === homes[0]) === subjects.includes(leaf));
  if (isWhole && above === NONE) parents[homes[0]] = host;
  if (joins || !isWhole || above !== NONE) {
    const home = joins ? host : parents.push(host) - 1;
    for (const leaf of subjects) parents[leaf] = home;
  }
  return withoutEmptied(tree.leafCount, parents, homes);
}

/** The parent of each leaf is its clone. The last node is a new one above the root. */
function withTop(tree: MutationTree): number[] {
  const parents = Array.from(withTipNodes(tree).parents);
  parents[rootOf(tree)] = parents.push(NONE) - 1;
  return parents;
}

/** Clones that have lost all their leaves hand their children to their parents. */
function withoutEmptied(leafCount: number, parents: number[], clones: readonly number[]): MutationTree {
  for (const clone of without(clones, parents.slice(0, leafCount))) {
    for (let node = leafCount; node < parents.length; node++)
      if (parents[node] === clone) parents[node] = parents[clone];
  }
  return buildMutationTree(leafCount, parents);
}
