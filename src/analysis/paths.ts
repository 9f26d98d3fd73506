import { range, sumOf, without } from "../core/collections.ts";
import { quickSequence } from "../core/distance/quick/quickPlanner.ts";
import { thoroughSequence } from "../core/distance/thoroughPlanner.ts";
import type { Move } from "../core/moves/movingTree.ts";
import { smoothMoves } from "../core/moves/smoothMoves.ts";
import { isMutationTree } from "../core/mutation/mutationTree.ts";
import { countReorderings, fitToTips } from "../core/mutation/rideTips.ts";
import { keepLeaves, type Phylogeny, percentSupports } from "../core/tree/branches.ts";
import { restrictTree, withoutNodes } from "../core/tree/buildTree.ts";
import { branchKinds, nodesOfKind, strongestConflict, WELL_SUPPORTED } from "../core/tree/conflict/branchKinds.ts";
import { conflictCount, conflictingLeaves } from "../core/tree/conflict/conflictingLeaves.ts";
import type { PairComparison, StrayGroup } from "../core/tree/conflict/pairComparison.ts";
import { misplacedGroups, misplacedLeaves } from "../core/tree/misplacedLeaves.ts";
import { haveOneRoot } from "../core/tree/roots.ts";
import { leavesOf, rootOf, sameTree, type Tree } from "../core/tree/tree.ts";

/** What a path tells besides its moves. */
export interface Differences {
  /** The changes of order that are left after the moves; 0 for cell trees. */
  readonly reorderings: number;
  /** A smallest set of leaves without which the two cell trees are the same, as places in `labels`. */
  readonly misplaced: readonly number[];
  /** Set where trees of several thousand leaves differ too much for that set to be found. It is then empty. */
  readonly isMisplacedUnknown?: true;
}

export function withDifferences<Sequence extends { readonly moves: readonly Move[] }>(
  from: Tree,
  found: Sequence,
  to: Tree,
): Sequence & Differences {
  const sequence = fitToTips(from, found, to);
  const misplaced = misplacedLeaves(from, to);
  return {
    ...sequence,
    reorderings: countReorderings(from, sequence.moves, to),
    misplaced: misplaced ?? [],
    ...(!misplaced && { isMisplacedUnknown: true }),
  };
}

/** The quick sequence from each of the trees to one. */
export function gather(trees: readonly Tree[], goal: Tree): Move[][] {
  return trees.map((tree) => fitToTips(tree, { moves: smoothMoves(tree, quickSequence(tree, goal)) }, goal).moves);
}

/** In leaves times groups. Beyond it, the smaller groups are given no strength. */
const RATING_BUDGET = 600_000;

function wellSupportedPart(phylogeny: Phylogeny): Tree {
  const supports = percentSupports(phylogeny) ?? [];
  return withoutNodes(phylogeny.tree, (node) => !(supports[node] >= WELL_SUPPORTED));
}

/** With `isRerooted`, a root that both have was given to them, and its two branches are one. */
export function comparisonOf(from: Phylogeny, to: Phylogeny, isRerooted = false): PairComparison {
  const pair = [from, to];
  const kinds = [branchKinds(from.tree, to.tree), branchKinds(to.tree, from.tree)];
  const [compatible, conflicting] = [
    kinds.map((own) => nodesOfKind(own, "compatible")),
    kinds.map((own) => nodesOfKind(own, "conflicting")),
  ];
  const { leaves, isFewest } = isMutationTree(from.tree)
    ? { leaves: misplacedLeaves(from.tree, to.tree) ?? null, isFewest: true }
    : conflictingLeaves(from.tree, to.tree);
  const { leafCount } = from.tree;
  const kept = without(range(leafCount), leaves ?? []);
  const found = strongestConflict(from, to);
  const strongest = found && { ...found, clusters: found.nodes.map((node, side) => leavesOf(pair[side].tree, node)) };
  // Where the strongest conflict takes leaves of several groups, none of them brings it about alone.
  const [own = [], theirs = []] = strongest?.clusters ?? [];
  const parts = [without(own, theirs), without(theirs, own), without(own, without(own, theirs))];
  const culprits = new Set(parts.find((part) => without(part, leaves ?? []).length === 0));
  const groups = (leaves ? misplacedGroups(from.tree, to.tree, leaves) : []).map((group, rank): StrayGroup => {
    if (!strongest || group.some((leaf) => culprits.has(leaf))) return { leaves: group, strength: strongest?.strength };
    const [a, b] = rank * leafCount < RATING_BUDGET ? pair.map((one) => keepLeaves(one, [...kept, ...group])) : [];
    return { leaves: group, strength: a && strongestConflict(a, b)?.strength };
  });
  const sure = strongest ? pair.map(wellSupportedPart) : [];
  return {
    shared:
      rootOf(from.tree) -
      leafCount -
      compatible[0].length -
      conflicting[0].length -
      Number(isRerooted && leafCount > 2 && haveOneRoot(from.tree, to.tree)),
    compatible: compatible.map(({ length }) => length),
    conflicting: conflicting.map(({ length }) => length),
    strongest,
    conflictCount: conflictCount(from.tree, to.tree),
    supportedCount: sure.length > 0 ? conflictCount(sure[0], sure[1]) : 0,
    supportedBranchCount: sumOf(
      sure.map((tree, side) => nodesOfKind(branchKinds(tree, sure[1 - side]), "conflicting").length),
    ),
    hasUnrated: conflicting.some((nodes, side) =>
      nodes.some((node) => !((percentSupports(pair[side])?.[node] ?? Number.NaN) >= 0)),
    ),
    leaves,
    isFewest,
    isRestSame: sameTree(restrictTree(from.tree, kept), restrictTree(to.tree, kept)),
    groups: groups.sort((a, b) => (b.strength ?? -1) - (a.strength ?? -1)),
  };
}

/** The two trees on the `kept` leaves, and the way between them. */
export interface Excursion {
  readonly kept: readonly number[];
  readonly start: Tree;
  readonly target: Tree;
  readonly moves: readonly Move[];
}

/**
 * The moves of one group, in the trees without the other misplaced leaves, and without the branches that only resolve
 * more.
 */
export function excursionOf(from: Tree, to: Tree, misplaced: readonly number[], group: readonly number[]): Excursion {
  const kept = without(range(from.leafCount), without(misplaced, group));
  const pair = [from, to].map((tree) => restrictTree(tree, kept));
  const [start, target] = pair.map((tree, side) => {
    const kinds = branchKinds(tree, pair[1 - side]);
    return isMutationTree(from) ? tree : withoutNodes(tree, (node) => kinds[node] === "compatible");
  });
  return { kept, start, target, moves: thoroughSequence(start, target).moves };
}
