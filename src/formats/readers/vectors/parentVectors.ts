import { NONE } from "../../../core/tree/tree.ts";
import { LINES_TO_TELL_BY, type Line, linesOf } from "../../text/scanner.ts";
import { errorAt, MAX_UNITS, TOO_WIDE } from "../../text/source.ts";
import type { Collector, Reader } from "../common/collector.ts";
import { Graph, nodeOnCycle } from "../common/graph.ts";

const NUMBERS = /^[-+\d][-+\d.eE, \t]*$/;
const SCITE_NAME = /\.samples(\.gz)?$/i;
const SCITE_SCORE = /^(-\d[\d.]*(?:e[-+]?\d+)?)\s/i;
const WHOLE = /^\d+$/;
/** Enough to tell that a line has too many. */
const MOST_FIELDS = 2 * MAX_UNITS + 10;

/** One way to number the nodes of a vector. */
interface Convention {
  vectorOf(line: string): number[];
  /** The parent of each node from 1 on, where the root is 0 or the node after the last. Or why there is none. */
  parentsOf(vector: readonly number[]): number[] | string;
}

/**
 * SCITE's .samples: a score, a branch count, with -e an error rate and a second score, then each node's parent.
 * Nodes count from 0 and the root comes last, unlisted; they are labelled from 1, as in SCITE's Newick.
 */
export const ROOT_LAST: Convention = {
  vectorOf(line) {
    const lastColumn = line.slice(line.lastIndexOf("\t") + 1);
    const isOwnColumn = line.includes("\t") && lastColumn.includes(" ");
    const fields = (isOwnColumn ? lastColumn : line).trim().split(/\s+/, MOST_FIELDS);
    const lastScore = fields.findLastIndex((field) => !WHOLE.test(field));
    // When tabs were lost in pasting, the branch count follows the first score.
    return fields.slice(lastScore === 0 ? 2 : lastScore + 1).map(Number);
  },
  parentsOf(vector) {
    const root = Math.max(...vector);
    // Vectors that went through R count from 1.
    const shift = root === vector.length + 1 && !vector.includes(0) ? 0 : 1;
    if (root + shift === vector.length + 1) return vector.map((parent) => parent + shift);
    return `with ${vector.length} parents listed, the root should be ${vector.length}, not ${root}`;
  },
};

/** Pairtree's: the root is node 0, and is unlisted or has the parent −1. */
const ROOT_FIRST: Convention = {
  vectorOf(line) {
    const vector = line.split(/[\s,]+/, MOST_FIELDS).map(Number);
    return vector[0] === NONE ? vector.slice(1) : vector;
  },
  parentsOf(vector) {
    const odd = vector.find((parent) => !Number.isInteger(parent) || parent < 0 || parent > vector.length);
    return odd === undefined ? [...vector] : `with ${vector.length} parents listed, there is no node ${odd}`;
  },
};

function accepts(convention: Convention, line: string): boolean {
  const vector = convention.vectorOf(line);
  const parents = vector.length > 1 && convention.parentsOf(vector);
  if (!Array.isArray(parents)) return false;
  const all = [NONE, ...parents, NONE];
  const childCounts = new Int32Array(all.length);
  for (const parent of parents) childCounts[parent]++;
  return nodeOnCycle(all, childCounts) === NONE;
}

const vectorsAmong = (lines: readonly string[]): string[] =>
  lines.filter((line) => NUMBERS.test(line) && line.split(/[\s,]+/, 3).length === 3);

function looksLikeVectors(lines: readonly string[]): boolean {
  const count = vectorsAmong(lines).length;
  return count > 0 && 2 * count >= lines.length - 2 && !lines.some((line) => /^\(|\( | \)|\);/.test(line));
}

const withoutCutOff = (vectors: readonly string[]): readonly string[] =>
  vectors.length > 1 && (vectors.at(-1) as string).length < vectors[0].length ? vectors.slice(0, -1) : vectors;

/** SCITE's comes first: what it accepts stays SCITE's. */
function conventionOf(vectors: readonly string[]): Convention | undefined {
  const whole = withoutCutOff(vectors);
  // Rows of nothing but 0 and 1 are genotypes, although they would pass for shallow trees.
  const isBinary = vectors.length > 1 && vectors.every((line) => /^[01\s,]+$/.test(line) && !/\d\d/.test(line));
  // SCITE's reading would take a root's −1 for a score, and lose the next node too.
  const conventions = vectors.every((line) => /^-1([ ,][ ,\d]*|[\t\d]*)$/.test(line))
    ? [ROOT_FIRST, ROOT_LAST]
    : [ROOT_LAST, ROOT_FIRST];
  return isBinary ? undefined : conventions.find((one) => whole.every((line) => accepts(one, line)));
}

export const areParentVectors = (lines: readonly string[]): boolean =>
  lines.length > 0 && vectorsAmong(lines).length === lines.length && conventionOf(lines) !== undefined;

/** Lines of numbers that all are trees, or a file that SCITE's name for it vouches for. */
export const parentVectors: Reader = {
  recognises: (lines, { name }) =>
    (SCITE_NAME.test(name) && lines.some((line) => NUMBERS.test(line))) ||
    (looksLikeVectors(lines) && conventionOf(vectorsAmong(lines)) !== undefined),
  read: readParentVectors,
};

/** Lines of numbers that nothing else explains. Reading them finds the place of the fault. */
export const damagedParentVectors: Reader = { recognises: looksLikeVectors, read: readParentVectors };

function readParentVectors(collector: Collector): void {
  const lines: Line[] = [];
  for (const line of linesOf(collector.source.text)) {
    if (NUMBERS.test(line.text) && (lines.length > 0 || !WHOLE.test(line.text))) {
      collector.ledger.claim(line.offset, line.end);
      collector.foresee(lines.push(line), line.offset);
    } else if (lines.length > 0 && /^-\d/.test(line.text))
      throw errorAt(collector.source, line.offset, "a sample must hold nothing but numbers", lines.length + 1);
  }
  readVectors(collector, lines);
}

/** Where every vector is a tree in both conventions, only the user can tell. */
function chooseConvention({ rootFirst, ledger }: Collector, lines: readonly Line[]): Convention {
  const first = vectorsAmong(lines.slice(0, LINES_TO_TELL_BY).map(({ text }) => text));
  let convention = conventionOf(first) ?? conventionOf(first.slice(0, 1)) ?? ROOT_LAST;
  const whole = withoutCutOff(lines.map(({ text }) => text));
  const fits = (one: Convention): boolean => whole.every((line) => accepts(one, line));
  if (convention === ROOT_LAST && fits(ROOT_FIRST)) {
    if (fits(ROOT_LAST)) {
      ledger.note(rootFirst ? "root-first-chosen" : "root-last-assumed");
      return rootFirst ? ROOT_FIRST : ROOT_LAST;
    }
    convention = ROOT_FIRST;
  }
  if (convention === ROOT_FIRST) ledger.note("root-first");
  return convention;
}

/** Each of the lines holds the numbers of one tree. */
export function readVectors(
  collector: Collector,
  lines: readonly (Line & { readonly name?: string })[],
  convention = chooseConvention(collector, lines),
): void {
  let width: number | undefined;
  for (const [rank, { text, offset, end, name }] of lines.entries()) {
    const vector = convention.vectorOf(text);
    width ??= vector.length;
    if (vector.length < width && rank === lines.length - 1 && collector.source.text.slice(end).trim() === "") {
      collector.ledger.note("cut-off");
      return;
    }
    if (width > 2 * MAX_UNITS) throw collector.overLimit(TOO_WIDE, offset);
    if (width === 0 || vector.length !== width)
      throw collector.error(`this sample lists ${vector.length} parents, and the first lists ${width}`, offset);
    const parents = convention.parentsOf(vector);
    if (typeof parents === "string") throw collector.error(parents, offset);
    const graph = new Graph(collector, offset);
    for (const [node, parent] of parents.entries()) graph.addEdge(String(parent), String(node + 1), offset);
    graph.build();
    const score = convention === ROOT_LAST ? SCITE_SCORE.exec(text)?.[1] : undefined;
    const isSample = score !== undefined || SCITE_NAME.test(collector.source.name);
    collector.finish({
      name,
      namesEveryNode: true,
      state: isSample ? rank : undefined,
      ...(score && { score: Number(score), scoredAs: "SCITE" }),
    });
  }
}
