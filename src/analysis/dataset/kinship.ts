// Whether trees that are added have anything to do with those that are there.

import { groupBy } from "../../core/collections.ts";
import { GERMLINE_NAME } from "../../core/mutation/units.ts";
import { type Formats, LoneTableError } from "../../formats/collectTrees.ts";
import { matchesOf } from "../../formats/meaning/matchNames.ts";
import { namesOf } from "../../formats/meaning/units.ts";
import { type ReadResult, readSources } from "../../formats/readSources.ts";
import { attempt, type Source } from "../../formats/text/source.ts";
import { leavesDiffer } from "./sharedLeaves.ts";

export type Kinship = "only tables" | "related" | "unrelated";

/** The start of a long file shows its names. */
const HEAD = 100_000;
/** Any two sets of numbers overlap, so they are the same leaves only if nearly all of them agree. */
const SHARE_OF_NUMBERS = 0.75;

function headOf(source: Source): Source {
  const end = source.text.length > HEAD ? source.text.lastIndexOf("\n", HEAD) + 1 : 0;
  return end > 0 ? { ...source, text: source.text.slice(0, end) } : source;
}

function readHeads(formats: Formats, sources: readonly Source[]): ReturnType<typeof attempt<ReadResult>> {
  const heads = sources.map(headOf);
  const tried = attempt(() => readSources(formats, heads));
  const isSettled =
    tried.value || tried.failure instanceof LoneTableError || heads.every((head, rank) => head === sources[rank]);
  return isSettled ? tried : attempt(() => readSources(formats, sources));
}

function namesIn({ records }: ReadResult): Set<string> {
  const names = [...groupBy(records, ({ labels }) => labels).values()].flatMap(([first]) => namesOf(first));
  return new Set(names.filter((name) => !GERMLINE_NAME.test(name)));
}

function shareNames(own: ReadonlySet<string>, theirs: ReadonlySet<string>): boolean {
  const isNumber = (name: string): boolean => /^\d+$/.test(name);
  const matched = matchesOf([...own], [...theirs], new Map()).flatMap(([name, other]) =>
    isNumber(name) || isNumber(other) ? [] : name,
  );
  const shared = [...own].filter((name) => theirs.has(name));
  if (matched.length + shared.filter((name) => !isNumber(name)).length > 1) return true;
  return shared.length >= SHARE_OF_NUMBERS * Math.max(own.size, theirs.size);
}

/** What cannot be read by itself counts as related: it joins the others, and its fault is reported there. */
export function kinshipOf(formats: Formats, present: readonly Source[], added: readonly Source[]): Kinship {
  const { value: alone, failure } = readHeads(formats, added);
  if (!alone) return failure instanceof LoneTableError ? "only tables" : "related";
  const { value: before } = readHeads(formats, present);
  if (!before) return "related";
  const [own, theirs] = [alone, before].map(namesIn);
  if (shareNames(own, theirs)) return "related";
  // A table that came with some of them may give the names to the others, and a table of names looks like edges.
  const { value: both } = readHeads(formats, [...present, ...added]);
  const isTable =
    both?.tables.some(({ source }) => added.some(({ name }) => name === source)) && both.treeCount === before.treeCount;
  const isNamedAlike = both && both.treeCount === before.treeCount + alone.treeCount && !leavesDiffer(both.records);
  return isTable || isNamedAlike ? "related" : "unrelated";
}
