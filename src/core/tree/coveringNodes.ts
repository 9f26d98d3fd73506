import { leafSpans } from "./sharedClusters.ts";
import { rootOf, type Tree } from "./tree.ts";
import { indexTree } from "./treeIndex.ts";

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
