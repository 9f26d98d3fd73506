import { groupBy, without } from "../../collections.ts";
import { type Clones, cloneOf, clonesOf, type MutationTree } from "../../mutation/mutationTree.ts";
import { tallyOrders } from "../../mutation/orders.ts";
import { type Placements, placementsOf } from "../../mutation/placements.ts";
import { indexTree, isWithin, leavesOf, NONE, rootOf } from "../../tree/tree.ts";
import { countingOf, type Inputs } from "../inputs.ts";
import { clusterShares, type Support } from "./support.ts";

export function cloneSupport(tree: MutationTree, inputs: Inputs<MutationTree>): Support {
  const total = inputs.totalWeight;
  const clones = clonesOf(tree);
  const placements = placementsOf(inputs);
  const hasUnobserved = clones.nodes.some((node) => clones.members[node].length === 0);
  const shares = hasUnobserved ? clusterShares(tree, inputs) : clones.members.map(() => total);
  const closed = shares.map(() => total);
  const { leafCount, start } = placements;
  for (const node of clones.nodes) {
    const leaves = clones.members[node];
    if (leaves.length === 0) continue;
    const hasEdge = edgeTest(tree, node, placements, clones);
    shares[node] = closed[node] = 0;
    inputs.weights.forEach((weight, place) => {
      const offset = place * leafCount;
      if (hasEdge(place)) shares[node] += weight;
      if (leaves.every((leaf) => start[offset + leaf] === start[offset + leaves[0]])) closed[node] += weight;
    });
  }
  return {
    ...countingOf(inputs),
    total,
    shares,
    ...edgeWeights(tree, shares, inputs, clones),
    closed,
    runs: inputs.runs?.map((run) => cloneSupport(tree, run)),
  };
}

/** Whether, in the input at a place, each mutation of a clone directly follows one of its parent's or of its own. */
export function edgeTest(
  tree: MutationTree,
  node: number,
  { leafCount, order, start, cloneEnd, parent }: Placements,
  { members, observedParents }: Clones,
): (place: number) => boolean {
  const homes = [node, observedParents[node]];
  return (place) => {
    const offset = place * leafCount;
    return members[node].every((leaf) => {
      const above = parent[offset + leaf];
      if (above === NONE) return observedParents[node] === NONE;
      for (let at = start[offset + above]; at < cloneEnd[offset + above]; at++) {
        if (homes.includes(cloneOf(tree, order[offset + at]))) return true;
      }
      return false;
    });
  };
}

/**
 * Any edge says that all of the parent comes before all of the child. A solid one also says that the child is on another
 * branch than all else below the parent.
 */
function edgeWeights(
  tree: MutationTree,
  shares: readonly number[],
  inputs: Inputs<MutationTree>,
  { nodes, members, observedParents }: Clones,
): Pick<Support, "direct" | "below"> {
  const tally = tallyOrders(inputs);
  const index = indexTree(tree);
  const direct = shares.slice();
  const below = shares.map(() => inputs.totalWeight);
  for (const [parent, children] of groupBy(nodes, (node) => observedParents[node])) {
    const later = without(leavesOf(tree, parent === NONE ? rootOf(tree) : parent), members[parent] ?? []);
    for (const node of children.filter((child) => members[child].length > 0)) {
      const beside = later.filter((other) => !isWithin(index, other, node));
      for (const leaf of members[node]) {
        for (const above of members[parent] ?? []) below[node] = Math.min(below[node], tally(above, leaf).before);
        for (const other of beside) direct[node] = Math.min(direct[node], tally(leaf, other).apart);
      }
      // The edge into an unobserved ancestor draws the orders of the clones below it too.
      for (let fork = tree.parents[node]; fork !== parent && fork !== NONE; fork = tree.parents[fork])
        below[fork] = Math.min(below[fork], below[node], shares[fork]);
    }
  }
  return {
    below,
    direct: direct.map((weight, node) => (node === rootOf(tree) ? inputs.totalWeight : Math.min(weight, below[node]))),
  };
}
