import { groupBy, range } from "../core/collections.ts";
import type { Annotations } from "../core/tree/annotations.ts";
import type { Naming, Units } from "../core/tree/tree.ts";
import { shortened } from "./words.ts";

/** A run of letters and digits in a name. */
interface Word {
  readonly text: string;
  readonly start: number;
  /** In how many names it occurs as it is, and with any digits. */
  readonly count: number;
  readonly patternCount: number;
}

const known = new WeakMap<readonly string[], Map<number, readonly string[]>>();

/**
 * The names, with those above `most` characters cut down to what the others lack: `…Smpd4…` for
 * `ENSMUSG00000005899.14_Smpd4.chr16.17625997.A.C` among its like. Names that differ never come out alike.
 */
export function shortNames(names: readonly string[], most: number): readonly string[] {
  const byLength = known.get(names) ?? new Map<number, readonly string[]>();
  known.set(names, byLength);
  if (!byLength.has(most)) byLength.set(most, names.some(({ length }) => length > most) ? cutAll(names, most) : names);
  return byLength.get(most) as readonly string[];
}

const SHORT_LENGTH = 14;
/** Sentences and boxes have room for a name of this length. */
const WHOLE_LENGTH = 20;

/** The one short form of each leaf's or mutation's name, for pictures and sentences alike. */
export const shortForms = (names: readonly string[]): readonly string[] => shortNames(names, SHORT_LENGTH);

export const briefName = (names: readonly string[], place: number): string =>
  names[place].length <= WHOLE_LENGTH ? names[place] : shortForms(names)[place];

/** For a sentence, where dots at either end would only be in the way. */
export const bare = (shortName: string): string => shortName.replace(/^…(?=.)|(?<=.)…$/g, "");

function cutAll(names: readonly string[], most: number): string[] {
  const words = wordsOf(names);
  const isRare = ({ text, patternCount }: Word): boolean =>
    text.length > 1 && patternCount <= Math.max(1, names.length / 4);
  const kept = words.map((own, place) =>
    own.filter(isRare).reduce<Word[]>((chosen, word) => withWord(names[place], chosen, word, most), []),
  );
  const cut = (place: number): string =>
    names[place].length > most ? joined(names[place], kept[place]) : names[place];
  const short = range(names.length).map(cut);
  const mend = (better: (place: number, group: number[]) => string): void => {
    for (const [text, group] of groupBy(range(names.length), (place) => bare(short[place]))) {
      if (text !== "" && group.every((place) => names[place] === names[group[0]])) continue;
      for (const place of group) if (names[place].length > most) short[place] = better(place, group);
    }
  };
  for (let round = 0; round < 3; round++) {
    mend((place) => {
      const others = words[place].filter((word) => word.count < names.length && !kept[place].includes(word));
      // One that tells more, and of those the first.
      const fitting = others
        .sort((a, b) => a.count - b.count || a.start - b.start)
        .map((word) => withWord(names[place], kept[place], word, most))
        .find((chosen) => chosen !== kept[place]);
      kept[place] = fitting ?? kept[place];
      return cut(place);
    });
  }
  // A bare number says little without the word before it.
  for (const [place, name] of names.entries()) {
    for (const { start } of kept[place].filter(({ text }) => /^\d+$/.test(text))) {
      const before = words[place].find((word) => word.start + word.text.length + 1 === start);
      if (before && !kept[place].includes(before)) kept[place] = withWord(name, kept[place], before, most);
    }
    short[place] = cut(place);
  }
  mend((place) => shortened(names[place], most));
  mend((place, group) => fromDifference(names[place], names[group[Number(group[0] === place)]], most));
  mend((place) => names[place]);
  return short;
}

/** The words of each name, the rarest pattern first. */
function wordsOf(names: readonly string[]): Word[][] {
  const found = names.map((name) => [...name.matchAll(/[\p{L}\p{N}]+/gu)]);
  const patternOf = (text: string): string => text.replace(/\d+/g, "#");
  const tally = (keyOf: (text: string) => string): Map<string, number> => {
    const counts = new Map<string, number>();
    for (const own of found)
      for (const key of new Set(own.map(([text]) => keyOf(text)))) counts.set(key, (counts.get(key) ?? 0) + 1);
    return counts;
  };
  const [counts, patternCounts] = [tally(String), tally(patternOf)];
  return found.map((own) =>
    own
      .map(({ 0: text, index: start }) => ({
        text,
        start,
        count: counts.get(text) as number,
        patternCount: patternCounts.get(patternOf(text)) as number,
      }))
      .sort((a, b) => a.patternCount - b.patternCount),
  );
}

/** `chosen` itself if the word does not fit. */
function withWord(name: string, chosen: Word[], word: Word, most: number): Word[] {
  const more = [...chosen, word].sort((a, b) => a.start - b.start);
  return joined(name, more).length <= most ? more : chosen;
}

function joined(name: string, words: readonly Word[]): string {
  let [text, end] = ["", 0];
  const gap = (until: number): string => (until - end > 1 ? "…" : name.slice(end, until));
  for (const word of words) {
    text += gap(word.start) + word.text;
    end = word.start + word.text.length;
  }
  return text && text + gap(name.length);
}

/** The part of a name around the first character in which it differs from another. */
function fromDifference(name: string, other: string, most: number): string {
  let first = 0;
  while (first < name.length && name[first] === other[first]) first++;
  const start = Math.max(0, Math.min(first - (most >> 2), name.length - most + 1));
  const end = start + most - 2;
  return `${start > 0 ? "…" : ""}${name.slice(start, end + Number(end + 1 === name.length))}${end + 1 < name.length ? "…" : ""}`.toWellFormed();
}

const flattened = new WeakMap<Units, { names: readonly string[]; places: ReadonlyMap<string, number> }>();

/** One mutation's name, as `briefName` has it among all those of the set. */
export function shortMutation(name: string, units: Units): string {
  if (name.length <= WHOLE_LENGTH) return name;
  let flat = flattened.get(units);
  if (!flat) {
    const names = units.flat();
    flat = { names, places: new Map(names.map((one, place) => [one, place])) };
    flattened.set(units, flat);
  }
  return shortForms(flat.names)[flat.places.get(name) as number];
}

/** What a sentence calls a leaf, or each of its mutations. */
export function spokenNames(leaf: number, naming: Naming): string[] {
  const { labels, units } = shown(naming);
  if (naming.isUncut) return [...(units?.[leaf] ?? [labels[leaf]])];
  return (units?.[leaf].map((name) => shortMutation(name, units)) ?? [briefName(labels, leaf)]).map(bare);
}

const knownShown = new WeakMap<Annotations, WeakMap<readonly string[], Naming>>();

/** "Clone 3", but "Trunk". */
export const cloneTitle = (clone: string): string => (/^\d+$/.test(clone) ? `Clone ${clone}` : clone);

/** The names that pictures and sentences use: those of a table, and a clone's own for all its mutations. */
export function shown(naming: Naming): Naming {
  const { kind, labels, units, annotations } = naming;
  if (!annotations) return naming;
  const byLabels = knownShown.get(annotations) ?? new WeakMap<readonly string[], Naming>();
  knownShown.set(annotations, byLabels);
  if (!byLabels.has(labels)) {
    const renamed = shownUnits(units ?? labels.map((label) => [label]), annotations);
    const ownLabels = renamed.map((unit, leaf) => (unit.length === 1 ? unit[0] : labels[leaf]));
    byLabels.set(
      labels,
      kind === "mutations" ? { kind, labels: ownLabels, units: renamed } : { kind, labels: ownLabels },
    );
  }
  return byLabels.get(labels) as Naming;
}

function shownUnits(units: Units, { byName }: Annotations): Units {
  const clonesOf = units.map((unit) => [...new Set(unit.map((name) => byName.get(name)?.clone))]);
  const unitCounts = new Map<string | undefined, number>();
  for (const clone of clonesOf.flat()) unitCounts.set(clone, (unitCounts.get(clone) ?? 0) + 1);
  return units.map((unit, leaf) => {
    const [clone, ...others] = clonesOf[leaf];
    const isWholeClone = clone !== undefined && others.length === 0 && unitCounts.get(clone) === 1;
    const names = unit.map((name) => byName.get(name)?.shownName ?? name);
    return isWholeClone && (names.length > 1 || names[0] === clone) ? [cloneTitle(clone)] : names;
  });
}

/** A mutation under both its names, if it has two. */
export const fullName = ({ name, shownName }: { name: string; shownName?: string }): string =>
  shownName ? `${shownName} (${name})` : name;
