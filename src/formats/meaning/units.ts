import { groupBy, range } from "../../core/collections.ts";
import type { MutationTree } from "../../core/mutation/mutationTree.ts";
import { leavesAlwaysTogether, regroupLeaves } from "../../core/mutation/units.ts";
import { compareNatural } from "../../core/tree/labels.ts";
import type { Units } from "../../core/tree/tree.ts";
import type { Collector } from "../readers/rawTree.ts";
import { InputError } from "../text/source.ts";
import type { LabelledTree } from "./applyReading.ts";

/** How the files wrote each clone, by the JSON of its mutations in natural order. */
export type Spellings = ReadonlyMap<string, string>;

export function spellingsIn({ labels, lists }: Collector): Spellings {
  const spellings = new Map<string, string>();
  for (const [label, mutations] of lists) {
    const key = JSON.stringify(mutations.map((mutation) => labels[mutation]).sort(compareNatural));
    const known = spellings.get(key);
    if (known === undefined || compareNatural(labels[label], known) < 0) spellings.set(key, labels[label]);
  }
  return spellings;
}

/** The names that decide whether two trees can be compared: their mutations, or else their leaves. */
export const namesOf = ({ labels, units }: Omit<LabelledTree, "tree">): readonly string[] => units?.flat() ?? labels;

/** Makes one leaf of the mutations that share a clone in every tree with those mutations. */
export function formUnits<Read extends LabelledTree>(reads: readonly Read[]): Read[] {
  const regroupings = new Map<readonly string[], (read: Read) => Read>();
  for (const [labels, alike] of groupBy(reads, (read) => read.labels)) {
    const [{ units, spellings }] = alike;
    if (!units) continue;
    const groups = leavesAlwaysTogether(alike.map((read) => read.tree as MutationTree));
    // A tree of one leaf is no tree, so a lone clone keeps its mutations apart.
    if (groups.length === labels.length || groups.length === 1) continue;
    const merged = groups
      .map((leaves) => ({ leaves, unit: leaves.flatMap((leaf) => units[leaf]).sort(compareNatural) }))
      .map(({ leaves, unit }) => ({ leaves, unit, label: labelOf(unit, spellings) }))
      .sort((a, b) => compareNatural(a.label, b.label));
    const leafSet = { labels: merged.map(({ label }) => label), units: merged.map(({ unit }) => unit) };
    const leafGroups = merged.map(({ leaves }) => leaves);
    regroupings.set(labels, (read) => ({
      ...read,
      ...leafSet,
      tree: regroupLeaves(read.tree as MutationTree, leafGroups),
    }));
  }
  return reads.map((read) => regroupings.get(read.labels)?.(read) ?? read);
}

function labelOf(unit: readonly string[], spellings?: Spellings): string {
  return unit.length === 1 ? unit[0] : (spellings?.get(JSON.stringify(unit)) ?? `{${unit.join(",")}}`);
}

/** The leaf of each mutation. */
export function leavesByMutation(units: Units): Map<string, number> {
  return new Map(range(units.length).flatMap((leaf) => units[leaf].map((name) => [name, leaf] as const)));
}

/** The trees on some of their mutations, which all of them must have, with their units formed anew. */
export function keepMutations<Read extends LabelledTree>(reads: readonly Read[], kept: readonly string[]): Read[] {
  const labels = kept.toSorted(compareNatural);
  const units = labels.map((label) => [label]);
  const groupsFor = new Map<Units | undefined, number[][]>();
  for (const own of new Set(reads.map((read) => read.units as Units))) {
    const leafOf = leavesByMutation(own);
    groupsFor.set(
      own,
      labels.map((label) => [leafOf.get(label) as number]),
    );
  }
  return formUnits(
    reads.map((read) => {
      const tree = regroupLeaves(read.tree as MutationTree, groupsFor.get(read.units) as number[][]);
      return { ...read, labels, units, tree };
    }),
  );
}

/** `what` is the thing that cannot do without them, for the message. */
export function requireUnits(units: Units | undefined, what: string): Units {
  if (units) return units;
  throw new InputError(
    `${what} needs mutation trees, and these are cell trees. If their inner labels are mutations, use the mutation reading.`,
  );
}
