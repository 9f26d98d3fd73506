import { range } from "../collections.ts";
import { clonesOf, requireTips } from "../mutation/mutationTree.ts";
import { orderTest } from "../mutation/orders.ts";
import { countsWithoutGermline } from "../mutation/units.ts";
import { haveOneRoot } from "../tree/roots.ts";
import { unsharedCount } from "../tree/sharedClusters.ts";
import { CELL_TREES, type MutationTree, NONE, rootOf, type Tree, type TreeKind } from "../tree/tree.ts";

/** How many statements both a tree and its reference make, how many only the tree, and how many only the reference. */
export interface Counts {
  readonly right: number;
  readonly false: number;
  readonly missed: number;
}

/** The three kinds of pair are null for cell trees. */
export interface Errors {
  /** The clusters of the cell tree. */
  readonly branches: Counts;
  /** One mutation before another. `reversed` are those of the false that the reference has the other way. */
  readonly orders: (Counts & { readonly reversed: number }) | null;
  /** Two mutations in one clone. */
  readonly clones: Counts | null;
  /** Two mutations on different branches. */
  readonly lineages: Counts | null;
}

/**
 * A root that only names the healthy cell is no mutation. Trees that were given one root have their splits counted.
 * The `undecided` mutations lie in the open boxes of a consensus, which claim nothing of them.
 */
export function errorsAgainst(
  tree: Tree,
  reference: Tree,
  { kind, units }: TreeKind = CELL_TREES,
  isRerooted = false,
  undecided: readonly string[] = [],
): Errors {
  const wrong = unsharedCount(tree, reference);
  const branches = {
    right:
      rootOf(tree) - tree.leafCount - wrong - Number(isRerooted && tree.leafCount > 2 && haveOneRoot(tree, reference)),
    false: wrong,
    missed: unsharedCount(reference, tree),
  };
  if (kind === "cells") return { branches, orders: null, clones: null, lineages: null };
  const counts = countsWithoutGermline([tree, reference].map(requireTips), units);
  const [said, real] = [tree, reference].map((one) => orderTest(requireTips(one)));
  const [orders, clones, lineages] = range(3).map(() => ({ right: 0, false: 0, missed: 0 }));
  const tallies = { before: orders, after: orders, together: clones, apart: lineages };
  const open = new Set(undecided);
  let reversed = 0;
  counts.forEach((count, leaf) => {
    clones.right += count > 1 ? (count * (count - 1)) / 2 : 0;
    for (let other = 0; other < leaf; other++) {
      const pairs = count * counts[other];
      const own = said(leaf, other);
      const theirs = real(leaf, other);
      if (own === "together" && open.has(units[leaf][0])) tallies[theirs].missed += pairs;
      else if (own === theirs) tallies[own].right += pairs;
      else {
        tallies[own].false += pairs;
        tallies[theirs].missed += pairs;
        if (tallies[own] === tallies[theirs]) reversed += pairs;
      }
    }
  });
  return { branches, orders: { ...orders, reversed }, clones, lineages };
}

/** What is wrong with the edge into a clone, and with the clone itself. */
export interface Flaws {
  /** The other tree lacks an order that the edge draws, or has it the other way. */
  readonly edge?: "lacking" | "reversed";
  /** The other tree parts two of its mutations. */
  readonly isParted: boolean;
}

/** By node. Where no edge has a flaw, the other tree has every order of this one. */
export function flawsOf(tree: MutationTree, other: MutationTree): Flaws[] {
  const orderOf = orderTest(other);
  const { members } = clonesOf(tree);
  return range(tree.parents.length).map((node) => {
    const own = members[node] ?? [];
    let above = tree.parents[node];
    while (above !== NONE && members[above].length === 0) above = tree.parents[above];
    const orders = new Set(own.flatMap((leaf) => (members[above] ?? []).map((earlier) => orderOf(earlier, leaf))));
    orders.delete("before");
    return {
      edge: orders.has("after") ? "reversed" : orders.size > 0 ? "lacking" : undefined,
      isParted: own.some((leaf) => orderOf(leaf, own[0]) !== "together"),
    };
  });
}
