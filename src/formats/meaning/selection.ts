import { groupBy } from "../../core/collections.ts";
import { restrictTree, rootOnLeaf } from "../../core/tree/buildTree.ts";
import type { TreeSet } from "../../core/tree/tree.ts";
import { counted, shortened } from "../../wording/words.ts";
import type { ReadTree } from "../readTrees.ts";
import { InputError } from "../text/source.ts";
import { describeMismatch, groupsOf, LeafSetError, sharedLabels } from "./leafSets.ts";

/** Which of the trees read to use, and how to make them comparable. Everything is optional. */
export interface Selection {
  /** What to drop from the start of each source: a number of trees, or a percentage such as "25%". */
  readonly burnIn?: number | `${number}%`;
  /** Keep one tree in this many. */
  readonly thin?: number;
  /** Places among the trees read, from 0. */
  readonly leftOut?: readonly number[];
  /** A place in `groupsOf` the trees read, from 0. */
  readonly group?: number;
  readonly sharedLeaves?: boolean;
  readonly rootOn?: string;
}

/** The trees that remain after burn-in, thinning, the choice of a group and those left out. */
export function pickTrees(
  trees: readonly ReadTree[],
  { burnIn = 0, thin = 1, leftOut = [], group }: Selection,
): ReadTree[] {
  const sampledFrom = trees.filter((tree) => !tree.isHandMade);
  const bySource = [...groupBy(sampledFrom, (tree) => tree.source).values()];
  // Where each file holds one tree, as SCITE's do, the files together are the sample.
  const samples = bySource.length === sampledFrom.length ? [sampledFrom] : bySource;
  const burntOf = (sample: readonly ReadTree[]): number =>
    typeof burnIn === "number" ? burnIn : Math.floor((Number.parseFloat(burnIn) * sample.length) / 100);
  const members = group === undefined ? undefined : new Set(groupsOf(trees)[group]?.trees);
  const sampled = new Set(
    samples
      .flatMap((sample) => sample.slice(burntOf(sample)))
      .filter((tree, rank) => rank % thin === 0 && (members?.has(tree) ?? true)),
  );
  const dropped = new Set(leftOut);
  const picked = trees.filter((tree, place) => (tree.isHandMade || sampled.has(tree)) && !dropped.has(place));
  if (picked.length === 0)
    throw new InputError(`Burn-in, thinning and leaving out have left none of the ${counted(trees.length, "tree")}.`);
  return picked;
}

/** Applies the remedies that change the trees themselves. Leaf sets may still differ afterwards. */
export function adjustTrees(trees: readonly ReadTree[], { sharedLeaves, rootOn }: Selection): readonly ReadTree[] {
  const rooted = rootOn === undefined ? trees : trees.map((tree) => rootedOn(tree, rootOn));
  if (!sharedLeaves) return rooted;
  const labels = sharedLabels(rooted);
  if (labels.length < 2)
    throw new LeafSetError(`The trees share ${counted(labels.length, "leaf", "leaves")}, too few to compare.`);
  const isShared = new Set(labels);
  return rooted.map((read) => {
    const kept = read.labels.flatMap((label, leaf) => (isShared.has(label) ? [leaf] : []));
    return { ...read, labels, tree: restrictTree(read.tree, kept) };
  });
}

function rootedOn(read: ReadTree, label: string): ReadTree {
  const leaf = read.labels.indexOf(label);
  if (leaf < 0)
    throw new InputError(`The trees cannot be rooted on “${shortened(label)}”: ${read.name} has no such leaf.`);
  return { ...read, tree: rootOnLeaf(read.tree, leaf), unrooted: false };
}

/** The trees as one set. Throws `LeafSetError` if their leaves differ. */
export function toTreeSet(trees: readonly ReadTree[]): TreeSet {
  const mismatch = describeMismatch(trees);
  if (mismatch) throw new LeafSetError(mismatch);
  return { labels: trees[0].labels, names: trees.map((read) => read.name), trees: trees.map((read) => read.tree) };
}
