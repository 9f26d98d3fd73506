// Where to root trees whose own roots mean nothing. A split is what a branch makes of the leaves: two sides, in no order.

import { cheapest, range, sumOf, without } from "../collections.ts";
import { keepLeaves, type Phylogeny, rootOnBranch } from "./branches.ts";
import { clusterKeys, keyOfRest } from "./clusterKeys.ts";
import { conflictingLeaves } from "./conflict/conflictingLeaves.ts";
import { indexTree, NONE, rootOf, type Tree } from "./tree.ts";

/** For each node but the root, a key of its branch's split. */
export function splitKeys(tree: Tree): number[] {
  const keys = clusterKeys(tree);
  const whole = keys.pop() as number;
  return keys.map((key) => Math.min(key, keyOfRest(whole, key)));
}

/** The Robinson-Foulds distance of the unrooted trees. */
export function splitDistance(a: Tree, b: Tree): number {
  return new Set(splitKeys(a)).symmetricDifference(new Set(splitKeys(b))).size;
}

export const rootDegree = (tree: Tree): number => indexTree(tree).children[rootOf(tree)].length;

/**
 * Whether both have a root of two children, on the same branch. One of their shared clusters is then no split of its
 * own.
 */
export const haveOneRoot = (a: Tree, b: Tree): boolean =>
  rootDegree(a) === 2 && rootDegree(b) === 2 && splitKeys(a).at(-1) === splitKeys(b).at(-1);

/** The branch in the middle of the longest way between two leaves. Without lengths, each branch counts 1. */
function midpointBranch({ tree, branches }: Phylogeny): number {
  const lengthOf = (node: number): number => (branches?.lengths ? Math.max(0, branches.lengths[node] || 0) : 1);
  const heights = Array.from(tree.parents, () => 0);
  const deepest = heights.map(() => NONE);
  let [longest, middle] = [-1, 0];
  for (let node = 0; node < rootOf(tree); node++) {
    const [parent, reach] = [tree.parents[node], heights[node] + lengthOf(node)];
    if (deepest[parent] !== NONE && reach + heights[parent] > longest)
      [longest, middle] = [reach + heights[parent], parent];
    if (deepest[parent] === NONE || reach > heights[parent]) [heights[parent], deepest[parent]] = [reach, node];
  }
  let branch = deepest[middle];
  while (heights[branch] > longest / 2 && deepest[branch] !== NONE) branch = deepest[branch];
  return branch;
}

const TREES_JUDGED = 6;
const LEAVES_TRIED = 20;
/** Up to this many leaves, two roots are compared by the leaves that would then conflict. */
const LARGEST_COMPARED = 2000;

/**
 * Roots trees with the same leaves on one branch that all of them have: the nearest to the root of `rooted`, or else to the
 * midpoint of the first. A leaf that has itself moved is passed over, or all the leaves that it passed would conflict.
 */
export function rootAlike(trees: readonly Phylogeny[], rooted?: Phylogeny): Phylogeny[] {
  const model = (rooted ?? rootOnBranch(trees[0], midpointBranch(trees[0]))).tree;
  const keys = splitKeys(model);
  let shared = new Set(keys);
  for (const { tree } of trees)
    if (shared.size > model.leafCount) shared = shared.intersection(new Set(splitKeys(tree)));
  const depths = keys.map(() => 0);
  for (let node = keys.length - 1; node >= 0; node--) depths[node] = (depths[model.parents[node]] ?? 0) + 1;
  const { sizes } = indexTree(model);
  const nearest = range(keys.length)
    .filter((node) => shared.has(keys[node]))
    .sort((a, b) => depths[a] - depths[b] || sizes[b] - sizes[a]);
  const rootOn = (some: readonly Phylogeny[], node: number): Phylogeny[] =>
    some.map((one) => rootOnBranch(one, splitKeys(one.tree).indexOf(keys[node])));

  const judged = trees.filter((_, rank) => rank % Math.ceil(trees.length / TREES_JUDGED) === 0);
  const total = (some: readonly Phylogeny[], measure: (a: Tree, b: Tree) => number): number =>
    sumOf(some.slice(1).map(({ tree }) => measure(some[0].tree, tree)));
  const hasMoved = (node: number): boolean => {
    const leaf = keys.indexOf(keys[node]);
    if (leaf >= model.leafCount || model.leafCount < 4) return false;
    const others = without(range(model.leafCount), [leaf]);
    return (
      total(
        judged.map(({ tree }) => keepLeaves({ tree }, others)),
        splitDistance,
      ) < total(judged, splitDistance)
    );
  };
  const steady =
    nearest.slice(0, LEAVES_TRIED).find((node) => !hasMoved(node)) ??
    nearest.find((node) => keys.indexOf(keys[node]) >= model.leafCount);
  if (steady === nearest[0] || (steady !== undefined && model.leafCount > LARGEST_COMPARED))
    return rootOn(trees, steady);
  const tried =
    steady === undefined ? nearest.slice(0, model.leafCount > LARGEST_COMPARED ? 1 : 4) : [nearest[0], steady];
  const conflictsWith = (node: number): number =>
    total(rootOn(judged, node), (a, b) => conflictingLeaves(a, b).leaves.length);
  return rootOn(trees, tried.length === 1 ? tried[0] : cheapest(tried, conflictsWith));
}

/** The branch with the smallest side that holds all of `outgroup`, and how many of the `ingroup` that side has too. */
export function outgroupBranch(
  tree: Tree,
  outgroup: readonly number[],
  ingroup = without(range(tree.leafCount), outgroup),
): { node: number; strangers: number } {
  const [outs, ins] = [outgroup, ingroup].map((leaves) => {
    const counts = new Int32Array(tree.parents.length);
    for (const leaf of leaves) counts[leaf] = 1;
    for (let node = 0; node < rootOf(tree); node++) counts[tree.parents[node]] += counts[node];
    return counts;
  });
  const strangersAt = (node: number): number =>
    outs[node] === outgroup.length ? ins[node] : outs[node] === 0 ? ingroup.length - ins[node] : tree.leafCount;
  const node = cheapest(range(rootOf(tree)), strangersAt);
  return { node, strangers: strangersAt(node) };
}
