import { groupBy } from "../../core/collections.ts";
import { buildMutationTree, isMutationTree, withTipNodes } from "../../core/mutation/mutationTree.ts";
import { parentsRootedOn, restrictTree, rootOnLeaf } from "../../core/tree/buildTree.ts";
import type { TreeSet } from "../../core/tree/tree.ts";
import { counted, countedNames, listed, shortened } from "../../wording/words.ts";
import type { ReadTree } from "../readTrees.ts";
import { MAX_LEAVES } from "../text/limits.ts";
import { InputError, LimitError } from "../text/source.ts";
import { describeMismatch, groupsOf, LeafSetError, sharedLabels } from "./leafSets.ts";
import { noneLeft, type Sampling, sampler } from "./sampling.ts";
import { formUnits, keepMutations } from "./units.ts";

/** Which of the trees read to use, and how to make them comparable. Everything is optional. */
export interface Selection extends Sampling {
  /** Places among the trees read, from 0. */
  readonly leftOut?: readonly number[];
  /** A place in `groupsOf` the trees read, from 0. */
  readonly group?: number;
  /** Whether `group` counts the groups by the labels as written. */
  readonly byWrittenLabels?: boolean;
  readonly sharedLeaves?: boolean;
  readonly rootOn?: string;
}

/** What a selection does, as clauses for a paper. `groupName` is that of its group. */
export function describeSelection(
  { burnIn, thin = 1, leftOut = [], sharedLeaves, rootOn }: Selection,
  groupName?: string,
): string[] {
  const burnt = typeof burnIn === "string" ? `${burnIn} of the trees` : counted(burnIn ?? 0, "tree");
  return [
    Number.parseFloat(String(burnIn ?? 0)) > 0 && `the first ${burnt} of each run went as burn-in`,
    thin > 1 && `one tree in ${thin} was kept`,
    groupName !== undefined && `the group ${groupName} was chosen`,
    leftOut.length > 0 &&
      `${leftOut.length === 1 ? "tree" : "trees"} ${listed(
        leftOut.map((place) => place + 1),
        10,
      )} ${leftOut.length === 1 ? "was" : "were"} left out`,
    sharedLeaves && "the trees were cut down to the labels that all of them have",
    rootOn !== undefined && `the trees were rooted on ${rootOn}`,
  ].filter((clause) => typeof clause === "string");
}

/** The trees that remain after burn-in, thinning, the choice of a group and those left out. */
export function pickTrees(trees: readonly ReadTree[], selection: Selection): ReadTree[] {
  const { leftOut, group, byWrittenLabels } = selection;
  const unsampled = trees.filter((tree) => !tree.isHandMade && !tree.isSampled);
  const counts = new Map([...groupBy(unsampled, (tree) => tree.source)].map(([source, own]) => [source, own.length]));
  const isKept = sampler(counts, selection);
  const members = group === undefined ? undefined : new Set(groupsOf(trees, byWrittenLabels)[group]?.trees);
  const isChosen = (tree: ReadTree): boolean =>
    tree.isHandMade || ((tree.isSampled || isKept(tree.source, tree.number)) && (members?.has(tree) ?? true));
  const dropped = new Set(leftOut);
  const picked = trees.filter((tree) => isChosen(tree) && !dropped.has(tree.place));
  if (picked.length === 0) throw new InputError(noneLeft(trees.length));
  return formUnits(picked);
}

/** Applies the remedies that change the trees themselves. Leaf sets may still differ afterwards. */
export function adjustTrees(trees: readonly ReadTree[], { sharedLeaves, rootOn }: Selection): readonly ReadTree[] {
  const rooted = rootOn === undefined ? trees : trees.map((tree) => rootedOn(tree, rootOn));
  if (!sharedLeaves) return rooted;
  const labels = sharedLabels(rooted);
  if (labels.length < 2)
    throw new LeafSetError(
      `The trees share ${countedNames(labels.length, Boolean(rooted[0].units))}, too few to compare.`,
    );
  if (rooted[0].units) return withinLimit(keepMutations(rooted, labels));
  const isShared = new Set(labels);
  return rooted.map((read) => {
    const kept = read.labels.flatMap((label, leaf) => (isShared.has(label) ? [leaf] : []));
    return { ...read, labels, tree: restrictTree(read.tree, kept) };
  });
}

/** Clones that the trees group differently may come apart into more leaves than any one of them has. */
function withinLimit(trees: readonly ReadTree[]): readonly ReadTree[] {
  if (trees[0].labels.length <= MAX_LEAVES) return trees;
  throw new LimitError("The shared mutations fall into more than 2,000 units, which is the limit.");
}

function rootedOn(read: ReadTree, label: string): ReadTree {
  const leaf = read.labels.findIndex((own, place) => own === label || read.units?.[place].includes(label));
  if (leaf < 0)
    throw new InputError(`The trees cannot be rooted on “${shortened(label)}”: ${read.name} has no such leaf.`);
  const tree = isMutationTree(read.tree)
    ? buildMutationTree(read.tree.leafCount, parentsRootedOn(withTipNodes(read.tree), leaf))
    : rootOnLeaf(read.tree, leaf);
  return { ...read, tree, unrooted: false };
}

/** The trees as one set. Throws `LeafSetError` if their leaves differ. */
export function toTreeSet(trees: readonly ReadTree[]): TreeSet {
  const mismatch = describeMismatch(trees);
  if (mismatch) throw new LeafSetError(mismatch);
  const [{ labels, units }] = trees;
  const set = { labels, units, names: trees.map((read) => read.name), trees: trees.map((read) => read.tree) };
  return trees.every(({ weight }) => weight === 1) ? set : { ...set, weights: trees.map(({ weight }) => weight) };
}
