import { NONE } from "../../../core/tree/tree.ts";
import { type Line, linesOf } from "../../text/lines.ts";
import { errorAt } from "../../text/source.ts";
import type { Collector } from "../common/collector.ts";

const CHAIN_END = 300;
const TOKEN = /[()]|[^\s();]+/g;
const isRemark = (line: string): boolean => line.startsWith("#") || /[,:=]/.test(line);
const labelsOf = (line: string): string[] => line.match(/[^\s();]+/g) ?? [];

/** No commas, and labels or brackets set apart by spaces. A line of just the numbers 1 to n is a star tree. */
export function isCommaFree(lines: readonly string[]): boolean {
  const isTitle = (line: string): boolean => /^\p{L}[^(]* \([^(]*\)$/u.test(line);
  if (lines.some((line) => line.includes(",") && /^\(|[);,]$/.test(line) && !isTitle(line))) return false;
  const body = lines.filter((line) => !isRemark(line));
  const isStar = (line: string): boolean => {
    const labels = labelsOf(line);
    return (
      labels.length > 2 &&
      line.includes(" ") &&
      labels
        .map(Number)
        .sort((a, b) => a - b)
        .every((label, rank) => label === rank + 1)
    );
  };
  // A chain of mutations in Newick has no commas either, but its names come straight after their brackets.
  const isChain = (line: string): boolean => /\)([{']|[^\s();]*\p{L}.*;$)/u.test(line.slice(-CHAIN_END));
  const isSpaced = (line: string): boolean =>
    /\( | \)/.test(line) || (/^[(\d]/.test(line) && /\(/.test(line) && /[^\s(;] +[^\s);]/.test(line));
  return body.length > 0 && (body.some((line) => isSpaced(line) && !isChain(line)) || body.every(isStar));
}

/** The form of the paper's data: one tree to a line, spaces for commas, outer brackets optional. */
export function readCommaFree(collector: Collector): void {
  const lines = [...linesOf(collector.source.text)];
  const lastTree = lines.findLast((line) => /\( | \)|^\(/.test(line.text)) ?? lines.at(-1);
  const leaves = new Set(labelsOf(lastTree?.text ?? ""));
  for (const line of lines) {
    const labels = labelsOf(line.text);
    const isTitle =
      !/\( | \)|^\(/.test(line.text) && 2 * labels.filter((label) => leaves.has(label)).length <= labels.length;
    if (isRemark(line.text) && /^\(/.test(line.text)) {
      throw errorAt(
        collector.source,
        line.offset,
        "this tree has commas or colons, but those before it have none",
        collector.treeNumber,
      );
    }
    if (labels.length === 1 && line === lines[0] && Number(line.text) === lines.length - 1) continue;
    if (isRemark(line.text) || isTitle || labels.length === 1) collector.skipLine(line.number);
    else readLine(collector, line);
  }
}

function readLine(collector: Collector, line: Line): void {
  let start = line.offset;
  for (const text of line.text.split(";")) {
    if (text.trim()) {
      readTree(collector, text, start, true);
      const asMutations = collector.snapshot();
      readTree(collector, text, start, false);
      collector.finish({ asMutations });
    }
    start += text.length + 1;
  }
}

/** The paper takes every label for a leaf. In SCITE's trees, where its data come from, one after `)` names that node. */
function readTree(collector: Collector, text: string, start: number, namesNodes: boolean): void {
  const fail = (cause: string, at: number): Error => errorAt(collector.source, start + at, cause, collector.treeNumber);
  collector.begin(start);
  const root = collector.addNode(NONE);
  let open = root;
  let closed = NONE;
  let previous = "";
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token === "(") open = collector.addNode(open);
    else if (token === ")") {
      if (open === root) throw fail("a closing bracket has no opening one", index);
      if (previous === "(") throw fail("a pair of brackets is empty", index);
      closed = open;
      open = collector.parents[open];
    } else if (namesNodes && previous === ")") collector.label(closed, token, false, start + index);
    else collector.label(collector.addNode(open), token, true, start + index);
    previous = token;
  }
  if (open !== root) throw fail("the tree lacks a closing bracket", text.length);
}
