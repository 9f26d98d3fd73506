import { NONE } from "../../../core/tree/tree.ts";
import { errorAt, type Source } from "../../text/source.ts";
import type { Collector } from "../common/collector.ts";
import { Graph, labelOfNames, type NodeLabel } from "../common/graph.ts";
import type { TreeTraits } from "../common/rawTree.ts";

export type JsonRecord = Readonly<Record<string, unknown>>;

/** What makes a script of it, for pages that cannot fetch files: `data = `, `var data = `. */
const ASSIGNMENT = /^\s*(?:(?:(?:export )?(?:var|let|const) )?[A-Za-z_$][\w$.]*\s*=\s*)?/;
const START = /^(\[\s*)?\{\s*"[^"\n]*"\s*:/;
const TOKEN =
  // biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids them in strings
  /"[^"\\\0-\x1f]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\0-\x1f]*)*"|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null|NaN|-?Infinity|[{}[\]:,]/y;

const startOf = (text: string): number => ASSIGNMENT.exec(text.slice(0, 1000))?.[0].length ?? 0;

/** An object, or a list of them. */
export const looksLikeJson = ({ text }: Source): boolean => START.test(text.slice(startOf(text), 2000));

export const isRecord = (value: unknown): value is JsonRecord =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Names and ids are written as strings and as numbers. */
export const textOf = (value: unknown): string | undefined =>
  typeof value === "string" || typeof value === "number" ? String(value) : undefined;

export const textsOf = (value: unknown): string[] =>
  Array.isArray(value) ? value.flatMap((item) => textOf(item) ?? []) : [];

/** Under the first of the keys that has one. */
export const textUnder = (record: JsonRecord, keys: readonly string[]): string | undefined =>
  keys.map((key) => textOf(record[key])).find((text) => text !== undefined && text !== "");

/** Python's NaN and Infinity become null, and values that follow each other, as in JSON Lines, become a list. */
export function parseJson(source: Source): unknown {
  const start = startOf(source.text);
  try {
    return JSON.parse(source.text.slice(start));
  } catch {
    const values = checkedValues(source, start).map((text) => JSON.parse(text));
    return values.length === 1 ? values[0] : values;
  }
}

const WANTED = {
  value: "a value",
  key: "a name in double quotes",
  colon: "a colon",
  comma: "a comma or a closing bracket",
};

/** The text of each value, or an error with its place, which the engines' own messages do not all give. */
function checkedValues(source: Source, start: number): string[] {
  const { text } = source;
  const values: string[] = [];
  const closers: string[] = [];
  let wanted: keyof typeof WANTED = "value";
  let [value, copied, previous] = ["", start, ""];
  for (let at = start; ; at += previous.length) {
    const isBetween = closers.length === 0 && values.length > 0;
    while (at < text.length && (" \t\r\n".includes(text[at]) || (isBetween && text[at] === ";"))) at++;
    if (isBetween && at === text.length) return values;
    if (closers.length === 0) copied = at;
    TOKEN.lastIndex = at;
    const token = TOKEN.exec(text)?.[0] ?? "";
    const afterValue = (): keyof typeof WANTED => (closers.length > 0 ? "comma" : "value");
    if (token === closers.at(-1) && (wanted === "comma" || previous === "{" || previous === "[")) {
      closers.pop();
      wanted = afterValue();
    } else if (wanted === "comma" && token === ",") wanted = closers.at(-1) === "}" ? "key" : "value";
    else if (wanted === "key" && token[0] === '"') wanted = "colon";
    else if (wanted === "colon" && token === ":") wanted = "value";
    else if (wanted === "value" && (token === "{" || token === "[")) {
      closers.push(token === "{" ? "}" : "]");
      wanted = token === "{" ? "key" : "value";
    } else if (wanted === "value" && /^[^}\]:,]/.test(token)) wanted = afterValue();
    else throw errorAt(source, at, faultAt(text, at, token, WANTED[wanted]));

    if (token === "NaN" || token.endsWith("Infinity")) {
      value += `${text.slice(copied, at)}null`;
      copied = at + token.length;
    }
    if (closers.length === 0) {
      values.push(value + text.slice(copied, at + token.length));
      value = "";
    }
    previous = token;
  }
}

function faultAt(text: string, at: number, token: string, wanted: string): string {
  if (at === text.length) return "this JSON is cut off";
  if (text[at] === '"' && token === "") return "this JSON has a string that is not closed, or has a stray backslash";
  return `this JSON should have ${wanted} here`;
}

/** A node by the place of its parent in the same list, or `NONE`. */
interface ListedNode {
  readonly parent: number;
  readonly label: NodeLabel;
  /** What may give the length and the support of the branch above it. */
  readonly record?: JsonRecord;
}

const MUTATION_KEYS = ["mutations", "muts", "genes", "snvs", "variants"];

/** The label of a node that lists its mutations, if only to say that it has none. */
export function listedMutations(node: JsonRecord): NodeLabel | undefined {
  const list = MUTATION_KEYS.map((key) => node[key]).find(Array.isArray);
  return list && textsOf(list).length === list.length ? labelOfNames(textsOf(list)) : undefined;
}

const LENGTH_KEYS = ["branch_length", "branchLength", "length", "distance", "dist"];
const SUPPORT_KEYS = ["support", "confidence", "bootstrap", "posterior"];

/** `record` is a node, or the link that leads to it. */
export function readBranch(collector: Collector, node: number, record: JsonRecord = {}): void {
  const length = textUnder(record, LENGTH_KEYS);
  if (length) collector.setLength(node, Number(length));
  collector.setSupport(node, textUnder(record, SUPPORT_KEYS));
}

/** Checks that the nodes make one tree, and adds it. They keep their places, so facts can go by them. */
export function addTree(collector: Collector, nodes: readonly ListedNode[], traits: TreeTraits): void {
  const graph = new Graph(collector, 0);
  if (nodes.filter(({ parent }) => parent === NONE).length > 1) throw collector.error("there is more than one root", 0);
  for (const node of nodes.keys()) graph.addNode(String(node), 0);
  for (const [node, { parent }] of nodes.entries()) if (parent !== NONE) graph.addEdge(String(parent), String(node), 0);
  graph.build({ labelOf: (id) => nodes[Number(id)].label, mayHaveEmptyLeaves: traits.holdsMutations });
  for (const [node, { record }] of nodes.entries()) readBranch(collector, node, record);
  collector.finish(traits);
}
