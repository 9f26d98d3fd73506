import { NONE, rootOf, type Tree } from "./tree.ts";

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
