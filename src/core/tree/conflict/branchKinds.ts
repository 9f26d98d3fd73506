// Two clusters conflict when they overlap and neither holds the other.

import { range, without } from "../../collections.ts";
import { type Move, MovingTree } from "../../moves/movingTree.ts";
import { type Phylogeny, percentSupports } from "../branches.ts";
import { coveringNodes } from "../sharedClusters.ts";
import { indexTree, isWithin, leavesOf, NONE, rootOf, type Tree } from "../tree.ts";

/** A branch is `compatible` if the other tree lacks it only for having left a node unresolved. */
export type BranchKind = "shared" | "compatible" | "conflicting";

/**
 * For each node of `tree`, the kind of the branch above it. It is compatible if it is made of whole children of the lowest
 * node of `other` that has all its leaves, so each such child is counted once, at the first node that holds it and more.
 */
export function branchKinds(tree: Tree, other: Tree): BranchKind[] {
  const [sizes, theirSizes] = [indexTree(tree).sizes, indexTree(other).sizes];
  const [covers, theirCovers] = [coveringNodes(tree, other), coveringNodes(other, tree)];
  const whole = sizes.map(() => 0);
  for (let child = 0; child < rootOf(other); child++) {
    const cover = theirCovers[child];
    const holder = sizes[cover] === theirSizes[child] ? tree.parents[cover] : cover;
    if (covers[holder] === other.parents[child]) whole[holder] += theirSizes[child];
  }
  for (let node = 0; node < rootOf(tree); node++)
    if (covers[tree.parents[node]] === covers[node]) whole[tree.parents[node]] += whole[node];
  return sizes.map((size, node) =>
    theirSizes[covers[node]] === size ? "shared" : whole[node] === size ? "compatible" : "conflicting",
  );
}

export const nodesOfKind = (kinds: readonly BranchKind[], kind: BranchKind): number[] =>
  range(kinds.length).filter((node) => kinds[node] === kind);

/** A branch of each tree, and their supports in percent. Its strength is the lesser of those. */
export interface Conflict {
  readonly nodes: readonly [number, number];
  readonly supports: readonly [number, number];
  readonly strength: number;
}

/** Nothing where no two branches in conflict both have a support. Of equals, the one with the smallest clusters. */
export function strongestConflict(from: Phylogeny, to: Phylogeny): Conflict | undefined {
  const [own, theirs] = [percentSupports(from), percentSupports(to)];
  if (!own || !theirs) return undefined;
  const { sizes } = indexTree(from.tree);
  const covers = coveringNodes(from.tree, to.tree);
  const theirCovers = coveringNodes(to.tree, from.tree);
  const rated = nodesOfKind(branchKinds(from.tree, to.tree), "conflicting").filter((node) => own[node] >= 0);
  const visitedBy = new Int32Array(to.tree.parents.length);
  let best: Conflict | undefined;
  for (const node of rated.sort((a, b) => own[b] - own[a] || sizes[a] - sizes[b])) {
    if (best && own[node] <= best.strength) break;
    // Its rivals lie on the ways from its leaves up to the node that has them all, and have other leaves too.
    for (const leaf of leavesOf(from.tree, node))
      for (let rival = leaf; rival !== covers[node] && visitedBy[rival] !== node; rival = to.tree.parents[rival]) {
        visitedBy[rival] = node;
        const strength = Math.min(own[node], theirs[rival]);
        if (strength > (best?.strength ?? -1) && !isWithin(indexTree(from.tree), theirCovers[rival], node))
          best = { nodes: [node, rival], supports: [own[node], theirs[rival]], strength };
      }
  }
  return best;
}

/** The leaves times the moves, beyond which the moves are not told apart. */
const MOST_WORK = 20_000_000;

/**
 * For each move, whether it only resolves a node or leaves one unresolved. What it takes from the tree then conflicts with
 * nothing in the target, and what it adds with nothing in either end.
 */
export function resolvingMoves(start: Tree, moves: readonly Move[], target: Tree): boolean[] {
  const hasCompatible =
    branchKinds(start, target).includes("compatible") || branchKinds(target, start).includes("compatible");
  if (!hasCompatible || start.leafCount * moves.length > MOST_WORK) return [];
  const tree = new MovingTree(start);
  return moves.map((move) => {
    const { kind, node, sibling } = tree.locate(move);
    const [mover, parent] = [tree.leavesOf(node), tree.leavesOf(tree.parents[node])];
    const beside = sibling === NONE ? [] : tree.leavesOf(sibling);
    const lost = { up: parent, down: beside, pair: [], lift: [] }[kind];
    const gained = sibling === NONE ? without(parent, mover) : [...mover, ...beside];
    const stays = tree.children[tree.parents[node]].length > 2;
    tree.apply({ kind, node, sibling });
    return fits(lost, target) && (!stays || (fits(gained, start) && fits(gained, target)));
  });
}

/** Whether a cluster conflicts with no branch of a tree. */
function fits(leaves: readonly number[], tree: Tree): boolean {
  const { sizes } = indexTree(tree);
  const counts = new Int32Array(sizes.length);
  for (const leaf of leaves) counts[leaf] = 1;
  for (let node = 0; node < rootOf(tree); node++) counts[tree.parents[node]] += counts[node];
  return counts.every((count, node) => count === 0 || count === sizes[node] || count === leaves.length);
}

/** From this support on, in percent, a conflict counts as well supported. */
export const WELL_SUPPORTED = 70;
