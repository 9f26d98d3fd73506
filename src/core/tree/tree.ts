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

/** Trees over one set of leaves. Leaf `i` of every tree carries `labels[i]`. */
export interface TreeSet {
  readonly labels: readonly string[];
  readonly names: readonly string[];
  /** In the mutation reading, each is a `MutationTree`. */
  readonly trees: readonly Tree[];
  /** In the mutation reading, the mutations of each leaf: several where they share a clone in every tree. */
  readonly units?: Units;
  /** What each tree counts for in a consensus. Without them, 1. */
  readonly weights?: readonly number[];
}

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
  return Reflect.apply(String.fromCharCode, null, tree.parents);
}

/** The most children that any node has. */
export function largestDegree({ parents }: Tree): number {
  const degrees = new Array<number>(parents.length).fill(0);
  let largest = 0;
  for (let node = 0; node < parents.length - 1; node++) largest = Math.max(largest, ++degrees[parents[node]]);
  return largest;
}
