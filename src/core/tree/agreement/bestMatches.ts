import { jumpPointers, twinNodes } from "../sharedClusters.ts";
import { indexTree, NONE, type Tree } from "../tree.ts";
import { RangeCounter } from "./rangeCounter.ts";

export interface Matches {
  /** For each node, the node of the other tree that fits it best, or `NONE` if none fits by more than a half. */
  readonly partners: readonly number[];
  /** The Jaccard index of their leaves: those in both, over those in either. 0 without a partner. */
  readonly fits: readonly number[];
}

/**
 * A partner has most of a node's leaves, and so the middle one of them in the other tree's leaf order. Only the
 * ancestors of that leaf need to be tried.
 */
export function bestMatches(tree: Tree, other: Tree): Matches {
  const [own, theirs] = [indexTree(tree), indexTree(other)];
  const places = new RangeCounter(own.leafOrder.map((leaf) => theirs.starts[leaf]));
  const jumps = jumpPointers(other);
  const partners = twinNodes(tree, other);
  const fits = partners.map((twin, node) => {
    if (twin !== NONE) return 1;
    const [start, size] = [own.starts[node], own.sizes[node]];
    const inBoth = (candidate: number): number =>
      places.countBelow(start, start + size, theirs.starts[candidate] + theirs.sizes[candidate]) -
      places.countBelow(start, start + size, theirs.starts[candidate]);
    const inEither = (candidate: number): number => size + theirs.sizes[candidate] - inBoth(candidate);
    let best = 0.5;
    const consider = (candidate: number): void => {
      const fit = inBoth(candidate) / inEither(candidate);
      if (fit > best) [best, partners[node]] = [fit, candidate];
    };
    const middle = theirs.leafOrder[places.median(start, start + size)];
    // The one of about the same size is likely the best, and knowing it lets long runs of the others be passed over.
    let alike = middle;
    while (theirs.sizes[alike] < size) alike = theirs.sizes[jumps[alike]] < size ? jumps[alike] : other.parents[alike];
    consider(alike);
    for (let next = middle; next !== NONE && size > best * theirs.sizes[next];) {
      consider(next);
      const isRunHopeless = jumps[next] !== next && inBoth(jumps[next]) <= best * inEither(next);
      next = isRunHopeless ? jumps[next] : other.parents[next];
    }
    return partners[node] === NONE ? 0 : best;
  });
  return { partners, fits };
}
