import { range, sumOf, without } from "../collections.ts";
import { AgreementTable } from "./agreement/agreementTable.ts";
import { compareTrees, NONE, type Tree } from "./tree.ts";
import { indexTree } from "./treeIndex.ts";

/**
 * A smallest set of leaves without which the two trees are equal, ascending: those outside a maximum agreement subtree.
 * Of several such sets it takes the one whose leaves are most displaced, and the same one in either direction.
 */
export function misplacedLeaves(from: Tree, to: Tree): number[] {
  const order = compareTrees(from, to);
  if (order === 0) return [];
  const [first, second] = order < 0 ? [from, to] : [to, from];
  const leaves = range(from.leafCount);
  const displacements = leaves.map((leaf) => displacement(first, second, leaf));
  // One more leaf outweighs all displacements together, so they only break ties.
  const leafWorth = sumOf(displacements) + 1;
  const worths = displacements.map((displaced) => leafWorth - displaced);
  return without(leaves, new AgreementTable(first, second, worths).agreeingLeaves());
}

/** How many sizes the clusters around a leaf have in only one tree. Leaves that others swap places around have none. */
function displacement(first: Tree, second: Tree, leaf: number): number {
  const [ours, theirs] = [indexTree(first).sizes, indexTree(second).sizes];
  let count = 0;
  for (let a = leaf, b = leaf; a !== NONE; ) {
    const difference = ours[a] - theirs[b];
    if (difference !== 0) count++;
    if (difference <= 0) a = first.parents[a];
    if (difference >= 0) b = second.parents[b];
  }
  return count;
}
