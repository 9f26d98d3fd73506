import { range } from "../../collections.ts";
import { Skeleton } from "../../mcat/skeleton.ts";
import { applyMoves, type Move } from "../../moves/movingTree.ts";
import { bestMatches } from "../../tree/agreement/bestMatches.ts";
import { indexTree, isWithin, NONE, rootOf, type Tree } from "../../tree/tree.ts";

/** Two trees made to share more clusters, and the moves that lead to each from the tree that was given. */
interface Trimmed {
  readonly trees: readonly [Tree, Tree];
  readonly moves: readonly [Move[], Move[]];
}

/**
 * Where a cluster of one tree nearly equals one of the other, the leaves that only one of them has move up and out of
 * it. The two are then equal, and the piece falls apart there. That pays if it is cheaper than to dissolve the one and
 * build the other, which takes a move for each child; `readiness` scales that price.
 */
export function trimClusters(first: Tree, second: Tree, readiness = 1): Trimmed {
  const [own, theirs] = [indexTree(first), indexTree(second)];
  const [forth, back] = [bestMatches(first, second), bestMatches(second, first)];
  const kept = [first, second].map(({ parents }) => new Array<number>(parents.length).fill(NONE));
  for (let node = first.leafCount; node < rootOf(first); node++) {
    const partner = forth.partners[node];
    if (partner === NONE || back.partners[partner] !== node || partner === rootOf(second)) continue;
    const fit = forth.fits[node];
    const strays = Math.round(((own.sizes[node] + theirs.sizes[partner]) * (1 - fit)) / (1 + fit));
    if (strays > readiness * (own.children[node].length + theirs.children[partner].length - 2)) continue;
    kept[0][node] = partner;
    kept[1][partner] = node;
  }
  const moves = [moveStraysOut(first, second, kept[0]), moveStraysOut(second, first, kept[1])] as const;
  return { trees: [applyMoves(first, moves[0]), applyMoves(second, moves[1])], moves };
}

/** `partners` has, for each node that is to be trimmed, the node of `other` whose leaves may stay. */
function moveStraysOut(tree: Tree, other: Tree, partners: readonly number[]): Move[] {
  const { leafCount, parents } = tree;
  const theirs = indexTree(other);
  const nextTrimmed = new Array<number>(parents.length).fill(NONE);
  for (let node = rootOf(tree) - 1; node >= 0; node--)
    nextTrimmed[node] = partners[parents[node]] === NONE ? nextTrimmed[parents[node]] : parents[node];
  // For each node, the highest one that all its leaves must leave, so that they can go together.
  const exits: number[] = [];
  for (let node = 0; node < rootOf(tree); node++) {
    if (node < leafCount) {
      exits[node] = NONE;
      for (let above = nextTrimmed[node]; above !== NONE && !isWithin(theirs, node, partners[above]);) {
        exits[node] = above;
        above = nextTrimmed[above];
      }
    }
    exits[parents[node]] = (exits[parents[node]] ?? exits[node]) === exits[node] ? exits[node] : NONE;
  }
  const skeleton = new Skeleton(
    tree,
    range(leafCount).map((firstLeaf) => ({ firstLeaf, size: 1 })),
  );
  for (let node = 0; node < rootOf(tree); node++) {
    const exit = exits[node];
    if (exit <= node || exits[parents[node]] === exit) continue;
    while (skeleton.parents[node] !== parents[exit]) skeleton.hop(node, parents[skeleton.parents[node]]);
  }
  return skeleton.moves;
}
