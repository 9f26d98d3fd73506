import { range } from "../../collections.ts";
import type { Placements } from "../../mutation/placements.ts";
import { seededRandom } from "../../simulate/random.ts";
import { NONE } from "../../tree/tree.ts";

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
export function gatherEvidence(placements: Placements, shares: readonly number[]): Evidence {
  const size = placements.leafCount;
  const random = seededRandom(size);
  // 41 bits, so that the sum of 2,000 is still exact.
  const keys = range(size).map(() => random(2 ** 20) * 2 ** 21 + random(2 ** 21));
  const pairs = new Float64Array(size ** 2).fill(-BREAK_EVEN);
  const edges = new Float64Array((size + 1) * size);
  const clades = new Map<number, number>();
  const reach = new Float64Array(size);
  let forestShare = 0;

  const { order, start, cloneEnd, end, parent } = placements;
  /** The running sums of the leaves' keys, in one tree's order. */
  const sums = new Float64Array(size + 1);
  shares.forEach((share, place) => {
    const offset = place * size;
    for (let at = 0; at < size; at++) sums[at + 1] = sums[at] + keys[order[offset + at]];
    for (let leaf = 0; leaf < size; leaf++) {
      const [first, middle, last] = [start[offset + leaf], cloneEnd[offset + leaf], end[offset + leaf]];
      const row = leaf * size;
      const below = middle - first > 1 ? BELOW_CLONE : 1;
      for (let at = first; at < last; at++) pairs[row + order[offset + at]] += below * share;
      for (let at = first; at < middle; at++) {
        pairs[row + order[offset + at]] += (WITHIN_CLONE - below) * share;
        edges[row + order[offset + at]] += share;
      }
      const above = parent[offset + leaf];
      if (above === NONE) edges[size * size + leaf] += share;
      else
        for (let at = start[offset + above]; at < cloneEnd[offset + above]; at++)
          edges[order[offset + at] * size + leaf] += share;
      reach[leaf] += share * (last - first);
      const clade = sums[last] - sums[first];
      if (order[offset + first] === leaf) clades.set(clade, (clades.get(clade) ?? 0) + share);
    }
    if (end[offset + order[offset]] < size) forestShare += share;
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
