import { foldRepeats } from "../core/consensus/inputs.ts";
import { rootOf, type Tree, type TreeSet } from "../core/tree/tree.ts";
import type { Reading, ReadingChoice } from "../formats/meaning/chooseReading.ts";
import { groupsOf, LeafSetError, sharedLabels } from "../formats/meaning/leafSets.ts";
import { adjustTrees, pickTrees, type Selection, toTreeSet } from "../formats/meaning/selection.ts";
import { type ReadResult, type ReadTree, readTrees } from "../formats/readTrees.ts";
import { InputError, type Place, type Source } from "../formats/text/source.ts";

/** What the sources hold, before any choice among it. */
export interface Listing {
  readonly reading: Reading;
  readonly warnings: readonly string[];
  readonly names: readonly string[];
  readonly groups: readonly { readonly name: string; readonly treeCount: number; readonly leafCount: number }[];
  readonly sharedLeafCount: number;
  /** Whether trees are called unrooted, or have the three-way root that programs give such trees. */
  readonly seemsUnrooted: boolean;
}

export interface Problem {
  readonly message: string;
  readonly place?: Place;
  readonly isMismatch?: boolean;
}

export interface Loaded {
  readonly listing?: Listing;
  readonly set?: TreeSet & { readonly distinctCount: number };
  readonly problem?: Problem;
}

export interface LoadRequest {
  readonly sources: readonly Source[];
  /** Changes whenever the sources do, so that a new selection does not read them again. */
  readonly revision: number;
  readonly reading: ReadingChoice;
  readonly selection: Selection;
}

let latest: { key: string; result: ReadResult } | undefined;

/** Bad input is an answer, not a failure: errors lose their fields on the way out of a worker. */
export function loadTrees({ sources, revision, reading, selection }: LoadRequest): Loaded {
  let listing: Listing | undefined;
  try {
    const key = `${revision} ${reading}`;
    if (latest?.key !== key) latest = { key, result: readTrees(sources, reading) };
    listing = listingOf(latest.result);
    const set = toTreeSet(adjustTrees(pickTrees(latest.result.trees, selection), selection));
    return { listing, set: { ...set, distinctCount: foldRepeats(set.trees).trees.length } };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      listing,
      problem: { message: error.message, place: error.place, isMismatch: error instanceof LeafSetError },
    };
  }
}

function listingOf({ reading, warnings, trees }: ReadResult): Listing {
  const hasThreeWayRoot = ({ tree }: ReadTree): boolean =>
    tree.parents.length === 2 * tree.leafCount - 2 && rootDegree(tree) === 3;
  return {
    reading,
    warnings,
    names: trees.map((tree) => tree.name),
    groups: groupsOf(trees).map((group) => ({
      name: group.name,
      treeCount: group.trees.length,
      leafCount: group.trees[0].labels.length,
    })),
    sharedLeafCount: sharedLabels(trees).length,
    seemsUnrooted:
      trees.some((tree) => tree.unrooted) ||
      (reading === "leaf-labelled" && trees[0].labels.length > 4 && trees.every(hasThreeWayRoot)),
  };
}

const rootDegree = (tree: Tree): number => tree.parents.filter((parent) => parent === rootOf(tree)).length;
