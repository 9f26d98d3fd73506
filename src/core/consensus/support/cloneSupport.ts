import { groupBy } from "../../collections.ts";
import { type Clones, cloneOf, clonesOf, type MutationTree } from "../../mutation/mutationTree.ts";
import { tallyOrders } from "../../mutation/orders.ts";
import { type Placements, placementsOf } from "../../mutation/placements.ts";
import { NONE, rootOf } from "../../tree/tree.ts";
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
    direct: directWeights(tree, shares, inputs, clones),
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
 * A solid edge also says that all of the parent comes before all of the child, and that the child is on another branch
 * than its siblings. A sibling with a weaker edge is the one that wanders, so it casts no doubt.
 */
function directWeights(
  tree: MutationTree,
  shares: readonly number[],
  inputs: Inputs<MutationTree>,
  { nodes, members, observedParents }: Clones,
): number[] {
  const tally = tallyOrders(inputs);
  const direct = shares.slice();
  for (const [parent, children] of groupBy(nodes, (node) => observedParents[node])) {
    for (const node of children) {
      const rivals = children.filter((other) => other !== node && shares[other] >= shares[node]);
      const beside = rivals.flatMap((other) => members[other]);
      for (const leaf of members[node]) {
        for (const above of members[parent] ?? []) direct[node] = Math.min(direct[node], tally(above, leaf).before);
        for (const other of beside) direct[node] = Math.min(direct[node], tally(leaf, other).apart);
      }
    }
  }
  // The edge into an unobserved ancestor draws the orders of the clones below it too.
  for (const node of nodes) {
    const before = members[node].flatMap((leaf) =>
      members[tree.parents[node]]?.length === 0
        ? (members[observedParents[node]] ?? []).map((above) => tally(above, leaf).before)
        : [],
    );
    for (let fork = tree.parents[node]; before.length > 0 && fork !== observedParents[node]; fork = tree.parents[fork])
      direct[fork] = before.reduce((least, weight) => Math.min(least, weight), direct[fork]);
  }
  direct[rootOf(tree)] = inputs.totalWeight;
  return direct;
}
