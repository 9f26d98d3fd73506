import { groupBy } from "../../core/collections.ts";
import { restrictTree } from "../../core/tree/buildTree.ts";
import type { LabelledTree } from "../../formats/meaning/units.ts";
import { haveMutations, keepMutations, namesOf } from "../../formats/meaning/units.ts";
import { MAX_LEAVES } from "../../formats/text/limits.ts";
import { InputError, LimitError } from "../../formats/text/source.ts";
import { countedNames } from "../../wording/words.ts";

export class LeafSetError extends InputError {}

/** The leaves, or in the mutation reading the mutations, that every tree has. */
export function sharedLabels(trees: readonly LabelledTree[]): readonly string[] {
  let shared = namesOf(trees[0]);
  for (const [tree] of groupBy(trees, ({ labels }) => labels).values()) {
    const present = new Set(namesOf(tree));
    shared = shared.filter((label) => present.has(label));
  }
  return shared;
}

/** The trees cut down to those. */
export function onSharedLeaves<Read extends LabelledTree>(trees: readonly Read[]): readonly Read[] {
  const labels = sharedLabels(trees);
  if (labels.length < 2)
    throw new LeafSetError(
      `The trees share ${countedNames(labels.length, Boolean(trees[0].units))}, too few to compare.`,
    );
  if (haveMutations(trees)) return withinLimit(keepMutations(trees, labels));
  const isShared = new Set(labels);
  return trees.map((read) => {
    const kept = read.labels.flatMap((label, leaf) => (isShared.has(label) ? [leaf] : []));
    return { ...read, labels, tree: restrictTree(read.tree, kept) };
  });
}

/** Clones that the trees group differently may come apart into more leaves than any one of them has. */
function withinLimit<Read extends LabelledTree>(trees: readonly Read[]): readonly Read[] {
  if (trees[0].labels.length <= MAX_LEAVES) return trees;
  throw new LimitError("The shared mutations fall into more than 2,000 units, which is the limit.");
}
