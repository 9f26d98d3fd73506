import { NONE } from "../../../core/tree/tree.ts";
import { firstLines, type Line, linesOf } from "../../text/scanner.ts";
import type { Collector, Reader } from "../common/collector.ts";
import { checkAnnounced } from "./newick.ts";

const CHAIN_END = 300;
const LONGEST_LINE = 1_000_000;
const TOKEN = /[()]|[^\s();]+/g;
const isRemark = (line: string): boolean => line.startsWith("#") || /[,:=]/.test(line);
const isBracketed = (line: string): boolean => /\( | \)|^\(/.test(line);
/** A line that is too long to be a tree gives only its first labels. */
const labelsOf = (line: string): string[] => line.slice(0, LONGEST_LINE).match(/[^\s();]+/g) ?? [];

/** The form of the paper's data: one tree to a line, spaces for commas, outer brackets optional. */
export const commaFree: Reader = { recognises: isCommaFree, read: readCommaFree };

/** Lines of just the numbers 1 to n are its star trees, although some would pass for parent vectors or edges. */
export const starTrees: Reader = {
  recognises(lines) {
    const body = lines.filter((line) => !isRemark(line));
    return body.length > 0 && body.every(isStar);
  },
  read: readCommaFree,
};

function isStar(line: string): boolean {
  const numbers = labelsOf(line).map(Number);
  return (
    numbers.length > 2 && line.includes(" ") && numbers.sort((a, b) => a - b).every((label, rank) => label === rank + 1)
  );
}

/** No commas, and labels or brackets set apart by spaces. */
function isCommaFree(lines: readonly string[]): boolean {
  const isTitle = (line: string): boolean => /^\p{L}[^(]* \([^(]*\)$/u.test(line);
  if (lines.some((line) => line.includes(",") && /^\(|[);,]$/.test(line) && !isTitle(line))) return false;
  // A chain of mutations in Newick has no commas either, but its names come straight after their brackets.
  const isChain = (line: string): boolean => /\)([{']|[^\s();]*\p{L}.*;$)/u.test(line.slice(-CHAIN_END));
  const isSpaced = (line: string): boolean =>
    /\( | \)/.test(line) || (/^[(\d]/.test(line) && /\(/.test(line) && /[^\s(;] +[^\s);]/.test(line));
  return lines.some((line) => !isRemark(line) && isSpaced(line) && !isChain(line));
}

function readCommaFree(collector: Collector): void {
  const { source, ledger } = collector;
  const lines = firstLines(source.text).map(({ text }) => text);
  const leaves = new Set(labelsOf(lines.findLast(isBracketed) ?? lines.at(-1) ?? ""));
  const isTitle = (labels: readonly string[]): boolean =>
    labels.length === 1 || 2 * labels.filter((label) => leaves.has(label)).length <= labels.length;
  const announced = /^\d+$/.test(lines[0]) ? lines[0] : undefined;
  for (const line of linesOf(source.text)) {
    if (isRemark(line.text) && line.text.startsWith("("))
      throw collector.error("this tree has commas or colons, but those before it have none", line.offset);
    if (line.text === announced && collector.treeNumber === 1) ledger.claim(line.offset, line.end);
    if (isRemark(line.text) || (!isBracketed(line.text) && isTitle(labelsOf(line.text)))) continue;
    ledger.claim(line.offset, line.end);
    readLine(collector, line);
  }
  checkAnnounced(collector, announced === undefined ? undefined : Number(announced));
}

function readLine(collector: Collector, line: Line): void {
  for (const { 0: text, index } of line.text.matchAll(/[^;\s][^;]*/g)) {
    readTree(collector, text, line.offset + index, true);
    const asMutations = collector.snapshot();
    readTree(collector, text, line.offset + index, false);
    collector.finish({ asMutations });
  }
}

/** The paper takes every label for a leaf. In SCITE's trees, where its data come from, one after `)` names that node. */
function readTree(collector: Collector, text: string, start: number, namesNodes: boolean): void {
  const fail = (cause: string, at: number): Error => collector.error(cause, start + at);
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
