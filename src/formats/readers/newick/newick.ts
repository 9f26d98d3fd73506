import { MUTATION_TREE_MARK } from "../../text/nameLists.ts";
import { PLAIN_MARK } from "../../text/plainLabels.ts";
import { endOfLine, Scanner, withoutInvisibles } from "../../text/scanner.ts";
import { isLineBreak } from "../../text/source.ts";
import type { Collector, Reader } from "../common/collector.ts";
import type { RawTree } from "../common/rawTree.ts";
import { noteMutationsInComments, phylipWeight, traitsBefore } from "./comments.ts";
import { namesAfter } from "./joinedNames.ts";
import { readNewickTree, readOrPass } from "./newickTree.ts";

/** What may stand before a tree on its line: `name =`, `tree name =`, `name:`, a list number, or a column. */
const NAME_PREFIX =
  /^(?:u?tree\s+(?:\*\s*)?(?=[^\s=]+[^=]*=))?([^=,]*?)\s*(?:[=:.\t]|<-)\s*(?=(?:\[[^\]]*\]\s*)*["'“‘]?$)/i;
const LONGEST_PREFIX = 300;

/** Quoted labels can spell anything, so plain Newick is settled before looking for other formats' keywords. */
export const plainNewick: Reader = {
  recognises: ([first = ""]) =>
    /^(\(+('|[^\s(),]+,)|\(*\{[^{}",]*,)/.test(first) ||
    // The words of a comment must not be taken for the titles of a table.
    /^(\[[^[\]]*\] ?)+\(.*[,{]/.test(first) ||
    first.startsWith(`[${MUTATION_TREE_MARK}]`) ||
    first.startsWith(PLAIN_MARK),
  read: readNewick,
};

/** Brackets in a text with no semicolon, as in a program's settings. */
export const bracketsInText: Reader = {
  recognises: ([first = ""], { text }) => !first.startsWith("(") && !text.includes(";"),
  read: readNewick,
};

/** Whatever no other reader knows may still hold Newick, among other text. */
export const looseNewick: Reader = { recognises: () => true, read: readNewick };

/** Reads Newick trees, and passes over the titles, counts, names and console output that people leave around them. */
function readNewick(collector: Collector): void {
  const scanner = new Scanner(collector.source);
  const { text } = scanner;
  const { ledger } = collector;
  const firstTree = collector.trees.length;
  const phylipWeights: (number | undefined)[] = [];
  let announced: number | undefined;
  let name: string | undefined;
  let claimFrom = 0;
  let leadStart = 0;

  const readTree = (): void => {
    const before = text.slice(leadStart, scanner.at);
    const traits = traitsBefore(collector, before, scanner.at);
    scanner.treeNumber = collector.writtenNumber;
    readNewickTree(scanner, collector, namesAfter(collector, before, traits));
    scanner.treeNumber = undefined;
    collector.finish(name === undefined ? traits : { name, ...traits });
    if (collector.trees.length > firstTree + phylipWeights.length) phylipWeights.push(phylipWeight(text, scanner.at));
    // Without a semicolon, the next tree's comments have been passed as if they were this one's.
    leadStart = text[scanner.at - 1] === ";" ? scanner.at : startOfLine(text, scanner.at, leadStart);
  };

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
      if (closingQuote) withinQuotes(scanner, closingQuote, readTree);
      else readOrPass(scanner, collector, readTree);
      name = undefined;
    } else if (lead.kind === "name") {
      name = lead.name || undefined;
      scanner.at += lead.length;
    } else {
      const end = endOfLine(text, scanner.at);
      const isAnnouncement = lead.kind === "count" && collector.treeNumber === 1 && announced === undefined;
      if (isAnnouncement) announced = lead.count;
      ledger.claim(claimFrom, isAnnouncement ? end : scanner.at);
      claimFrom = leadStart = scanner.at = end;
    }
  }
  ledger.claim(claimFrom, text.length);
  noteMutationsInComments(collector);
  // Where all are equal, PHYLIP's weights only say that there was a tie.
  if (new Set(phylipWeights).size > 1) weigh(collector.trees, firstTree, phylipWeights);
  checkAnnounced(collector, announced);
}

/** PHYLIP's programs want the number of trees on the first line. */
export function checkAnnounced({ treeNumber, ledger }: Collector, announced: number | undefined): void {
  const found = treeNumber - 1;
  if (announced !== undefined && announced !== found && found > 0)
    ledger.note({ kind: "count-skipped", announced, found });
}

function weigh(trees: RawTree[], first: number, weights: readonly (number | undefined)[]): void {
  weights.forEach((weight, rank) => {
    trees[first + rank] = { ...trees[first + rank], weight: trees[first + rank].weight ?? weight };
  });
}

/** Going back over nothing but blanks and comments, and not past `earliest`. */
function startOfLine(text: string, end: number, earliest: number): number {
  const gap = text.slice(Math.max(earliest, end - LONGEST_PREFIX), end);
  const lineStart = Math.max(gap.lastIndexOf("\n"), gap.lastIndexOf("\r"));
  return lineStart < 0 ? end : end - gap.length + lineStart;
}

/** A tree of one node, such as `{A,B};`. JSON starts with a brace too, but not like this. */
function isLoneClone({ text, at }: Scanner): boolean {
  return (
    text[at] === "{" &&
    /^\{\s*(['\p{L}\p{N}_.|/+*&-])/u.test(text.slice(at, at + 8)) &&
    !/^\{[^,}]*['"]\s*:/.test(text.slice(at, at + 80))
  );
}

function withinQuotes(scanner: Scanner, closingQuote: number, readTree: () => void): void {
  scanner.at++;
  scanner.end = closingQuote;
  for (scanner.skipGaps(); scanner.at < closingQuote; scanner.skipGaps()) {
    if (scanner.text.startsWith("\\n", scanner.at)) scanner.at += 2;
    else readTree();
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
  const [opened, closed] = [..."()"].map((bracket) => countOf(bracket, statement));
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

function countOf(character: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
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
