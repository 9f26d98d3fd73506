import { keyOf } from "../../columns/fields.ts";
import { firstLines, type Line, linesOf, Scanner } from "../../text/scanner.ts";
import type { Collector, Reader } from "../common/collector.ts";
import { noteMutationsInComments, traitsBefore, weightOf } from "../newick/comments.ts";
import { namesAfter } from "../newick/joinedNames.ts";
import { readNewickTree } from "../newick/newickTree.ts";
import { fieldsOf } from "./table.ts";
import { TREE, TreeColumns } from "./treeColumns.ts";

const SEPARATORS = ["\t", ",", ";", "|", " "];
/** Stands for the tree among the fields of its row, whose commas need not have been quoted. */
const TREE_FIELD = "()";
const SHARE = /^(0?[.,]\d+|1[.,]0+|[\d.]+e-\d+|[\d.]+%)$/i;
const TREE_TITLE = /^(trees?|newick|nwk|topology)$/i;
const MOST_TITLE_LINES = 12;

interface Row {
  /** Where the tree starts and ends within the line, without any quotes round it. */
  readonly start: number;
  readonly end: number;
  readonly fields: readonly string[];
}

interface Layout {
  /** The number of the line with the titles, or −1. */
  readonly line: number;
  readonly separator: string;
  readonly titles: readonly string[];
  readonly columns: TreeColumns;
}

function rowOf(line: string, separator: string): Row | undefined {
  const [bracket, last] = [line.indexOf("("), line.lastIndexOf(")")];
  if (bracket < 0) return undefined;
  const start = bracket - (/(\[[^[\]]*\] ?)*$/.exec(line.slice(Math.max(0, bracket - 100), bracket))?.[0].length ?? 0);
  const isQuoted = line[start - 1] === '"';
  const next = (sign: string): number => (line + sign).indexOf(sign, Math.max(bracket, last));
  const hasSemicolon = separator === ";" ? line[next(";") + 1] === ";" : next(";") < line.length;
  const end = isQuoted ? next('"') : hasSemicolon ? next(";") + 1 : next(separator);
  const rest = line.slice(0, start) + TREE_FIELD + line.slice(end);
  return { start, end, fields: fieldsOf(rest, separator) };
}

function columnsOf(titles: readonly string[], fields: readonly string[]): TreeColumns {
  const keys = titles.map((title, column) => (fields[column] === TREE_FIELD ? "" : keyOf(title)));
  const take = (wanted: readonly string[]): number | undefined => {
    const key = (wanted === TREE ? [...TREE, "name", "id"] : wanted).find((one) => keys.includes(one));
    const column = key === undefined ? undefined : keys.indexOf(key);
    if (column !== undefined) keys[column] = "";
    return column;
  };
  return new TreeColumns(titles, take, true);
}

/** The titles are the last line above the trees that can be, since the first rows may lack a tree or have a bad one. */
function layoutOf(lines: readonly string[]): Layout | undefined {
  const top = lines.slice(0, MOST_TITLE_LINES);
  const isRow = (line: string): boolean => !line.startsWith("#") && /\(.*[,)]/.test(line.slice(0, 2000));
  const first = top.findIndex(isRow);
  if (first < 0) return undefined;
  const rows = top.filter(isRow).slice(0, 2);
  for (let line = first - 1; line >= 0; line--) {
    const layout = rows.map((row) => titledLayout(lines[line], line, row)).find(Boolean);
    if (layout) return layout;
  }
  return first === 0 ? untitledLayout(lines) : undefined;
}

function titledLayout(header: string, line: number, row: string): Layout | undefined {
  if (header.startsWith("[")) return undefined;
  for (const separator of SEPARATORS) {
    const fields = rowOf(row, separator)?.fields ?? [];
    if (fields.length < 2 || !fields.includes(TREE_FIELD)) continue;
    const written = fieldsOf(header, separator);
    // R leaves the column of row names out of the header.
    const titles = fields.length === written.length + 1 ? ["", ...written] : written;
    const columns = columnsOf(titles, fields);
    // A sentence above the trees may well hold a word such as "patient".
    const isProse =
      separator === " " && columns.weight === undefined && !TREE_TITLE.test(titles[fields.indexOf(TREE_FIELD)] ?? "");
    // A name beside each tree is for the Newick reader.
    if (!isProse && columns.used.some((column) => column !== columns.tree) && titles.length >= fields.length)
      return { line, separator, titles, columns };
  }
  return undefined;
}

/** Without titles, whole numbers may only count the trees, but shares are weights. */
function untitledLayout(lines: readonly string[]): Layout | undefined {
  for (const separator of SEPARATORS) {
    const fields = rowOf(lines[0], separator)?.fields ?? [];
    const share = 1 - fields.indexOf(TREE_FIELD);
    const hasShare = (text: string): boolean => SHARE.test(rowOf(text, separator)?.fields[share] ?? "");
    if (fields.length === 2 && fields.includes(TREE_FIELD) && lines.every(hasShare))
      return { line: -1, separator, titles: ["", ""], columns: columnsOf(["", ""].with(share, "weight"), fields) };
  }
  return undefined;
}

/** A column of Newick beside columns that say what each tree weighs, or where it comes from. */
export const newickRows: Reader = {
  recognises: (lines) => layoutOf(lines) !== undefined,
  read(collector) {
    const { source, ledger } = collector;
    const first = firstLines(source.text);
    const { line, separator, titles, columns } = layoutOf(first.map(({ text }) => text)) as Layout;
    const header = first[line];
    const scanner = new Scanner(source);
    // Shares are at most 1. A posterior that is more, or is negative, is a log density.
    const isDensity = ({ text }: Line): boolean => {
      const number = Number(rowOf(text, separator)?.fields[columns.weight ?? -1]);
      return number > 1 || number < 0;
    };
    const isScore =
      keyOf(titles[columns.weight ?? -1] ?? "") === "posterior" && [...linesOf(source.text)].some(isDensity);
    if (isScore) ledger.note("log-densities");
    const weight = isScore ? undefined : columns.weight;
    if (weight !== undefined) ledger.note({ kind: "weight-column", title: titles[weight] });
    columns.noteScores(ledger);
    for (const { text, offset, end } of linesOf(source.text)) {
      const isRemark = text.startsWith("#");
      const row = isRemark || offset < header?.offset ? undefined : rowOf(text, separator);
      if (row || isRemark || text === header?.text || /^[-,;:| ]*$/.test(text)) ledger.claim(offset, end);
      if (row) collector.tolerate(() => readRow(row, text, offset), columns.traitsOf(row.fields).group);
    }
    noteMutationsInComments(collector);

    function readRow(row: Row, text: string, offset: number): void {
      const { fields } = row;
      scanner.treeNumber = collector.writtenNumber;
      scanner.at = offset + row.start;
      scanner.end = offset + row.end;
      scanner.skipGaps();
      const traits = traitsBefore(collector, source.text.slice(offset + row.start, scanner.at), scanner.at);
      readNewickTree(scanner, collector, namesAfter(collector, text.slice(row.start), traits));
      scanner.skipGaps();
      if (scanner.at < scanner.end || !fields.includes(TREE_FIELD) || fields.slice(titles.length).some(Boolean))
        throw collector.error("this row must hold one tree, and a field for each title", offset);
      const textIn = (column: number): string => (fields[column] === TREE_FIELD ? "" : (fields[column] ?? ""));
      for (const [column, title] of titles.entries())
        if (title && textIn(column) && !columns.isLog && !columns.used.includes(column))
          ledger.setAside("columns-unused", title);
      collector.finish({
        ...traits,
        ...columns.traitsOf(fields),
        weight: weight === undefined ? traits.weight : weightIn(collector, textIn(weight), offset),
      });
    }
  },
};

function weightIn(collector: Collector, field: string, offset: number): number | undefined {
  const number = field.replace(",", ".").replace(/ ?%$/, "/100");
  if (number === "") throw collector.error("this tree has no weight", offset);
  return weightOf(collector, number, offset);
}
