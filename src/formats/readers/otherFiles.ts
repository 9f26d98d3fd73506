// Files that hold no trees that we read.

import { listed, shortened } from "../../wording/words.ts";
import { firstLines } from "../text/scanner.ts";
import { about, ForeignFileError } from "../text/source.ts";
import type { Reader } from "./common/collector.ts";
import { fieldsOf } from "./tables/table.ts";

const AS_TREES = "export the trees as Newick, Graphviz or a table of parents and children";
const JSON_OBJECT = /^\{\s*(\}|"[^"]*"\s*:|'[^']*'\s*:)/;
/** Not R's `[[1]]` or `[1] "…"`. */
const JSON_ARRAY = /^\[\s*([{"']|-?\d[\d.]*\s*,|\[(?!\d+\]\]\s+\S))/;

/** Each with a test of the first lines joined, and what to say. */
const KINDS: readonly (readonly [(start: string, whole: string) => boolean, string])[] = [
  [
    (start, whole) => JSON_OBJECT.test(start) || (JSON_ARRAY.test(start) && whole.trimEnd().endsWith("]")),
    `this JSON is not a tree format that is read; ${AS_TREES}`,
  ],
  [(start) => /^(%YAML|---\n[\w-]+:)/.test(start), `this YAML is not a tree format that is read; ${AS_TREES}`],
  [
    (start) => /^((Creator |Version |#).*\n)*graph\s*\[\s*\w+\s+[^\s=]/.test(start),
    `this GML is not a tree format that is read; ${AS_TREES}`,
  ],
  [
    (start) => /^(\(\d[\d_.]*,\d[\d_.]*\)-\(\d[\d_.]*,\d[\d_.]*\)(\n|$)){2}/.test(start),
    `this is CONET's list of edges between copy-number events, which is not read; ${AS_TREES}`,
  ],
  [(start) => /^\[ID: \d+\]\n(?!.*begin)/is.test(start), "this is one of MrBayes's tables of statistics, not a tree"],
  [(start) => start.startsWith("##fileformat=VCF"), "this is a VCF file of variants, not a tree"],
  [(start) => /^>.*\n[A-Z*?.-]{4,}(\n|$)/i.test(start), "this is a FASTA file of sequences, not a tree"],
  [
    (start) => /^\d+\s+\d+\n\S+\s+([ACGTUNacgtun?-]{10}|[A-Z*?-]{10}[A-Z*? -]{10})/.test(start),
    "this is a PHYLIP alignment, not a tree",
  ],
  [
    (start) => start.startsWith("version https://git-lfs"),
    "this is a Git LFS pointer; fetch the file that it stands for",
  ],
];

function causeOf(lines: readonly string[], text: string): string | undefined {
  const start = lines.slice(0, 6).join("\n").slice(0, 2000);
  return KINDS.find(([test]) => test(start, text))?.[1];
}

export const otherFormats: Reader = {
  recognises: (lines, { text }) => causeOf(lines, text) !== undefined,
  read({ source }) {
    const lines = firstLines(source.text).map(({ text }) => text);
    throw new ForeignFileError(about(source, causeOf(lines, source.text) as string));
  },
};

/** One name to a line, for the numbered mutations of the trees that are opened with it. */
export const nameList: Reader = {
  recognises(lines, { name }) {
    if (/\.genenames(\.txt|\.gz)?$/i.test(name)) return true;
    const areNames = lines.every((line) => !/[\s(),#{]/.test(line)) && lines.some((line) => /\p{L}/u.test(line));
    // One name may hold a semicolon, as ANNOVAR's do. One on every line makes a table.
    return name !== "" && lines.length > 1 && areNames && !lines.every((line) => line.includes(";"));
  },
  read({ source, nameLists, ledger }) {
    nameLists.push(source);
    ledger.claim(0, source.text.length);
  },
};

/** What to say of a text in which no reader found a tree. */
export function noTreeFound(lines: readonly string[]): string {
  if (lines.length === 0) return "no tree found: it is empty";
  for (const separator of ["\t", ",", ";"]) {
    const [titles, ...rows] = lines.slice(0, 5).map((line) => fieldsOf(line, separator));
    if (titles.length < 2 || rows.length === 0 || rows.some((row) => row.length !== titles.length)) continue;
    const named = listed(
      titles.filter(Boolean).map((title) => shortened(title, 20)),
      4,
    );
    return `no tree found: this table has the columns ${named}, and a tree needs two called parent and child`;
  }
  return "no tree found; a Newick tree looks like ((A,B),C)";
}
