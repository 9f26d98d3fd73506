import { range, sumOf } from "../../../core/collections.ts";
import { shortened } from "../../../wording/words.ts";
import { keyOf } from "../../columns/fields.ts";
import { LINES_TO_TELL_BY, linesOf } from "../../text/scanner.ts";
import { about, errorAt, InputError, MAX_NODES, MAX_UNITS, TOO_WIDE } from "../../text/source.ts";
import type { Collector, Reader } from "../common/collector.ts";
import { addAdjacencyTree, nodeKey } from "./adjacency.ts";
import { addGenotypeTree } from "./genotypes.ts";
import type { Matrix, MatrixRow } from "./matrixData.ts";
import { type Table, tableReader } from "./table.ts";

const VALUE = /^(-?\d+([.,]\d+)?(e[-+]?\d+)?|\?|na|nan|true|false)$/i;
const GENOTYPE = /^([0-3](\.0)?|-1|\?|na|nan)$/i;
/** Titles of a first column that holds names, even if those are numbers. */
const CORNER = /^(|id|(cell|mut|mutation|sample|node|clone)(s|id.*|name)?)$/;
const RAW_MATRIX = "this looks like a genotype matrix, not a tree; infer a tree from it first, for example with SCITE";

const isValue = (field: string): boolean => VALUE.test(field);
const withoutPadding = (fields: readonly string[]): string[] => fields.slice(0, fields.findLastIndex(Boolean) + 1);

/** Numbers under a row of names. It is an adjacency matrix if its rows and columns are the same nodes. */
export const namedMatrix: Reader = tableReader({
  isHeader: isMatrixHeader,
  read(table, collector) {
    const matrix = readMatrix(table, collector);
    const { columnNames, rows, odd } = matrix;
    const isColumn = new Set(columnNames.map(nodeKey));
    const isSquare = rows.length === columnNames.length && rows.length > 0;
    const hasSameNames = rows.every(({ name }) => name !== "" && isColumn.has(nodeKey(name)));
    const hasTreeEdges = sumOf(rows.map(({ entries }) => sumOf(entries))) === rows.length - 1;
    if (odd && !isValue(odd.value) && odd.value !== "empty")
      throw errorAt(collector.source, odd.offset, `an entry of this matrix is ${odd.value}, not 0 or 1`);
    if (isSquare && (hasSameNames || (rows[0].name === "" && hasTreeEdges))) addAdjacencyTree(collector, matrix);
    else if (odd) throw errorAt(collector.source, odd.offset, `an entry is ${odd.value}, not 0 or 1: ${RAW_MATRIX}`);
    else addGenotypeTree(collector, matrix);
  },
});

function isMatrixHeader(padded: readonly string[], below: () => string[][]): boolean {
  const titles = withoutPadding(padded);
  if (titles.length < 2 || titles[0].startsWith("#")) return false;
  const rows = below().map(withoutPadding);
  const [first] = rows;
  if (!first || first.length < 3) return false;
  // Very long lines are cut, so their counts mean nothing.
  if (first.length < 500 && first.length !== titles.length && first.length !== titles.length + 1) return false;
  const hasNames = CORNER.test(keyOf(titles[0])) || titles.filter((title) => !isValue(title)).length > 1;
  const hasRowsLikeColumns = rows.length > 1 && rows.every(([name], row) => titles.at(row - first.length + 1) === name);
  // A few odd entries must not hide the header, or a row below would be taken for it.
  const entries = rows.flatMap((row) => row.slice(1));
  const areMostly = (test: (field: string) => boolean): boolean => entries.filter(test).length > 0.7 * entries.length;
  const isGenotype = (field: string): boolean => GENOTYPE.test(field) || [0, 1].includes(numberIn(field));
  return hasRowsLikeColumns ? areMostly(isValue) : hasNames && first.slice(1).some(isGenotype) && areMostly(isGenotype);
}

function readMatrix(table: Table, collector: Collector): Matrix {
  table.takeAll();
  const { titles, offset } = table;
  const rows: MatrixRow[] = [];
  let odd: Matrix["odd"];
  let skipped: number | undefined;
  table.eachRow((fields, at) => {
    skipped ??= Number(CORNER.test(keyOf(titles[0])) || !/^([01]|true|false)$/i.test(fields[0]));
    if (rows.length === MAX_NODES)
      throw collector.overLimit("this matrix has more than 100,000 rows, which is the limit", offset);
    const entries = new Uint8Array(titles.length - skipped);
    for (let column = 0; column < entries.length; column++) {
      const field = fields[column + skipped];
      if (field === "0") continue;
      if (field === undefined)
        throw collector.error(`this row has ${fields.length} fields, and the header has ${titles.length}`, at);
      const value = field === "1" ? 1 : numberIn(field);
      if (value !== 0 && value !== 1) odd ??= { value: shortened(field, 20) || "empty", offset: at };
      entries[column] = Number(value !== 0 && field !== "");
    }
    rows.push({ name: skipped ? fields[0] : "", offset: at, entries });
  });
  return { offset, corner: skipped ? titles[0] : "", columnNames: titles.slice(skipped), rows, odd };
}

function numberIn(field: string): number {
  if (/^(true|false)$/i.test(field)) return Number(field.length === 4);
  return field === "" ? Number.NaN : Number(field.replace(",", "."));
}

const bareRows = (lines: readonly string[]): string[][] =>
  lines.filter((line) => !line.startsWith("#")).map((line) => line.split(/[\s,;]+/, MAX_UNITS + 1).filter(Boolean));

/** Square, with fewer ones than rows, and nothing else but zeros. Its nodes are numbered from 0. */
export const bareAdjacency: Reader = {
  recognises(lines) {
    const rows = bareRows(lines);
    const width = rows[0]?.length;
    const ones = rows.flat().filter((field) => Number(field) === 1).length;
    return (
      width > 2 &&
      (rows.length === width
        ? ones === width - 1
        : lines.length === LINES_TO_TELL_BY && width > rows.length && ones < width) &&
      rows.every((row) => row.length === width && row.every((field) => Number(field) === 0 || Number(field) === 1))
    );
  },
  read(collector) {
    const rows: MatrixRow[] = [];
    for (const { text, offset, end } of linesOf(collector.source.text)) {
      if (text.startsWith("#")) continue;
      const values = bareRows([text])[0].map(Number);
      const width = rows[0]?.entries.length ?? values.length;
      if (width > MAX_UNITS) throw collector.overLimit(TOO_WIDE, offset);
      if (values.length !== width || rows.length === width || values.some((value) => value !== 0 && value !== 1))
        throw errorAt(collector.source, offset, RAW_MATRIX);
      collector.ledger.claim(offset, end);
      rows.push({ name: "", offset, entries: Uint8Array.from(values) });
    }
    if (rows.length !== rows[0].entries.length) throw new InputError(about(collector.source, RAW_MATRIX));
    collector.ledger.note("adjacency-matrix");
    addAdjacencyTree(collector, {
      offset: rows[0].offset,
      corner: "",
      columnNames: range(rows.length).map(String),
      rows,
    });
  },
};

/** What SCITE and others take in. People open it by mistake for what they put out. */
export const bareGenotypes: Reader = {
  recognises(lines) {
    const rows = bareRows(lines);
    const isNumber = (field: string, column: number): boolean =>
      GENOTYPE.test(field) || (column === 0 && !isValue(field));
    return (
      rows.length > 1 &&
      rows[0].length > 2 &&
      rows.every((row) => row.length === rows[0].length && row.every(isNumber)) &&
      rows.some((row) => row.slice(1).includes("0"))
    );
  },
  read({ source }) {
    throw new InputError(
      about(source, `${RAW_MATRIX}. A conflict-free matrix needs the names of its mutations as a header`),
    );
  },
};
