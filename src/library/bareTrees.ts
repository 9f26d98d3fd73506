// What the library knows about its trees, and how it checks its arguments.

import { without } from "../core/collections.ts";
import { cellTreeOf, isMutationTree } from "../core/mutation/mutationTree.ts";
import type { Tree, TreeSet, TreesOfOneKind } from "../core/tree/tree.ts";
import { InputError } from "../formats/text/source.ts";
import { counted, listed, shortened } from "../wording/words.ts";

type Naming = Partial<Pick<TreeSet, "labels" | "units" | "annotations">>;

/** Callers get plain cell trees, which they may compare or store. Labels, tips and weights are remembered beside them. */
const known = new WeakMap<Tree, Naming & { readonly whole: Tree; readonly weight: number }>();

export function handOut(whole: Tree, { labels, units, annotations }: Naming, weight = 1): Tree {
  const tree = cellTreeOf(whole);
  known.set(tree, { whole, weight, labels, annotations, units: isMutationTree(whole) ? units : undefined });
  return tree;
}

/** The caller's trees with what is known of them. They have `units` only if all are mutation trees. */
export function takeIn(trees: readonly Tree[]): Omit<Naming, "units"> & TreesOfOneKind {
  if (!Array.isArray(trees) || trees.length === 0 || !trees.every(looksLikeTree)) {
    throw new InputError("Give one or more trees, as readTreeSet returns them.");
  }
  const facts = trees.map((tree) => known.get(tree));
  const [labels, ...others] = new Set(facts.flatMap((fact) => (fact?.labels ? [fact.labels] : [])));
  for (const other of others) checkSameLabels(labels, other);
  if (trees.some((tree) => tree.leafCount !== trees[0].leafCount)) {
    throw new InputError("The trees have different numbers of leaves, so they cannot be compared.");
  }
  const { units, annotations } = facts[0] ?? {};
  const wholes = facts.flatMap((fact) => (fact?.units && isMutationTree(fact.whole) ? [fact.whole] : []));
  return units && wholes.length === trees.length
    ? { labels, annotations, units, trees: wholes }
    : { labels, annotations, trees };
}

/** Those given, or else those that the trees were read with. Nothing if all are 1. */
export function weightsOf(trees: readonly Tree[], given?: readonly number[]): readonly number[] | undefined {
  const weights = given ?? trees.map((tree) => known.get(tree)?.weight ?? 1);
  if (
    !Array.isArray(weights) ||
    weights.length !== trees.length ||
    !weights.every((weight) => Number.isFinite(weight) && weight >= 0)
  )
    throw new InputError(`Give a weight of 0 or more for each of the ${counted(trees.length, "tree")}.`);
  return weights.every((weight) => weight === 1) ? undefined : weights;
}

const looksLikeTree = (tree: Tree): boolean => tree?.parents?.length > tree?.leafCount;

function checkSameLabels(labels: readonly string[], other: readonly string[]): void {
  const odd = [...without(labels, other), ...without(other, labels)].map((label) => shortened(label));
  if (odd.length > 0) throw new InputError(`The trees have different leaves: not all of them have ${listed(odd)}.`);
}

export function checkChoice(name: string, value: unknown, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value as string)) return;
  throw new InputError(`The ${name} cannot be ${String(value)}; the choices are ${listed(choices, 9)}.`);
}
