import type { Annotations } from "../core/tree/annotations.ts";
import type { Naming, Units } from "../core/tree/tree.ts";

const known = new WeakMap<Annotations, WeakMap<readonly string[], Naming>>();

/** "Clone 3", but "Trunk". */
export const cloneTitle = (clone: string): string => (/^\d+$/.test(clone) ? `Clone ${clone}` : clone);

/** The names that pictures and sentences use: those of a table, and a clone's own for all its mutations. */
export function shown(naming: Naming): Naming {
  const { kind, labels, units, annotations } = naming;
  if (!annotations) return naming;
  const byLabels = known.get(annotations) ?? new WeakMap<readonly string[], Naming>();
  known.set(annotations, byLabels);
  if (!byLabels.has(labels)) {
    const renamed = shownUnits(units ?? labels.map((label) => [label]), annotations);
    const ownLabels = renamed.map((unit, leaf) => (unit.length === 1 ? unit[0] : labels[leaf]));
    byLabels.set(
      labels,
      kind === "mutations" ? { kind, labels: ownLabels, units: renamed } : { kind, labels: ownLabels },
    );
  }
  return byLabels.get(labels) as Naming;
}

function shownUnits(units: Units, { byName }: Annotations): Units {
  const clonesOf = units.map((unit) => [...new Set(unit.map((name) => byName.get(name)?.clone))]);
  const unitCounts = new Map<string | undefined, number>();
  for (const clone of clonesOf.flat()) unitCounts.set(clone, (unitCounts.get(clone) ?? 0) + 1);
  return units.map((unit, leaf) => {
    const [clone, ...others] = clonesOf[leaf];
    const isWholeClone = clone !== undefined && others.length === 0 && unitCounts.get(clone) === 1;
    const names = unit.map((name) => byName.get(name)?.shownName ?? name);
    return isWholeClone && (names.length > 1 || names[0] === clone) ? [cloneTitle(clone)] : names;
  });
}

/** A mutation under both its names, if it has two. */
export const fullName = ({ name, shownName }: { name: string; shownName?: string }): string =>
  shownName ? `${shownName} (${name})` : name;
