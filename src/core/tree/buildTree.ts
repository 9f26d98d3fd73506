import { NONE, rootOf, type Tree } from "./tree.ts";

interface BuiltTree {
  readonly tree: Tree;
  /** Where each given node went; `NONE` for a node that was dropped. */
  readonly nodeOf: readonly number[];
}

/**
 * Brings a parent array into canonical form. The first `leafCount` nodes are the leaves; the others may come in any
 * order, and those with one child or no leaf below them are dropped.
 */
export function buildMappedTree(leafCount: number, parents: ArrayLike<number>): BuiltTree {
  // Plain arrays, since small typed ones are slow to allocate.
  const liveChildren = new Array<number>(parents.length).fill(0);
  let innerCount = 0;
  for (let leaf = 0; leaf < leafCount; leaf++) {
    for (let node = parents[leaf]; node !== NONE; node = parents[node]) {
      if (++liveChildren[node] === 2) innerCount++;
      if (liveChildren[node] > 1) break;
    }
  }

  const nodeOf = new Array<number>(parents.length).fill(NONE);
  const canonical = new Int32Array(leafCount + innerCount);
  const chain: number[] = [];
  let lastFree = canonical.length - 1;
  for (let leaf = 0; leaf < leafCount; leaf++) {
    // The unnumbered ancestors of a leaf are exactly those whose first leaf it is.
    let node = parents[leaf];
    for (; node !== NONE && nodeOf[node] === NONE; node = parents[node]) {
      if (liveChildren[node] > 1) chain.push(node);
    }
    let above = node === NONE ? NONE : nodeOf[node];
    for (let inner = chain.pop(); inner !== undefined; inner = chain.pop()) {
      nodeOf[inner] = lastFree;
      canonical[lastFree] = above;
      above = lastFree--;
    }
    nodeOf[leaf] = leaf;
    canonical[leaf] = above;
  }
  return { tree: { leafCount, parents: canonical }, nodeOf };
}

export function buildTree(leafCount: number, parents: ArrayLike<number>): Tree {
  return buildMappedTree(leafCount, parents).tree;
}

/** The tree on some of the leaves: `kept[i]` becomes leaf `i`. With every leaf kept, this renumbers them. */
export function restrictTree(tree: Tree, kept: readonly number[]): Tree {
  return buildTree(kept.length, parentsOfKept(tree, kept));
}

/** The parents of those leaves, and then of all the inner nodes. */
export function parentsOfKept(tree: Tree, kept: readonly number[]): Int32Array {
  const shift = kept.length - tree.leafCount;
  const parents = new Int32Array(tree.parents.length + shift);
  const shifted = (node: number): number => (node === NONE ? NONE : node + shift);
  for (let leaf = 0; leaf < kept.length; leaf++) parents[leaf] = shifted(tree.parents[kept[leaf]]);
  for (let node = tree.leafCount; node < tree.parents.length; node++) {
    parents[node + shift] = shifted(tree.parents[node]);
  }
  return parents;
}

/** The parents after a new root, which comes last, is put on the branch above `top`. */
export function parentsRootedOn(tree: Tree, top: number): number[] {
  const newRoot = tree.parents.length;
  const parents = [...tree.parents, NONE];
  parents[top] = newRoot;
  for (let above = newRoot, node = tree.parents[top]; node !== NONE; above = node, node = tree.parents[node]) {
    parents[node] = above;
  }
  return parents;
}

/** The tree without the clusters of some of its inner nodes. */
export function withoutNodes(tree: Tree, isGone: (node: number) => boolean): Tree {
  const parents = tree.parents.slice();
  const root = rootOf(tree);
  for (let node = root - 1; node >= 0; node--)
    if (parents[node] !== root && isGone(parents[node])) parents[node] = parents[parents[node]];
  return buildTree(tree.leafCount, parents);
}

/** The tree with these clusters, of which any two must be nested or disjoint. */
export function treeOfClusters(leafCount: number, clusters: readonly (readonly number[])[]): Tree {
  const root = leafCount;
  const parents = new Array<number>(leafCount).fill(root).concat(NONE);
  // Largest first: each cluster then lies directly inside the latest one that took its leaves.
  for (const leaves of clusters.toSorted((a, b) => b.length - a.length)) {
    const node = parents.push(parents[leaves[0]]) - 1;
    for (const leaf of leaves) parents[leaf] = node;
  }
  return buildTree(leafCount, parents);
}
