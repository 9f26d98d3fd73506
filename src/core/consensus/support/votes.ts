// What other trees say of the branches of a given one. Each of them may lack some of its leaves.

import { groupBy, range, without } from "../../collections.ts";
import { buildMappedTree, buildTree, parentsOfKept, parentsRootedOn, restrictTree } from "../../tree/buildTree.ts";
import { branchKinds } from "../../tree/conflict/branchKinds.ts";
import { indexTree, NONE, rootOf, type Tree } from "../../tree/tree.ts";

export interface Voter {
  readonly tree: Tree;
  /** The given tree's leaf for each of its own, or `NONE`. Voters with the same leaves share one list. */
  readonly places: readonly number[];
  readonly weight: number;
}

/** The weight of the trees that are decisive for a branch: they have leaves in two subtrees at each of its ends. */
export interface Votes {
  agree: number;
  conflict: number;
  unresolved: number;
}

export interface BranchVotes extends Votes {
  readonly node: number;
  /** In an unrooted tree, the other child of a root with two. It lies on the same branch. */
  readonly twin?: number;
}

export const decisiveWeight = ({ agree, conflict, unresolved }: Votes): number => agree + conflict + unresolved;

const VOTE_FOR = { shared: "agree", conflicting: "conflict", compatible: "unresolved" } as const;

/** The tree as an unrooted one, without a root of two children, but with its nodes numbered as they were. */
function withoutRoot(tree: Tree): { tree: Tree; kept?: number; gone?: number } {
  const [kept, gone, third] = indexTree(tree).children[rootOf(tree)].toSorted((a, b) => a - b);
  if (third !== undefined || gone < tree.leafCount) return { tree };
  return {
    tree: { ...tree, parents: tree.parents.map((parent) => (parent === gone ? rootOf(tree) : parent)) },
    kept,
    gone,
  };
}

/** The votes on each inner branch. Unrooted trees are compared by rooting both on a leaf that they share. */
export function votesOn(given: Tree, voters: readonly Voter[], isUnrooted: boolean): BranchVotes[] {
  const { tree, kept: besideGone, gone } = isUnrooted ? withoutRoot(given) : { tree: given };
  const { leafCount, parents } = tree;
  const branches = without(range(rootOf(tree)).slice(leafCount), [gone ?? NONE]).map(
    (node): BranchVotes => ({
      node,
      twin: node === besideGone ? gone : undefined,
      agree: 0,
      conflict: 0,
      unresolved: 0,
    }),
  );
  const rooted = (one: Tree): ArrayLike<number> => (isUnrooted ? parentsRootedOn(one, 0) : one.parents);
  for (const [places, alike] of groupBy(voters, (voter) => voter.places)) {
    const theirs = range(places.length)
      .filter((leaf) => places[leaf] !== NONE)
      .sort((a, b) => places[a] - places[b]);
    const kept = theirs.map((leaf) => places[leaf]);
    if (kept.length < 3) continue;
    const [counts, subtrees] = [0, 1].map(() => new Int32Array(parents.length));
    for (const leaf of kept) counts[leaf] = 1;
    for (let node = 0; node < rootOf(tree); node++) {
      counts[parents[node]] += counts[node];
      if (counts[node] > 0) subtrees[parents[node]]++;
    }
    const isAboveFirst = new Uint8Array(parents.length);
    for (let node = kept[0]; isUnrooted && node !== NONE; node = parents[node]) isAboveFirst[node] = 1;
    const cut = buildMappedTree(kept.length, rooted({ leafCount: kept.length, parents: parentsOfKept(tree, kept) }));
    const decided = branches.flatMap((votes) => {
      const { node } = votes;
      const hasWayUp = !isUnrooted || counts[parents[node]] < kept.length;
      if (subtrees[node] < 2 || subtrees[parents[node]] - 1 + Number(hasWayUp) < 2) return [];
      // On the way to the new root, a branch hangs from the node that was above it.
      const below = isAboveFirst[node] ? parents[node] : node;
      return { votes, node: cut.nodeOf[below + kept.length - leafCount] };
    });
    for (const voter of alike) {
      const kinds = branchKinds(cut.tree, buildTree(kept.length, rooted(restrictTree(voter.tree, theirs))));
      for (const { votes, node } of decided) votes[VOTE_FOR[kinds[node]]] += voter.weight;
    }
  }
  return branches;
}
