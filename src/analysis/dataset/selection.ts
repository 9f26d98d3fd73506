import { groupBy } from "../../core/collections.ts";
import { buildMutationTree, withTipNodes } from "../../core/mutation/mutationTree.ts";
import { parentsRootedOn, rootOnLeaf } from "../../core/tree/buildTree.ts";
import type { TreeSet } from "../../core/tree/tree.ts";
import { noneLeft, type Sampling, sampler } from "../../formats/meaning/sampling.ts";
import { formUnits, haveMutations } from "../../formats/meaning/units.ts";
import type { ReadResult, ReadTree } from "../../formats/readSources.ts";
import { attempt, InputError } from "../../formats/text/source.ts";
import { counted, listed, shortened } from "../../wording/words.ts";
import { describeMismatch, groupsOf } from "./groups.ts";
import { sharedAnnotations } from "./sharedAnnotations.ts";
import { LeafSetError, onSharedLeaves } from "./sharedLeaves.ts";

/** Which of the trees read to use, and how to make them comparable. Everything is optional. */
export interface Selection extends Sampling {
  /** Places among the trees read, from 0. */
  readonly leftOut?: readonly number[];
  /** A place in `groupsOf` the trees read, from 0. */
  readonly group?: number;
  /** Whether `group` counts the groups by the labels as written. */
  readonly byWrittenLabels?: boolean;
  /** The page also takes the shared leaves unasked, unless this is false. */
  readonly sharedLeaves?: boolean;
  /** In the page: whether the patients of a cohort are one set, rather than a gallery. */
  readonly isPooled?: boolean;
  readonly rootOn?: string;
  /** See `Source.rootFirst`. */
  readonly rootFirst?: boolean;
}

/** What a selection does, as clauses for a paper. `groupName` is that of its group. */
export function describeSelection(
  { burnIn, thin = 1, leftOut = [], sharedLeaves, rootOn, rootFirst }: Selection,
  groupName?: string,
): string[] {
  const burnt = typeof burnIn === "string" ? `${burnIn} of the trees` : counted(burnIn ?? 0, "tree");
  return [
    rootFirst && "parent vectors that fit two conventions were read with the root first",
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
  const { group, byWrittenLabels } = selection;
  const members = group === undefined ? undefined : new Set(groupsOf(trees, byWrittenLabels)[group]?.trees);
  const isKept = keeperOf(trees, selection);
  const picked = trees.filter((tree) => isKept(tree) && (tree.isHandMade || (members?.has(tree) ?? true)));
  if (picked.length === 0) throw new InputError(noneLeft(trees.length));
  return formUnits(picked);
}

/** A group as a set of its own, or why it makes none. */
export interface GroupSet {
  readonly name: string;
  readonly set?: TreeSet;
  readonly problem?: string;
}

/** Each group in the order of `groupsOf`, with the rest of the selection applied, and then the single clones. */
export function groupSets({ trees, singles }: Pick<ReadResult, "trees" | "singles">, selection: Selection): GroupSet[] {
  const isKept = keeperOf(trees, selection);
  const sets = groupsOf(trees, selection.byWrittenLabels).map(({ name, trees: own }): GroupSet => {
    const kept = own.filter(isKept);
    if (kept.length === 0) return { name, problem: noneLeft(own.length) };
    const { value, problem } = attempt(() => toTreeSet(adjustTrees(formUnits(kept), selection)));
    return { name, set: value, problem };
  });
  const lone = [...groupBy(singles, ({ group }) => group)].map(([name, [{ label }]]) => ({
    name,
    problem: `A single clone${label ? `: ${shortened(label)}` : ""}.`,
  }));
  return [...sets, ...lone];
}

/** Whether burn-in, thinning and leaving out keep a tree. */
function keeperOf(trees: readonly ReadTree[], selection: Selection): (tree: ReadTree) => boolean {
  const unsampled = trees.filter((tree) => !tree.isHandMade && !tree.isSampled);
  const counts = new Map([...groupBy(unsampled, (tree) => tree.source)].map(([source, own]) => [source, own.length]));
  const isKept = sampler(counts, selection);
  const dropped = new Set(selection.leftOut);
  return (tree) => !dropped.has(tree.place) && (tree.isHandMade || tree.isSampled || isKept(tree.source, tree.number));
}

/** Applies the remedies that change the trees themselves. Leaf sets may still differ afterwards. */
export function adjustTrees(trees: readonly ReadTree[], { sharedLeaves, rootOn }: Selection): readonly ReadTree[] {
  const rooted = rootOn === undefined ? trees : trees.map((tree) => rootedOn(tree, rootOn));
  return sharedLeaves ? onSharedLeaves(rooted) : rooted;
}

function rootedOn(read: ReadTree, label: string): ReadTree {
  const leaf = read.labels.findIndex((own, place) => own === label || read.units?.[place].includes(label));
  if (leaf < 0)
    throw new InputError(`The trees cannot be rooted on “${shortened(label)}”: ${read.name} has no such leaf.`);
  if (!read.units) return { ...read, tree: rootOnLeaf(read.tree, leaf), unrooted: false };
  const tree = buildMutationTree(read.tree.leafCount, parentsRootedOn(withTipNodes(read.tree), leaf));
  return { ...read, tree, unrooted: false };
}

/** The trees as one set. Throws `LeafSetError` if their leaves differ. */
export function toTreeSet(trees: readonly ReadTree[]): TreeSet {
  const mismatch = describeMismatch(trees);
  if (mismatch) throw new LeafSetError(mismatch);
  const annotations = sharedAnnotations(trees);
  const named = { labels: trees[0].labels, names: trees.map((read) => read.name), ...(annotations && { annotations }) };
  const set: TreeSet = haveMutations(trees)
    ? { ...named, units: trees[0].units, trees: trees.map((read) => read.tree) }
    : { ...named, units: undefined, trees: trees.map((read) => read.tree) };
  return trees.every(({ weight }) => weight === 1) ? set : { ...set, weights: trees.map(({ weight }) => weight) };
}
