import { groupBy, range } from "../../core/collections.ts";
import type { MutationTree } from "../../core/mutation/mutationTree.ts";
import { leavesAlwaysTogether, regroupLeaves } from "../../core/mutation/units.ts";
import type { Phylogeny } from "../../core/tree/branches.ts";
import { compareNatural } from "../../core/tree/labels.ts";
import type { CELL_TREES, Naming, TreeKind, Units } from "../../core/tree/tree.ts";
import { InputError } from "../text/source.ts";

/** A clone of several mutations, and the label that a file gave it. */
export interface Spelling {
  readonly key: string;
  readonly label: string;
}

export const spellingOf = (mutations: readonly string[], label: string): Spelling => ({ key: keyOf(mutations), label });

const keyOf = (mutations: readonly string[]): string => JSON.stringify(mutations.toSorted(compareNatural));

/** The names that decide whether two trees can be compared: their mutations, or else their leaves. */
export const namesOf = ({ labels, units }: Naming): readonly string[] => units?.flat() ?? labels;

/** Makes one leaf of the mutations that share a clone in every tree with those mutations. */
export function formUnits<Read extends LabelledTree>(reads: readonly Read[]): Read[] {
  const ofMutations = reads.filter((read): read is Read & WithMutations => read.kind === "mutations");
  const regroupings = new Map<readonly string[], (read: Read & WithMutations) => Read>();
  for (const [labels, alike] of groupBy(ofMutations, (read) => read.labels)) {
    const [{ units }] = alike;
    const groups = leavesAlwaysTogether(alike.map((read) => read.tree));
    // A tree of one leaf is no tree, so a lone clone keeps its mutations apart.
    if (groups.length === labels.length || groups.length === 1) continue;
    const labelOf = labeller(alike);
    const merged = groups
      .map((leaves) => ({ leaves, unit: leaves.flatMap((leaf) => units[leaf]).sort(compareNatural) }))
      .map(({ leaves, unit }) => ({ leaves, unit, label: labelOf(unit) }))
      .sort((a, b) => compareNatural(a.label, b.label));
    const leafSet = { labels: merged.map(({ label }) => label), units: merged.map(({ unit }) => unit) };
    const leafGroups = merged.map(({ leaves }) => leaves);
    regroupings.set(labels, (read) => ({
      ...read,
      ...leafSet,
      tree: regroupLeaves(read.tree, leafGroups),
    }));
  }
  return reads.map((read) => regroupings.get(read.labels)?.(read as Read & WithMutations) ?? read);
}

/** A unit takes the label under which a tree has it as a clone; of several, the first in natural order. */
function labeller(reads: readonly LabelledTree[]): (unit: readonly string[]) => string {
  const spellings = [...new Set(reads.flatMap((read) => read.spellings ?? []))];
  const labels = new Map(
    spellings.sort((a, b) => compareNatural(b.label, a.label)).map(({ key, label }) => [key, label]),
  );
  return (unit) => (unit.length === 1 ? unit[0] : (labels.get(keyOf(unit)) ?? `{${unit.join(",")}}`));
}

/** The leaf of each mutation. */
export function leavesByMutation(units: Units): Map<string, number> {
  return new Map(range(units.length).flatMap((leaf) => units[leaf].map((name) => [name, leaf] as const)));
}

/** The trees on some of their mutations, which all of them must have, with their units formed anew. */
export function keepMutations<Read extends LabelledTree & WithMutations>(
  reads: readonly Read[],
  kept: readonly string[],
): Read[] {
  const labels = kept.toSorted(compareNatural);
  const units = labels.map((label) => [label]);
  const groupsFor = new Map<Units, number[][]>();
  for (const own of new Set(reads.map((read) => read.units))) {
    const leafOf = leavesByMutation(own);
    groupsFor.set(
      own,
      labels.map((label) => [leafOf.get(label) as number]),
    );
  }
  return formUnits(
    reads.map((read) => {
      const tree = regroupLeaves(read.tree, groupsFor.get(read.units) as number[][]);
      return { ...read, labels, units, tree };
    }),
  );
}

/** `what` is the thing that cannot do without them, for the message. */
export function requireUnits({ kind, units }: TreeKind, what: string): Units {
  if (kind === "mutations") return units;
  throw new InputError(
    `${what} needs mutation trees, and these are cell trees. If their inner labels are mutations, use the mutation reading.`,
  );
}

/** A cell tree or a mutation tree, with the names of its leaves. */
export type LabelledTree = ((typeof CELL_TREES & Phylogeny) | WithMutations) & {
  /** In natural order. Trees with the same leaves share this very array. */
  readonly labels: readonly string[];
  /** In the mutation reading, how the tree's clones were written. */
  readonly spellings?: readonly Spelling[];
};

interface WithMutations {
  readonly kind: "mutations";
  readonly tree: MutationTree;
  readonly units: Units;
  readonly branches?: undefined;
}

/** Trees that were read together are all of one kind, so the first tells. */
export function haveMutations<Read extends LabelledTree>(
  reads: readonly Read[],
): reads is readonly (Read & WithMutations)[] {
  return reads[0]?.kind === "mutations";
}
