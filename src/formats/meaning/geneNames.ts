import { counted, listed } from "../../wording/words.ts";
import { linesOf } from "../text/lines.ts";
import { about, InputError, type Source } from "../text/source.ts";

/** SCITE's name for the node above all mutations. */
const ROOT = "Root";

/** A list of names, one to a line. */
export function isNameList(source: Source, lines: readonly string[]): boolean {
  if (/\.genenames(\.txt|\.gz)?$/i.test(source.name)) return true;
  return (
    lines.length > 1 && lines.every((line) => !/[\s(),#{]/.test(line)) && lines.some((line) => /\p{L}/u.test(line))
  );
}

/** The name of each numbered mutation, and of the root. A gene mutated twice gets its numbers added. */
export function readGeneNames(source: Source, warn: (warning: string) => void): string[] {
  const lines = [...linesOf(source.text)].map((line) => line.text);
  const names = [...(lines.length === 1 ? lines[0].split(/\s+/) : lines), ROOT];
  const seen = new Set<string>();
  const repeated = new Set(names.filter((name) => seen.size === seen.add(name).size));
  if (repeated.size > 0)
    warn(about(source, `${listed([...repeated])} named more than one mutation, so their numbers were added`));
  return names.map((name, rank) => (repeated.has(name) ? `${name} (${rank + 1})` : name));
}

/** Checks that a tree numbered 1 to `nodeCount`, with or without its root, is the one that these names are for. */
export function checkNameCount(source: Source, names: readonly string[], nodeCount: number): void {
  if (nodeCount === names.length || nodeCount === names.length - 1) return;
  const cause = `it lists ${counted(names.length - 1, "name")}, but the trees have ${counted(nodeCount - 1, "mutation")} and a root`;
  throw new InputError(about(source, cause));
}
