import { groupBy, sumOf, without } from "../../core/collections.ts";
import { collapseBranches, percentSupports, shortBranches, weakBranches } from "../../core/tree/branches.ts";
import { rootOf } from "../../core/tree/tree.ts";
import { isSampling, noneLeft, sampled } from "../../formats/meaning/sampling.ts";
import { formUnits, type LabelledTree } from "../../formats/meaning/units.ts";
import { sampledByFile } from "../../formats/oldRules.ts";
import type { ReadResult } from "../../formats/readSources.ts";
import type { TreeRecord } from "../../formats/records.ts";
import { attempt, InputError, ROLES } from "../../formats/text/source.ts";
import type { Note } from "../../wording/notes/note.ts";
import type { ProvenanceStep } from "../../wording/provenance.ts";
import { baseName, shortened } from "../../wording/words.ts";
import type { Selection } from "../options/selection.ts";
import { type Grouping, groupsOf } from "./groups.ts";
import { recordsNamed, referencesFor } from "./reference.ts";
import { noteOnRoots, outgroupOf, rootedAlike, rootedOn } from "./rooting.ts";
import { describeMismatch, LeafSetError, leavesDiffer, onSharedLeaves } from "./sharedLeaves.ts";
import { idsOf, type TreeSet, toTreeSet } from "./treeSet.ts";

/** All that was read, and the trees that a selection chooses from it. It is plain data. */
export interface Dataset extends ReadResult {
  readonly selection: Selection & Grouping;
  /** Those that remain after the choice of a group, burn-in, thinning and leaving out. */
  readonly chosen: readonly TreeRecord[];
  /** The trees that `selection.reference` names, for the groups of the chosen. They are not among the chosen. */
  readonly references: readonly TreeRecord[];
  /** Those of their groups that have that role, whatever the burn-in. */
  readonly summaries: readonly TreeRecord[];
  /** What the selection did to get them. */
  readonly provenance: readonly ProvenanceStep[];
}

/** Throws `InputError` if no tree is left. */
export function select(asRead: ReadResult, selection: Dataset["selection"]): Dataset {
  const read = { ...asRead, records: withGivenRoles(asRead.records, selection) };
  const { group } = selection;
  const chosenGroup = group === undefined ? undefined : groupsOf(read.records, selection)[group];
  const own = group === undefined ? read.records : (chosenGroup?.records ?? []);
  const named = recordsNamed(read.records, selection.reference);
  const kept = keptOf(without(own, named), read.records, selection);
  if (kept.length === 0 && own.length > 0 && without(own, named).length === 0)
    throw new InputError("There is no tree but the reference.");
  if (kept.length === 0) throw new InputError(noneLeft(own.length || read.records.length));
  const notes = [
    ...read.notes.filter(({ kind }) => kind !== "marked-unrooted" || !(selection.unrooted || selection.rootOn)),
    ...notesOn(own, kept, selection),
  ];
  // Checked here, so that a name that only some groups have is no error for all of them.
  const outgroup = selection.rootOn === undefined ? undefined : outgroupOf(selection.rootOn, read.records);
  return {
    ...read,
    selection: outgroup && outgroup.length > 1 ? { ...selection, rootOn: outgroup } : selection,
    notes,
    ...withUnits(kept, named, summariesOf(without(own, named), selection)),
    provenance: provenanceOf(read, selection, own, chosenGroup?.name),
  };
}

function withGivenRoles(records: readonly TreeRecord[], { roles = [] }: Selection): readonly TreeRecord[] {
  const given = new Map(
    roles.flatMap(([name, role]) => recordsNamed(records, name).map((record) => [record, role] as const)),
  );
  return given.size > 0
    ? records.map((record) => (given.has(record) ? { ...record, role: given.get(record) } : record))
    : records;
}

const summariesOf = (own: readonly TreeRecord[], { leftOut = [] }: Selection): TreeRecord[] =>
  own.filter(({ role, id }) => role === "summary" && !leftOut.includes(id));

type Choice = Pick<Dataset, "chosen" | "references" | "summaries">;

/**
 * The references and summaries have their say in which mutations are one leaf, or they could not be compared with the
 * others.
 */
function withUnits(
  kept: readonly TreeRecord[],
  named: readonly TreeRecord[],
  summaries: readonly TreeRecord[],
): Choice {
  const groups = new Set(kept.map(({ group }) => group));
  const all = formUnits([
    ...kept,
    ...summaries,
    ...named.filter(({ group }) => group === undefined || groups.has(group)),
  ]);
  const end = kept.length + summaries.length;
  return { chosen: all.slice(0, kept.length), summaries: all.slice(kept.length, end), references: all.slice(end) };
}

/** Only the inputs among the chosen trees, as a consensus and a comparison of runs take them. Throws `InputError`. */
export function voting({
  chosen,
  summaries,
  provenance,
}: Choice & Pick<Dataset, "provenance">): Pick<Dataset, "chosen" | "provenance"> {
  const byRole = groupBy([...chosen, ...summaries], ({ role = "input" }) => role);
  const inputs = byRole.get("input");
  if (!inputs) throw new InputError("No tree is left to vote. Give a file or a run the role of an input.");
  if (byRole.size === 1) return { chosen, provenance };
  const [input, summary, spare] = ROLES.map((role) => [
    ...new Set(byRole.get(role)?.map(({ run, file }) => baseName((role === "spare" && file) || run.name))),
  ]);
  return { chosen: inputs, provenance: [...provenance, { kind: "votes", input, summary, spare }] };
}

/** A tree that is compared with the others one by one keeps its leaves, and its root unless there is an outgroup. */
const adjustedAlone = (record: TreeRecord, selection: Selection): TreeRecord =>
  adjustTrees([record], { ...selection, sharedLeaves: false, unrooted: false })[0];

/** The trees that are compared: all the chosen ones, or some of them. Throws `InputError`. */
export function treeSetOf(
  { chosen, references, summaries, selection, provenance }: Choice & Pick<Dataset, "selection" | "provenance">,
  records = chosen,
): TreeSet {
  const set = toTreeSet(adjustTrees(records, selection), provenance, selection.runs);
  const [{ group }] = records;
  if (records.some((record) => record.group !== group)) return set;
  const found = referencesFor(references, group);
  const ids = new Set(summaries.length > 0 ? idsOf(records) : []);
  return {
    ...set,
    ...(found.length === 1 && { reference: adjustedAlone(found[0], selection) }),
    summaries: summaries.flatMap((one) => (ids.has(one.id) ? [] : adjustedAlone(one, selection))),
  };
}

/** One tree as a set, for the chosen trees to judge, whatever leaves they have. */
export function patchySetOf({ chosen, summaries, selection, provenance }: Dataset, judged: TreeRecord): TreeSet {
  const outgroup = [selection.rootOn ?? []].flat();
  const lacksOutgroup = ({ labels }: TreeRecord): boolean => !outgroup.some((name) => labels.includes(name));
  // An outgroup that some trees lack can only say how the given tree is drawn.
  const isUnrooted =
    judged.kind === "cells" && (outgroup.length > 0 ? chosen.some(lacksOutgroup) : selection.unrooted === true);
  const adjusting = { ...selection, unrooted: false, rootOn: isUnrooted ? undefined : selection.rootOn };
  const [first, ...patchyInputs] = adjustTrees([judged, ...chosen], adjusting);
  const record = isUnrooted && outgroup.length > 0 ? rootedOn(first, outgroup) : first;
  const mismatch = record.kind === "mutations" && describeMismatch([record, ...patchyInputs]);
  if (mismatch) throw new LeafSetError(mismatch);
  const steps = provenance.map((step): ProvenanceStep => (step.kind === "rooted-alike" ? { kind: "unrooted" } : step));
  return {
    ...toTreeSet([isUnrooted ? { ...record, isRerooted: true, isRootedAlike: true } : record], steps),
    patchyInputs: patchyInputs.map(({ whole, ...cut }) => cut as TreeRecord),
    summaries: summaries.flatMap((one) => (one.id === judged.id ? [] : adjustedAlone(one, selection))),
  };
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
  const sets = groupsOf(records, selection).map(({ name, records: all }): Group => {
    const own = without(all, named);
    if (own.length === 0) return { name, problem: "The reference alone." };
    const kept = keptOf(own, records, selection);
    if (kept.length === 0) return { name, problem: noneLeft(own.length) };
    const provenance = provenanceOf(dataset, selection, own, name);
    const choice = { ...withUnits(kept, named, summariesOf(own, selection)), provenance };
    const cutting = selection.isBenchmark ? { ...selection, sharedLeaves: true } : selection;
    const { value, problem } = attempt(() => treeSetOf({ ...choice, ...voting(choice), selection: cutting }));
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
  const toSample = (trees: readonly TreeRecord[]): TreeRecord[] => trees.filter((tree) => !isExempt(tree));
  const sample = selection.isByFile ? sampledByFile(toSample(all), selection) : sampled(toSample(own), selection);
  const dropped = new Set(selection.leftOut);
  const droppedRuns = new Set(selection.leftOutRuns);
  return own.filter(
    (tree) => !dropped.has(tree.id) && !droppedRuns.has(tree.run.name) && (isExempt(tree) || sample.has(tree)),
  );
}

/** `records` are those of the group, or all. */
function provenanceOf(
  { sources, readSteps, reading }: ReadResult,
  selection: Selection,
  records: readonly TreeRecord[],
  groupName?: string,
): ProvenanceStep[] {
  const { burnIn = 0, thin = 1, rootOn, rootFirst, collapse, minSupport, unrooted, reference, isByFile } = selection;
  const ids = new Set(selection.leftOut);
  const leftOut = records.filter(({ id }) => ids.has(id)).map(({ name }) => name);
  const runs = new Set(records.map(({ run }) => run.name));
  const leftOutRuns = (selection.leftOutRuns ?? []).filter((name) => runs.has(name));
  const isBurnt = isSampling({ burnIn }) && (isByFile || records.some(({ run }) => run.order !== "sorted"));
  const steps: (ProvenanceStep | false | undefined)[] = [
    ...sources
      .flatMap(({ excerpt }) => excerpt?.steps ?? [])
      .map((clause): ProvenanceStep => ({ kind: "earlier", clause })),
    rootFirst && { kind: "root-first" },
    ...readSteps,
    groupName !== undefined && { kind: "group", name: groupName },
    leftOutRuns.length > 0 && { kind: "runs-left-out", names: leftOutRuns },
    isBurnt && { kind: "burn-in", amount: burnIn, within: isByFile ? "file" : "run" },
    thin > 1 && { kind: "thin", every: thin },
    leftOut.length > 0 && { kind: "trees-left-out", names: leftOut },
    collapse !== undefined && { kind: "collapse", length: collapse },
    minSupport !== undefined && records.some(percentSupports) && { kind: "min-support", least: minSupport },
    reference !== undefined && { kind: "reference", name: reference },
    rootOn !== undefined && { kind: "root", names: [rootOn].flat() },
    unrooted && rootOn === undefined && reading !== "mutation" && { kind: "rooted-alike" },
  ];
  return steps.filter((step) => typeof step === "object");
}

/** What the selection could not do to a group's trees, and what it should do to those that it kept. */
function notesOn(
  own: readonly TreeRecord[],
  kept: readonly TreeRecord[],
  { burnIn, isByFile, collapse, minSupport, unrooted }: Selection,
): Note[] {
  const notes: Note[] = [];
  const sorted = new Set(own.flatMap(({ run }) => (run.order === "sorted" ? run.name : [])));
  if (sorted.size > 0 && isSampling({ burnIn }) && !isByFile) notes.push({ kind: "sorted-list", names: [...sorted] });
  const ties = collapse === undefined ? kept.map((record) => shortBranches(record, 0).length) : [];
  const names = ties.flatMap((count, tree) => (count > 0 ? kept[tree].name : []));
  if (names.length > 0) notes.push({ kind: "ties", names, count: sumOf(ties) });
  const isAllShort = (record: TreeRecord): boolean =>
    collapse !== undefined &&
    record.branches?.supports !== undefined &&
    shortBranches(record, collapse).length === rootOf(record.tree) - record.tree.leafCount;
  if (kept.every(isAllShort)) notes.push({ kind: "all-collapsed" });
  if (minSupport !== undefined && !kept.some(percentSupports)) notes.push({ kind: "no-support" });
  if (unrooted && kept[0].kind === "mutations") notes.push({ kind: "only-cell-trees", names: ["Rooting alike"] });
  return notes;
}

/**
 * Collapses the trees, cuts them to their shared leaves and roots them, as far as the selection asks. Leaf sets may
 * still differ.
 */
export function adjustTrees(trees: readonly TreeRecord[], selection: Selection): readonly TreeRecord[] {
  const { collapse, minSupport, sharedLeaves, rootOn, unrooted } = selection;
  const dissolved = (all: readonly TreeRecord[], pick: typeof weakBranches, limit?: number): readonly TreeRecord[] =>
    limit === undefined
      ? all
      : all.map((tree) => (tree.kind === "cells" ? { ...tree, ...collapseBranches(tree, pick(tree, limit)) } : tree));
  let adjusted = dissolved(dissolved(trees, shortBranches, collapse), weakBranches, minSupport);
  // An outgroup is used before the cut too, which may take it away.
  const outgroup = rootOn === undefined ? undefined : [rootOn].flat();
  if (outgroup) adjusted = adjusted.map((tree) => rootedOn(tree, outgroup));
  if (sharedLeaves && leavesDiffer(adjusted)) {
    adjusted = onSharedLeaves(adjusted.map((tree) => ({ ...tree, whole: wholeOf(tree) })));
    const isLeft = outgroup && outgroup.length > 1 && outgroup.some((name) => adjusted[0].labels.includes(name));
    if (isLeft) adjusted = adjusted.map((tree) => rootedOn(tree, outgroup));
  }
  return unrooted && !outgroup ? rootedAlike(adjusted) : adjusted;
}

const wholeOf = ({ kind, labels, units, tree, branches, spellings }: LabelledTree): LabelledTree =>
  kind === "mutations" ? { kind, labels, units, tree, spellings } : { kind, labels, tree, branches };

/** What there is to say of the roots of some of the chosen trees. Each is judged against its reference, if it has one. */
export function notesOnRoots({ references, summaries, selection }: Dataset, records: readonly TreeRecord[]): Note[] {
  const astray = records.filter(({ lacksOutgroupBranch }) => lacksOutgroupBranch).map(({ name }) => name);
  if (astray.length > 0) return [{ kind: "outgroup-not-apart", names: astray }];
  if (selection.unrooted || selection.rootOn !== undefined) return [];
  return [
    noteOnRoots(
      records,
      ({ group, role }) =>
        referencesFor(references, group)[0] ?? summaries.find((one) => role !== "summary" && one.group === group),
    ) ?? [],
  ].flat();
}

/** The trees of one group, each to be scored against its reference. */
export type ScoringGroup = Pick<TreeSet, "records" | "reference">;

/** Each group with its reference. The trees of a group need not have the same leaves. */
export function scoringGroupsOf({ chosen, references, selection }: Dataset): {
  scoringGroups: ScoringGroup[];
  notes: Note[];
} {
  const notes: Note[] = [];
  const scoringGroups = [...groupBy(chosen, ({ group }) => group)].flatMap(([group, own]) => {
    const found = referencesFor(references, group);
    if (found.length !== 1) notes.push({ kind: "no-reference", group, referenceCount: found.length });
    const all = found.length === 1 ? formUnits(adjustTrees([...found, ...own], selection)) : [];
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
    if (lacking.length > 0 && groupsOfRun.size < 50) notes.push({ kind: "run-missing", run, names: lacking });
  }
  return { scoringGroups, notes };
}
