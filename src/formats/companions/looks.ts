import { groupBy } from "../../core/collections.ts";
import type { Annotation } from "../../core/tree/annotations.ts";
import { colourIn } from "../columns/colours.ts";
import { flagIn, geneIn, idIn, isMissing, nameKey, numberIn } from "../columns/fields.ts";

import { splitNames } from "../text/nameLists.ts";
import { isListOfDrivers } from "./chooseParts.ts";
import type { Companion, Row } from "./companion.ts";
import type { Usage } from "./usage.ts";

/** What one row says of how to draw its leaf, mutation or clone. */
export interface Look extends Omit<Annotation, "fractions"> {
  /** As the table has it. */
  readonly written: string;
  /** In the row of a clone, the names in its column of drivers. */
  readonly drivers?: readonly string[];
}

const POSITION = /\d[:_]\d{3}/;

export const withoutBlanks = <Fields extends object>(fields: Fields): Fields =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined && value !== "")) as Fields;

/** `nameOf` says what a row is about. Of several rows about one thing, the first to give a field counts. */
export function looksIn(table: Companion, rows: readonly Row[], nameOf: (row: Row) => string, usage: Usage): Look[] {
  const [name, gene, group, colour, driver, cells, clone] = (
    ["name", "gene", "group", "colour", "driver", "cells", "clone"] as const
  ).map((part) => table.reader(part));
  const areAllDrivers = isListOfDrivers(table);
  return [...groupBy(rows, nameOf)].flatMap(([written, own]) => {
    if (written === "") return [];
    const first = (read: (row: Row) => string): string => idIn(own.map(read).find((field) => !isMissing(field)) ?? "");
    const [symbol, paint] = [geneIn(first(gene)), first(colour)];
    if (paint && !colourIn(paint)) usage.remark(table, { kind: "not-colours" }, [paint]);
    const drivers = own.map(driver).filter((field) => flagIn(field) === undefined);
    const isDriver = areAllDrivers || own.some((row) => flagIn(driver(row)) !== false);
    return withoutBlanks({
      written,
      shownName: first(name) || (POSITION.test(written) || !written.includes(symbol) ? symbol : ""),
      clone: first(clone),
      group: first(group),
      colour: colourIn(paint),
      isDriver: isDriver || (table.has("driver") ? false : undefined),
      drivers: drivers.length > 0 ? [...new Set(drivers.flatMap(splitNames))] : undefined,
      cells: numberIn(first(cells)) >= 0 ? numberIn(first(cells)) : undefined,
    });
  });
}

/** What a table's columns give, for its note. */
export function looksGiven(table: Companion, looks: readonly Look[]): string[] {
  const given: [string, boolean][] = [
    ["names", looks.some(({ shownName }) => shownName)],
    ["groups", table.has("group")],
    ["colours", table.has("colour")],
    ["drivers", table.has("driver") || isListOfDrivers(table)],
    ["cell counts", table.has("cells")],
  ];
  return given.flatMap(([what, isGiven]) => (isGiven ? what : []));
}

/** The gene that starts a name such as `TP53 p.R175H`, `TP53_R175H` or `TP53 (2)`. */
export const geneKey = (name: string): string => nameKey(name).split(/[ :.(]/)[0];
