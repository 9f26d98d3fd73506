import { groupBy, range, without } from "../../core/collections.ts";
import { NONE } from "../../core/tree/tree.ts";
import { ROOT_NAME } from "../columns/fields.ts";
import type { Collector } from "../readers/common/collector.ts";
import { isTop, type RawTree } from "../readers/common/rawTree.ts";
import type { Source } from "../text/source.ts";

/** `leaf-labelled` treats inner labels as annotations. `mutation` takes every label for the mutations of its node. */
export type Reading = "leaf-labelled" | "mutation";
export const READING_CHOICES = ["auto", "leaf-labelled", "mutation"] as const;
export type ReadingChoice = (typeof READING_CHOICES)[number];

const SUPPORT_VALUE = /^[\d.]+([eE][+-]?\d+)?%?(\/[\d.]+)*$/;

export function childCounts({ parents }: RawTree): number[] {
  const counts = new Array<number>(parents.length).fill(0);
  for (let node = 0; node < parents.length; node++) if (parents[node] !== NONE) counts[parents[node]]++;
  return counts;
}

/**
 * Inner labels are mutations only on evidence. `isDoubtful` means that every inner node has a name of its own, but
 * nothing else speaks for a mutation tree.
 */
export function chooseReading(
  trees: readonly RawTree[],
  labels: readonly string[],
): { reading: Reading; isDoubtful: boolean } {
  if (trees.some((tree) => tree.holdsMutations)) return { reading: "mutation", isDoubtful: false };
  const censuses: LabelCensus[] = [];
  let isCellTree = true;
  for (const tree of trees) {
    // Trees without inner labels read the same either way, so they have no say.
    if (!tree.hasInnerLabels) continue;
    const census = censusOf(tree, labels);
    if (census.hasSupports || (census.unlabelledInner > 0 && !tree.namesEveryNode)) {
      return { reading: "leaf-labelled", isDoubtful: false };
    }
    isCellTree &&= census.isCellTree;
    censuses.push(census);
  }
  if (isCellTree) return { reading: "leaf-labelled", isDoubtful: false };
  const [first] = censuses;
  const labelsTradePlaces = censuses.some(
    ({ leafSum, labelSum }) => labelSum === first.labelSum && leafSum !== first.leafSum,
  );
  const isMutation = labelsTradePlaces || censuses.some((census) => census.speaksForMutations);
  return {
    reading: isMutation ? "mutation" : "leaf-labelled",
    isDoubtful: !isMutation && !trees.some((tree) => tree.repeat),
  };
}

/**
 * Among mutation trees, the files that hold cell trees of something else. A cell tree of the same mutations is one of
 * them.
 */
export function cellSourcesAmong(
  trees: readonly RawTree[],
  { labels, lists }: Pick<Collector, "labels" | "lists">,
): Set<Source> {
  const bySource = groupBy(trees, ({ source }) => source);
  if (bySource.size < 2) return new Set();
  const namesIn = (raw: RawTree): number[] =>
    [...raw.labels].flatMap((label) => (label === NONE ? [] : (lists.get(label) ?? label)));
  const isPlain = (own: readonly RawTree[]): boolean => {
    const { reading, isDoubtful } = chooseReading(own, labels);
    return reading === "leaf-labelled" && !isDoubtful && !fitsMutations(own, labels);
  };
  const plain = [...bySource.values()].filter(isPlain);
  const others = without([...bySource.values()], plain).map(([first]) => new Set(namesIn(first.asMutations ?? first)));
  const isAlike = (names: readonly number[], mutations: ReadonlySet<number>): boolean =>
    2 * names.filter((name) => mutations.has(name)).length > Math.max(names.length, mutations.size);
  const strangers = plain.filter(
    ([first]) => others.length > 0 && !others.some((other) => isAlike(namesIn(first), other)),
  );
  return new Set(strangers.map(([{ source }]) => source));
}

export const hasSupports = (tree: RawTree, labels: readonly string[]): boolean => censusOf(tree, labels).hasSupports;

/** Whether every inner node of every tree would have a name in the mutation reading. */
export function fitsMutations(trees: readonly RawTree[], labels: readonly string[]): boolean {
  return trees.every((tree) => {
    const census = censusOf(tree.asMutations ?? tree, labels);
    return census.unlabelledInner === 0 && !census.hasSupports && !census.isCellTree;
  });
}

interface LabelCensus {
  readonly unlabelledInner: number;
  readonly hasSupports: boolean;
  /** As SCITE's -transpose writes: binary, with cells 1 to m at the leaves and the next numbers inside. */
  readonly isCellTree: boolean;
  readonly speaksForMutations: boolean;
  /** Fingerprints of the set of leaf labels and of all labels. */
  readonly leafSum: number;
  readonly labelSum: number;
}

function censusOf(tree: RawTree, labels: readonly string[]): LabelCensus {
  const counts = childCounts(tree);
  const leaves: number[] = [];
  const inner: number[] = [];
  let unlabelledInner = 0;
  counts.forEach((count, node) => {
    const isSpareRoot = tree.parents[node] === NONE && count === 1 && tree.labels[node] === NONE;
    if (tree.labels[node] !== NONE) (count === 0 ? leaves : inner).push(node);
    else if (!isSpareRoot) unlabelledInner++;
  });
  const textOf = (node: number): string => labels[tree.labels[node]];
  const fingerprint = (nodes: readonly number[]): number =>
    nodes.reduce((sum, node) => sum + (tree.labels[node] + 1) ** 3, 0);
  const total = leaves.length + inner.length;
  const isNumberUpTo =
    (most: number) =>
    (node: number): boolean =>
      /^\d+$/.test(textOf(node)) && Number(textOf(node)) <= most;
  const isNumbered = inner.length > 0 && leaves.every(isNumberUpTo(total)) && inner.every(isNumberUpTo(total));
  const leavesComeFirst = isNumbered && leaves.every(isNumberUpTo(leaves.length));
  const isRoot = (node: number): boolean => tree.parents[node] === NONE || tree.labels[tree.parents[node]] === NONE;
  const rootComesLast = isNumbered && inner.some((node) => isRoot(node) && Number(textOf(node)) === total);
  const innerAreNumbers = inner.length > 0 && inner.every((node) => SUPPORT_VALUE.test(textOf(node)));
  const leavesAreNumbers = leaves.every((leaf) => /^\d+$/.test(textOf(leaf)));
  const repeatsOddNumber = tree.repeat !== undefined && !isNumbered;
  const unbranched = inner.filter((node) => counts[node] === 1);
  const isStemOfCellTree =
    unbranched.length === 1 && isRoot(unbranched[0]) && areGenerated(inner.map(textOf), leaves.map(textOf));
  return {
    unlabelledInner,
    hasSupports:
      !tree.namesEveryNode && !tree.holdsMutations && innerAreNumbers && (repeatsOddNumber || !leavesAreNumbers),
    isCellTree: leavesComeFirst && inner.every((node) => counts[node] === 2),
    speaksForMutations: tree.namesEveryNode === true || rootComesLast || (unbranched.length > 0 && !isStemOfCellTree),
    leafSum: fingerprint(leaves),
    labelSum: fingerprint(leaves) + fingerprint(inner),
  };
}

/** Whether most inner names are one prefix and a number, as I1 and I2 are, and no leaf has that prefix. */
function areGenerated(inner: readonly string[], leaves: readonly string[]): boolean {
  const prefixOf = (name: string): string | undefined => /^(\D+)\d+$/.exec(name)?.[1];
  const [prefix] =
    [...groupBy(inner, prefixOf)].find(([, { length }]) => length > 1 && 2 * length > inner.length) ?? [];
  return prefix !== undefined && !leaves.some((leaf) => prefixOf(leaf) === prefix);
}

/**
 * The names that the leaf-labelled reading ignores, unless they are one that could only be the tree's or a leaf's own.
 */
export function ignoredNames(trees: readonly RawTree[], labels: readonly string[]): string[] {
  const names = new Set<number>();
  let namesAClade = false;
  for (const tree of trees.filter((one) => one.hasInnerLabels && ancestorsIn(one, labels).length === 0)) {
    const counts = childCounts(tree);
    const isTop = (node: number): boolean => node === NONE || (counts[node] === 1 && tree.parents[node] === NONE);
    tree.labels.forEach((label, node) => {
      if (label === NONE || counts[node] === 0 || SUPPORT_VALUE.test(labels[label]) || tree.supports?.[node]) return;
      names.add(label);
      namesAClade ||= counts[node] > 1 && !isTop(tree.parents[node]);
    });
  }
  return namesAClade || names.size > 1 ? [...names].map((label) => labels[label]) : [];
}

/**
 * A sample that is an ancestor of others is written as a node with one child. All those then have names, and no fork
 * has.
 */
function ancestorsIn(tree: RawTree, labels: readonly string[]): number[] {
  if (!tree.hasInnerLabels || tree.namesEveryNode || tree.repeat) return [];
  const counts = childCounts(tree);
  const isNamed = (node: number): boolean =>
    tree.labels[node] !== NONE &&
    !SUPPORT_VALUE.test(labels[tree.labels[node]]) &&
    !ROOT_NAME.test(labels[tree.labels[node]]);
  const inner = range(counts.length).filter((node) => counts[node] > 0 && (isNamed(node) || !isTop(tree, node)));
  const fits = counts.some((count) => count > 1) && inner.every((node) => isNamed(node) === (counts[node] === 1));
  return fits ? inner.filter(isNamed) : [];
}

/** Each sampled ancestor becomes a leaf beside its child. */
export function withAncestors(trees: readonly RawTree[], { labels, notes }: Collector): readonly RawTree[] {
  const names = new Set<string>();
  const found = trees.map((tree) => {
    const nodes = ancestorsIn(tree, labels);
    for (const node of nodes) names.add(labels[tree.labels[node]]);
    return nodes.length > 0 ? { ...tree, ancestors: new Set(nodes) } : tree;
  });
  if (names.size > 0) notes.push({ kind: "sampled-ancestors", names: [...names] });
  return found;
}
