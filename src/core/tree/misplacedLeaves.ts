import { groupBy, range, sumOf, without } from "../collections.ts";
import { cutOf } from "../distance/cut.ts";
import { AgreementTable } from "./agreement/agreementTable.ts";
import { onBackbone } from "./agreement/backbone.ts";
import { twinNodes } from "./sharedClusters.ts";
import { compareTrees, indexTree, rootOf, type Tree } from "./tree.ts";

/** The inner nodes of one tree times those of the other, within one piece. */
const LARGEST_TABLE = 16_000_000;

export const fitsTable = (first: Tree, second: Tree): boolean =>
  (first.parents.length - first.leafCount) * (second.parents.length - second.leafCount) <= LARGEST_TABLE;

/**
 * A smallest set of leaves without which the two trees are equal, ascending: those outside a maximum agreement subtree.
 * Among such sets it takes the one whose leaves are most displaced, and the same one in either direction. Nothing
 * if the trees differ in a piece that is too large for its table.
 */
export function misplacedLeaves(from: Tree, to: Tree): number[] | undefined {
  if (compareTrees(from, to) > 0) return misplacedLeaves(to, from);
  const cut = cutOf(from, to);
  if (!cut.tops.map((top) => cut.piece(top)).every(({ first, second }) => fitsTable(first, second))) return undefined;
  return leavesLeftOut(from, to, (first, second, worths) => {
    const other = isWideStar(first) ? second : isWideStar(second) ? first : undefined;
    return other ? agreeingWithStar(other, worths) : new AgreementTable(first, second, worths).agreeingLeaves();
  });
}

/** The table would look at every leaf of a star for each node of the other tree. */
const isWideStar = (tree: Tree): boolean => tree.leafCount > 100 && rootOf(tree) === tree.leafCount;

/** What agrees with a star is one leaf from each child of some node. */
function agreeingWithStar(tree: Tree, worths: readonly number[]): number[] {
  const { children } = indexTree(tree);
  const bestLeaves = range(tree.leafCount);
  let [best, bestWorth]: [number[], number] = [[], 0];
  for (let node = tree.leafCount; node <= rootOf(tree); node++) {
    const leaves = children[node].map((child) => bestLeaves[child]);
    bestLeaves[node] = leaves.reduce((one, other) => (worths[other] > worths[one] ? other : one));
    const worth = sumOf(leaves.map((leaf) => worths[leaf]));
    if (worth > bestWorth) [best, bestWorth] = [leaves, worth];
  }
  return best;
}

/**
 * Cuts two trees at their shared clusters, and has `keep` choose among the leaves of each piece, by what they are
 * worth.
 */
export function leavesLeftOut(
  from: Tree,
  to: Tree,
  keep: (first: Tree, second: Tree, worths: readonly number[]) => number[],
): number[] {
  const cut = cutOf(from, to);
  const pieces = cut.tops.map((top) => ({ top, hanging: cut.hangingFrom(top), ...cut.piece(top) }));
  const pieceAt = new Map(pieces.map((piece) => [piece.top, piece]));
  const { children } = indexTree(from);
  const twins = twinNodes(from, to);
  // A shared cluster counts in the piece above it as one leaf, worth as many as agree within it.
  const agreeing: number[] = [];
  const isOut = new Array<boolean>(from.parents.length).fill(false);
  for (let node = 0; node < from.parents.length; node++) {
    const piece = pieceAt.get(node);
    let kept = children[node];
    if (piece) {
      const { first, second, hanging } = piece;
      const displacements = hanging.map((below) => displacement(from, to, below, twins[below], node));
      // One more leaf outweighs all displacements together, so they only break ties.
      const leafWorth = sumOf(displacements) + 1;
      const worths = hanging.map((below, leaf) => agreeing[below] * leafWorth - displacements[leaf]);
      kept = keep(first, second, worths).map((leaf) => hanging[leaf]);
      for (const below of without(hanging, kept)) isOut[below] = true;
    }
    agreeing[node] = node < from.leafCount ? 1 : sumOf(kept.map((below) => agreeing[below]));
  }
  for (let node = rootOf(from) - 1; node >= 0; node--) isOut[node] ||= isOut[from.parents[node]];
  return range(from.leafCount).filter((leaf) => isOut[leaf]);
}

/**
 * How many sizes the clusters around a shared node have in only one tree, below `top`. Leaves that others swap places
 * around have none.
 */
function displacement(first: Tree, second: Tree, own: number, twin: number, top: number): number {
  const [ours, theirs] = [indexTree(first).sizes, indexTree(second).sizes];
  let count = 0;
  for (let a = own, b = twin; a !== top || theirs[b] < ours[top];) {
    const difference = ours[a] - theirs[b];
    if (difference !== 0) count++;
    if (difference <= 0) a = first.parents[a];
    if (difference >= 0) b = second.parents[b];
  }
  return count;
}

/** The misplaced leaves in groups, largest first. Those of a group hang at one place in each tree. */
export function misplacedGroups(from: Tree, to: Tree, misplaced: readonly number[]): number[][] {
  const kept = without(range(from.leafCount), misplaced);
  const [start, end] = [from, to].map((tree) => onBackbone(tree, kept));
  const groups = groupBy(misplaced, (leaf) => `${start.anchorOf(leaf)} ${end.anchorOf(leaf)}`);
  const displacements = new Map(
    [...groups.values()].map((group) => [group, displacement(from, to, group[0], group[0], rootOf(from))]),
  );
  const farOf = (group: number[]): number => displacements.get(group) as number;
  return [...groups.values()].sort((a, b) => b.length - a.length || farOf(b) - farOf(a));
}
