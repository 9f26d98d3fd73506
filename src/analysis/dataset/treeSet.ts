import { range } from "../../core/collections.ts";
import { type Naming, partOf, type Trees } from "../../core/tree/tree.ts";
import { haveMutations } from "../../formats/meaning/units.ts";
import type { TreeRecord } from "../../formats/records.ts";
import type { ProvenanceStep } from "../../wording/provenance.ts";
import { shortNames } from "../../wording/shortNames.ts";
import { shortened } from "../../wording/words.ts";
import { areSeveral, keptApart, type RunInSet, type RunMode, runsOf } from "./runsOfSet.ts";
import { sharedAnnotations } from "./sharedAnnotations.ts";
import { type Cut, cutOf, describeMismatch, LeafSetError } from "./sharedLeaves.ts";

/** Trees on the same leaves. `records[i]` says where `trees[i]` came from. It is plain data. */
export type TreeSet = Trees &
  Naming & {
    readonly records: readonly TreeRecord[];
    /** How these trees were got from all that were read. */
    readonly provenance: readonly ProvenanceStep[];
    /** Where it holds only the leaves that its trees share. */
    readonly cut?: Cut;
    readonly runs: readonly RunInSet[];
    /** The tree that they are scored against. It is none of them, and may have other leaves. */
    readonly reference?: TreeRecord;
    /** The trees that sum these up, and have no vote. They may have other leaves too. */
    readonly summaries?: readonly TreeRecord[];
    /** Inputs with too few leaves in common to be a set themselves. This set is then the one tree that they judge. */
    readonly patchyInputs?: readonly TreeRecord[];
    /** Whether it is only some of the trees that were chosen, so that its runs are not whole. */
    readonly isPart?: boolean;
  };

/** The trees that can be played beside those of the set. */
export const othersOf = ({ reference, summaries = [], patchyInputs = [] }: TreeSet): TreeRecord[] =>
  [reference ?? [], summaries, patchyInputs].flat();

/** Throws `LeafSetError` if their leaves differ. */
export function toTreeSet(
  records: readonly TreeRecord[],
  provenance: readonly ProvenanceStep[] = [],
  mode?: RunMode,
): TreeSet {
  const mismatch = describeMismatch(records);
  if (mismatch) throw new LeafSetError(mismatch);
  const [first] = records;
  const cut =
    first.whole &&
    cutOf(
      records.flatMap(({ whole }) => whole ?? []),
      first,
    );
  const runs = runsOf(records);
  const set = { labels: first.labels, annotations: sharedAnnotations(records), cut, records, runs };
  const weights = records.every(({ weight }) => weight === 1) ? undefined : records.map(({ weight }) => weight);
  const counting = mode === "apart" && areSeveral(runs) ? keptApart(records, runs) : { weights };
  return {
    ...set,
    ...treesOf(records),
    ...counting,
    provenance: cut ? [...provenance, { kind: "shared-leaves", names: cut.others }] : provenance,
  };
}

function treesOf(records: readonly TreeRecord[]): Trees {
  return haveMutations(records)
    ? { kind: "mutations", units: records[0].units, trees: records.map(({ tree }) => tree) }
    : { kind: "cells", trees: records.map(({ tree }) => tree) };
}

/** Some of the trees: those with an assumed answer, a family, or a lasso on the map. */
export interface Subset {
  /** What they are, in words: "Assuming A before B". */
  readonly reason: string;
  readonly ids: readonly number[];
  /** Whether they were picked on the map, so that the next pick replaces them. */
  readonly isPicked?: boolean;
}

/** The trees that are in every subset. One that would leave none is passed over. Leaves and units stay as they are. */
export function subsetOf(whole: TreeSet, subsets: readonly Subset[]): TreeSet {
  let set = whole;
  for (const { reason, ids } of subsets) {
    const isKept = new Set(ids);
    const members = range(set.records.length).filter((place) => isKept.has(set.records[place].id));
    if (members.length === 0) continue;
    const step: ProvenanceStep = { kind: "subset", reason, kept: members.length, of: set.records.length };
    const { labels, annotations, cut, records, provenance } = set;
    const kept = members.map((place) => records[place]);
    set = {
      ...partOf(set, members),
      labels,
      annotations,
      cut,
      records: kept,
      runs: runsOf(kept),
      isPart: true,
      provenance: [...provenance, step],
    };
  }
  return set;
}

export const idsOf = (records: readonly TreeRecord[]): number[] => records.map(({ id }) => id);

type Named = Pick<TreeRecord, "name">;

const LONGEST = 24;
/** Telling more names apart by their words would hold up the page. */
const MOST_COMPARED = 500;
const namers = new WeakMap<readonly Named[], (tree: Named) => string>();

/** What the page calls each of some trees. Where all come from one file, their numbers are enough. */
export function treeNamer(trees: readonly Named[]): (tree: Named) => string {
  const namer = namers.get(trees) ?? namerOf(trees.map(({ name }) => name));
  namers.set(trees, namer);
  return namer;
}

function namerOf(names: readonly string[]): (tree: Named) => string {
  const file = /^.* (?=#\d+$)/.exec(names[0])?.[0];
  if (file !== undefined && names.every((name) => name.startsWith(`${file}#`)))
    return ({ name }) => name.slice(file.length);
  const short = new Map(
    names.length > MOST_COMPARED ? [] : shortNames(names, LONGEST).map((one, place) => [names[place], one]),
  );
  return ({ name }) => short.get(name) ?? shortened(name, LONGEST);
}
