import { range } from "../collections.ts";
import { indexTree, NONE, rootOf, type Tree, type TreeIndex } from "./tree.ts";

/** For each node of `tree`, the lowest and highest position that its leaves take in the leaf order of `other`. */
function leafSpans(tree: Tree, other: TreeIndex): { lowest: number[]; highest: number[] } {
  const { parents, leafCount } = tree;
  const lowest: number[] = [];
  const highest: number[] = [];
  for (let node = 0; node < parents.length; node++) {
    lowest.push(node < leafCount ? other.starts[node] : leafCount);
    highest.push(node < leafCount ? other.starts[node] : NONE);
  }
  for (let node = 0; node < parents.length - 1; node++) {
    const parent = parents[node];
    if (lowest[node] < lowest[parent]) lowest[parent] = lowest[node];
    if (highest[node] > highest[parent]) highest[parent] = highest[node];
  }
  return { lowest, highest };
}

/** For each node of `tree`, the node of `other` with the same leaves, or `NONE`. Linear, after Day (1985). */
export function twinNodes(tree: Tree, other: Tree): number[] {
  const { firstLeaves, sizes } = indexTree(tree);
  const theirs = indexTree(other);
  const { lowest, highest } = leafSpans(tree, theirs);
  const twins: number[] = [];
  for (let leaf = 0; leaf < tree.leafCount; leaf++) twins.push(leaf);
  // Both trees list their inner nodes by first leaf and size, so one merge finds the only possible twin of each.
  let candidate = other.leafCount;
  const otherRoot = rootOf(other);
  for (let node = tree.leafCount; node < tree.parents.length; node++) {
    while (
      candidate < otherRoot &&
      (theirs.firstLeaves[candidate] > firstLeaves[node] ||
        (theirs.firstLeaves[candidate] === firstLeaves[node] && theirs.sizes[candidate] < sizes[node]))
    ) {
      candidate++;
    }
    const isTwin =
      theirs.sizes[candidate] === sizes[node] &&
      theirs.starts[candidate] === lowest[node] &&
      highest[node] - lowest[node] + 1 === sizes[node];
    twins.push(isTwin ? candidate : NONE);
  }
  return twins;
}

/** For each node, whether the other tree has it too, with the same children. */
export function settledNodes(tree: Tree, other: Tree): boolean[] {
  const twins = twinNodes(tree, other);
  const settled = twins.map((twin) => twin !== NONE);
  for (let node = 0; node < rootOf(tree); node++) {
    const parent = tree.parents[node];
    if (twins[node] === NONE || other.parents[twins[node]] !== twins[parent]) settled[parent] = false;
  }
  return settled;
}

/** For each node, whether the other tree has the very same subtree, with all its inner structure. */
export function identicalSubtrees(tree: Tree, other: Tree): boolean[] {
  const identical = settledNodes(tree, other);
  for (let node = 0; node < rootOf(tree); node++) if (!identical[node]) identical[tree.parents[node]] = false;
  return identical;
}

/** How many clusters of `tree` are missing from `other`. */
export function unsharedCount(tree: Tree, other: Tree): number {
  let count = 0;
  for (const twin of twinNodes(tree, other)) if (twin === NONE) count++;
  return count;
}

/** The number of clusters that only one of the two trees has. */
export function robinsonFoulds(a: Tree, b: Tree): number {
  return 2 * unsharedCount(a, b) + b.parents.length - a.parents.length;
}

/** The nodes of `tree` whose clusters `other` lacks. */
export function unsharedNodes(tree: Tree, other: Tree): number[] {
  const twins = twinNodes(tree, other);
  return range(twins.length).filter((node) => twins[node] === NONE);
}

/** The node of `tree` whose leaves differ least from `leaves`, and by how many. Of equals, the first inner node. */
export function nearestCluster(tree: Tree, leaves: readonly number[]): { node: number; difference: number } {
  const { sizes } = indexTree(tree);
  const overlap = new Int32Array(tree.parents.length);
  for (const leaf of leaves) overlap[leaf] = 1;
  let best = { node: 0, difference: Number.POSITIVE_INFINITY };
  for (let node = 0; node < overlap.length; node++) {
    const difference = sizes[node] + leaves.length - 2 * overlap[node];
    const isBetter = difference < best.difference || (difference === best.difference && best.node < tree.leafCount);
    if (isBetter) best = { node, difference };
    if (node < overlap.length - 1) overlap[tree.parents[node]] += overlap[node];
  }
  return best;
}

/** For each node of `tree`, the lowest node of `other` that has all its leaves. */
export function coveringNodes(tree: Tree, other: Tree): number[] {
  const index = indexTree(other);
  const { starts, sizes, leafOrder } = index;
  const { lowest, highest } = leafSpans(tree, index);
  const jumps = jumpPointers(other);
  return lowest.map((start, node) => {
    const falls = (candidate: number): boolean => starts[candidate] + sizes[candidate] <= highest[node];
    let cover = leafOrder[start];
    while (falls(cover)) cover = falls(jumps[cover]) ? jumps[cover] : other.parents[cover];
    return cover;
  });
}

/** Myers' skew-binary jumps: one extra pointer per node finds any ancestor in logarithmic time, also on a ladder. */
export function jumpPointers(tree: Tree): number[] {
  const root = rootOf(tree);
  const jumps = new Array<number>(root + 1).fill(root);
  const depths = new Array<number>(root + 1).fill(0);
  for (let node = root - 1; node >= 0; node--) {
    const parent = tree.parents[node];
    const jump = jumps[parent];
    depths[node] = depths[parent] + 1;
    jumps[node] = depths[parent] - depths[jump] === depths[jump] - depths[jumps[jump]] ? jumps[jump] : parent;
  }
  return jumps;
}
