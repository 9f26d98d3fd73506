import Papa from "papaparse";
import { keyOf } from "../../columns/fields.ts";
import { firstLines, withoutInvisibles } from "../../text/scanner.ts";
import { MAX_MUTATIONS } from "../../text/source.ts";
import type { Collector, Reader } from "../common/collector.ts";

const SEPARATORS = ["\t", ",", ";", "|", " "];
const MOST_TITLE_LINES = 12;
const ROWS_TO_TELL_BY = 8;
/** Markdown's rules and fences. */
const RULE = /^[-:=+` ]*$/;
/** What R, pandas and readr call a column of row names. */
const ROW_NAMES = /^(|x|x1|1|unnamed0|index|rownames?|row)$/;

const isEmpty = (fields: readonly string[]): boolean => fields.every((field) => RULE.test(field));

/** One kind of table. */
interface TableKind {
  /** `below` gives the fields of the next few rows. */
  isHeader(fields: readonly string[], below: () => string[][]): boolean;
  read(table: Table, collector: Collector): void;
}

/** Finds the header of a table of this kind under any title, and the separator that makes it one. */
export function tableReader(kind: TableKind): Reader {
  return {
    recognises: (lines) => findHeader(kind, lines) !== undefined,
    read(collector) {
      const lines = firstLines(collector.source.text);
      const { line, separator } = findHeader(
        kind,
        lines.map(({ text }) => text),
      ) as Header;
      const table = new Table(collector, separator, lines[line].offset);
      kind.read(table, collector);
      table.setAsideUntaken();
    },
  };
}

interface Header {
  readonly line: number;
  readonly separator: string;
}

function findHeader(kind: TableKind, lines: readonly string[]): Header | undefined {
  for (const [line, text] of lines.slice(0, MOST_TITLE_LINES).entries()) {
    // The separators of a tree's own brackets make no table.
    if (/^\(|\);$/.test(text)) return undefined;
    const below = (separator: string): string[][] =>
      lines
        .slice(line + 1, line + ROWS_TO_TELL_BY)
        .map((row) => fieldsOf(row, separator))
        .filter((fields) => !isEmpty(fields));
    const separator = SEPARATORS.find(
      (one) => text.includes(one) && kind.isHeader(fieldsOf(text, one), () => below(one)),
    );
    if (separator) return { line, separator };
  }
  return undefined;
}

export function fieldsOf(line: string, separator: string): string[] {
  return tidied(Papa.parse<string[]>(line, { delimiter: separator, preview: 1 }).data[0] ?? [], separator);
}

function tidied(fields: readonly string[], separator: string): string[] {
  const trimmed = fields.map((field) => (/[^!-~]/.test(field) ? tidy(field) : field));
  return separator === " " ? trimmed.filter(Boolean) : trimmed;
}

/** A quote after a space is none to the parser, but it is to the person who typed it. */
const tidy = (field: string): string =>
  field
    .split("\n")
    .map((line) => withoutInvisibles(line).replace("\x1a", "").trim())
    .join("\n")
    .trim()
    .replace(/^−(?=\d)/, "-")
    .replace(/^["“]([^"“”]*)["”]$/, "$1");

/** A table from its header on. A column that its reader does not take is named in a note. */
export class Table {
  titles: string[] = [];
  private readonly text: string;
  private readonly taken = new Set<number>();

  constructor(
    private readonly collector: Collector,
    readonly separator: string,
    readonly offset: number,
  ) {
    // One line ending, at the same offsets.
    const rest = collector.source.text.slice(this.lineStart());
    this.text = /\r(?!\n)|[\u0085\u2028\u2029]/.test(rest) ? rest.replace(/[\r\u0085\u2028\u2029]/g, "\n") : rest;
    const rows: string[][] = [];
    checkRowLengths(collector, this.text, separator);
    this.parse((fields) => isEmpty(fields) || rows.push(fields) < 2);
    const [header = [], first = []] = rows;
    // R leaves the column of row names out of the header.
    this.titles = first.length === header.length + 1 && first.at(-1) !== "" ? ["", ...header] : header;
    while (this.titles.at(-1) === "" && !first[this.titles.length - 1]) this.titles.pop();
  }

  /** The first column with one of these titles, tried in their order. */
  take(keys: readonly string[]): number | undefined {
    const columns = keys.map((key) =>
      this.titles.findIndex((title, at) => keyOf(title) === key && !this.taken.has(at)),
    );
    const column = columns.find((found) => found >= 0);
    if (column !== undefined) this.taken.add(column);
    return column;
  }

  takeAll(test: (title: string) => boolean = () => true): number[] {
    const columns = [...this.titles.keys()].filter((column) => !this.taken.has(column) && test(this.titles[column]));
    for (const column of columns) this.taken.add(column);
    return columns;
  }

  /** Every row that is not empty, a remark or the header again. With `withHeader`, the first line is a row too.
   * With `skipsLong`, a row with too many fields is left out and named, rather than refused. */
  eachRow(visit: (fields: readonly string[], offset: number) => void, withHeader = false, skipsLong = false): void {
    const { collector, titles } = this;
    let header: string[] | undefined;
    this.parse((fields, offset, end) => {
      const isHeader = !withHeader && (!header || fields.every((field, column) => field === header?.[column]));
      header ??= fields;
      const isRemark = fields[0]?.startsWith("#") && !isHeader && fields.filter(Boolean).length < titles.length;
      if (isRemark) return true;
      collector.ledger.claim(offset, end);
      if (isHeader || isEmpty(fields)) return true;
      if (fields.length <= titles.length || !fields.slice(titles.length).some(Boolean)) visit(fields, offset);
      else if (skipsLong) collector.ledger.setAside("long-rows", fields[0]);
      else throw collector.error(`this row has ${fields.length} fields, and the header has ${titles.length}`, offset);
      return true;
    });
  }

  setAsideUntaken(): void {
    for (const [column, title] of this.titles.entries()) {
      if (this.taken.has(column) || (column === 0 && ROW_NAMES.test(keyOf(title)))) continue;
      this.collector.ledger.setAside("columns-unused", title || `column ${column + 1}`);
    }
  }

  /** The header's own, since an empty first title is a separator that trimming took away. */
  private lineStart(): number {
    const { text } = this.collector.source;
    let start = this.offset;
    while (start > 0 && text[start - 1] === "\t") start--;
    return start;
  }

  private parse(visit: (fields: string[], offset: number, end: number) => boolean): void {
    const { collector, separator, text } = this;
    const shift = collector.source.text.length - text.length;
    let offset = shift;
    // The parser allows spaces after a closing quote only if a line end or a separator follows them.
    Papa.parse<string[]>(`${text}\n`, {
      delimiter: separator,
      newline: "\n",
      fastMode: false,
      step: ({ data, errors, meta }, parser) => {
        if (errors.length > 0) throw collector.error("a quote is opened and never closed, or text follows it", offset);
        const fields = tidied(data, separator);
        const end = shift + Math.min(meta.cursor, text.length);
        if (!visit(fields, offset, end)) parser.abort();
        offset = end;
      },
    });
  }
}

/** The parser would take a row of any length into memory at once. */
function checkRowLengths(collector: Collector, text: string, separator: string): void {
  const shift = collector.source.text.length - text.length;
  for (let start = 0, end = 0; start < text.length; start = end + 1) {
    end = text.indexOf("\n", start);
    if (end < 0) end = text.length;
    if (
      end - start > MAX_MUTATIONS &&
      text.slice(start, end).split(separator, MAX_MUTATIONS + 3).length > MAX_MUTATIONS + 2
    )
      throw collector.overLimit("this row has more than 100,000 fields, which is the limit", shift + start);
  }
}
