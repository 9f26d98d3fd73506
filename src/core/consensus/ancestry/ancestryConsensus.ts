import { sumOf } from "../../collections.ts";
import type { MutationTree } from "../../mutation/mutationTree.ts";
import { placeLeaves, placementsOf } from "../../mutation/placements.ts";
import { regroupLeaves } from "../../mutation/units.ts";
import { NONE } from "../../tree/tree.ts";
import { type Inputs, isMost } from "../inputs.ts";
import { treeOfClones } from "../methods/treeOfClones.ts";
import { climb } from "./climb.ts";
import { gatherEvidence } from "./evidence.ts";
import { keptClones } from "./keptClones.ts";
import { waveringClones } from "./waveringClones.ts";

/**
 * The mutation tree that best agrees with the inputs on ancestors, parents and clades. `mutationCounts` says how many
 * mutations each leaf stands for.
 */
export function ancestryConsensus(inputs: Inputs<MutationTree>, mutationCounts: readonly number[]): MutationTree {
  const [{ leafCount }] = inputs.trees;
  const clones = waveringClones(inputs) ?? keptClones(inputs, sumOf(mutationCounts) - leafCount);
  const placements =
    clones.length === leafCount
      ? placementsOf(inputs)
      : placeLeaves(inputs.trees.map((tree) => regroupLeaves(tree, clones)));
  const shares = inputs.weights.map((weight) => weight / inputs.totalWeight);
  const cloneParents = clones.length > 1 ? climb(gatherEvidence(placements, shares)) : [NONE];
  return treeOfClones(clones, cloneParents, inputs, (weight) => isMost(weight, inputs.totalWeight));
}
