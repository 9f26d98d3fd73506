import { groupBy, without } from "../../core/collections.ts";
import type { Note } from "../../wording/notes/note.ts";
import { baseName, counted, listed } from "../../wording/words.ts";
import type { Collector } from "../readers/common/collector.ts";
import type { RawTree } from "../readers/common/rawTree.ts";
import { linesOf } from "../text/scanner.ts";
import { about, InputError, LimitError, MAX_MUTATIONS, type Source } from "../text/source.ts";
import type { Reading } from "./chooseReading.ts";

/** SCITE's name for the node above all mutations. */
const ROOT = "Root";

/** Stops one name past the limit. */
function namesIn({ text }: Source): string[] {
  const lines: string[] = [];
  for (const line of linesOf(text)) if (lines.push(line.text) > MAX_MUTATIONS) break;
  return lines.length === 1 ? lines[0].split(/\s+/, MAX_MUTATIONS) : lines;
}

/**
 * Leaves the collector with one list of names at most. Any column of words looks like such a list, so a file that is
 * not called one must fit the numbers in the trees, and have no rival.
 */
export function chooseNameList({ nameLists, trees, labels, notes }: Collector): void {
  if (nameLists.length === 0) return;
  const highestNumbers = new Set(
    [...groupBy(trees, ({ source }) => source).values()].map(([first]) =>
      (first.asMutations ?? first).labels.reduce((most, label) => Math.max(most, Number(labels[label]) || 0), 0),
    ),
  );
  const areNumbered = [...highestNumbers].some((highest) => highest > 0);
  // The trees may also number the root, and infSCITE's a recurrent mutation.
  const fits = (list: Source): boolean => [0, 1, 2].some((extra) => highestNumbers.has(namesIn(list).length + extra));
  const isCalledOne = ({ name, isFound }: Source): boolean =>
    (isFound ? /\.genenames/i : /gene|name/i).test(baseName(name));
  const distinct = [...groupBy(nameLists, (list) => namesIn(list).join("\n")).values()].map(
    (copies) => copies.find(isCalledOne) ?? copies[0],
  );
  const called = distinct.filter(isCalledOne);
  if (called.length > 1 && areNumbered)
    throw new InputError(`${listed(called.map(({ name }) => name))} are each a list of names; open only one.`);
  const candidates = called.length > 0 ? called : distinct.filter(fits);
  const chosen = candidates.length === 1 ? candidates : [];
  const others = without(distinct, chosen).map(({ name }) => name);
  if (others.length > 0)
    notes.push({ kind: areNumbered && chosen.length === 0 ? "not-gene-names" : "foreign", names: others });
  nameLists.splice(0, nameLists.length, ...chosen);
}

/** The name of each numbered mutation, and of the root. A gene mutated twice gets its numbers added. */
function readGeneNames(source: Source, notes: Note[]): string[] {
  const given = namesIn(source);
  if (given.length > MAX_MUTATIONS)
    throw new LimitError(about(source, "it lists more than 100,000 names, which is the limit"));
  const names = [...given, ROOT];
  const repeated = new Set([...groupBy(names, (name) => name).values()].flatMap((copies) => copies.slice(1)));
  if (repeated.size > 0) notes.push({ kind: "repeated-genes", files: [source.name], names: [...repeated] });
  return names.map((name, rank) => (repeated.has(name) ? `${name} (${rank + 1})` : name));
}

/**
 * The names for a tree numbered 1 to `nodeCount`, with or without its root. infSCITE's trees have one node more than
 * their list: the second occurrence of a mutation, which comes just before the root.
 */
function namesFor(nodeCount: number, names: readonly string[], list: Source, collector: Collector): readonly string[] {
  if (nodeCount === names.length || nodeCount === names.length - 1) return names;
  if (nodeCount !== names.length + 1) {
    const cause = `it lists ${counted(names.length - 1, "name")}, but the trees have ${counted(nodeCount - 1, "mutation")} and a root`;
    throw new InputError(about(list, cause));
  }
  // Only infSCITE's graph says which gene it is.
  const copies = new Set(names.map((name) => `${name}_copy`));
  const copy = collector.labels.find((label) => copies.has(label)) ?? "recurrent mutation";
  collector.notes.push({ kind: "one-name-short", files: [list.name], mutation: names.length, name: copy });
  return names.toSpliced(-1, 0, copy);
}

/** Gives numbered mutations the names in a list that was opened with them. `finish` notes a list that went unused. */
export function geneNaming(
  collector: Collector,
  raws: readonly RawTree[],
  reading: Reading,
): { rename(labels: string[]): string[]; finish(): void } {
  const { nameLists, notes } = collector;
  const [list] = nameLists;
  const names = list ? readGeneNames(list, notes) : [];
  // Where numbered inner nodes were ignored, as in -transpose output, the numbered leaves are cells.
  const leavesAreCells = reading === "leaf-labelled" && raws.some((raw) => raw.hasInnerLabels);
  let wasUsed = false;
  return {
    rename(labels) {
      const isNumbered = labels.every((label) => /^[1-9]\d*$/.test(label) && Number(label) <= labels.length);
      if (!list || leavesAreCells || !isNumbered) return labels;
      const fitting = namesFor(labels.length, names, list, collector);
      wasUsed = true;
      return labels.map((label) => fitting[Number(label) - 1]);
    },
    finish() {
      if (list && !wasUsed) notes.push({ kind: "names-unused", files: [list.name] });
    },
  };
}
