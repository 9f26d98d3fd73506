import { cheapest, groupBy, range } from "../../core/collections.ts";
import { colourIn } from "../columns/colours.ts";
import type { ColumnPart } from "../columns/columnParts.ts";
import { isFractional, isMissing, keyOf, numberIn } from "../columns/fields.ts";
import { isOtherMeasure, isVagueShare, meaningOf, measureIn } from "../columns/titles.ts";
import type { Sheet } from "../readers/common/rawTree.ts";

import { Companion } from "./companion.ts";

/** Whether the trees have a leaf, mutation or clone of that name. */
export type IsKnown = (name: string) => boolean;

const KEYS: ColumnPart[] = ["mutation", "leaf", "clone", "gene", "position"];
const MOST_GROUPS = 24;
const RANGES = 5;
/** In percent. Estimates do pass 100. */
const LARGEST_SHARE = 200;

/** Gives each column its part: by the user's word, else by its title, else by its contents. */
export function chooseParts(written: Sheet, isKnown: IsKnown, guessesNames = false): Companion {
  const table = new Companion(withRanges(withClonesInRows(withTitles(written, isKnown), isKnown)));
  const { key } = table.sheet;
  if (key) table.give(key.column, key.part);
  byTitles(table);
  if (!key) findKey(table, isKnown);
  if (table.has(...KEYS)) {
    for (const column of table.columnsOf("weight")) table.give(column, "unused");
    findShares(table);
    findLooks(table, guessesNames ? () => true : isKnown);
  }
  return table;
}

/** A text that nothing recognised comes without titles. Its first row is them, unless it is like the rest. */
function withTitles(sheet: Sheet, isKnown: IsKnown): Sheet {
  if (!sheet.refusal) return sheet;
  const [first, ...rows] = sheet.rows;
  const isLikeTheRest = first.some((field, column) => isKnown(field) && rows.some((row) => isKnown(row[column])));
  const hasKnownTitles = first.slice(1).every(isKnown) && rows.every((row) => !isKnown(row[0])) && first.length > 2;
  if (isLikeTheRest && !hasKnownTitles) return sheet;
  // R leaves the column of row names out of the header.
  const shifted = first.at(-1) === "" ? ["", ...first.slice(0, -1)] : first;
  const titles = shifted.map((title, at) => (title && shifted.indexOf(title) === at ? title : `column ${at + 1}`));
  return { ...sheet, titles, rows };
}

/** Turns a table with a row for each sample and a column for each clone. */
function withClonesInRows(sheet: Sheet, isKnown: IsKnown): Sheet {
  const clones = range(sheet.titles.length).filter((column) => column > 0 && isKnown(sheet.titles[column]));
  const areShares = sheet.rows.every((row) => clones.every((at) => isMissing(row[at]) || numberIn(row[at]) >= 0));
  const hasKey = sheet.key || KEYS.includes(meaningOf(sheet.titles[0] ?? "")?.part ?? "unused");
  if (hasKey || clones.length < 2 || 2 * clones.length < sheet.titles.length || !areShares) return sheet;
  if (sheet.rows.every(([name]) => isKnown(name))) return sheet;
  const rows = sheet.rows.flatMap((row) => clones.map((column) => [row[0], sheet.titles[column], row[column]]));
  return { ...sheet, titles: ["sample", "clone", "value"], rows };
}

/** A column of measurements that the user has chosen to group by is parted into ranges with equally many rows. */
function withRanges(sheet: Sheet): Sheet {
  const column = sheet.titles.indexOf(sheet.source.columns?.find(({ part }) => part === "group")?.title ?? "");
  const fields = column < 0 ? [] : sheet.rows.map((row) => row[column]).filter((field) => !isMissing(field));
  const numbers = fields.map(numberIn).sort((a, b) => a - b);
  if (new Set(numbers).size <= MOST_GROUPS || numbers.some(Number.isNaN)) return sheet;
  const cuts = range(RANGES + 1).map((rank) => numbers[Math.round((rank * (numbers.length - 1)) / RANGES)]);
  const rangeOf = (number: number): string => {
    const rank = cuts.findIndex((cut, at) => at > 0 && number <= cut);
    return `${Number(cuts[rank - 1].toPrecision(3))} to ${Number(cuts[rank].toPrecision(3))}`;
  };
  const rows = sheet.rows.map((row) =>
    isMissing(row[column]) ? row : row.with(column, rangeOf(numberIn(row[column]))),
  );
  return { ...sheet, rows };
}

function byTitles(table: Companion): void {
  const { titles } = table.sheet;
  const titled = table.free().flatMap((column) => {
    const meaning = meaningOf(titles[column]);
    // A sample may be called "Tumour".
    const isSample = meaning?.part === "patient" && table.values(column).some((field) => numberIn(field) % 1 > 0);
    return meaning && !isSample && table.values(column).length > 0 ? { column, ...meaning } : [];
  });
  for (const [part, rivals] of groupBy(titled, ({ part }) => part)) {
    if (table.has(part)) continue;
    const { column } = cheapest(rivals, ({ rank }) => rank);
    const isPipelines = ["treeCLUSTER", "clone_id", "Cluster_Assignment"].includes(titles[column]);
    table.give(column, part, rivals.length > 1 && (part === "group" || (part === "clone" && !isPipelines)));
  }
  if (table.has("ccf")) for (const column of table.columnsOf("prevalence")) table.give(column, "unused");
  if (!table.has("chromosome")) for (const column of table.columnsOf("position")) table.give(column, "unused");
  // Beside a clone, "cells" is as likely their number.
  for (const column of table.has("clone") ? table.columnsOf("leaf") : [])
    if (keyOf(titles[column]) === "cells" && table.values(column).every((field) => numberIn(field) >= 0))
      table.give(column, "cells");
}

/** Where no titled column names anything in the trees, the column that does says what the rows are about. */
function findKey(table: Companion, isKnown: IsKnown): void {
  const { titles, rows } = table.sheet;
  const matches = (column: number): number => [...new Set(table.values(column))].filter(isKnown).length;
  const isDistinct = (column: number): boolean => new Set(table.values(column)).size === rows.length;
  const isText = (column: number): boolean => table.values(column).some((field) => Number.isNaN(numberIn(field)));
  const isOfTrees = table.has("tree") && table.has("weight") && !table.has(...KEYS);
  if (isOfTrees) return;
  if (!table.columnsOf(...KEYS).some((column) => matches(column) > 0 || table.isPicked(column))) {
    const others = [...table.free(), ...table.columnsOf("name", "sample")].filter((column) => matches(column) > 0);
    // Row numbers match numbered clones by chance, so they never overrule a title.
    const candidates = others.filter((column) => !table.isPicked(column) && (isText(column) || !table.has(...KEYS)));
    if (candidates.length === 0) return;
    const isRowNumbers = (column: number): boolean =>
      rows.every((row, at) => Number(row[column]) === at + Number(rows[0][column])) &&
      /^column 1$/.test(titles[column]);
    const key = cheapest(candidates, (one) => (isRowNumbers(one) && !table.sheet.refusal ? 1 : 0) - matches(one));
    const hasRival = candidates.some((column) => column !== key && matches(column) >= matches(key));
    const isClone = table.has("mutation", "gene", "leaf") || !isDistinct(key) || !isText(key);
    table.give(key, isClone && !table.has("clone") ? "clone" : "leaf", hasRival);
  }
  if (!table.has("clone") || table.has("mutation", "leaf", "gene", "position")) return;
  // A clone that has many rows, each with a name of its own, is being given its mutations.
  const [clone] = table.columnsOf("clone");
  const scope = table.columnsOf("sample", "patient", "tree");
  const distinctWith = (column: number): number =>
    new Set(rows.map((row) => [column, ...scope].map((at) => row[at]).join("\n"))).size;
  if (distinctWith(clone) === rows.length) return;
  const named = [...table.columnsOf("name"), ...table.free()].filter(isText);
  const mutation = named.find((column) => distinctWith(column) === rows.length);
  if (mutation !== undefined) table.give(mutation, "mutation", true);
  else if (named.length > 0 && !table.has("sample")) table.give(named[0], "sample", true);
}

function findShares(table: Companion): void {
  const { titles, source } = table.sheet;
  if (table.has("sample") && table.has("ccf", "prevalence")) return;
  const numeric = table.free().filter((column) => {
    const fields = table.values(column);
    const numbers = fields.map(numberIn).filter((number) => !Number.isNaN(number));
    return (
      3 * numbers.length > 2 * fields.length && numbers.every((number) => number > -0.05 && number <= LARGEST_SHARE)
    );
  });
  const plain = numeric.filter(
    (column) => !isOtherMeasure(titles[column]) && (meaningOf(titles[column])?.part ?? "patient") === "patient",
  );
  const measured = plain.filter((column) => measureIn(titles[column]));
  const isLong = table.has("sample");
  if (measured.length > 0) {
    const measure = measured.some((column) => measureIn(titles[column]) === "ccf") ? "ccf" : "prevalence";
    const columns = measured.filter((column) => measureIn(titles[column]) === measure);
    for (const column of isLong ? columns.slice(0, 1) : columns)
      table.give(column, measure, isLong && columns.length > 1);
    return;
  }
  const isSettled = table.columnsOf("ccf", "prevalence").some((column) => !table.isPicked(column));
  if (isSettled || /vaf[^/]*$/i.test(source.name)) return;
  const vague = plain.filter((column) => isVagueShare(titles[column]));
  const columns = isLong ? [...vague, ...plain].slice(0, 1) : plain;
  const fields = columns.flatMap((column) => table.values(column));
  const hasFractions = fields.some(isFractional);
  const largest = fields.reduce((most, field) => Math.max(most, numberIn(field)), 0);
  // Whole numbers beside mutations or cells are more likely counts or genotypes.
  if (!hasFractions && vague.length === 0 && (largest < 20 || table.has("leaf"))) return;
  const isGuess = vague.length === 0 && (columns.length === 1 || table.has("leaf") || (!hasFractions && largest < 50));
  // The user's word on one column of samples holds for the others.
  const part = table.has("prevalence") ? "prevalence" : "ccf";
  table.isMeasureOpen = !table.has("ccf", "prevalence");
  for (const column of columns) table.give(column, part, isGuess && table.isMeasureOpen);
}

function findLooks(table: Companion, isKnown: IsKnown): void {
  const distinct = (column: number): string[] => [...new Set(table.values(column))];
  const isColours = (column: number): boolean =>
    distinct(column).length > 0 && distinct(column).every((field) => colourIn(field) && Number.isNaN(numberIn(field)));
  const colours = table.has("colour") ? undefined : table.free().find(isColours);
  if (colours !== undefined) table.give(colours, "colour");
  // Without frequencies, the sample or site of a leaf is a way to group it.
  if (table.has("leaf") && !table.has("ccf", "prevalence", "group", "clone"))
    for (const column of table.columnsOf("sample")) table.give(column, "group");
  const isOfUse =
    table.has("name", "group", "colour", "driver", "ccf", "prevalence", "cells") || table.columnsOf(...KEYS).length > 1;
  if (isOfUse || isListOfDrivers(table)) return;
  const texts = table.free().filter((column) => distinct(column).some((field) => Number.isNaN(numberIn(field))));
  const isGrouping = (column: number): boolean =>
    distinct(column).length <= MOST_GROUPS && distinct(column).length < table.sheet.rows.length;
  const group = [...texts, ...(table.free().length < 3 ? table.free() : [])].find(isGrouping);
  if (group !== undefined) table.give(group, "group", true);
  // Any text could stand there, even sequences. It is a name only where another tree has it, or the user says so.
  else if (texts.length > 0) table.give(texts[0], table.values(texts[0]).some(isKnown) ? "name" : "unused", true);
}

/** Whether only its file's name says that the rows are drivers. */
export const isListOfDrivers = (table: Companion): boolean =>
  /driver[^/]*$/i.test(table.name) &&
  !table.has("driver", "clone") &&
  table.has("mutation", "gene", "leaf", "position");
