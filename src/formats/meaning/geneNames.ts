import { groupBy } from "../../core/collections.ts";
import { counted, listed } from "../../wording/words.ts";
import type { RawTree } from "../readers/common/collector.ts";
import { linesOf } from "../text/lines.ts";
import { about, InputError, type Source } from "../text/source.ts";
import type { Reading } from "./chooseReading.ts";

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
function readGeneNames(source: Source, warn: (warning: string) => void): string[] {
  const lines = [...linesOf(source.text)].map((line) => line.text);
  const names = [...(lines.length === 1 ? lines[0].split(/\s+/) : lines), ROOT];
  const repeated = new Set([...groupBy(names, (name) => name).values()].flatMap((copies) => copies.slice(1)));
  if (repeated.size > 0)
    warn(about(source, `${listed([...repeated])} named more than one mutation, so their numbers were added`));
  return names.map((name, rank) => (repeated.has(name) ? `${name} (${rank + 1})` : name));
}

/** Checks that a tree numbered 1 to `nodeCount`, with or without its root, is the one that these names are for. */
function checkNameCount(source: Source, names: readonly string[], nodeCount: number): void {
  if (nodeCount === names.length || nodeCount === names.length - 1) return;
  const cause = `it lists ${counted(names.length - 1, "name")}, but the trees have ${counted(nodeCount - 1, "mutation")} and a root`;
  throw new InputError(about(source, cause));
}

/** Gives numbered mutations the names in a list that was opened with them. `finish` notes a list that went unused. */
export function geneNaming(
  lists: readonly Source[],
  raws: readonly RawTree[],
  reading: Reading,
  warnings: string[],
): { rename(labels: string[]): string[]; finish(): void } {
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
      checkNameCount(list, names, labels.length);
      wasUsed = true;
      return labels.map((label) => names[Number(label) - 1]);
    },
    finish() {
      if (list && !wasUsed)
        warnings.push(about(list, "the names were not used: the leaves are not numbered mutations"));
    },
  };
}
