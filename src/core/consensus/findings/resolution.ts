import { range, sumOf } from "../../collections.ts";
import { clonesOf } from "../../mutation/clones.ts";
import type { MutationTree } from "../../mutation/mutationTree.ts";
import { cloneOf } from "../../mutation/mutationTree.ts";
import { NONE, rootOf } from "../../tree/tree.ts";
import { clusterCountsOf } from "../clusterCounts.ts";
import type { Inputs } from "../inputs.ts";
import { isMost } from "../inputs.ts";

/** How much of a tree the inputs settle: of so many things that an input says, so many are said by most. */
interface Resolution {
  readonly agreed: number;
  readonly outOf: number;
}

export interface Resolutions {
  readonly branches: Resolution;
  /** Of mutation trees. */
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
  const { trees, weights, totalWeight } = inputs;
  const [{ leafCount }] = trees;
  const tallies = range(leafCount).map(() => new Map<number, number>());
  trees.forEach((tree, place) => {
    const { members, observedParents } = clonesOf(tree);
    tallies.forEach((tally, leaf) => {
      for (const parent of members[observedParents[cloneOf(tree, leaf)]] ?? [NONE])
        tally.set(parent, (tally.get(parent) ?? 0) + weights[place]);
    });
  });
  const isSettled = (leaf: number): boolean =>
    [...tallies[leaf].values()].some((weight) => isMost(weight, totalWeight));
  return { agreed: sumOf(mutationCounts.filter((_, leaf) => isSettled(leaf))), outOf: sumOf(mutationCounts) };
}
