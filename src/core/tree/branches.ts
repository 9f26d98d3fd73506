// Collapsing, pruning and rooting. Each takes a tree with its branches, whatever format it was read from, and gives the same.

import { range } from "../collections.ts";
import { buildMappedTree, parentsOfKept, parentsRootedOn } from "./buildTree.ts";
import { clusterKeys } from "./clusterKeys.ts";
import { NONE, rootOf, type Tree } from "./tree.ts";

/**
 * What is known of the branch above each node. NaN is unknown, and a list of which nothing is known is left out. It stands
 * beside a `Tree` and never in it, since equal trees must stay equal arrays.
 */
export interface Branches {
  readonly lengths?: Float64Array;
  /** In percent. A tree with a value above 100 has counts of an unknown total instead. */
  readonly supports?: Float64Array;
  /** Where a branch was given several values, such as 80.5/95: all of them, as written. The last is its support. */
  readonly supportLabels?: readonly (string | undefined)[];
}

export interface Phylogeny {
  readonly tree: Tree;
  readonly branches?: Branches;
}

const unknowns = (count: number): Float64Array => new Float64Array(count).fill(Number.NaN);

const plus = (a: number, b: number): number => (Number.isNaN(a) ? b : Number.isNaN(b) ? a : a + b);

const ifAny = (values?: Float64Array): Float64Array | undefined =>
  values?.some((value) => !Number.isNaN(value)) ? values : undefined;

/** The root's other child, where it has just two and one is a leaf. That branch parts one leaf from all the others. */
function branchBesideLoneLeaf({ leafCount, parents }: Tree): number {
  const root = parents.length - 1;
  const first = parents.indexOf(root);
  const second = parents.indexOf(root, first + 1);
  return first < leafCount && second === parents.lastIndexOf(root) ? second : NONE;
}

/**
 * As `buildTree`, with `given` by the nodes of `parents`. Where branches become one, their lengths add and the greatest
 * support stays. The root has neither, and a branch that parts one leaf from all the others has no support.
 */
export function buildPhylogeny(leafCount: number, parents: ArrayLike<number>, given?: Branches): Phylogeny {
  const { tree, nodeOf } = buildMappedTree(leafCount, parents);
  if (!given) return { tree, branches: undefined };
  const root = rootOf(tree);
  const lengths = given.lengths && unknowns(root + 1);
  const supports = given.supports && unknowns(root + 1);
  const supportLabels = given.supportLabels && new Array<string | undefined>(root + 1).fill(undefined);
  const trivial = supports ? branchBesideLoneLeaf(tree) : NONE;
  for (let node = 0; node < parents.length; node++) {
    const own = nodeOf[node];
    if (own === NONE || own === root) continue;
    for (let link = node; link === node || nodeOf[link] === NONE; link = parents[link]) {
      if (lengths) lengths[own] = plus(lengths[own], given.lengths?.[link] ?? Number.NaN);
      const support = given.supports?.[link] ?? Number.NaN;
      if (!supports || own < leafCount || own === trivial || Number.isNaN(support) || support <= supports[own])
        continue;
      supports[own] = support;
      if (supportLabels) supportLabels[own] = given.supportLabels?.[link];
    }
  }
  const branches = { lengths: ifAny(lengths), supports: ifAny(supports), supportLabels };
  return { tree, branches: branches.lengths || branches.supports ? branches : undefined };
}

/** Each of `count` nodes gets what the branch of its `source` had. */
function rearranged(
  branches: Branches | undefined,
  count: number,
  sourceOf: (node: number) => number,
): Branches | undefined {
  const take = (values?: Float64Array): Float64Array | undefined =>
    values && unknowns(count).map((_, node) => values[sourceOf(node)] ?? Number.NaN);
  return (
    branches && {
      lengths: take(branches.lengths),
      supports: take(branches.supports),
      supportLabels: branches.supportLabels && range(count).map((node) => branches.supportLabels?.[sourceOf(node)]),
    }
  );
}

/** Dissolves some inner branches. Their lengths go to the branches below, so every leaf stays as far from the root. */
export function collapseBranches({ tree, branches }: Phylogeny, nodes: readonly number[]): Phylogeny {
  if (nodes.length === 0) return { tree, branches };
  const gone = new Set(nodes);
  const parents = tree.parents.slice();
  const lengths = branches?.lengths?.slice();
  for (let node = rootOf(tree) - 1; node >= 0; node--) {
    const parent = parents[node];
    if (!gone.has(parent)) continue;
    parents[node] = parents[parent];
    if (lengths && !Number.isNaN(lengths[parent])) lengths[node] += lengths[parent];
  }
  return buildPhylogeny(tree.leafCount, parents, branches && { ...branches, lengths });
}

/** The tree on some of the leaves: `kept[i]` becomes leaf `i`. */
export function keepLeaves({ tree, branches }: Phylogeny, kept: readonly number[]): Phylogeny {
  const parents = parentsOfKept(tree, kept);
  const sourceOf = (node: number): number => kept[node] ?? node - kept.length + tree.leafCount;
  return buildPhylogeny(kept.length, parents, rearranged(branches, parents.length, sourceOf));
}

/** Reads the tree as unrooted, and puts the root halfway along the branch above `node`. Both halves keep its support. */
export function rootOnBranch({ tree, branches }: Phylogeny, node: number): Phylogeny {
  const root = rootOf(tree);
  const isThere = tree.parents[node] === root && tree.parents.filter((parent) => parent === root).length === 2;
  if (isThere || node === root) return { tree, branches };
  const parents = parentsRootedOn(tree, node);
  // On the way to the old root, each branch now lies above the node that it lay below.
  const sources = new Map<number, number>();
  for (let below = node; below !== root; below = tree.parents[below]) sources.set(tree.parents[below], below);
  const moved = rearranged(branches, parents.length, (one) => sources.get(one) ?? one);
  if (moved?.lengths) for (const half of [node, tree.parents[node]]) moved.lengths[half] /= 2;
  return buildPhylogeny(tree.leafCount, parents, moved);
}

/**
 * The inner branches that are no longer than `longest`. Programs that resolve ties give the new branches a length of 0,
 * or none. So among inner branches that have lengths, one without counts as 0, unless it only parts one leaf from the rest.
 */
export function shortBranches({ tree, branches }: Phylogeny, longest: number): number[] {
  const lengths = branches?.lengths;
  if (!lengths) return [];
  const short: number[] = [];
  let hasLengths = false;
  for (let node = tree.leafCount; node < rootOf(tree); node++) {
    hasLengths ||= !Number.isNaN(lengths[node]);
    if (lengths[node] <= longest || (Number.isNaN(lengths[node]) && node !== branchBesideLoneLeaf(tree)))
      short.push(node);
  }
  return hasLengths ? short : [];
}

/** Nothing where the tree has no support, or has counts of an unknown total. */
export const percentSupports = ({ branches }: Phylogeny): Float64Array | undefined =>
  branches?.supports?.some((support) => support > 100) ? undefined : branches?.supports;

/** The branches with less support than `least`. One without any is not weak. */
export function weakBranches(phylogeny: Phylogeny, least: number): number[] {
  const supports = percentSupports(phylogeny) ?? [];
  return range(supports.length).filter((node) => supports[node] < least);
}

/** Each branch of `tree` gets its mean length over the inputs that have it. Nothing if none of them has lengths. */
export function meanLengths(
  tree: Tree,
  inputs: readonly Phylogeny[],
  weights?: readonly number[],
): Float64Array | undefined {
  const nodes = new Map(clusterKeys(tree).map((key, node) => [key, node]));
  const [sums, totals] = [new Float64Array(nodes.size), new Float64Array(nodes.size)];
  for (const [place, { tree: input, branches }] of inputs.entries()) {
    const weight = weights?.[place] ?? 1;
    for (const [own, key] of branches?.lengths ? clusterKeys(input).entries() : []) {
      const [node, length = Number.NaN] = [nodes.get(key), branches?.lengths?.[own]];
      if (node === undefined || Number.isNaN(length)) continue;
      sums[node] += weight * length;
      totals[node] += weight;
    }
  }
  return ifAny(sums.map((sum, node) => sum / totals[node]));
}
