import { sumOf } from "../../collections.ts";
import { largestDegree, rootOf, type Tree } from "../../tree/tree.ts";
import { excessesIn } from "../bounds/excesses.ts";
import type { Piece } from "../cut.ts";

/** Smaller pieces are cheap to search, and chance alone leaves something to find in them. */
const FEWEST_LEAVES = 21;
/** The share of the dissolving route that goes to single clusters, from which on the trees count as nearly binary. */
const NEARLY_BINARY = 0.8;
/** From so many leaves on, a search is too dear where it can gain no more than 1%. Each move changes one cluster. */
const DEAR_LEAVES = 500;
const NEARLY_SHORTEST = 1.01;
const SCATTERED_EXCESS = 3;
const CLUSTERS_JUDGED = 12;

/** The length of `dissolveRoute` for a piece. */
export const dissolveLength = ({ first, second }: Piece): number =>
  2 * first.leafCount - largestDegree(first) - largestDegree(second);

/**
 * Whether a search would only come back with the way through the star. That is proven where one tree is the star. It
 * is also what happens to nearly binary trees of which each scatters the other's clusters.
 */
export function isBeyondSteering(piece: Piece): boolean {
  const { first, second } = piece;
  const [own, theirs] = [first, second].map((tree) => rootOf(tree) - tree.leafCount);
  if (own === 0 || theirs === 0) return true;
  if (first.leafCount >= DEAR_LEAVES && dissolveLength(piece) <= NEARLY_SHORTEST * Math.max(own, theirs)) return true;
  if (first.leafCount < FEWEST_LEAVES || own + theirs < NEARLY_BINARY * dissolveLength(piece)) return false;
  return Math.min(typicalExcess(first, second), typicalExcess(second, first)) >= SCATTERED_EXCESS;
}

/** The mean over an even sample of the clusters of `tree`. */
function typicalExcess(tree: Tree, other: Tree): number {
  const stride = Math.ceil((rootOf(tree) - tree.leafCount) / CLUSTERS_JUDGED);
  const nodes: number[] = [];
  for (let node = tree.leafCount + (stride >> 1); node < rootOf(tree); node += stride) nodes.push(node);
  return sumOf(excessesIn(other, tree, nodes)) / nodes.length;
}
