import type { Annotations } from "./annotations.ts";

/**
 * A rooted, unordered tree in canonical form, so that equal trees have equal arrays.
 *
 * Nodes 0 … leafCount − 1 are the leaves. Inner nodes follow, ordered by their first (lowest) leaf descending and
 * then by size. So every child comes before its parent and the root comes last: a plain loop is a traversal.
 */
export interface Tree {
  readonly leafCount: number;
  /** The parent of each node; `NONE` for the root. */
  readonly parents: Int32Array;
}

/**
 * A tree with mutations on its nodes, as its cell tree and its tips. A tip is a leaf that is alone in a clone without
 * children; every other leaf lies in the clone of its parent node. So the clones are the inner nodes and the tips,
 * and keep their node numbers. An inner node with only tips and inner nodes under it is an unobserved ancestor.
 */
export interface MutationTree extends Tree {
  /** 1 for each leaf that is a tip. */
  readonly tips: Uint8Array;
}

type OfCells = { readonly kind: "cells"; readonly units?: undefined };
type OfMutations = { readonly kind: "mutations"; readonly units: Units };

/** Says whether trees are cell trees or mutation trees. */
export type TreeKind = OfCells | OfMutations;

export const CELL_TREES: OfCells = { kind: "cells" };

/** The tag with its units, and nothing else. */
export const kindOf = ({ kind, units }: TreeKind): TreeKind => (kind === "mutations" ? { kind, units } : CELL_TREES);

/** Cell trees or mutation trees, over one set of leaves. */
export type Trees = (
  | (OfCells & { readonly trees: readonly Tree[] })
  | (OfMutations & { readonly trees: readonly MutationTree[] })
) & {
  /** What each tree counts for in a consensus. Without them, 1. */
  readonly weights?: readonly number[];
  /** Where runs are kept apart: the run of each tree, or `NONE`. What a run contradicts is then never firm. */
  readonly runOf?: readonly number[];
};

/** The names of some trees' leaves, and what is known of them. Leaf `i` carries `labels[i]`. */
export type Naming = TreeKind & {
  readonly labels: readonly string[];
  readonly annotations?: Annotations;
  /** Whether sentences give long names in full, as in print. */
  readonly isUncut?: boolean;
};

/** The naming of a set or a tree, without all else that it holds. */
export const namingOf = (named: Naming): Naming => ({
  ...kindOf(named),
  labels: named.labels,
  annotations: named.annotations,
});

/** The mutations of each leaf: several where they share a clone in every tree. */
export type Units = readonly (readonly string[])[];

export const NONE = -1;

export function rootOf(tree: Tree): number {
  return tree.parents.length - 1;
}

/** A total order on trees with the same leaves; it breaks ties the same way whatever order the trees came in. */
export function compareTrees(a: Tree, b: Tree): number {
  if (a.parents.length !== b.parents.length) return a.parents.length - b.parents.length;
  for (let node = 0; node < a.parents.length; node++) {
    if (a.parents[node] !== b.parents[node]) return a.parents[node] - b.parents[node];
  }
  return 0;
}

export function sameTree(a: Tree, b: Tree): boolean {
  return compareTrees(a, b) === 0;
}

/** A string that is equal exactly for equal trees. */
export function treeKey(tree: Tree): string {
  // A call takes only so many arguments.
  return tree.parents.length > 10_000 ? tree.parents.join() : Reflect.apply(String.fromCharCode, null, tree.parents);
}

/** The most children that any node has. */
export function largestDegree({ parents }: Tree): number {
  const degrees = new Array<number>(parents.length).fill(0);
  let largest = 0;
  for (let node = 0; node < parents.length - 1; node++) largest = Math.max(largest, ++degrees[parents[node]]);
  return largest;
}

/** Some of the trees, by their places. */
export function partOf({ kind, trees, units, weights, runOf }: Trees, members: readonly number[]): Trees {
  const some = <Item>(items: readonly Item[]): Item[] => members.map((tree) => items[tree]);
  const counting = { weights: weights && some(weights), runOf: runOf && some(runOf) };
  return kind === "mutations"
    ? { kind, trees: some(trees), units, ...counting }
    : { kind, trees: some(trees), ...counting };
}

/** Facts about each node of a tree, worked out once. Plain arrays, because small typed ones are slow to allocate. */
export interface TreeIndex {
  readonly sizes: readonly number[];
  readonly firstLeaves: readonly number[];
  /** Ordered by first leaf. */
  readonly children: readonly (readonly number[])[];
  /** The leaves, depth first. Those of a node are the `sizes[node]` from `starts[node]` on. */
  readonly leafOrder: readonly number[];
  readonly starts: readonly number[];
}

const NO_CHILDREN: readonly number[] = [];
const indexes = new WeakMap<Tree, TreeIndex>();

export function indexTree(tree: Tree): TreeIndex {
  let index = indexes.get(tree);
  if (!index) {
    index = computeIndex(tree);
    indexes.set(tree, index);
  }
  return index;
}

/** As `indexTree`, but not remembered: for passing once over more trees than are worth keeping indexed. */
export function computeIndex(tree: Tree): TreeIndex {
  const { leafCount, parents } = tree;
  const sizes: number[] = [];
  const firstLeaves: number[] = [];
  const children: number[][] = [];
  const starts: number[] = [];
  const leafOrder: number[] = [];
  for (let node = 0; node < parents.length; node++) {
    const isLeaf = node < leafCount;
    sizes.push(isLeaf ? 1 : 0);
    firstLeaves.push(isLeaf ? node : NONE);
    children.push(isLeaf ? (NO_CHILDREN as number[]) : []);
    starts.push(0);
    if (isLeaf) leafOrder.push(node);
  }
  for (let leaf = 0; leaf < leafCount; leaf++) {
    for (let node = leaf; parents[node] !== NONE; node = parents[node]) {
      children[parents[node]].push(node);
      if (firstLeaves[parents[node]] !== NONE) break;
      firstLeaves[parents[node]] = leaf;
    }
  }
  const root = rootOf(tree);
  for (let node = 0; node < root; node++) sizes[parents[node]] += sizes[node];
  for (let node = root; node >= leafCount; node--) {
    let start = starts[node];
    for (const child of children[node]) {
      starts[child] = start;
      if (child < leafCount) leafOrder[start] = child;
      start += sizes[child];
    }
  }
  return { sizes, firstLeaves, children, leafOrder, starts };
}

export function leavesOf(tree: Tree, node: number): number[] {
  const { leafOrder, starts, sizes } = indexTree(tree);
  return leafOrder.slice(starts[node], starts[node] + sizes[node]);
}

/** Whether `inner` is `outer` or lies below it. */
export function isWithin({ starts, sizes }: TreeIndex, inner: number, outer: number): boolean {
  return starts[inner] >= starts[outer] && starts[inner] + sizes[inner] <= starts[outer] + sizes[outer];
}
