import { range } from "../../collections.ts";
import { clonesOf } from "../../mutation/clones.ts";
import { cloneOf, type MutationTree } from "../../mutation/mutationTree.ts";
import { seededRandom } from "../../simulate/random.ts";
import { NONE, rootOf } from "../../tree/tree.ts";
import { computeIndex } from "../../tree/treeIndex.ts";

/** What the inputs say for each part of a tree with one leaf to a node. A tree is worth the sum over its parts. */
export interface Evidence {
  readonly size: number;
  /** Entry i·size + j: the worth of having i anywhere above j. */
  readonly pairs: Float64Array;
  /** The parent `size` stands for none. */
  edgeWorth(parent: number, child: number): number;
  /** A clade is named by the sum of the keys of its nodes. */
  cladeWorth(clade: number): number;
  readonly keys: readonly number[];
  /** By how much lies below them in the inputs. */
  readonly earliestFirst: readonly number[];
  /** Whether most inputs have an unobserved ancestor for their root. */
  readonly allowsForest: boolean;
}

const EDGE_WEIGHT = 5;
const CLADE_WEIGHT = 10;
/** The share of the inputs from which an ancestor pays. It is below half, since noise scatters the other inputs. */
const BREAK_EVEN = 0.4;
/** One clone says nothing of the order within it, and less of which of its mutations a later one descends from. */
const WITHIN_CLONE = 0.5;
const BELOW_CLONE = 0.75;

/** `shares` are the trees' weights, and add up to 1. */
export function gatherEvidence(trees: readonly MutationTree[], shares: readonly number[]): Evidence {
  const size = trees[0].leafCount;
  const random = seededRandom(size);
  // 41 bits, so that the sum of 2,000 is still exact.
  const keys = range(size).map(() => random(2 ** 20) * 2 ** 21 + random(2 ** 21));
  const pairs = new Float64Array(size ** 2).fill(-BREAK_EVEN);
  const edges = new Float64Array((size + 1) * size);
  const clades = new Map<number, number>();
  const reach = new Float64Array(size);
  let forestShare = 0;

  trees.forEach((tree, place) => {
    const share = shares[place];
    const { leafOrder, starts, sizes } = computeIndex(tree);
    const { nodes, members, observedParents } = clonesOf(tree);
    for (let leaf = 0; leaf < size; leaf++) {
      const clone = cloneOf(tree, leaf);
      const row = leaf * size;
      const below = members[clone].length > 1 ? BELOW_CLONE : 1;
      const end = starts[clone] + sizes[clone];
      for (let at = starts[clone]; at < end; at++) pairs[row + leafOrder[at]] += below * share;
      for (const mate of members[clone]) {
        pairs[row + mate] += (WITHIN_CLONE - below) * share;
        edges[row + mate] += share;
      }
      const parents = observedParents[clone] === NONE ? [size] : members[observedParents[clone]];
      for (const parent of parents) edges[parent * size + leaf] += share;
      reach[leaf] += share * sizes[clone];
    }
    const sums = sumsBelow(tree, keys);
    for (const node of nodes)
      if (members[node].length > 0) clades.set(sums[node], (clades.get(sums[node]) ?? 0) + share);
    if (members[rootOf(tree)].length === 0) forestShare += share;
  });

  return {
    size,
    pairs,
    edgeWorth: (parent, child) => EDGE_WEIGHT * edges[parent * size + child],
    cladeWorth: (clade) => CLADE_WEIGHT * (clades.get(clade) ?? 0),
    keys,
    earliestFirst: range(size).sort((a, b) => reach[b] - reach[a] || keys[a] - keys[b]),
    allowsForest: forestShare > 0.5,
  };
}

function sumsBelow({ parents }: MutationTree, keys: readonly number[]): Float64Array {
  const sums = new Float64Array(parents.length);
  sums.set(keys);
  for (let node = 0; node < parents.length - 1; node++) sums[parents[node]] += sums[node];
  return sums;
}
