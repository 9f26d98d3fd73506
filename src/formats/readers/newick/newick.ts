import { counted } from "../../../wording/words.ts";
import { Scanner, withoutInvisibles } from "../../text/scanner.ts";
import { isLineBreak } from "../../text/source.ts";
import type { Collector } from "../common/collector.ts";
import { marksBefore, readNewickTree } from "./newickTree.ts";

/** What may stand before a tree on its line: `name =`, `tree name =`, `name:`, a list number, or a column. */
const NAME_PREFIX =
  /^(?:u?tree\s+(?:\*\s*)?(?=[^\s=]+[^=]*=))?([^=,]*?)\s*(?:[=:.\t]|<-)\s*(?=(?:\[[^\]]*\]\s*)*["'“‘]?$)/i;
const LONGEST_PREFIX = 300;

/** Reads Newick trees, and passes over the titles, counts, names and console output that people leave around them. */
export function readNewick(collector: Collector): void {
  const scanner = new Scanner(collector.source);
  const { text } = scanner;
  const lineAt = lineCounter(text);
  let announced: number | undefined;
  let name: string | undefined;

  for (scanner.skipGaps(); scanner.at < text.length; scanner.skipGaps()) {
    if (";,".includes(scanner.peek())) {
      scanner.at++;
      continue;
    }
    const closingQuote = quoteAroundTree(scanner);
    const lead: Lead =
      closingQuote || scanner.peek() === "(" || isLoneClone(scanner)
        ? { kind: "tree" }
        : classify(statementAt(text, scanner.at));
    if (lead.kind === "tree") {
      if (closingQuote) readQuotedTrees(scanner, collector, closingQuote, name);
      else readTree(scanner, collector, name);
      name = undefined;
    } else if (lead.kind === "name") {
      name = lead.name || undefined;
      scanner.at += lead.length;
    } else {
      if (lead.kind === "count" && collector.treeNumber === 1 && announced === undefined) announced = lead.count;
      else collector.skipLine(lineAt(scanner.at));
      while (scanner.at < text.length && !isLineBreak(text.charCodeAt(scanner.at))) scanner.at++;
    }
  }
  const found = collector.treeNumber - 1;
  if (announced !== undefined && announced !== found && found > 0) {
    collector.warn(`the number ${announced} on the first line was skipped: ${counted(found, "tree")} followed`);
  }
}

function readTree(scanner: Scanner, collector: Collector, name?: string): void {
  const marks = marksBefore(scanner);
  scanner.treeNumber = collector.treeNumber;
  readNewickTree(scanner, collector);
  scanner.treeNumber = undefined;
  collector.finish({ name, ...marks });
}

/** A tree of one node, such as `{A,B};`. JSON starts with a brace too, but not like this. */
function isLoneClone({ text, at }: Scanner): boolean {
  return (
    text[at] === "{" &&
    /^\{\s*(['\p{L}\p{N}_.|/+*&-])/u.test(text.slice(at, at + 8)) &&
    !/^\{[^,}]*['"]\s*:/.test(text.slice(at, at + 80))
  );
}

function readQuotedTrees(scanner: Scanner, collector: Collector, closingQuote: number, name?: string): void {
  scanner.at++;
  scanner.end = closingQuote;
  for (scanner.skipGaps(); scanner.at < closingQuote; scanner.skipGaps()) {
    if (scanner.text.startsWith("\\n", scanner.at)) scanner.at += 2;
    else readTree(scanner, collector, name);
  }
  scanner.end = scanner.text.length;
  scanner.at = closingQuote + 1;
}

type Lead =
  | { readonly kind: "tree" | "remark" }
  | { readonly kind: "count"; readonly count: number }
  | { readonly kind: "name"; readonly name: string; readonly length: number };

/** What a stretch of text is that does not begin with a bracket. When in doubt it is a tree, and its error shows. */
function classify(statement: string): Lead {
  if (/^\d+\s*$/.test(statement)) return { kind: "count", count: Number(statement) };
  if (/^(#|>|\/\/|%|\$|\+ )/.test(statement)) return { kind: "remark" };
  const bracket = firstBracket(statement);
  const opened = statement.split("(").length;
  const closed = statement.split(")").length;
  const isFinished = /(\)\S*|,\S+)\s*;$/.test(statement.slice(-LONGEST_PREFIX));
  if (bracket > 0) {
    const prefix = statement.slice(0, bracket);
    const rest = statement.slice(bracket);
    const named = NAME_PREFIX.exec(prefix);
    const isNested = rest.startsWith("((");
    if (
      named &&
      (isNested || isFinished || opened > closed || /,\S/.test(rest) || (prefix.includes("=") && rest.includes(",")))
    ) {
      return { kind: "name", name: bareName(named[1]), length: named[0].length };
    }
    if (!prefix.includes(",") && (isNested || (isFinished && rest.includes(",") && opened === closed))) {
      const [name] = prefix.split(/[["]/);
      if (name) return { kind: "name", name: bareName(name), length: name.length };
    }
    if (/,\s*$/.test(prefix) && rest.includes(",")) return { kind: "tree" };
  }
  const isDamaged = closed > opened && statement.includes(",") && !/^\w+\) /.test(statement);
  return { kind: isDamaged || (isFinished && statement.includes(",")) ? "tree" : "remark" };
}

const bareName = (name: string): string =>
  withoutInvisibles(name)
    .trim()
    .replace(/^(['"])(.*)\1$/, "$2");

/** Where the tree would start: the first round bracket outside a comment. */
function firstBracket(statement: string): number {
  for (let at = 0, depth = 0; at < Math.min(statement.length, LONGEST_PREFIX); at++) {
    if (statement[at] === "(" && depth === 0) return at;
    depth += Number(statement[at] === "[") - Number(statement[at] === "]");
  }
  return -1;
}

/** Up to and with the next semicolon, within the line. */
function statementAt(text: string, start: number): string {
  let end = start;
  while (end < text.length && text[end] !== ";" && !isLineBreak(text.charCodeAt(end))) end++;
  return text.slice(start, text[end] === ";" ? end + 1 : end);
}

/** R and Python print a tree inside quotes. Returns where they close. */
function quoteAroundTree({ text, at }: Scanner): number | undefined {
  if (!/^["'“‘](\[&\w\]\s*)?\(/.test(text.slice(at, at + 8))) return undefined;
  const closing = text.indexOf({ "“": "”", "‘": "’" }[text[at]] ?? text[at], at + 1);
  return closing < 0 ? undefined : closing;
}

/** Gives the line of each of a rising series of offsets, in linear time overall. */
function lineCounter(text: string): (offset: number) => number {
  let line = 1;
  let at = 0;
  return (offset) => {
    for (; at < offset; at++) if (isLineBreak(text.charCodeAt(at)) && !text.startsWith("\r\n", at)) line++;
    return line;
  };
}
