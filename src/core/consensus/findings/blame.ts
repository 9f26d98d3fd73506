import { range, without } from "../../collections.ts";
import { nearestCluster, twinNodes } from "../../tree/sharedClusters.ts";
import { leavesOf, NONE, type Tree } from "../../tree/tree.ts";

/** In nodes visited. More pairs than that allows are judged by an even sample. */
const BUDGET = 4_000_000;

export interface WeightedPair {
  readonly trees: readonly [Tree, Tree];
  readonly weight: number;
}

/**
 * For each leaf, how much it makes the trees of the pairs differ. Each cluster that only one tree has is compared with
 * its nearest in the other, and the leaves that would have to cross to make them equal are to blame. This is the
 * transfer index of Lemoine et al. (2018). `shareOf` says what each of so many leaves gets.
 */
export function blameOfLeaves(pairs: readonly WeightedPair[], shareOf: (count: number) => number = () => 1): number[] {
  const [{ leafCount }] = pairs[0].trees;
  const blame = range(leafCount).map(() => 0);
  const stride = Math.ceil((pairs.length * (2 * leafCount) ** 2) / BUDGET);
  for (let rank = 0; rank < pairs.length; rank += stride) {
    const { trees, weight } = pairs[rank];
    for (const [own, other] of [trees, trees.toReversed()]) {
      twinNodes(own, other).forEach((twin, node) => {
        if (twin !== NONE) return;
        const { gained, lost } = changeTo(other, leavesOf(own, node));
        for (const leaf of [...gained, ...lost]) blame[leaf] += weight * shareOf(gained.length + lost.length);
      });
    }
  }
  return blame;
}

/** What turns some leaves into the nearest cluster of a tree. */
export function changeTo(tree: Tree, leaves: readonly number[]): { gained: number[]; lost: number[] } {
  const nearest = leavesOf(tree, nearestCluster(tree, leaves).node).sort((a, b) => a - b);
  return { gained: without(nearest, leaves), lost: without(leaves, nearest) };
}
