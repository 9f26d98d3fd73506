import { groupBy, range, sumOf } from "../../core/collections.ts";
import { NONE } from "../../core/tree/tree.ts";
import { baseName } from "../../wording/words.ts";
import { idIn, numberIn } from "../columns/fields.ts";
import { sampleIn } from "../columns/titles.ts";
import type { Companion, Row } from "./companion.ts";
import type { Usage } from "./usage.ts";

/** An estimate may pass 1, but not by this much. */
const LEAST_PERCENT = 2.5;
const SLACK = 0.05;

/** The shares of the samples, as fractions, for each clone or name in some rows. */
export interface Frequencies {
  readonly samples: readonly string[];
  readonly byKey: ReadonlyMap<string, readonly number[]>;
  /** Whether a sample lacks a row for a clone that others have. */
  readonly hasGaps: boolean;
}

export function isInPercent(table: Companion): boolean {
  return table.columnsOf("ccf", "prevalence").some((column) => {
    const fields = table.values(column);
    const isSaid = /%|percent/i.test(table.sheet.titles[column]) || fields.some((field) => field.endsWith("%"));
    // A single mutation's estimate can be far out.
    return isSaid || 20 * fields.filter((field) => numberIn(field) > LEAST_PERCENT).length > fields.length;
  });
}

export const meanOf = (numbers: readonly number[]): number => {
  const known = numbers.filter((number) => !Number.isNaN(number));
  return sumOf(known) / known.length;
};

/** Several rows with one key, such as the mutations of a clone, give their mean. */
export function frequenciesIn(
  table: Companion,
  rows: readonly Row[],
  keyOf: (row: Row) => string,
  whole: number,
): Frequencies {
  const columns = table.columnsOf(table.has("ccf") ? "ccf" : "prevalence");
  const sampleOf = (row: Row): string => idIn(row[table.parts.indexOf("sample")]);
  const isLong = table.has("sample");
  const samples = isLong ? [...new Set(rows.map(sampleOf))] : columns.map((at) => sampleIn(table.sheet.titles[at]));
  const mean = (own: readonly Row[], column: number): number => meanOf(own.map((row) => numberIn(row[column]))) / whole;
  const byKey = new Map<string, number[]>();
  let hasGaps = false;
  for (const [key, own] of groupBy(rows, keyOf)) {
    const bySample = isLong ? groupBy(own, sampleOf) : undefined;
    hasGaps ||= bySample !== undefined && bySample.size < samples.length;
    const shares = bySample
      ? samples.map((sample) => (bySample.has(sample) ? mean(bySample.get(sample) as Row[], columns[0]) : 0))
      : columns.map((column) => mean(own, column));
    byKey.set(key, shares);
  }
  return { samples, byKey, hasGaps };
}

type Shares = readonly (readonly number[] | undefined)[];

/** Settles whether frequencies under a title that does not say count the clones below. `shares` are by node. */
export function settleMeasure(table: Companion, parents: Int32Array, shares: Shares): void {
  const columns = table.columnsOf("ccf", "prevalence");
  const sampleCount = shares.find(Boolean)?.length ?? 0;
  const sums = range(sampleCount).map((sample) => sumOf(shares.map((own) => own?.[sample] || 0)));
  const overflows = sums.some((sum) => sum > 1 + SLACK);
  if (!table.isMeasureOpen) {
    // Many call a cancer cell fraction a prevalence.
    if (overflows && sums.some((sum) => sum > 1.2) && !table.has("ccf"))
      for (const column of columns) table.give(column, "ccf", true);
    return;
  }
  const outgrowsParent = shares.some((own, node) =>
    own?.some((share, sample) => share > (shares[parents[node]]?.[sample] ?? 1) + SLACK),
  );
  const areWhole = sums.every((sum) => Math.abs(sum - 1) <= SLACK);
  const fileName = baseName(table.name);
  const said = /ccf/i.test(fileName) ? "ccf" : /prev|proportion/i.test(fileName) ? "prevalence" : undefined;
  const part = overflows ? "ccf" : (said ?? (outgrowsParent || areWhole ? "prevalence" : "ccf"));
  for (const column of columns) table.give(column, part, !overflows && !areWhole && !said && !outgrowsParent);
}

/** Cancer cell fractions from prevalences: each node with all below it. */
export function summedOverSubtrees(parents: Int32Array, shares: Shares, sampleCount: number): number[][] {
  const sums = Array.from(parents, (_, node) => range(sampleCount).map((sample) => shares[node]?.[sample] || 0));
  const waiting = new Int32Array(parents.length);
  for (const parent of parents) if (parent !== NONE) waiting[parent]++;
  const ready = range(parents.length).filter((node) => waiting[node] === 0);
  for (const node of ready) {
    const parent = parents[node];
    if (parent === NONE) continue;
    for (let sample = 0; sample < sampleCount; sample++) sums[parent][sample] += sums[node][sample];
    if (--waiting[parent] === 0) ready.push(parent);
  }
  return sums;
}

/** Names the fields that are no numbers, and the columns of a wide table that were not taken for samples. */
export function nameUnread(table: Companion, usage: Usage): void {
  const fields = table.columnsOf("ccf", "prevalence").flatMap((column) => table.values(column));
  usage.remark(
    table,
    { kind: "not-numbers" },
    fields.filter((field) => Number.isNaN(numberIn(field))),
  );
  const others = table.has("sample") ? [] : table.free().map((column) => table.sheet.titles[column]);
  usage.remark(
    table,
    { kind: "columns-unused" },
    others.filter((title) => title !== "column 1"),
  );
}
