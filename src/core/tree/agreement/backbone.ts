import { range } from "../../collections.ts";
import { buildMappedTree } from "../buildTree.ts";
import { NONE, rootOf, type Tree } from "../tree.ts";

interface OnBackbone {
  readonly backbone: Tree;
  /** For each node of the backbone, the node of the tree that it is. */
  readonly nodes: readonly number[];
  /** The node of the backbone at which, or just above which, another leaf hangs. */
  anchorOf(leaf: number): number;
}

/** The backbone is the tree on the `kept` leaves. */
export function onBackbone(tree: Tree, kept: readonly number[]): OnBackbone {
  const shift = tree.leafCount - kept.length;
  const given = [...kept, ...range(rootOf(tree) + 1).slice(tree.leafCount)];
  const parents = given.map((node) => (tree.parents[node] === NONE ? NONE : tree.parents[node] - shift));
  const { tree: backbone, nodeOf } = buildMappedTree(kept.length, parents);
  const nodes: number[] = [];
  const highestBelow = Array.from(tree.parents, () => NONE);
  for (const [rank, node] of given.entries()) {
    if (nodeOf[rank] !== NONE) {
      nodes[nodeOf[rank]] = node;
      highestBelow[node] = nodeOf[rank];
    }
    if (highestBelow[node] !== NONE && node !== rootOf(tree)) highestBelow[tree.parents[node]] = highestBelow[node];
  }
  const anchorOf = (leaf: number): number => {
    let node = leaf;
    while (highestBelow[node] === NONE) node = tree.parents[node];
    return highestBelow[node];
  };
  return { backbone, nodes, anchorOf };
}
