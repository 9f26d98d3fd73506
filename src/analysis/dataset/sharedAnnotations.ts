import { groupBy, sumOf } from "../../core/collections.ts";
import type { Annotation, Annotations } from "../../core/tree/annotations.ts";
import { namesOf } from "../../formats/meaning/units.ts";
import type { TreeRecord } from "../../formats/records.ts";

const FIELDS = ["shownName", "clone", "group", "colour", "isDriver", "cells"] as const;

/**
 * The annotations of trees that are put in one set, though they were read with different names or are of different
 * patients: what none of them contradicts. Fractions are kept only for one patient's samples.
 */
export function sharedAnnotations(trees: readonly TreeRecord[]): Annotations | undefined {
  const kinds = [...groupBy(trees, ({ annotations }) => annotations)].flatMap(([annotations, own]) =>
    annotations
      ? { ...annotations, annotations, weight: sumOf(own.map(({ weight }) => weight)) || Number.MIN_VALUE }
      : [],
  );
  if (kinds.length < 2) return kinds[0]?.annotations;
  const sampled = kinds.filter(({ samples }) => samples.length > 0);
  const isOneTumour =
    trees.every(({ group }) => group === trees[0].group) &&
    sampled.every(({ samples }) => samples.join("\n") === sampled[0].samples.join("\n"));
  const samples = (isOneTumour && sampled[0]?.samples) || [];
  const byName = new Map<string, Annotation>();
  for (const name of namesOf(trees[0])) {
    const said = kinds.map(({ byName: own, weight }) => ({ ...own.get(name), weight }));
    const fields = FIELDS.flatMap((field) => {
      const values = new Set(said.flatMap((one) => one[field] ?? []));
      return values.size === 1 ? [[field, ...values]] : [];
    });
    const fractions = samples.map((_, sample) => {
      const known = said.filter((one) => one.fractions && !Number.isNaN(one.fractions[sample]));
      const total = sumOf(known.map(({ weight }) => weight));
      return total > 0 ? sumOf(known.map((one) => (one.weight / total) * (one.fractions?.[sample] ?? 0))) : Number.NaN;
    });
    if (!fractions.every(Number.isNaN)) fields.push(["fractions", fractions] as never);
    if (fields.length > 0) byName.set(name, Object.fromEntries(fields));
  }
  return byName.size > 0 ? { samples, byName } : undefined;
}
