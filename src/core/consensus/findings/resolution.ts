import { sumOf } from "../../collections.ts";
import type { MutationTree } from "../../mutation/mutationTree.ts";
import { placementsOf } from "../../mutation/placements.ts";
import { NONE, rootOf } from "../../tree/tree.ts";
import { clusterCountsOf } from "../clusterCounts.ts";
import { type Inputs, isMost } from "../inputs.ts";

/** How much of a tree the inputs settle: of so many things that an input says, so many are said by most. */
interface Resolution {
  readonly agreed: number;
  readonly outOf: number;
}

export interface Resolutions {
  readonly branches: Resolution;
  /** Only mutation trees have this. */
  readonly parents?: Resolution;
}

/** The inner branches in most of the inputs, out of those that a typical input has. */
export function branchResolution(inputs: Inputs): Resolution {
  const { trees, weights, totalWeight } = inputs;
  let agreed = -1;
  for (const { weight } of clusterCountsOf(inputs).values()) if (isMost(weight, totalWeight)) agreed++;
  const mean = sumOf(trees.map((tree, place) => (rootOf(tree) - tree.leafCount) * weights[place])) / totalWeight;
  return { agreed, outOf: Math.max(agreed, Math.round(mean)) };
}

/** The mutations that directly follow the same one, or none, in most of the inputs. */
export function parentResolution(inputs: Inputs<MutationTree>, mutationCounts: readonly number[]): Resolution {
  const { weights, totalWeight } = inputs;
  const { leafCount, order, start, cloneEnd, parent } = placementsOf(inputs);
  const isSettled = (leaf: number): boolean => {
    // The last entry is for having no parent.
    const tally = new Float64Array(leafCount + 1);
    weights.forEach((weight, place) => {
      const offset = place * leafCount;
      const above = parent[offset + leaf];
      if (above === NONE) tally[leafCount] += weight;
      else
        for (let at = start[offset + above]; at < cloneEnd[offset + above]; at++) tally[order[offset + at]] += weight;
    });
    return tally.some((weight) => isMost(weight, totalWeight));
  };
  return { agreed: sumOf(mutationCounts.filter((_, leaf) => isSettled(leaf))), outOf: sumOf(mutationCounts) };
}
