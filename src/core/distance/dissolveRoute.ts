import { invertMoves, type Move, MovingTree, type NodeMove } from "../moves/movingTree.ts";
import { twinNodes } from "../tree/sharedClusters.ts";
import { indexTree, NONE, rootOf, sameTree, type Tree } from "../tree/tree.ts";

/**
 * The way through the strict consensus: dissolve the clusters that only `from` has, then build those of `to`. In each
 * piece the node with the most children is the hub, and takes in all the others at one move for each child gained. So
 * no two trees are more than 2n − 4 apart.
 */
export function dissolveRoute(from: Tree, to: Tree): Move[] {
  if (sameTree(from, to)) return [];
  return dissolveUnshared(from, to).concat(invertMoves(to, dissolveUnshared(to, from)));
}

function dissolveUnshared(tree: Tree, other: Tree): Move[] {
  const twins = twinNodes(tree, other);
  const isShared = (node: number): boolean => twins[node] !== NONE;
  const moving = new MovingTree(tree);
  const moves: Move[] = [];
  const make = (move: NodeMove): void => {
    moves.push(moving.name(move));
    moving.apply(move);
  };
  for (const [top, hub] of hubsOf(tree, isShared)) {
    while (hub !== top && moving.children[top].length > 0) {
      const node = moving.children[moving.parents[hub]].find((other) => other !== hub) as number;
      make({ kind: "down", node, sibling: hub });
    }
    // Top down, so that no subtree has to move twice.
    const unshared = moving.children[hub].filter((node) => !isShared(node));
    for (const node of unshared) {
      for (const child of moving.children[node]) if (!isShared(child)) unshared.push(child);
      while (moving.children[node].length > 0) make({ kind: "up", node: moving.children[node][0], sibling: NONE });
    }
  }
  return moves;
}

/** For the top node of each piece, its node with the most children. Upper pieces come first. */
function hubsOf(tree: Tree, isShared: (node: number) => boolean): Map<number, number> {
  const { children } = indexTree(tree);
  const tops: number[] = [];
  const hubs = new Map<number, number>();
  for (let node = rootOf(tree); node >= tree.leafCount; node--) {
    const top = isShared(node) ? node : tops[tree.parents[node]];
    tops[node] = top;
    if (node === top || children[node].length > children[hubs.get(top) as number].length) hubs.set(top, node);
  }
  return hubs;
}
