import { groupBy, sumOf, without } from "../../core/collections.ts";
import type { ReadOptions } from "../../formats/meaning/sampling.ts";
import { isSampling, noneLeft, sampled } from "../../formats/meaning/sampling.ts";
import type { LabelledTree } from "../../formats/meaning/units.ts";
import { formUnits } from "../../formats/meaning/units.ts";
import type { ReadResult } from "../../formats/readSources.ts";
import type { TreeRecord } from "../../formats/records.ts";
import { attempt, InputError } from "../../formats/text/source.ts";
import { asSubject, counted, listed, shortened } from "../../wording/words.ts";
import { groupsOf } from "./groups.ts";
import { recordsNamed, referenceFor } from "./reference.ts";
import { rootedOn } from "./rooting.ts";
import type { RunMode } from "./runsOfSet.ts";
import { leavesDiffer, onSharedLeaves } from "./sharedLeaves.ts";
import type { TreeSet } from "./treeSet.ts";
import { toTreeSet } from "./treeSet.ts";

/** Which of the trees read to use, and how to make them comparable. Everything is optional. */
export interface Selection extends ReadOptions {
  /** By their ids. */
  readonly leftOut?: readonly number[];
  /** By their names. */
  readonly leftOutRuns?: readonly string[];
  /** The command pools several runs unless told otherwise, and the page keeps them apart. */
  readonly runs?: RunMode;
  /** A place in `groupsOf` the trees read, from 0. */
  readonly group?: number;
  /** In the command and the library: whether to take each group in turn. */
  readonly isEachGroup?: boolean;
  /** Whether `group` counts the groups by the labels as written. */
  readonly byWrittenLabels?: boolean;
  /** The page also takes the shared leaves unasked, unless this is false. */
  readonly sharedLeaves?: boolean;
  /** In the page: whether the patients of a cohort are one set, rather than a gallery. */
  readonly isPooled?: boolean;
  readonly rootOn?: string;
  /** See `Source.rootFirst`. */
  readonly rootFirst?: boolean;
}

/** All that was read, and the trees that a selection chooses from it. It is plain data. */
export interface Dataset extends ReadResult {
  readonly selection: Selection;
  /** Those that remain after the choice of a group, burn-in, thinning and leaving out. */
  readonly chosen: readonly TreeRecord[];
  /** The trees that `selection.reference` names, for the groups of the chosen. They are not among the chosen. */
  readonly references: readonly TreeRecord[];
  /** What the selection did to get them, as clauses. */
  readonly steps: readonly string[];
}

/** Throws `InputError` if no tree is left. */
export function select(read: ReadResult, selection: Selection): Dataset {
  const { group, byWrittenLabels } = selection;
  const chosenGroup = group === undefined ? undefined : groupsOf(read.records, byWrittenLabels)[group];
  const own = group === undefined ? read.records : (chosenGroup?.records ?? []);
  const named = recordsNamed(read.records, selection.reference);
  const kept = keptOf(without(own, named), read.records, selection);
  if (kept.length === 0 && own.length > 0 && without(own, named).length === 0)
    throw new InputError("There is no tree but the reference.");
  if (kept.length === 0) throw new InputError(noneLeft(own.length || read.records.length));
  return { ...read, selection, ...withUnits(kept, named), steps: stepsOf(read, selection, own, chosenGroup?.name) };
}

/** The references have their say in which mutations are one leaf, or they could not be compared with the others. */
function withUnits(kept: readonly TreeRecord[], named: readonly TreeRecord[]): Pick<Dataset, "chosen" | "references"> {
  const groups = new Set(kept.map(({ group }) => group));
  const all = formUnits([...kept, ...named.filter(({ group }) => group === undefined || groups.has(group))]);
  return { chosen: all.slice(0, kept.length), references: all.slice(kept.length) };
}

/** The trees that are compared: all the chosen ones, or some of them. Throws `InputError`. */
export function treeSetOf(
  { chosen, references, selection, steps }: Pick<Dataset, "chosen" | "references" | "selection" | "steps">,
  records = chosen,
): TreeSet {
  const set = toTreeSet(adjustTrees(records, selection), steps, selection.runs);
  const [{ group }] = records;
  const found = records.every((record) => record.group === group) ? referenceFor(references, group) : "";
  return typeof found === "string" ? set : { ...set, reference: adjustTrees([found], { rootOn: selection.rootOn })[0] };
}

/** A group as a set of its own, or why it makes none. */
export interface Group {
  readonly name: string;
  readonly set?: TreeSet;
  readonly problem?: string;
}

/** Each group in the order of `groupsOf`, with the rest of the selection applied, and then the single clones. */
export function splitByGroup(dataset: Dataset): Group[] {
  const { records, singles, selection } = dataset;
  const named = recordsNamed(records, selection.reference);
  const sets = groupsOf(records, selection.byWrittenLabels).map(({ name, records: all }): Group => {
    const own = without(all, named);
    if (own.length === 0) return { name, problem: "The reference alone." };
    const kept = keptOf(own, records, selection);
    if (kept.length === 0) return { name, problem: noneLeft(own.length) };
    const steps = stepsOf(dataset, selection, own, name);
    const { value, problem } = attempt(() => treeSetOf({ ...withUnits(kept, named), selection, steps }));
    return { name, set: value, problem };
  });
  const lone = [...groupBy(singles, ({ group }) => group)].map(([name, [{ label }]]) => ({
    name,
    problem: `A single clone${label ? `: ${shortened(label)}` : ""}.`,
  }));
  return [...sets, ...lone];
}

/** Those of a group's trees that burn-in, thinning and leaving out keep. */
function keptOf(own: readonly TreeRecord[], all: readonly TreeRecord[], selection: Selection): TreeRecord[] {
  const isExempt = ({ isHandMade, isSampled }: TreeRecord): boolean => isHandMade || isSampled;
  const sample = sampled(
    (selection.isByFile ? all : own).filter((tree) => !isExempt(tree)),
    selection,
  );
  const dropped = new Set(selection.leftOut);
  const droppedRuns = new Set(selection.leftOutRuns);
  return own.filter(
    (tree) => !dropped.has(tree.id) && !droppedRuns.has(tree.run.name) && (isExempt(tree) || sample.has(tree)),
  );
}

export const AS_REFERENCE = "was set apart as the reference";

/** `records` are those of the group, or all. */
function stepsOf(
  { sources }: ReadResult,
  selection: Selection,
  records: readonly TreeRecord[],
  groupName?: string,
): string[] {
  const { burnIn = 0, thin = 1, rootOn, rootFirst, collapse, reference } = selection;
  const burnt = typeof burnIn === "string" ? `${burnIn} of the trees` : counted(burnIn, "tree");
  const ids = new Set(selection.leftOut);
  const leftOut = records.filter(({ id }) => ids.has(id)).map(({ name }) => shortened(name));
  const runs = new Set(records.map(({ run }) => run.name));
  const leftOutRuns = (selection.leftOutRuns ?? []).filter((name) => runs.has(name));
  const isBurnt = selection.isByFile || records.some(({ run }) => run.order !== "sorted");
  return [
    ...sources.flatMap(({ excerpt }) => excerpt?.steps ?? []),
    rootFirst && "parent vectors that fit two conventions were read with the root first",
    groupName !== undefined && `the group ${groupName} was chosen`,
    leftOutRuns.length > 0 &&
      `the ${leftOutRuns.length === 1 ? "run" : "runs"} ${listed(leftOutRuns, 10)} ${leftOutRuns.length === 1 ? "was" : "were"} left out`,
    isBurnt &&
      isSampling({ burnIn }) &&
      `the first ${burnt} of each ${selection.isByFile ? "file" : "run"} went as burn-in`,
    thin > 1 && `one tree in ${thin} was kept`,
    leftOut.length > 0 && `${listed(leftOut, 10)} ${leftOut.length === 1 ? "was" : "were"} left out`,
    collapse !== undefined && `inner branches of length ${collapse > 0 ? `up to ${collapse}` : 0} were collapsed`,
    reference !== undefined && `${shortened(reference)} ${AS_REFERENCE}`,
    rootOn !== undefined && `the trees were rooted on ${rootOn}`,
  ].filter((clause) => typeof clause === "string");
}

/** What the selection could not do. */
export function notesOn(records: readonly TreeRecord[], { burnIn, isByFile }: Selection): string[] {
  if (isByFile || !isSampling({ burnIn })) return [];
  const sorted = new Set(records.flatMap(({ run }) => (run.order === "sorted" ? run.name : [])));
  return sorted.size > 0
    ? [`A list that is sorted by probability has no burn-in, so none was dropped from ${listed([...sorted])}.`]
    : [];
}

/** Says which trees have branches of length 0, unless they are collapsed. */
export function describeTies(records: readonly TreeRecord[], { collapse }: Selection): string | undefined {
  const tied = collapse === undefined ? records.filter(({ shortBranches }) => shortBranches) : [];
  if (tied.length === 0) return undefined;
  const count = sumOf(tied.map(({ shortBranches = 0 }) => shortBranches));
  const trees = tied.length === 1 ? `${shortened(tied[0].name)} has` : `${counted(tied.length, "tree")} have`;
  return `${asSubject(trees)} ${counted(count, "inner branch", "inner branches")} of length 0, or without a length. Programs make those up to resolve ties, and they count as differences.`;
}

/** Applies the remedies that change the trees themselves. Leaf sets may still differ afterwards. */
export function adjustTrees(trees: readonly TreeRecord[], { sharedLeaves, rootOn }: Selection): readonly TreeRecord[] {
  const rooted = rootOn === undefined ? trees : trees.map((tree) => rootedOn(tree, rootOn));
  if (!sharedLeaves) return rooted;
  const wholeOf = ({ kind, labels, units, tree, spellings }: TreeRecord): LabelledTree =>
    kind === "mutations" ? { kind, labels, units, tree, spellings } : { kind, labels, tree };
  return onSharedLeaves(leavesDiffer(rooted) ? rooted.map((tree) => ({ ...tree, whole: wholeOf(tree) })) : rooted);
}

/** The trees of one group, each to be scored against its reference. */
export type ScoringGroup = Pick<TreeSet, "records" | "reference">;

/** Each group with its reference. The trees of a group need not have the same leaves. */
export function scoringGroupsOf({ chosen, references, selection }: Dataset): {
  scoringGroups: ScoringGroup[];
  notes: string[];
} {
  const notes: string[] = [];
  const scoringGroups = [...groupBy(chosen, ({ group }) => group)].flatMap(([group, own]) => {
    const found = referenceFor(references, group);
    if (typeof found === "string") notes.push(`${group ?? "This set"} ${found}, so it was not scored.`);
    const all = typeof found === "string" ? [] : formUnits(adjustTrees([found, ...own], selection));
    return all.length > 0 ? { reference: all[0], records: all.slice(1) } : [];
  });
  const groupsOfRun = groupBy(
    scoringGroups.flatMap(({ records }) => records),
    ({ run }) => run.name,
  );
  for (const [run, records] of groupsOfRun) {
    const lacking = without(
      scoringGroups.map(({ records: [{ group }] }) => group ?? ""),
      records.map(({ group }) => group ?? ""),
    );
    if (lacking.length > 0 && groupsOfRun.size < 50)
      notes.push(`There is no tree of ${run} for ${listed(lacking, 10)}.`);
  }
  return { scoringGroups, notes };
}
