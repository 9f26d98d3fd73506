import { cheapest, range, sumOf } from "../../core/collections.ts";
import { buildMutationTree, withTipNodes } from "../../core/mutation/mutationTree.ts";
import { rootOnBranch } from "../../core/tree/branches.ts";
import { parentsRootedOn } from "../../core/tree/buildTree.ts";
import { clusterKeys } from "../../core/tree/clusterKeys.ts";
import { robinsonFoulds } from "../../core/tree/sharedClusters.ts";
import { rootOf, type Tree } from "../../core/tree/tree.ts";
import type { TreeRecord } from "../../formats/records.ts";
import { InputError } from "../../formats/text/source.ts";
import type { Note } from "../../wording/notes/note.ts";
import { shortened } from "../../wording/words.ts";

const PAIRS_JUDGED = 200;

/** Fewer leaves or roots than these, as in trees made to teach, differ in their root on purpose. */
const FEWEST_LEAVES = 5;
const FEWEST_ROOTS = 3;
const FEWEST_JUDGED = 5;
/** The share of the disagreement that one root must remove, beyond the one branch that any root makes the same. */
const TELLING_GAIN = 0.15;

/** Whether trees are called unrooted, or all have the three-way root that programs give such trees. */
export function seemUnrooted(trees: readonly TreeRecord[]): boolean {
  const hasThreeWayRoot = ({ kind, tree }: TreeRecord): boolean =>
    kind === "cells" &&
    tree.leafCount > 4 &&
    tree.parents.length === 2 * tree.leafCount - 2 &&
    tree.parents.filter((parent) => parent === rootOf(tree)).length === 3;
  return trees.some(({ unrooted }) => unrooted) || trees.every(hasThreeWayRoot);
}

/**
 * For cell trees on the same leaves that would share more branches under one root. Unless they seem unrooted, it must
 * be many more. The leaf is the one that most have at their root already.
 */
export function commonRootFor(trees: readonly TreeRecord[]): Note | undefined {
  const isDeclared = seemUnrooted(trees);
  const stride = Math.ceil(trees.length / PAIRS_JUDGED);
  const judged = trees.filter((_, rank) => rank % stride === 0).map(({ tree }) => tree);
  if (!isDeclared && (trees[0].kind === "mutations" || !haveWanderingRoot(judged))) return undefined;
  const atRoot = judged[0].parents.slice(0, judged[0].leafCount).fill(0);
  for (const tree of judged) for (const leaf of atRoot.keys()) if (tree.parents[leaf] === rootOf(tree)) atRoot[leaf]++;
  const leaf = cheapest(range(atRoot.length), (one) => -atRoot[one]);
  const rooted = judged.map((tree) => rootOnBranch({ tree }, leaf).tree);
  const differences = (all: readonly Tree[]): number[] =>
    all.map((tree, rank) => robinsonFoulds(tree, all.at(rank - 1) as Tree));
  const [before, after] = [judged, rooted].map(differences);
  const note = { kind: "roots-differ", leaf: trees[0].labels[leaf] } as const;
  if (isDeclared) return before.some((difference, rank) => difference > after[rank]) ? note : undefined;
  if (sumOf(after) === 0 && stride === 1) return { ...note, gain: 1 };
  const gain = sumOf(before) - sumOf(after);
  const isTelling = gain - 2 * judged.length >= TELLING_GAIN * sumOf(before) && judged.length >= FEWEST_JUDGED;
  return isTelling ? { ...note, gain: gain / sumOf(before) } : undefined;
}

/** Whether every root has two children, and they part the leaves in several ways. */
function haveWanderingRoot(trees: readonly Tree[]): boolean {
  const halvesOf = (tree: Tree): number[] => clusterKeys(tree).filter((_, node) => tree.parents[node] === rootOf(tree));
  const halves = trees.map(halvesOf);
  const ways = new Set(halves.map((keys) => Math.min(...keys)));
  return trees[0].leafCount >= FEWEST_LEAVES && ways.size >= FEWEST_ROOTS && halves.every(({ length }) => length === 2);
}

export function rootedOn(read: TreeRecord, label: string): TreeRecord {
  const leaf = read.labels.findIndex((own, place) => own === label || read.units?.[place].includes(label));
  if (leaf < 0)
    throw new InputError(`The trees cannot be rooted on “${shortened(label)}”: ${read.name} has no such leaf.`);
  if (read.kind === "cells") return { ...read, ...rootOnBranch(read, leaf), unrooted: false, isRerooted: true };
  const tree = buildMutationTree(read.tree.leafCount, parentsRootedOn(withTipNodes(read.tree), leaf));
  return { ...read, tree, unrooted: false };
}
