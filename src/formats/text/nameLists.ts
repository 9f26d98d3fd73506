// How graphs and tables list the mutations of a clone, for reading and for writing.

import { MAX_MUTATIONS } from "./source.ts";

/** Says in our own exports that their labels are mutations, which their shape alone may not. */
export const MUTATION_TREE_MARK = "mutation tree";
/** What our files say of a box whose mutations are not firmly one clone, and of an edge that is not firm. */
export const OPEN_MARK = "order=open";

export const LOOSE_MARK = "edge=loose";

/** What our edge lists call a node that has no name of its own. */
export const GENERATED_NAME = /^internal_node\d+$/;

/** What starts a line of a drawn label that is more than a name. */
export const CLONE_TITLE = /^(?:(?:sub)?clone|cluster) ?#?(\d+|(?<= )\w+)(?: ?: ?|$)/i;
export const SPELLED_LOSS = /^los(?:s|ses|t) ?: ?(?=\S)/i;

const QUOTED = /^"[^"]+"$/;
const PLAIN_NUMBERS = /^\d+ [\d ]*\d$/;
const PLAIN_NAME = /^[\p{L}\p{N}][\p{L}\p{N}_.:|/+*>= -]*(?<! )( ?\([\p{L}\p{N} ]+\))*$/u;

export const lost = (name: string): string => `${name} (lost)`;

/**
 * The names in a label. Commas, semicolons and line breaks part them, except within brackets or a name in double
 * quotes. Spaces part only plain numbers. `--A` is the loss of A.
 */
export function splitNames(label: string): string[] {
  const list = /^\{.*\}$/s.test(label) ? label.slice(1, -1) : label;
  const hasPairedBrackets = bracketBalance(list) === 0;
  const items: string[] = [];
  let start = 0;
  let depth = 0;
  let isQuoted = false;
  for (let at = 0; at < list.length && items.length <= MAX_MUTATIONS; at++) {
    const character = list[at];
    if (character === '"') isQuoted = !isQuoted;
    else if (isQuoted) continue;
    else if ("([".includes(character) && hasPairedBrackets) depth++;
    else if (")]".includes(character)) depth = Math.max(0, depth - 1);
    else if (character === "\n" || (depth === 0 && ",;".includes(character))) {
      items.push(list.slice(start, at));
      start = at + 1;
    }
  }
  return [...items, list.slice(start)].flatMap((item) => namesIn(item.trim()));
}

function bracketBalance(text: string): number {
  let balance = 0;
  for (let at = 0; at < text.length; at++) balance += Number("([".includes(text[at])) - Number(")]".includes(text[at]));
  return balance;
}

export function namesIn(item: string): string[] {
  if (QUOTED.test(item)) return [unquoted(item)];
  if (PLAIN_NUMBERS.test(item)) return item.split(/ +/, MAX_MUTATIONS + 1);
  if (/^--[^-]/.test(item)) return [lost(item.slice(2))];
  return item ? [item] : [];
}

export const isQuotedName = (label: string): boolean => QUOTED.test(label);

function unquoted(item: string): string {
  return item
    .slice(1, -1)
    .replace(/\\u([\da-f]{4})/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}

export function isPlainName(name: string): boolean {
  return PLAIN_NAME.test(name) && !name.includes("  ") && !PLAIN_NUMBERS.test(name) && !GENERATED_NAME.test(name);
}

/**
 * The inverse of `splitNames`. Within quotes, whatever a format could take for its own is written as `\uXXXX`, and so
 * is a first sign that a spreadsheet would run as a formula.
 */
export function joinNames(names: readonly string[], separator: string): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return names
    .map((name) =>
      isPlainName(name)
        ? name
        : `"${name.replace(/^ *[=+@-]|(?![ \u200d])[\p{C}\p{Z}]|["\\#“”−→]/gu, (found) => found.split("").map(escaped).join(""))}"`,
    )
    .join(separator);
}
