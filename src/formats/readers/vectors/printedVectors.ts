// Parent vectors amid what a program prints round them.

import { LINES_TO_TELL_BY, type Line, linesOf } from "../../text/scanner.ts";
import type { Reader } from "../common/collector.ts";
import { areParentVectors, ROOT_LAST, readVectors } from "./parentVectors.ts";

const PROMPT = /^(>|#|In \[\d+\]:)/;
/** `[1]` goes before a vector, `[13]` before the rest of it, and `[2,]` before a row of a matrix. */
const R_LINE = /^\[(\d+)(,?)\]((?:\s+-?\d+)+)$/;
const R_HEADING = /^(\[\[\d+\]\]|\$\w+|(\[,\d+\]\s*)+)$/;
const PYTHON_WORDS = /^Out\[\d+\]:|(np\.)?array\(|dtype=[\w.]+|\)/g;
const PYTHON_LINE = /^[-\d\s.,[\]]*$/;
const B_SCITE_VECTOR = /^PARENT_VECTOR_(\w+)\s+(.*)/;

const tidied = (numbers: string): string =>
  numbers
    .replace(/(?<=\d)\.0*(?!\d)/g, "")
    .replace(/[\s,]+/g, " ")
    .trim();

function printedByR(lines: readonly Line[]): Line[] | undefined {
  const vectors: Line[] = [];
  // A wide matrix is printed in blocks of columns.
  let firstRow = 0;
  for (const line of lines) {
    if (line.text.startsWith("[,1]")) firstRow = vectors.length;
    if (R_HEADING.test(line.text)) continue;
    const [, index, isRow, numbers] = R_LINE.exec(line.text) ?? [];
    if (!index) return undefined;
    const place = isRow ? firstRow + Number(index) - 1 : vectors.length - Number(index !== "1");
    if (place < 0 || place > vectors.length) return undefined;
    const begun = vectors[place] ?? { ...line, text: "" };
    vectors[place] = { ...begun, text: `${begun.text} ${tidied(numbers)}` };
  }
  return vectors.map((vector) => ({ ...vector, text: vector.text.trim() }));
}

function printedByPython(lines: readonly Line[]): Line[] | undefined {
  const vectors: Line[] = [];
  let open: Line | undefined;
  for (const line of lines) {
    const bare = line.text.replace(PYTHON_WORDS, "");
    if (!PYTHON_LINE.test(bare)) return undefined;
    for (const [part] of bare.matchAll(/[[\]]|[^[\]]+/g)) {
      if (part === "[") open = { ...line, text: "" };
      else if (part === "]") {
        if (open) vectors.push({ ...open, text: tidied(open.text) });
        open = undefined;
      } else if (open) open = { ...open, text: `${open.text} ${part}` };
      else if (/\d/.test(part)) return undefined;
    }
  }
  return open ? undefined : vectors;
}

const printedLines = (text: string): Line[] => [...linesOf(text)].filter((line) => !PROMPT.test(line.text));
const vectorsIn = (lines: readonly Line[]): Line[] => printedByR(lines) ?? printedByPython(lines) ?? [];
const isAbridged = ({ text }: Line): boolean => text.includes("...");

/** As R and numpy print them, wrapped or not. */
export const printedVectors: Reader = {
  recognises(lines, { text }) {
    if (!/^(Out\[\d+\]:|(np\.)?array\(|\[[-,\d\s[]|\$\w+$)/.test(lines.find((line) => !PROMPT.test(line)) ?? ""))
      return false;
    const vectors = vectorsIn(printedLines(text));
    return vectors.some(isAbridged) || areParentVectors(vectors.slice(0, LINES_TO_TELL_BY).map((one) => one.text));
  },
  read(collector) {
    const lines = printedLines(collector.source.text);
    const vectors = vectorsIn(lines);
    const abridged = vectors.find(isAbridged);
    if (abridged)
      throw collector.error("numpy has printed ... for part of this array; save it with savetxt", abridged.offset);
    for (const { offset, end } of lines) collector.ledger.claim(offset, end);
    readVectors(collector, vectors);
  },
};

/** B-SCITE's best trees by three scores, each as an ancestry matrix and again as SCITE's parent vector. */
export const bScite: Reader = {
  recognises: (lines) =>
    lines.some((line) => /^NUM_MUTATIONS\s/.test(line)) &&
    lines.some((line) => /^(ANCESTRY_MATRIX|PARENT_VECTOR)_/.test(line)),
  read(collector) {
    const vectors: (Line & { name: string })[] = [];
    for (const line of linesOf(collector.source.text)) {
      const [, title, numbers] = B_SCITE_VECTOR.exec(line.text) ?? [];
      if (title) vectors.push({ ...line, text: tidied(numbers), name: title.toLowerCase().replaceAll("_", " ") });
      if (title || /^(NUM_MUTATIONS|ANCESTRY_MATRIX_|[01\s]+$)/.test(line.text))
        collector.ledger.claim(line.offset, line.end);
    }
    readVectors(collector, vectors, ROOT_LAST);
  },
};
