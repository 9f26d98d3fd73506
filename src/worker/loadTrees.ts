import { fullKey } from "../core/mutation/mutationTree.ts";
import { rootOf, type Tree, type TreeSet } from "../core/tree/tree.ts";
import { TooLongError } from "../formats/collectTrees.ts";
import type { Reading, ReadingChoice } from "../formats/meaning/chooseReading.ts";
import { groupsOf, LeafSetError, leafCountOf, sharedLabels } from "../formats/meaning/leafSets.ts";
import { adjustTrees, pickTrees, type Selection, toTreeSet } from "../formats/meaning/selection.ts";
import { type ReadResult, type ReadTree, readTrees } from "../formats/readTrees.ts";
import { InputError, type Place, type Source } from "../formats/text/source.ts";

/** What the sources hold, before any choice among it. */
export interface Listing {
  readonly reading: Reading;
  readonly warnings: readonly string[];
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
  readonly isMismatch?: boolean;
  /** For a run past the limit, a thinning that should be enough. */
  readonly thin?: number;
}

export interface Loaded {
  readonly listing?: Listing;
  readonly set?: TreeSet & { readonly distinctCount: number };
  readonly problem?: Problem;
}

interface LoadRequest {
  readonly sources: readonly Source[];
  /** Changes whenever the sources do, so that a new selection does not read them again. */
  readonly revision: number;
  readonly reading: ReadingChoice;
  readonly selection: Selection;
}

let latest: { key: string; sampling: string; result: ReadResult } | undefined;

/** Bad input is an answer, not a failure: errors lose their fields on the way out of a worker. */
export function loadTrees({ sources, revision, reading, selection }: LoadRequest): Loaded {
  let listing: Listing | undefined;
  try {
    const key = `${revision} ${reading}`;
    const sampling = `${selection.burnIn} ${selection.thin}`;
    if (latest?.key !== key || (latest.result.trees[0].isSampled && latest.sampling !== sampling))
      latest = { key, sampling, result: readTrees(sources, reading, selection) };
    listing = listingOf(latest.result, selection);
    const set = toTreeSet(adjustTrees(pickTrees(latest.result.trees, selection), selection));
    const distinctCount = new Set(set.trees.map(fullKey)).size;
    return { listing, set: { ...set, distinctCount } };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      listing,
      problem: {
        message: error.message,
        place: error.place,
        isMismatch: error instanceof LeafSetError,
        thin: error instanceof TooLongError ? error.thin : undefined,
      },
    };
  }
}

function listingOf({ reading, warnings, trees, fitsMutations }: ReadResult, { byWrittenLabels }: Selection): Listing {
  const hasThreeWayRoot = ({ tree }: ReadTree): boolean =>
    tree.parents.length === 2 * tree.leafCount - 2 && rootDegree(tree) === 3;
  return {
    reading,
    warnings,
    fitsMutations,
    names: trees.map((tree) => tree.name),
    places: trees.map((tree) => tree.place),
    groups: groupsOf(trees, byWrittenLabels).map((group) => ({
      name: group.name,
      treeCount: group.trees.length,
      leafCount: leafCountOf(group),
    })),
    sharedLeafCount: sharedLabels(trees).length,
    seemsUnrooted:
      trees.some((tree) => tree.unrooted) ||
      (reading === "leaf-labelled" && trees[0].labels.length > 4 && trees.every(hasThreeWayRoot)),
  };
}

const rootDegree = (tree: Tree): number => tree.parents.filter((parent) => parent === rootOf(tree)).length;
