// What the names of files say about which belong together.

import { baseName } from "../../wording/words.ts";

/** Without its folder and its ending. */
export const stemOf = (path: string): string => baseName(path).replace(/(?<=.)\.[a-z]\w*(\.gz)?$/i, "");

/** Words that say what a file is, not whose. */
const COMMON_WORD =
  /^(results?|params?|trees?|data|summ|muts|mutass|ssm|json|npz|gz|zip|txt|tsv|pairtree|orchard|phylowgs|cellassignments)$/;

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
const ownWordsOf = (name: string): string[] => wordsOf(name).filter((word) => !COMMON_WORD.test(word));

/** Whether a file's name has these very words, as `P1_trees.txt` has P1 and not P. */
export const isNamedIn = (text: string, name: string): boolean =>
  ` ${wordsOf(name).join(" ")} `.includes(` ${wordsOf(text).join(" ")} `);

/** Whether one name has all the words of the other, as `L15.run2.npz` has those of `L15.ssm`. */
export function namesAgree(a: string, b: string): boolean {
  const [fewer, more] = [a, b].map((name) => ownWordsOf(baseName(name))).sort((x, y) => x.length - y.length);
  return fewer.every((word) => more.includes(word));
}

/** The letters and the numbers of a name apart, each with its count so far, and its folder. Endings are left off. */
export function tokensOf(name: string): Set<string> {
  const seen = new Map<string, number>();
  const pieces = wordsOf(name.replace(/(\.[a-z]+)+$/i, "")).flatMap((word) => word.match(/\p{L}+|\d+/gu) ?? []);
  const tokens = pieces.map((piece) => `${piece} ${seen.set(piece, (seen.get(piece) ?? 0) + 1).get(piece)}`);
  return new Set([...tokens, name.slice(0, name.lastIndexOf("/") + 1)]);
}

/** From 0 to 1: the share of their words that both names have, folders included. */
export function likeness(a: string, b: string): number {
  const [first, second] = [a, b].map((name) => new Set(ownWordsOf(name)));
  const shared = [...first].filter((word) => second.has(word)).length;
  return shared / Math.max(1, first.size + second.size - shared);
}

export const withoutNumbers = (name: string): string => name.replace(/\d+/g, "0");

/** One name for names that differ only in their numbers, such as `run_ml*.gv`. */
export function commonName(names: readonly string[]): string {
  const [first, ...others] = names.map((name) => name.split(/(\d+)/));
  return first.map((piece, rank) => (others.every((other) => other[rank] === piece) ? piece : "*")).join("");
}

/** The name itself, or else "name (2)" and so on. */
export function unusedName(name: string, taken: ReadonlySet<string>): string {
  let free = name;
  for (let copy = 2; taken.has(free); copy++) free = `${name} (${copy})`;
  return free;
}
