import type { ColumnPart } from "../../columns/columnParts.ts";
import { isFractional, numberIn } from "../../columns/fields.ts";
import { isOtherMeasure, meaningOf } from "../../columns/titles.ts";
import { firstLines, linesOf } from "../../text/scanner.ts";
import { attempt, type InputError, type Source } from "../../text/source.ts";
import type { Collector, Reader } from "../common/collector.ts";
import type { Sheet } from "../common/rawTree.ts";
import { otherFormats } from "../otherFiles.ts";
import { fieldsOf, Table, tableReader } from "./table.ts";

// Tells the tables that go beside trees from those that hold trees, and keeps their rows for when the trees are read.

const ROLES: readonly ColumnPart[] = ["name", "group", "colour", "driver", "ccf", "prevalence", "cells"];
const KEYS: readonly ColumnPart[] = ["mutation", "leaf", "clone", "gene", "sample", "position"];
/** PhylogicNDT's hundreds of columns of densities. */
const DENSITY = /ccf_[01]\.\d+$/;

const partsIn = (titles: readonly string[]): Set<ColumnPart | undefined> =>
  new Set(titles.map((title) => meaningOf(title)?.part));

function isHeader(fields: readonly string[], below: () => string[][]): boolean {
  const parts = partsIn(fields);
  if (fields.length < 2 || (parts.size === 1 && parts.has(undefined))) return false;
  const rows = below().filter((row) => !row[0].startsWith("#"));
  if (rows.length === 0) return fields.length > 1 && !parts.has(undefined) && KEYS.some((part) => parts.has(part));
  const isRegular = rows.slice(0, 3).some((row) => row.length > 1) && rows[0].length <= fields.length + 1;
  const holdsTrees = rows.some((row) => row.some((field) => /^(\[.*\] ?)?\(.*[,);]/.test(field)));
  // A square matrix has the same names along both sides.
  if (!isRegular || holdsTrees || rows.every(([name]) => name !== "" && fields.includes(name))) return false;
  const keys = KEYS.filter((part) => parts.has(part));
  const roles = ROLES.filter((part) => parts.has(part));
  if (keys.length + roles.length > 1 || (parts.has("tree") && parts.has("weight"))) return true;
  if (roles.length > 0) return roles[0] !== "name" && fields.length < 5;
  const hasOtherMeasures = fields.slice(1).every((title) => isOtherMeasure(title));
  const values = hasOtherMeasures ? [] : rows.flatMap((row) => row.slice(1));
  return keys.length > 0 && values.some((field) => isFractional(field) || (parts.has("clone") && numberIn(field) > 3));
}

function describe(titles: readonly string[], rows: readonly (readonly string[])[]): string {
  const parts = partsIn(titles);
  const hasMutations = parts.has("mutation") || parts.has("gene") || parts.has("position");
  const hasShares = parts.has("ccf") || parts.has("prevalence") || rows.some((row) => row.some(isFractional));
  if (hasMutations && parts.has("clone")) return "this table assigns mutations to clones";
  if (parts.has("tree") && parts.has("weight")) return "this table gives the weights of trees";
  const annotates = ROLES.slice(0, 4).some((part) => parts.has(part)) || parts.has("leaf");
  if (annotates) return "this table gives names, groups, colours or drivers";
  return hasShares || parts.has("clone") ? "this table holds frequencies" : "this table describes mutations or samples";
}

/** The file that holds the trees, where the titles are a pipeline's. */
function treeFileFor(titles: readonly string[]): string {
  const has = (...wanted: string[]): boolean => wanted.some((title) => titles.includes(title));
  if (has("treeCLUSTER", "treeClust")) return "CONIPHER's allTrees.txt";
  if (has("Cluster_Assignment", "postDP_ccf_mean")) return "PhylogicNDT's build_tree_posteriors.tsv";
  if (has("topology_id")) return "PhyClone's archive of topologies";
  return has("clone_id") && has("ccf") && has("clonal_prev") ? "PhyClone's Newick file" : "the trees";
}

function sheetOf(table: Table, source: Source, hasTitles = true, wanted = table.takeAll()): Sheet {
  const columns = wanted.filter((column) => !DENSITY.test(table.titles[column]));
  const titles = new Set<string>();
  for (const column of columns) {
    const title = hasTitles ? table.titles[column] : "";
    titles.add(title === "" || titles.has(title) ? `${title} column ${column + 1}`.trim() : title);
  }
  const rows: string[][] = [];
  table.eachRow(
    (fields) => {
      if (!/^(grand )?(total|sum):?$/i.test(fields[0]))
        rows.push(columns.map((column) => fields[column]?.replaceAll("\n", " ") ?? ""));
    },
    !hasTitles,
    true,
  );
  const alone = `${describe([...titles], rows)}; open it together with ${treeFileFor([...titles])}`;
  return { source, titles: [...titles], rows, alone };
}

/** A table whose titles say that it is about leaves, mutations or clones. */
export const companionTable: Reader = tableReader({
  isHeader,
  read: (table, { sheets, source }) => void sheets.push(sheetOf(table, source)),
});

/** One name to a line, in a file or under a title that says they are drivers. */
export const driverList: Reader = {
  recognises: (lines, { name }) =>
    lines.length > 0 &&
    (/driver[^/]*$/i.test(name) || meaningOf(lines[0])?.part === "driver") &&
    lines.every((line) => !/[\t,;(){}#<]/.test(line) && /\p{L}|:/u.test(line)) &&
    !lines.every((line) => line.includes(" ")),
  read({ source, sheets, ledger }) {
    const names = Array.from(linesOf(source.text), ({ text }) => text.replace(/^"(.*)"$/, "$1"));
    const rows = names.slice(meaningOf(names[0]) || names[0] === "x" ? 1 : 0).map((name) => [name, "yes"]);
    sheets.push({
      source,
      titles: ["gene", "driver"],
      rows,
      alone: "this lists drivers; open it together with the trees",
    });
    ledger.claim(0, source.text.length);
  },
};

/** Keeps the colours and the like in a table of parents. `key` is the column that names its nodes. */
export function keepNodeColumns(table: Table, collector: Collector, key: number, part: ColumnPart): void {
  const isAbout = (title: string, parts: readonly ColumnPart[]): boolean =>
    parts.includes(meaningOf(title)?.part ?? "unused");
  const columns = table.takeAll((title) => isAbout(title, ["colour", "driver", "ccf", "prevalence", "cells"]));
  if (columns.length === 0) return;
  const scope = [...table.titles.keys()].filter((column) => isAbout(table.titles[column], ["patient", "tree"]));
  const sheet = sheetOf(table, collector.source, true, [key, ...columns, ...scope]);
  collector.sheets.push({ ...sheet, key: { column: 0, part } });
}

/** Keeps a text that gave no tree, if it has the shape of a table. Its contents may yet show what it is. */
export function keepUntitled(collector: Collector, refusal: InputError): boolean {
  const { source } = collector;
  const lines = firstLines(source.text).filter(({ text }) => !text.startsWith("#"));
  if (
    otherFormats.recognises(
      lines.map(({ text }) => text),
      source,
    )
  )
    return false;
  for (const separator of ["\t", ";", ",", " "]) {
    const rows = lines.map(({ text }) => fieldsOf(text, separator));
    const width = rows.at(-1)?.length ?? 0;
    const start = rows.findIndex((row) => row.filter(Boolean).length >= Math.max(width - 1, Math.min(width, 2)));
    const top = width === 2 && rows[0].length === 1 && rows[1]?.length === 2 && /^\S+$/.test(lines[0].text) ? 0 : start;
    if (width < 2 || top < 0 || rows.length < top + 2 || rows.slice(top + 1).some((row) => row.length !== width))
      continue;
    const { value } = attempt(() => sheetOf(new Table(collector, separator, lines[top].offset), source, false));
    if (value) collector.sheets.push({ ...value, refusal });
    return value !== undefined;
  }
  return false;
}
