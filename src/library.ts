// What the library knows about its trees, and how it checks its arguments.

import { without } from "./core/collections.ts";
import { cellTreeOf, isMutationTree } from "./core/mutation/mutationTree.ts";
import type { Tree, TreeSet } from "./core/tree/tree.ts";
import { InputError } from "./formats/text/source.ts";
import { listed, shortened } from "./wording/words.ts";

type Leaves = Partial<Pick<TreeSet, "labels" | "units">>;

/** Callers get plain cell trees, which they may compare or store. Labels and tips are remembered beside them. */
const known = new WeakMap<Tree, Leaves & { readonly whole: Tree }>();

export function handOut(whole: Tree, { labels, units }: Leaves): Tree {
  const tree = cellTreeOf(whole);
  known.set(tree, { whole, labels, units: isMutationTree(whole) ? units : undefined });
  return tree;
}

/** The caller's trees with what is known of them. They have `units` only if all are mutation trees. */
export function takeIn(trees: readonly Tree[]): Leaves & { readonly trees: readonly Tree[] } {
  if (!Array.isArray(trees) || trees.length === 0 || !trees.every(looksLikeTree)) {
    throw new InputError("Give one or more trees, as readTreeSet returns them.");
  }
  const facts = trees.map((tree) => known.get(tree));
  const [labels, ...others] = new Set(facts.flatMap((fact) => (fact?.labels ? [fact.labels] : [])));
  for (const other of others) checkSameLabels(labels, other);
  if (trees.some((tree) => tree.leafCount !== trees[0].leafCount)) {
    throw new InputError("The trees have different numbers of leaves, so they cannot be compared.");
  }
  if (!facts.every((fact) => fact?.units)) return { labels, trees };
  return { labels, units: facts[0]?.units, trees: facts.map((fact) => fact?.whole as Tree) };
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
