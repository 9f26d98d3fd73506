import { NONE } from "../../../core/tree/tree.ts";
import { shortened } from "../../../wording/words.ts";
import { isBlank, type Scanner, withoutInvisibles } from "../../text/scanner.ts";
import { isLineBreak } from "../../text/source.ts";
import type { Collector } from "../common/collector.ts";
import { readBraces } from "./braces.ts";
import { supportInComments } from "./comments.ts";
import { readPlainLength, readPlainTree } from "./plainTree.ts";

/** Gives the names for what is written at the nodes of one tree, as a NEXUS TRANSLATE table does. */
export interface Translate {
  leaf(written: string, offset: number): string;
  /** All at once and after the leaves, since only then can keys be told from support values. */
  inner(written: readonly string[]): readonly string[];
}

const NUMBER =
  /^[+\-−–]?((\d+(\.\d*)?|\.\d+)([ed][+\-−–]?\d+)?(\/\d+|%)?|nan?|null|none|inf(inity)?|1\.#(inf|ind|qnan)\d*|0x[\da-f.]+p[+-]?\d+)$/i;
const HYBRID = /#(H|LGT|R)\d+$/;
const DECIMAL_COMMA = /,\d+(e[+-]?\d+)?[,);]/iy;
/** Programs that wrap at a fixed width make lines at least this long. */
const WRAPPED_LINE = 40;

const ENDS_WORD = new Uint8Array(128);
for (const character of "(),:;[\r\n") ENDS_WORD[character.charCodeAt(0)] = 1;

/**
 * Reads one tree into the collector, up to its semicolon or, without one, the end of its last line.
 * Open brackets are a chain of parents, not a call stack, so depth is no problem.
 */
export function readNewickTree(scanner: Scanner, collector: Collector, translate?: Translate): void {
  if (!translate && readPlainTree(scanner, collector)) return;
  const start = scanner.at;
  collector.begin(start);
  // A spare root takes in subtrees that were written without their outer brackets.
  const outside = collector.addNode(NONE);
  let open = outside;
  const inner: { node: number; label: string; offset: number }[] = [];
  for (;;) {
    for (scanner.skipGaps(); scanner.peek() === "("; scanner.skipGaps()) {
      open = collector.addNode(open);
      scanner.at++;
    }
    let label = readLeaf(scanner, collector, open, translate);
    let brokeLine = readLengths(scanner, collector, collector.parents.length - 1, label);
    while (scanner.peek() === ")") {
      if (open === outside) throw scanner.error("a closing bracket has no opening one");
      scanner.at++;
      const afterBracket = scanner.at;
      const closed = open;
      open = collector.parents[closed];
      brokeLine = scanner.skipGaps();
      const offset = scanner.at;
      label = brokeLine && open === outside ? "" : readLabel(scanner, collector, open !== outside);
      if (label) inner.push({ node: closed, label, offset });
      brokeLine = readLengths(scanner, collector, closed, "") || (brokeLine && !label);
      if (open !== outside)
        collector.setSupport(closed, supportInComments(scanner.text.slice(afterBracket, scanner.at)));
    }

    const next = scanner.peek();
    if (next === ",") {
      if (open === outside) collector.ledger.note("no-outer-brackets");
      scanner.at++;
    } else if (open === outside && (next === ";" || next === "" || next === "(" || brokeLine)) {
      if (next === ";") scanner.at++;
      break;
    } else if (next === ";" || next === "" || (next === "(" && brokeLine)) {
      throw scanner.error("the tree lacks a closing bracket", endOfText(scanner, start));
    } else if (next === "(") {
      const cause = `an opening bracket comes straight after ${label ? "a label" : "a closing one"}`;
      throw scanner.error(`${cause}: a comma is missing${label ? ", or the label needs quotes" : ""}`);
    } else {
      throw scanner.error("a comma or a closing bracket is missing here, or a label needs quotes");
    }
  }
  const names = translate?.inner(inner.map(({ label }) => label));
  for (const [rank, { node, label, offset }] of inner.entries())
    collector.label(node, names?.[rank] ?? label, false, offset);
}

/** A faulty tree with a line to itself is passed. After any other, nobody can tell where the next one starts. */
export function readOrPass(scanner: Scanner, collector: Collector, read: () => void): void {
  const start = scanner.at;
  try {
    read();
  } catch (error) {
    scanner.at = start;
    const end = scanner.endOfLoneStatement();
    const rethrow = (): never => {
      throw error;
    };
    if (end === undefined) rethrow();
    else if (!collector.tolerate(rethrow)) scanner.at = end;
    scanner.treeNumber = undefined;
  }
}

/** Just after the last thing written, rather than at the start of whatever follows. */
function endOfText({ text, at }: Scanner, start: number): number {
  let end = at;
  while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
  return end;
}

function readLeaf(scanner: Scanner, collector: Collector, parent: number, translate?: Translate): string {
  const offset = scanner.at;
  const label = readLabel(scanner, collector, true);
  if (!label) {
    if (scanner.peek() === "" || scanner.peek() === ";") throw scanner.error("the tree lacks a closing bracket");
    const isStray = scanner.text[endOfText(scanner, 0) - 1] === "," || scanner.peek() === ",";
    throw scanner.error(`a leaf has no label${isStray ? " (is there a stray comma?)" : ""}`, offset);
  }
  // A label with a bracket after it is no leaf; the caller has the better message.
  if (scanner.peek() !== "(")
    collector.label(collector.addNode(parent), translate?.leaf(label, offset) ?? label, true, offset);
  return label;
}

function readLabel(scanner: Scanner, collector: Collector, mayWrap: boolean): string {
  const start = scanner.at;
  if (scanner.atQuote()) {
    const label = scanner.quoted();
    const after = scanner.peek();
    if (after > " " && !"),:;[".includes(after) && /[\r\n]/.test(scanner.text.slice(start, scanner.at))) {
      throw scanner.error("a quote is opened and never closed", start);
    }
    return label;
  }
  const names = scanner.peek() === "{" ? readBraces(scanner) : undefined;
  if (names) {
    const written = names.length > 0 ? scanner.text.slice(start, scanner.at) : "";
    if (written) collector.list(written, names);
    if (names.length > 1) collector.markMutations();
    return written;
  }
  const label = readWord(scanner, mayWrap ? collector : undefined);
  if (label.includes("#") && HYBRID.test(label)) {
    throw scanner.error(`${shortened(label)} is a hybrid node: this is a network, not a tree`, start);
  }
  if (label.includes("]")) throw scanner.error("a closing ] has no opening [, or the label needs quotes", start);
  return label;
}

/** Bare text up to the next punctuation. With a collector to warn, it continues over a fixed-width line wrap. */
function readWord(scanner: Scanner, collector?: Collector): string {
  const { text, end } = scanner;
  let word = "";
  for (;;) {
    const start = scanner.at;
    let at = start;
    let isPlain = true;
    for (; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code < 128 ? ENDS_WORD[code] === 1 : isLineBreak(code)) break;
      if (code <= 32 || code > 127) isPlain = false;
    }
    scanner.at = at;
    word += isPlain ? text.slice(start, at) : withoutInvisibles(text.slice(start, at)).replace("\x1a", "").trim();
    const resumes = collector && at > start ? afterWrap(scanner) : NONE;
    if (resumes === NONE) return word;
    collector?.ledger.note("wrapped-labels");
    scanner.at = resumes;
  }
}

function afterWrap({ text, at, end }: Scanner): number {
  if (!isLineBreak(text.charCodeAt(at)) || at < WRAPPED_LINE || isBlank(text.charCodeAt(at - 1))) return NONE;
  const resumes = at + (text.startsWith("\r\n", at) ? 2 : 1);
  if (resumes >= end || isBlank(text.charCodeAt(resumes)) || ENDS_WORD[text.charCodeAt(resumes)] === 1) return NONE;
  return /[\r\n]/.test(text.slice(at - WRAPPED_LINE, at)) ? NONE : resumes;
}

/** Reads the branch length, and passes the further fields of extended Newick. Returns whether a line ended after them. */
function readLengths(scanner: Scanner, collector: Collector, node: number, leafLabel: string): boolean {
  let brokeLine = scanner.skipGaps();
  for (let field = 0; scanner.peek() === ":"; field++) {
    scanner.at++;
    scanner.skipGaps();
    const start = scanner.at;
    const end = field === 0 ? readPlainLength(collector, scanner.text, node, start) : NONE;
    if (end !== NONE && end <= scanner.end) {
      scanner.at = end;
      brokeLine = scanner.skipGaps();
      continue;
    }
    let length = readWord(scanner);
    const resumes = afterWrap(scanner);
    if (resumes !== NONE && /^[\d.eE+-]+[,):[]/.test(scanner.text.slice(resumes, resumes + 40))) {
      scanner.at = resumes;
      length += readWord(scanner);
    }
    if (length && !NUMBER.test(length)) {
      const hint = /^[\d.]+\s/.test(length) ? "a comma may be missing" : "the label may need quotes";
      throw scanner.error(
        `the text after the colon, ${shortened(length, 30)}, is not a branch length (${hint})`,
        start,
      );
    }
    if (length.length < 6 && hasDecimalComma(scanner, length, leafLabel)) {
      throw scanner.error(
        "this branch length seems to have a decimal comma, which would make a leaf; use a point",
        start,
      );
    }
    if (field === 0 && length)
      collector.setLength(node, Number(length) || Number(length.replace(/[−–]/g, "-").replace(/d/i, "e")));
    brokeLine = scanner.skipGaps();
  }
  return brokeLine;
}

/** `A:0,5` is more likely half a unit than a leaf named 5 without a length, unless the leaves are numbered. */
function hasDecimalComma({ text, at }: Scanner, length: string, leafLabel: string): boolean {
  DECIMAL_COMMA.lastIndex = at;
  return DECIMAL_COMMA.test(text) && /^\d+$/.test(length) && (length === "0" || /\D/.test(leafLabel));
}
