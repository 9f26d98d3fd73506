import { cheapest, range, without } from "../../collections.ts";
import type { MutationTree } from "../../mutation/mutationTree.ts";
import { tallyOrders } from "../../mutation/orders.ts";
import { placementsOf } from "../../mutation/placements.ts";
import { type Inputs, isMost } from "../inputs.ts";

/** Blurring an order never joins this many leaves to a node, on average. Only clustering does. */
const LEAVES_PER_CLUSTER = 3;
/** While there are more clones than the inputs have, two are joined if their leaves are together this often. */
const LEAST_SHARE = 0.25;

/**
 * The clones of inputs that cluster their mutations, each in its own way; nothing for other inputs. Clones are joined
 * by average linkage, so that a mutation that wavers between two stays with one, and does not become a node.
 */
export function waveringClones(inputs: Inputs<MutationTree>): number[][] | undefined {
  const [{ leafCount }] = inputs.trees;
  const typicalCount = meanCloneCount(inputs);
  if (LEAVES_PER_CLUSTER * typicalCount > leafCount) return undefined;
  const tally = tallyOrders(inputs);
  const leaves = range(leafCount);
  const clones = leaves.map((leaf) => [leaf]);
  const shares = leaves.map((leaf) => leaves.map((other) => tally(leaf, other).together / inputs.totalWeight));
  let left = leaves;
  const nearestTo = (clone: number): number => cheapest(left, (other) => (other === clone ? 1 : -shares[clone][other]));
  const nearest = leaves.map(nearestTo);
  while (left.length > 1) {
    const clone = cheapest(left, (one) => -shares[one][nearest[one]]);
    const other = nearest[clone];
    if (!isMost(shares[clone][other], 1) && (left.length <= typicalCount || shares[clone][other] < LEAST_SHARE)) break;
    const part = clones[other].length / (clones[clone].length + clones[other].length);
    left = without(left, [other]);
    for (const third of left) {
      shares[third][clone] = shares[clone][third] += part * (shares[other][third] - shares[clone][third]);
    }
    clones[clone].push(...clones[other]);
    // An average is never above both its parts, so only those nearest to one of the two have a new nearest.
    for (const third of left) if ([clone, other].includes(nearest[third])) nearest[third] = nearestTo(third);
  }
  return left.map((clone) => clones[clone].sort((a, b) => a - b)).sort((a, b) => a[0] - b[0]);
}

function meanCloneCount(inputs: Inputs<MutationTree>): number {
  const { leafCount, order, start } = placementsOf(inputs);
  let sum = 0;
  inputs.weights.forEach((weight, place) => {
    const offset = place * leafCount;
    for (let at = 0; at < leafCount; at++) if (start[offset + order[offset + at]] === at) sum += weight;
  });
  return sum / inputs.totalWeight;
}
