import { sumOf } from "../../collections.ts";
import { buildMutationTree, type MutationTree } from "../../mutation/mutationTree.ts";
import { regroupLeaves } from "../../mutation/units.ts";
import { NONE } from "../../tree/tree.ts";
import type { Inputs } from "../inputs.ts";
import { addUnobservedAncestors } from "../methods/treeOfClones.ts";
import { climb } from "./climb.ts";
import { gatherEvidence } from "./evidence.ts";
import { keptClones } from "./keptClones.ts";

/**
 * The mutation tree that best agrees with the inputs on ancestors, parents and clades. `mutationCounts` says how many
 * mutations each leaf stands for.
 */
export function ancestryConsensus(inputs: Inputs<MutationTree>, mutationCounts: readonly number[]): MutationTree {
  const [{ leafCount }] = inputs.trees;
  const clones = keptClones(inputs, sumOf(mutationCounts) - leafCount);
  const trees = clones.length === leafCount ? inputs.trees : inputs.trees.map((tree) => regroupLeaves(tree, clones));
  const shares = inputs.weights.map((weight) => weight / inputs.totalWeight);
  const cloneParents = clones.length > 1 ? climb(gatherEvidence(trees, shares)) : [NONE];

  // The leaves, their clones, and a top that holds a forest together and otherwise melts away.
  const top = leafCount + clones.length;
  const parents = new Array<number>(top + 1).fill(NONE);
  clones.forEach((leaves, clone) => {
    for (const leaf of leaves) parents[leaf] = leafCount + clone;
    parents[leafCount + clone] = cloneParents[clone] === NONE ? top : leafCount + cloneParents[clone];
  });
  addUnobservedAncestors(parents, inputs);
  return buildMutationTree(leafCount, parents);
}
