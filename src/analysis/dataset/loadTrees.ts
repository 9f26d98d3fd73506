import { sumOf, without } from "../../core/collections.ts";
import { fullKey } from "../../core/mutation/mutationTree.ts";
import { percentSupports } from "../../core/tree/branches.ts";
import { type Formats, LoneTableError, TooLongError } from "../../formats/collectTrees.ts";
import type { TableReport } from "../../formats/columns/columnParts.ts";
import type { Reading, ReadingChoice } from "../../formats/meaning/chooseReading.ts";
import { fingerprintOf } from "../../formats/meaning/roles.ts";
import { namesOf } from "../../formats/meaning/units.ts";
import { type ReadResult, readSources } from "../../formats/readSources.ts";
import type { TreeRecord } from "../../formats/records.ts";
import { InputError, type Place, type Role, type Run, type Source } from "../../formats/text/source.ts";
import type { Note } from "../../wording/notes/note.ts";
import type { ProvenanceStep } from "../../wording/provenance.ts";
import { keyOfStage, type Selection } from "../options/selection.ts";
import { groupsOf, hasNumberedClones, leafCountOf } from "./groups.ts";
import { noteOnPatchy } from "./patchy.ts";
import { recordsNamed, referenceChoices, suggestedReference } from "./reference.ts";
import { seemUnrooted } from "./rooting.ts";
import { allRunsOf } from "./runsOfSet.ts";
import {
  type Dataset,
  type Group,
  notesOnRoots,
  patchySetOf,
  scoringGroupsOf,
  select,
  splitByGroup,
  treeSetOf,
  voting,
} from "./selection.ts";
import { leavesDiffer, sharedLabels } from "./sharedLeaves.ts";
import type { TreeSet } from "./treeSet.ts";

export interface ListedTree extends Pick<TreeRecord, "id" | "name" | "file"> {
  /** By this it is known again after an edit of the text around it. */
  readonly key: string;
}

/** What there is to choose from. */
export interface Listing {
  readonly reading: Reading;

  readonly tables: readonly TableReport[];
  /** The trees of the chosen group, or all of them. */
  readonly trees: readonly ListedTree[];
  readonly runs: readonly (Run & { readonly treeCount: number; readonly role: Role })[];
  /** In all the sources, and whether those hold nothing else. */
  readonly treeCount: number;
  readonly isAllTrees: boolean;
  readonly groups: readonly { readonly name: string; readonly treeCount: number; readonly leafCount: number }[];
  readonly groupNoun: "patient" | "replicate" | "group";
  /** In the mutation reading, of mutations. */
  readonly sharedLeafCount: number;
  readonly fitsMutations: boolean;
  /** Whether trees are called unrooted, or have the three-way root that programs give such trees. */
  readonly seemsUnrooted: boolean;
  /** Whether any tree has branch lengths or support, and support in percent. */
  readonly hasBranches: boolean;
  readonly hasSupport: boolean;

  /** What can be made the reference, and the one of them whose name says that it is. */
  readonly referenceChoices: readonly string[];
  readonly suggestedReference?: string;
}

export interface Problem {
  readonly message: string;
  readonly place?: Place;
  /** For a run past the limit, a thinning that should be enough. */
  readonly thin?: number;
  readonly isLoneTable?: boolean;
}

/** The patients of a cohort, or groups of trees with little in common. */
export interface Gallery {
  /** Changes whenever the groups do. */
  readonly key: string;
  readonly groups: readonly Group[];
  readonly isCohort: boolean;
  /** Such patients have no names in common, though their numbers are the same. */
  readonly areClonesNumbered: boolean;
  /** Where there is a reference. */
  readonly scoring?: ReturnType<typeof scoringGroupsOf>;
  readonly provenance: readonly ProvenanceStep[];
}

/** What the page shows of its input. */
export interface Loaded {
  readonly listing?: Listing;
  readonly set?: TreeSet;
  readonly distinctCount?: number;
  readonly notes?: readonly Note[];
  /** In place of a set. */
  readonly gallery?: Gallery;
  /** Whether there is neither, since the trees need another one to judge. */
  readonly isPatchy?: boolean;
  readonly problem?: Problem;
}

export interface LoadRequest {
  readonly sources: readonly Source[];
  /** Changes whenever the sources do, so that a new selection does not read them again. */
  readonly revision: number;
  readonly reading: ReadingChoice;
  readonly selection: Selection;
}

/** It reads the sources again only when it must. Bad input is an answer: errors lose their fields on leaving a worker. */
export function treeLoader(): (request: LoadRequest, formats: Formats) => Loaded {
  let latest: { key: string; sampling: string; read: ReadResult } | undefined;
  return ({ sources, revision, reading, selection: asked }, formats) => {
    // What the page does unless it is told otherwise.
    const usual = { ...asked, runs: asked.runs ?? "apart", matchNames: asked.matchNames ?? true };
    let listing: Listing | undefined;
    try {
      const key = `${revision} ${reading} ${keyOfStage(usual, "read")}`;
      const sampling = keyOfStage(usual, "sample");
      if (latest?.key !== key || (latest.read.records[0].isSampled && latest.sampling !== sampling)) {
        const read = readSources(formats, sources, reading, { ...usual, readsSummaries: !usual.isBeforeRoles });
        latest = { key, sampling, read };
      }
      const hasTruth = (usual.reference ?? suggestedReference(latest.read.records)) !== undefined;
      const selection = { ...usual, isBenchmark: hasTruth && !usual.isBeforeRoles };
      listing = listingOf(latest.read, selection);
      const dataset = select(latest.read, selection);
      const [roots] = selection.unrooted === undefined ? notesOnRoots(dataset, dataset.chosen) : [];
      const rootsAlike = roots?.kind === "roots-differ" && roots.areUnrooted;
      return {
        listing,
        ...overviewOf(rootsAlike ? select(latest.read, { ...selection, unrooted: true }) : dataset, key),
      };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const thin = error instanceof TooLongError ? error.thin : undefined;
      const isLoneTable = error instanceof LoneTableError || undefined;
      return {
        listing,
        notes: listing && latest?.read.notes,
        problem: { message: error.message, place: error.place, thin, isLoneTable },
      };
    }
  };
}

/** One set where the trees can be compared, and otherwise their groups side by side. */
function overviewOf(all: Dataset, key: string): Loaded {
  const dataset = { ...all, ...voting(all) };
  const { records, singles, chosen, references, summaries, selection, notes } = dataset;
  const { provenance } = all;
  const isCohort =
    selection.isGallery || new Set([...records, ...singles].flatMap(({ group }) => group ?? [])).size > 1;
  const wantsGallery = isCohort && selection.group === undefined && !selection.isPooled && !selection.sharedLeaves;
  const differ = leavesDiffer(chosen);
  const isReplicate = selection.isBenchmark && isCohort && selection.group !== undefined;
  const areApart = differ && !(selection.sharedLeaves ?? (isReplicate || (!isCohort && differLittle(chosen))));
  const [judged] = [...references, ...summaries];
  const patchy = areApart && !isCohort && !selection.isBeforeRoles ? noteOnPatchy(chosen, judged) : undefined;
  if (patchy && judged)
    return { set: patchySetOf(dataset, judged), notes: [...notes, ...notesOnRoots(dataset, chosen)] };
  if (patchy) return { notes: [...notes, patchy], isPatchy: true };
  if (wantsGallery || areApart)
    return {
      notes: [...notes, ...notesOnRoots(dataset, chosen)],
      gallery: {
        key: `${key} ${JSON.stringify(selection)}`,
        groups: splitByGroup(all),
        areClonesNumbered: isCohort && hasNumberedClones(chosen),
        isCohort,
        provenance,
        scoring: selection.reference === undefined ? undefined : scoringGroupsOf(all),
      },
    };
  const set = treeSetOf({ ...dataset, selection: { ...selection, sharedLeaves: differ } });

  return {
    set,
    notes: [...notes, ...notesOnRoots(dataset, set.records)],
    distinctCount: new Set(set.trees.map(fullKey)).size,
  };
}

/** So many shared names are no coincidence, as a few common drivers would be. */
const SMALLEST_SUBSAMPLE = 20;

/** Whether they share at least three names, and either half of the average tree's, or nearly all of a large one's. */
function differLittle(trees: readonly TreeRecord[]): boolean {
  const shared = sharedLabels(trees).length;
  const sizes = trees.map((tree) => namesOf(tree).length);
  const isSubsample = shared >= SMALLEST_SUBSAMPLE && sizes.some((size) => shared >= 0.9 * size);
  return isSubsample || (shared > 2 && 2 * shared * trees.length >= sumOf(sizes));
}

const MOST_REFERENCE_CHOICES = 1000;

function listingOf(
  { sources, reading, tables, records, treeCount, fitsMutations }: ReadResult,
  selection: Dataset["selection"],
): Listing {
  const { group } = selection;
  const groups = groupsOf(records, selection);
  const own = (group !== undefined && groups[group]?.records) || records;
  const inRuns = without(own, recordsNamed(records, selection.reference));
  return {
    reading,

    runs: allRunsOf(inRuns).map(({ members, ...run }) => ({
      ...run,
      treeCount: members.length,
      role: inRuns[members[0]].role ?? "input",
    })),
    tables,
    fitsMutations,
    treeCount,
    isAllTrees: new Set(records.map(({ source }) => source)).size === sources.length,
    trees: own.map((record) => ({
      id: record.id,
      name: record.name,
      file: record.file,
      key: `${record.file} ${record.labels[0]} ${fingerprintOf(record)}`,
    })),
    groups: groups.map((group) => ({
      name: group.name,
      treeCount: group.records.length,
      leafCount: leafCountOf(group),
    })),
    groupNoun:
      records[0].group === undefined
        ? "group"
        : selection.isBenchmark
          ? "replicate"
          : /^tree[\d,]+$/.test(records[0].group)
            ? "group"
            : "patient",
    sharedLeafCount: sharedLabels(records).length,
    seemsUnrooted: seemUnrooted(records),
    hasBranches: own.some(({ branches }) => branches),
    hasSupport: own.some(percentSupports),

    referenceChoices: referenceChoices(records).slice(0, MOST_REFERENCE_CHOICES),
    suggestedReference: suggestedReference(records),
  };
}
