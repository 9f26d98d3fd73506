import { cheapest, range, sumOf } from "../../collections.ts";
import type { MutationTree } from "../../mutation/mutationTree.ts";
import { tallyOrders } from "../../mutation/orders.ts";
import { placementsOf } from "../../mutation/placements.ts";
import { clusterKeys } from "../../tree/clusterKeys.ts";
import type { Tree } from "../../tree/tree.ts";
import { clusterCountsOf } from "../clusterCounts.ts";
import type { Inputs } from "../inputs.ts";

/** The input with the least mean Robinson-Foulds distance to all of them. */
export function typicalTree(inputs: Inputs): Tree {
  const counts = clusterCountsOf(inputs);
  const costOf = (key: number): number => inputs.totalWeight - 2 * (counts.get(key)?.weight ?? 0);
  return cheapest(inputs.trees, (tree) => sumOf(clusterKeys(tree).slice(tree.leafCount).map(costOf)));
}

/** The input that puts the most pairs of mutations as the others do: in that order, in one clone, or apart. */
export function typicalMutationTree(inputs: Inputs<MutationTree>, counts: readonly number[]): MutationTree {
  const { leafCount, order, start, cloneEnd, end } = placementsOf(inputs);
  const tally = tallyOrders(inputs);
  // What a pair gains over lying apart. One in a clone is met from both its sides.
  const [asAbove, asMates] = [0, 1].map(() => new Float64Array(leafCount ** 2));
  for (let pair = 0; pair < leafCount ** 2; pair++) {
    const [leaf, other] = [Math.floor(pair / leafCount), pair % leafCount];
    const { before, together, apart } = tally(leaf, other);
    asAbove[pair] = counts[leaf] * counts[other] * (before - apart);
    asMates[pair] = (counts[leaf] * counts[other] * (together - apart)) / 2;
  }
  const agreementOf = (place: number): number => {
    const offset = place * leafCount;
    let sum = 0;
    for (let leaf = 0; leaf < leafCount; leaf++) {
      for (let at = start[offset + leaf]; at < end[offset + leaf]; at++) {
        sum += (at < cloneEnd[offset + leaf] ? asMates : asAbove)[leaf * leafCount + order[offset + at]];
      }
    }
    return sum;
  };
  return inputs.trees[cheapest(range(inputs.trees.length), (place) => -agreementOf(place))];
}
