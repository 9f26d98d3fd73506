import { cheapest, range, without } from "../../../core/collections.ts";
import type { Column, ColumnPart } from "../../columns/columnParts.ts";
import { isFractional, keyOf } from "../../columns/fields.ts";
import { soundsTrue } from "../../meaning/layout.ts";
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

/** The first and the last bracket of a row's tree. The names beside it may have brackets too, as `SCITE (MAP)` has. */
function treeIn(line: string, separator: string): readonly [number, number] {
  const spans: [number, number][] = [];
  let [depth, start] = [0, 0];
  for (let at = line.indexOf("("); at >= 0 && at < line.length; at++) {
    const sign = line[at];
    if (sign === "(" && depth++ === 0) start = at;
    else if (sign === ")" && depth > 0 && --depth === 0) spans.push([start, at]);
    else if (sign === "\t" && separator === "\t") depth = 0;
    else if (depth > 0 && sign === "'" && "(,)".includes(line[at - 1])) at = Math.max(at, line.indexOf("'", at + 1));
  }
  const startsField = ([first]: readonly number[]): boolean =>
    first === 0 ||
    line.slice(0, first).trimEnd().endsWith("]") ||
    `${separator}"`.includes(line[first - 1]) ||
    line[first - 2] === separator;
  const isClosed = ([, last]: readonly number[]): boolean => /^[^\t()]*;/.test(line.slice(last + 1));
  const fields = spans.filter(startsField);
  const closed = fields.filter(isClosed);
  // A tree with a fault is taken whole, so that its message is the Newick reader's.
  const isFaulty = fields.length === 0 || (depth > 0 && closed.length === 0);
  return isFaulty
    ? [line.indexOf("("), line.lastIndexOf(")")]
    : cheapest(closed.length > 0 ? closed : fields, ([first, last]) => first - last);
}

function rowOf(line: string, separator: string): Row | undefined {
  const [bracket, last] = treeIn(line, separator);
  if (bracket < 0) return undefined;
  const start = bracket - (/(\[[^[\]]*\] ?)*$/.exec(line.slice(Math.max(0, bracket - 100), bracket))?.[0].length ?? 0);
  const isQuoted = line[start - 1] === '"';
  const next = (sign: string): number => (line + sign).indexOf(sign, Math.max(bracket, last));
  const hasSemicolon = separator === ";" ? line[next(";") + 1] === ";" : next(";") < next("\t");
  const end = isQuoted ? next('"') : hasSemicolon ? next(";") + 1 : next(separator);
  const rest = line.slice(0, start) + TREE_FIELD + line.slice(end);
  return { start, end, fields: fieldsOf(rest, separator) };
}

/** A column that is among `picks` counts as if it had the title of its part. */
function columnsOf(titles: readonly string[], fields: readonly string[], picks: readonly Column[] = []): TreeColumns {
  const keys = titles.map((title, column) =>
    fields[column] === TREE_FIELD ? "" : (picks.find((pick) => pick.title === title)?.part ?? keyOf(title)),
  );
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
  const isRow = (line: string): boolean =>
    !line.startsWith("#") && /\([^()]*([,(]|\)[^\s,;"]|\);)/.test(line.slice(0, 2000));
  const first = top.findIndex(isRow);
  if (first < 0 || /^#NEXUS/i.test(top[0])) return undefined;
  const rows = top.filter(isRow).slice(0, 2);
  for (let line = first - 1; line >= 0; line--) {
    const layout = rows.map((row) => titledLayout(lines[line], line, row, lines.slice(first))).find(Boolean);
    if (layout) return layout;
  }
  return first === 0 ? untitledLayout(lines) : undefined;
}

function titledLayout(header: string, line: number, row: string, below: readonly string[]): Layout | undefined {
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
    const sortsTrees = (): boolean =>
      "\t,".includes(separator) &&
      line === 0 &&
      TREE_TITLE.test(titles[fields.indexOf(TREE_FIELD)] ?? "") &&
      (fields.length > 2 || repeatingColumns(below.map((text) => rowOf(text, separator)?.fields ?? [])).length > 0);
    if (
      !isProse &&
      titles.length >= fields.length &&
      (columns.used.some((column) => column !== columns.tree) || sortsTrees())
    )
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

/** Those that have some value twice, and so may say which trees belong together. */
function repeatingColumns(rows: readonly (readonly string[])[]): number[] {
  return range(rows[0]?.length ?? 0).filter(
    (column) => rows[0][column] !== TREE_FIELD && new Set(rows.map((row) => row[column])).size < rows.length,
  );
}

/**
 * Trees that a column of unknown title sorts into sets must not be pooled. Its part is guessed, for the user to
 * change.
 */
function columnsWithGuesses(collector: Collector, { titles, columns, separator }: Layout, header?: Line): TreeColumns {
  const { source } = collector;
  const picks = source.columns ?? [];
  if (!header || collector.isBeforeRoles || (columns.isExplained && picks.length === 0)) return columns;
  const rows = [...linesOf(source.text)].flatMap(({ text, offset }) => {
    const row = offset > header.offset && !text.startsWith("#") ? rowOf(text, separator) : undefined;
    return row ? [row.fields] : [];
  });
  const valuesIn = (column: number): string[] => [...new Set(rows.map((row) => row[column] ?? ""))];
  const unknown = without(repeatingColumns(rows), columns.used).filter(
    (column) => titles[column] && valuesIn(column).length > 1 && !valuesIn(column).some(isFractional),
  );
  const named = columns.hasRuns ? undefined : unknown.find((column) => valuesIn(column).some(soundsTrue));
  const [replicate, method = named] = columns.isExplained ? [] : without(unknown, [named]);
  const guessOf = (column: number): ColumnPart | undefined =>
    column === replicate ? "replicate" : column === (named ?? method) && !columns.hasRuns ? "method" : undefined;
  const parts = titles.flatMap((title, column) => {
    const picked = picks.find((pick) => pick.title === title)?.part;
    const isOpen = title !== "" && rows[0]?.[column] !== TREE_FIELD && (picked || !columns.used.includes(column));
    return isOpen
      ? { title, part: picked ?? guessOf(column) ?? "unused", isInDoubt: !picked && guessOf(column) !== undefined }
      : [];
  });
  if (unknown.length + picks.length === 0) return columns;
  collector.treeTables.push({ source: source.name, columns: parts });
  for (const { title, part, isInDoubt } of parts)
    if (isInDoubt) collector.ledger.note({ kind: "guessed-sorting", title, isMethod: part === "method" });
  return columnsOf(titles, rows[0] ?? [], parts);
}

/** A column of Newick beside columns that say what each tree weighs, or where it comes from. */
export const newickRows: Reader = {
  recognises: (lines) => layoutOf(lines) !== undefined,
  read(collector) {
    const { source, ledger } = collector;
    const first = firstLines(source.text);
    const layout = layoutOf(first.map(({ text }) => text)) as Layout;
    const { line, separator, titles } = layout;
    const header = first[line];
    const columns = columnsWithGuesses(collector, layout, header);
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
