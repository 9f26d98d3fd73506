import { groupBy } from "../../core/collections.ts";
import { counted, listed } from "../../wording/words.ts";
import type { Collector } from "../readers/common/collector.ts";
import type { RawTree } from "../readers/common/rawTree.ts";
import { MAX_MUTATIONS } from "../text/limits.ts";
import { linesOf } from "../text/lines.ts";
import { about, InputError, LimitError, type Source } from "../text/source.ts";
import type { Reading } from "./chooseReading.ts";

/** SCITE's name for the node above all mutations. */
const ROOT = "Root";

/** The name of each numbered mutation, and of the root. A gene mutated twice gets its numbers added. */
function readGeneNames(source: Source, warn: (warning: string) => void): string[] {
  const lines: string[] = [];
  for (const { text } of linesOf(source.text)) {
    if (lines.push(text) > MAX_MUTATIONS)
      throw new LimitError(about(source, "it lists more than 100,000 names, which is the limit"));
  }
  const names = [...(lines.length === 1 ? lines[0].split(/\s+/, MAX_MUTATIONS) : lines), ROOT];
  const repeated = new Set([...groupBy(names, (name) => name).values()].flatMap((copies) => copies.slice(1)));
  if (repeated.size > 0)
    warn(about(source, `${listed([...repeated])} named more than one mutation, so their numbers were added`));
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
  const note = about(
    list,
    `it is one name short, as infSCITE's lists are, so mutation ${names.length} is called “${copy}”`,
  );
  if (!collector.warnings.includes(note)) collector.warnings.push(note);
  return names.toSpliced(-1, 0, copy);
}

/** Gives numbered mutations the names in a list that was opened with them. `finish` notes a list that went unused. */
export function geneNaming(
  collector: Collector,
  raws: readonly RawTree[],
  reading: Reading,
): { rename(labels: string[]): string[]; finish(): void } {
  const { nameLists: lists, warnings } = collector;
  const [list] = lists;
  if (lists.length > 1)
    throw new InputError(`${listed(lists.map(({ name }) => name))} are each a list of names; open only one.`);
  const names = list ? readGeneNames(list, (warning) => warnings.push(warning)) : [];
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
      if (list && !wasUsed)
        warnings.push(about(list, "the names were not used: the leaves are not numbered mutations"));
    },
  };
}
