// Programs spell the names of one leaf in their own ways. A wrong match would be a silent misread, so these rules are narrow.

import { cheapest, groupBy, range, without } from "../../core/collections.ts";
import { keepLeaves } from "../../core/tree/branches.ts";
import { compareNatural, editDistance } from "../../core/tree/labels.ts";
import type { Note } from "../../wording/notes/note.ts";
import type { ProvenanceStep } from "../../wording/provenance.ts";
import { shortened } from "../../wording/words.ts";
import type { TreeRecord } from "../records.ts";
import { InputError } from "../text/source.ts";

/** A name, and the one that it is to become. */
export type Renaming = readonly [from: string, to: string];

const NARROWEST_CUT = 7;
const SHORTEST_PROPOSED = 10;
const MOST_PAIRS_COMPARED = 250_000;
const LONGEST_AFFIX = 40;

/** Without case and punctuation, but for a break between digits: cell_12 is not cell_1_2. */
const plainForm = (name: string): string =>
  name
    .normalize()
    .toLowerCase()
    .replace(/(?<=\d)[^\p{L}\p{N}]+(?=\d)/gu, " ")
    .replace(/[^\p{L}\p{N} ]|(?<!\d) | (?!\d)/gu, "");

const cutsNumber = (name: string, at: number): boolean => /^\d\d$/.test(name.slice(at - 1, at + 1));

type Key = (name: string) => string | undefined;

/** The names with the same key, where no other on either side has it. CD4+ is not CD4-. */
function paired(own: readonly string[], theirs: readonly string[], ownKey: Key, theirKey: Key): Renaming[] {
  const partners = groupBy(theirs, theirKey);
  return [...groupBy(own, ownKey)].flatMap(([key, [name, rival]]) => {
    const [partner, other] = (key && partners.get(key)) || [];
    const areOpposed = /^(\+-|-\+)$/.test(`${name.at(-1)}${partner?.at(-1)}`);
    return partner === undefined || rival !== undefined || other !== undefined || areOpposed
      ? []
      : [[name, partner] as const];
  });
}

/** The ways to take a beginning, an ending or both off a name, where all these names have them. */
function affixKeys(names: readonly string[]): Key[] {
  const [first] = names;
  const lengths = (isShared: (name: string, length: number) => boolean): number[] =>
    range(Math.min(LONGEST_AFFIX, first.length)).filter((length) => names.every((name) => isShared(name, length)));
  const starts = lengths((name, length) => name.startsWith(first.slice(0, length)) && !cutsNumber(name, length));
  const ends = lengths(
    (name, length) => name.endsWith(first.slice(first.length - length)) && !cutsNumber(name, name.length - length),
  );
  const cuts = [
    ...starts.map((start) => [start, 0]),
    ...ends.map((end) => [0, end]),
    [starts.at(-1) ?? 0, ends.at(-1) ?? 0],
  ];
  return cuts
    .filter(([start, end]) => start + end > 0)
    .map(
      ([start, end]) =>
        (name) =>
          plainForm(name.slice(start, name.length - end)),
    );
}

/**
 * For names that may have been cut off at the width of the longest of `short`: their key, and that of the whole names.
 */
function cutOffKeys(short: readonly string[]): [Key, Key] {
  const width = short.reduce((most, { length }) => Math.max(most, length), 0);
  return [
    (name) => (width >= NARROWEST_CUT && name.length === width ? plainForm(name) : undefined),
    (name) => (name.length > width && !cutsNumber(name, width) ? plainForm(name.slice(0, width)) : undefined),
  ];
}

/**
 * Sure matches between the names of two lists that have no exact partner. `hints` are what a table calls some of them.
 */
export function matchesOf(
  own: readonly string[],
  theirs: readonly string[],
  hints: ReadonlyMap<string, string>,
): Renaming[] {
  let [left, right] = [without(own, theirs), without(theirs, own)];
  const matches: Renaming[] = [];
  const take = (found: readonly Renaming[]): void => {
    for (const match of found) matches.push(match);
    [left, right] = [
      without(
        left,
        found.map(([from]) => from),
      ),
      without(
        right,
        found.map(([, to]) => to),
      ),
    ];
  };
  const isOpen = (): boolean => left.length > 0 && right.length > 0;
  if (isOpen())
    take(
      paired(
        left,
        right,
        (name) => hints.get(name),
        (name) => name,
      ),
    );
  if (isOpen())
    take(
      paired(
        left,
        right,
        (name) => name,
        (name) => hints.get(name),
      ),
    );
  if (isOpen()) take(paired(left, right, plainForm, plainForm));
  if (isOpen()) {
    const ways = [
      ...affixKeys(own).map((key) => paired(left, right, key, plainForm)),
      ...affixKeys(theirs).map((key) => paired(left, right, plainForm, key)),
    ];
    const best = cheapest(ways, ({ length }) => -length) ?? [];
    // A few names may fit by chance.
    if (2 * best.length >= Math.min(left.length, right.length)) take(best);
  }
  if (isOpen()) take(paired(left, right, ...cutOffKeys(own)));
  if (isOpen()) take(paired(left, right, ...(cutOffKeys(theirs).reverse() as [Key, Key])));
  return matches;
}

/** Long names that differ by a letter or two. Numbers and barcodes that nearly agree are of other cells. */
function nearMatchesOf(own: readonly string[], theirs: readonly string[]): Renaming[] {
  const isWord = (name: string): boolean => name.length >= SHORTEST_PROPOSED && !/[ACGTN]{6}|[acgtn]{9}/.test(name);
  const [left, right] = [without(own, theirs).filter(isWord), without(theirs, own).filter(isWord)];
  if (left.length * right.length > MOST_PAIRS_COMPARED) return [];
  const numbersIn = (name: string): string => String(name.match(/\d+/g));
  const alike = groupBy(right, numbersIn);
  const near = left.flatMap((name) =>
    (alike.get(numbersIn(name)) ?? []).flatMap((other) =>
      editDistance(plainForm(name), plainForm(other), 2) <= 2 ? [[name, other] as const] : [],
    ),
  );
  const [byOwn, byTheirs] = [groupBy(near, ([from]) => from), groupBy(near, ([, to]) => to)];
  return near.filter(([from, to]) => byOwn.get(from)?.length === 1 && byTheirs.get(to)?.length === 1);
}

/** For each list of leaves, its matches among the names of the earlier trees of its group. */
function findAll(records: readonly TreeRecord[], find: typeof matchesOf): Map<readonly string[], readonly Renaming[]> {
  const found = new Map<readonly string[], readonly Renaming[]>();
  for (const own of groupBy(records, ({ group }) => group).values()) {
    const known = new Set<string>();
    const hints = new Map<string, string>();
    for (const [labels, [{ annotations }]] of groupBy(own, (record) => record.labels)) {
      for (const [name, { shownName }] of annotations?.byName ?? []) if (shownName) hints.set(name, shownName);
      const matches = known.size > 0 && labels.some((name) => !known.has(name)) ? find(labels, [...known], hints) : [];
      for (const name of without(
        labels,
        matches.map(([from]) => from),
      ))
        known.add(name);
      if (matches.length > 0) found.set(labels, matches);
    }
  }
  return found;
}

function renamed(
  records: readonly TreeRecord[],
  renamingsOf: (labels: readonly string[]) => readonly Renaming[] | undefined,
): TreeRecord[] {
  const lists = new Map<string, readonly string[]>();
  const made = new Map<TreeRecord, TreeRecord>();
  for (const [old, own] of groupBy(records, (record) => record.labels)) {
    const names = new Map(renamingsOf(old));
    const nameOf = (leaf: number): string => names.get(old[leaf]) ?? old[leaf];
    const order = range(old.length).sort((a, b) => compareNatural(nameOf(a), nameOf(b)));
    const twice = order.map(nameOf).find((name, rank, all) => name === all[rank - 1]);
    if (twice !== undefined)
      throw new InputError(`After renaming, ${own[0].name} would have two leaves called ${shortened(twice)}.`);
    // Trees with the same leaves share one list of them.
    const key = JSON.stringify(order.map(nameOf));
    const labels = lists.get(key) ?? order.map(nameOf);
    lists.set(key, labels);
    for (const [given, alike] of groupBy(own, (record) => record.annotations)) {
      const annotations = given && {
        ...given,
        byName: new Map([...given.byName].map(([name, one]) => [names.get(name) ?? name, one])),
      };
      const isSame = !old.some((name) => names.has(name));
      for (const record of alike)
        made.set(
          record,
          (isSame
            ? { ...record, labels }
            : { ...record, ...keepLeaves(record, order), labels, annotations }) as TreeRecord,
        );
    }
  }
  return records.map((record) => made.get(record) as TreeRecord);
}

export interface NameOptions {
  readonly matchNames?: boolean;
  readonly renames?: readonly Renaming[];
}

/** Cell trees with the names that a table gives them, and then with those matched that surely stand for one leaf. */
export function withNamesMatched(
  read: readonly TreeRecord[],
  { matchNames, renames = [] }: NameOptions,
): { records: readonly TreeRecord[]; notes: Note[]; provenance: ProvenanceStep[] } {
  const [notes, provenance]: [Note[], ProvenanceStep[]] = [[], []];
  if (read.some(({ kind }) => kind === "mutations"))
    return {
      records: read,
      notes: renames.length > 0 ? [{ kind: "only-cell-trees", names: ["Renaming"] }] : [],
      provenance,
    };
  const names = new Set(renames.length > 0 ? [...new Set(read.map(({ labels }) => labels))].flat() : []);
  const used = renames.filter(([from]) => names.has(from));
  let records = used.length > 0 ? renamed(read, () => used) : read;
  if (used.length > 0) provenance.push({ kind: "renamed", pairs: used });
  else if (renames.length > 0) notes.push({ kind: "nothing-renamed" });
  const distinct = (found: ReturnType<typeof findAll>): Renaming[] => [...new Map([...found.values()].flat())];
  const sure = findAll(records, matchesOf);
  if (sure.size > 0 && !matchNames)
    return { records, notes: [...notes, { kind: "names-match", pairs: distinct(sure) }], provenance };
  if (sure.size > 0) {
    records = renamed(records, (labels) => sure.get(labels));
    provenance.push({ kind: "names-matched", pairs: distinct(sure) });
  }
  const near = distinct(findAll(records, nearMatchesOf));
  if (near.length > 0) notes.push({ kind: "names-near", pairs: near, earlier: renames });
  return { records, notes, provenance };
}
