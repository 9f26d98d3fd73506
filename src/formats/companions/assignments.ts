import { groupBy, sumOf } from "../../core/collections.ts";
import { compareNatural } from "../../core/tree/labels.ts";
import { NONE } from "../../core/tree/tree.ts";
import { cloneKey, geneIn, idIn, keyOf, nameKey, numberIn, ROOT_NAME } from "../columns/fields.ts";
import { isTop, type RawTree } from "../readers/common/rawTree.ts";

import { splitNames } from "../text/nameLists.ts";
import type { Companion, Row } from "./companion.ts";
import type { Joining } from "./joining.ts";
import { byRows } from "./pairing.ts";

// Gives numbered clones their mutations.

const isEmptyRoot = (name: string): boolean => ROOT_NAME.test(name) || name === "0" || name === "-1";
const ALTERNATIVE = /^(alt|tumorseqallele2?|var|alternate(allele)?)$/;

/** The name of a row's leaf or mutation: its id, or else its position, or else its gene. */
export function rowNamer(table: Companion): (row: Row) => string {
  const [mutation, leaf, chromosome, position, gene] = (
    ["mutation", "leaf", "chromosome", "position", "gene"] as const
  ).map((part) => table.reader(part));
  const placeOf = (row: Row): string =>
    numberIn(position(row)) > 0 ? `${idIn(chromosome(row))}:${idIn(position(row))}` : "";
  const allele = table.sheet.titles.findIndex((title) => ALTERNATIVE.test(keyOf(title)));
  const byPlace = groupBy(table.has("position") && !table.has("mutation") ? table.sheet.rows : [], placeOf);
  const shared = new Set(
    [...byPlace].flatMap(([place, rows]) =>
      place && rows.some((row) => row[allele] !== rows[0][allele]) ? place : [],
    ),
  );
  return (row) => {
    const id = idIn(leaf(row)) || idIn(mutation(row));
    if (id) return id;
    return shared.has(placeOf(row)) ? `${placeOf(row)}:${row[allele]}` : placeOf(row) || geneIn(gene(row));
  };
}

interface Clone {
  readonly name: string;
  readonly mutations: readonly string[];
  /** Its place in `Collector.labels`, once a tree has it. */
  label?: number;
}

interface Assignment {
  readonly clones: ReadonlyMap<string, Clone>;
  readonly mutations: ReadonlySet<string>;
}

function assignmentIn(table: Companion): (rows: readonly Row[]) => Assignment {
  const [nameOf, cloneOf] = [rowNamer(table), table.reader("clone")];
  const isLists = /s$/i.test(table.sheet.titles[table.columnsOf("mutation", "gene")[0]] ?? "");
  return (rows) => {
    const clones = new Map<string, Clone>();
    for (const [key, own] of groupBy(rows, (row) => cloneKey(cloneOf(row)))) {
      const names = [...new Set(own.map(nameOf))].filter(Boolean);
      // With one row to a clone, a field lists its mutations. Otherwise commas are part of an id.
      const mutations = names.length === 1 && (isLists || !names[0].includes(":")) ? splitNames(names[0]) : names;
      if (mutations.length > 0) clones.set(key, { name: idIn(cloneOf(own[0])), mutations });
    }
    return { clones, mutations: new Set([...clones.values()].flatMap(({ mutations }) => mutations.map(nameKey))) };
  };
}

/** The trees, with the mutations that tables give their clones. */
export function assignMutations(
  raws: readonly RawTree[],
  all: readonly Companion[],
  { collector, pairing, usage }: Joining,
): readonly RawTree[] {
  const tables = all.filter(
    (table) =>
      table.has("clone") && table.has("mutation", "gene", "position") && !table.has("leaf") && !table.sheet.key,
  );
  if (tables.length === 0) return raws;
  const assignmentFor = new Map(tables.map((table) => [table, byRows(table, assignmentIn(table))]));
  const [cloneKeys, nameKeys] = [collector.labels.map(cloneKey), collector.labels.map(nameKey)];
  const fits = ({ labels }: RawTree, { clones, mutations }: Assignment): boolean => {
    const named = labels.filter((label) => label !== NONE);
    const asClones = named.filter((label) => cloneKeys[label] && clones.has(cloneKeys[label])).length;
    const asMutations = named.filter((label) => mutations.has(nameKeys[label])).length;
    // Numbered mutations look like numbered clones, so the column that agrees better with the tree is its own.
    const agreement = (shared: number, size: number): number => shared / (named.length + size - shared);
    return (
      2 * asClones >= named.length - 1 && agreement(asClones, clones.size) > agreement(asMutations, mutations.size)
    );
  };
  const matched = [...groupBy(raws, (raw) => raw.source)].flatMap(([source, own]) => {
    const ranked = pairing.ranked(
      tables,
      source,
      (table) => Number(table.has("mutation", "position")) + 2 * Number(table.sheet.titles.includes("treeCLUSTER")),
    );
    return own.map((written) => {
      const raw = written.asMutations ?? written;
      for (const table of ranked) {
        const assignment = assignmentFor.get(table)?.(written);
        if (assignment && fits(raw, assignment)) return { raw, table, assignment };
      }
      return { raw: written };
    });
  });

  const byPatient = groupBy(matched, ({ raw }) => raw.group);
  const isNumberedOnce = [...byPatient.values()].every(
    (own) => new Set(own.flatMap(({ assignment }) => assignment ?? [])).size < 2,
  );
  const labelOf = (clone: Clone): number => {
    const { name, mutations } = clone;
    // Where two tables number the clones differently, a number would name two of them.
    const byContents = `${mutations.toSorted(compareNatural)[0]} and ${mutations.length - 1} more`;
    clone.label ??= collector.addList(isNumberedOnce ? name.replace(/^-?\d+$/, "Clone $&") : byContents, mutations);
    return clone.label;
  };
  const trees = matched.map(({ raw, table, assignment }): RawTree => {
    if (!table) return raw;
    usage.gave(table, "the clones' mutations", raw.source);
    const names = Array.from(raw.labels, (label) => collector.labels[label] as string | undefined);
    const labels = raw.labels.map((label, node) => {
      const clone = cloneKeys[label] ? assignment.clones.get(cloneKeys[label]) : undefined;
      if (clone) return labelOf(clone);
      if (label === NONE || (isTop(raw, node) && isEmptyRoot(collector.labels[label]))) return NONE;
      usage.remark(table, { kind: "empty-clones" }, [collector.labels[label]]);
      return isNumberedOnce ? label : NONE;
    });
    return { ...raw, labels, holdsMutations: true, facts: { ...raw.facts, names } };
  });
  for (const [assignment, [{ table }]] of groupBy(matched, (match) => match.assignment)) {
    if (!assignment || !table) continue;
    const absent = [...assignment.clones.values()].filter(({ label }) => label === undefined);
    const mutationCount = byPatient.size > 1 ? undefined : sumOf(absent.map(({ mutations }) => mutations.length));
    usage.remark(
      table,
      { kind: "absent-clones", mutationCount },
      absent.map(({ name }) => name || "(none)"),
    );
  }
  return trees;
}

/** The trees, with the weights in a table such as PhyClone's report of topologies. */
export function assignWeights(
  raws: readonly RawTree[],
  all: readonly Companion[],
  { pairing, usage }: Joining,
): readonly RawTree[] {
  const tables = all.filter((table) => table.has("tree") && table.has("weight"));
  if (tables.length === 0) return raws;
  const weightFor = new Map(
    tables.map((table) => [table, byRows(table, ([row]) => numberIn(table.reader("weight")(row)))]),
  );
  return [...groupBy(raws, (raw) => raw.source)].flatMap(([source, own]) => {
    const ranked = pairing.ranked(tables, source);
    return own.map((raw) => {
      for (const table of raw.weight === undefined ? ranked : []) {
        const weight = weightFor.get(table)?.(raw) ?? Number.NaN;
        if (!(weight >= 0 && Number.isFinite(weight))) continue;
        usage.gave(table, `weights (${table.sheet.titles[table.parts.indexOf("weight")]})`, source);
        return { ...raw, weight, asMutations: raw.asMutations && { ...raw.asMutations, weight } };
      }
      return raw;
    });
  });
}
