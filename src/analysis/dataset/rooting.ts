import { cheapest, range } from "../../core/collections.ts";
import { buildMutationTree, withTipNodes } from "../../core/mutation/mutationTree.ts";
import { parentsRootedOn, rootOnLeaf } from "../../core/tree/buildTree.ts";
import { robinsonFoulds } from "../../core/tree/sharedClusters.ts";
import { rootOf } from "../../core/tree/tree.ts";
import type { TreeRecord } from "../../formats/records.ts";
import { InputError } from "../../formats/text/source.ts";
import { shortened } from "../../wording/words.ts";

const PAIRS_JUDGED = 200;

export const ROOTS_DIFFER =
  "These trees look unrooted, and are written from different roots, which makes them differ more";

/** Whether trees are called unrooted, or all have the three-way root that programs give such trees. */
export function seemUnrooted(trees: readonly TreeRecord[]): boolean {
  const hasThreeWayRoot = ({ tree, units }: TreeRecord): boolean =>
    !units &&
    tree.leafCount > 4 &&
    tree.parents.length === 2 * tree.leafCount - 2 &&
    tree.parents.filter((parent) => parent === rootOf(tree)).length === 3;
  return trees.some(({ unrooted }) => unrooted) || trees.every(hasThreeWayRoot);
}

/**
 * For trees on the same leaves that seem unrooted, and would share more branches under one root: the leaf to put it on,
 * which is the one that most have at their root already.
 */
export function commonRootFor(trees: readonly TreeRecord[]): string | undefined {
  if (!seemUnrooted(trees)) return undefined;
  const stride = Math.ceil(trees.length / PAIRS_JUDGED);
  const judged = trees.filter((_, rank) => rank % stride === 0).map(({ tree }) => tree);
  const atRoot = (leaf: number): number => judged.filter((tree) => tree.parents[leaf] === rootOf(tree)).length;
  const leaf = cheapest(range(judged[0].leafCount), (one) => -atRoot(one));
  const rooted = judged.map((tree) => rootOnLeaf(tree, leaf));
  const matters = judged.some(
    (tree, rank) => robinsonFoulds(tree, judged[0]) > robinsonFoulds(rooted[rank], rooted[0]),
  );
  return matters ? trees[0].labels[leaf] : undefined;
}

export function rootedOn(read: TreeRecord, label: string): TreeRecord {
  const leaf = read.labels.findIndex((own, place) => own === label || read.units?.[place].includes(label));
  if (leaf < 0)
    throw new InputError(`The trees cannot be rooted on “${shortened(label)}”: ${read.name} has no such leaf.`);
  if (!read.units) return { ...read, tree: rootOnLeaf(read.tree, leaf), unrooted: false };
  const tree = buildMutationTree(read.tree.leafCount, parentsRootedOn(withTipNodes(read.tree), leaf));
  return { ...read, tree, unrooted: false };
}
