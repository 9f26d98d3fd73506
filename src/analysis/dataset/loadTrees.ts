import { sumOf, without } from "../../core/collections.ts";
import { fullKey } from "../../core/mutation/mutationTree.ts";
import { compareNatural } from "../../core/tree/labels.ts";
import type { TreeSet } from "../../core/tree/tree.ts";
import { LoneTableError, TooLongError } from "../../formats/collectTrees.ts";
import type { Reading, ReadingChoice } from "../../formats/meaning/chooseReading.ts";
import type { LabelledTree } from "../../formats/meaning/units.ts";
import { namesOf } from "../../formats/meaning/units.ts";
import { plainNewick } from "../../formats/readers/newick/newick.ts";
import type { Formats } from "../../formats/readSources.ts";
import { type ReadResult, type ReadTree, readSources } from "../../formats/readSources.ts";
import type { TableReport } from "../../formats/text/columnParts.ts";
import { InputError, type Place, type Source } from "../../formats/text/source.ts";
import { withRootFirst } from "../../formats/text/vectorRoot.ts";
import { groupsOf, leafCountOf, nearMatches } from "./groups.ts";
import { commonRootFor, seemUnrooted } from "./rooting.ts";
import type { GroupSet } from "./selection.ts";
import { adjustTrees, groupSets, pickTrees, type Selection, toTreeSet } from "./selection.ts";
import { onSharedLeaves, sharedLabels } from "./sharedLeaves.ts";

/** What the sources hold, before any choice among it. */
export interface Listing {
  readonly reading: Reading;
  readonly warnings: readonly string[];
  readonly tables: readonly TableReport[];
  readonly names: readonly string[];
  /** Of those trees, among all that the sources hold. */
  readonly places: readonly number[];
  readonly groups: readonly { readonly name: string; readonly treeCount: number; readonly leafCount: number }[];
  /** In the mutation reading, of mutations. */
  readonly sharedLeafCount: number;
  readonly fitsMutations: boolean;
  /** Whether trees are called unrooted, or have the three-way root that programs give such trees. */
  readonly seemsUnrooted: boolean;
}

export interface Problem {
  readonly message: string;
  readonly place?: Place;
  /** For a run past the limit, a thinning that should be enough. */
  readonly thin?: number;
  readonly isLoneTable?: boolean;
}

export interface Loaded {
  readonly listing?: Listing;
  readonly set?: TreeSet & {
    readonly distinctCount: number;
    /** Where it holds only the shared leaves: each tree with all of its own, the names of the others, and likely slips. */
    readonly cut?: {
      readonly wholes: readonly LabelledTree[];
      readonly others: readonly string[];
      readonly slips: readonly string[];
    };
    /** The leaf to root all on, where they seem unrooted and that matters. */
    readonly commonRoot?: string;
  };
  /** In place of a set: a cohort, or trees with little in common. `key` changes whenever its groups do. */
  readonly gallery?: { readonly key: string; readonly groups: readonly GroupSet[]; readonly isCohort: boolean };
  readonly problem?: Problem;
}

export interface LoadRequest {
  readonly sources: readonly Source[];
  /** Changes whenever the sources do, so that a new selection does not read them again. */
  readonly revision: number;
  readonly reading: ReadingChoice;
  readonly selection: Selection;
}

/** The opening example and its like are read without fetching any other reader. */
export async function formatsFor(sources: readonly Source[]): Promise<Formats> {
  const [{ text }] = sources;
  const isBare = sources.length === 1 && text.length < 2000 && /^(\([\w(),]+\);\n?)+$/.test(text);
  if (isBare && plainNewick.recognises([text], sources[0])) return { readers: [plainNewick] };
  return (await import("../../worker/readingEngine.ts")).ALL_FORMATS;
}

let latest: { key: string; sampling: string; result: ReadResult } | undefined;

/** Bad input is an answer, not a failure: errors lose their fields on the way out of a worker. */
export function loadTrees({ sources, revision, reading, selection }: LoadRequest, formats: Formats): Loaded {
  let listing: Listing | undefined;
  try {
    const key = `${revision} ${reading} ${selection.rootFirst}`;
    const sampling = `${selection.burnIn} ${selection.thin}`;
    if (latest?.key !== key || (latest.result.trees[0].isSampled && latest.sampling !== sampling))
      latest = {
        key,
        sampling,
        result: readSources(formats, withRootFirst(sources, selection.rootFirst), reading, selection),
      };
    listing = listingOf(latest.result, selection);
    const { result } = latest;
    const picked = pickTrees(result.trees, selection);
    const isCohort = new Set([...result.trees, ...result.singles].flatMap(({ group }) => group ?? [])).size > 1;
    const wantsGallery = isCohort && selection.group === undefined && !selection.isPooled && !selection.sharedLeaves;
    const differ = picked.some(({ labels }) => labels !== picked[0].labels);
    if (wantsGallery || (differ && !(selection.sharedLeaves ?? (!isCohort && differLittle(picked))))) {
      const gallery = { key: `${key} ${JSON.stringify(selection)}`, groups: groupSets(result, selection), isCohort };
      return { listing, gallery };
    }
    return { listing, set: setOf(adjustTrees(picked, { rootOn: selection.rootOn }), differ, selection) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      listing,
      problem: {
        message: error.message,
        place: error.place,
        thin: error instanceof TooLongError ? error.thin : undefined,
        isLoneTable: error instanceof LoneTableError || undefined,
      },
    };
  }
}

/** Whether they share at least three names, and half of those of the average tree. */
function differLittle(trees: readonly ReadTree[]): boolean {
  const shared = sharedLabels(trees).length;
  return shared > 2 && 2 * shared * trees.length >= sumOf(trees.map((tree) => namesOf(tree).length));
}

function setOf(wholes: readonly ReadTree[], differ: boolean, { rootOn }: Selection): NonNullable<Loaded["set"]> {
  const trees = differ ? onSharedLeaves(wholes) : wholes;
  const set = toTreeSet(trees);
  const others = differ ? without([...new Set(wholes.flatMap(namesOf))], namesOf(set)).sort(compareNatural) : [];
  const slipsAgainst = (tree: ReadTree): string[] => {
    const lacking = without(others, namesOf(tree));
    return nearMatches(without(others, lacking), lacking).slice(0, 3);
  };
  return {
    ...set,
    distinctCount: new Set(set.trees.map(fullKey)).size,
    cut: differ
      ? {
          wholes: wholes.map(({ labels, units, tree }) => (units ? { labels, units, tree } : { labels, tree })),
          others,
          slips:
            wholes
              .slice(0, 10)
              .map(slipsAgainst)
              .find(({ length }) => length > 0) ?? [],
        }
      : undefined,
    commonRoot: rootOn === undefined ? commonRootFor(trees) : undefined,
  };
}

function listingOf(
  { reading, warnings, tables, trees, fitsMutations }: ReadResult,
  { byWrittenLabels }: Selection,
): Listing {
  return {
    reading,
    warnings,
    tables,
    fitsMutations,
    names: trees.map((tree) => tree.name),
    places: trees.map((tree) => tree.place),
    groups: groupsOf(trees, byWrittenLabels).map((group) => ({
      name: group.name,
      treeCount: group.trees.length,
      leafCount: leafCountOf(group),
    })),
    sharedLeafCount: sharedLabels(trees).length,
    seemsUnrooted: seemUnrooted(trees),
  };
}
