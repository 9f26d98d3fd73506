import { range } from "../../collections.ts";
import type { MutationTree } from "../../mutation/mutationTree.ts";
import { type OrderTally, tallyOrders } from "../../mutation/orders.ts";
import { type Inputs, isMost } from "../inputs.ts";

// Signs are counted in one-sided splits, each of which halves the odds that clones are real.
const PER_CONTRARY_SPLIT = 3;
const PER_JOINED_MUTATION = 0.5;
/** Blurring seldom joins this many in most inputs, so they count as if all inputs did. */
const LARGE_CLONE = 5;
const CLEAR_SIGNS = 1;

const isNineInTen = (part: number, total: number): boolean => 10 * part >= 9 * total;

/**
 * The leaves, parted into the clones of the consensus.
 *
 * Inputs put mutations in one node for two reasons: they are a clone, or the data could not order them. The inputs
 * that split them tell which. A real clone is split in either order, and an unresolved chain always in the same one.
 */
export function keptClones(inputs: Inputs<MutationTree>, joinedMutations: number): number[][] {
  const { trees, totalWeight } = inputs;
  const [{ leafCount }] = trees;
  const tally = tallyOrders(inputs);
  const signs = PER_JOINED_MUTATION * joinedMutations + signsOfRealClones(tally, leafCount, inputs);
  const isKept = (leaf: number, other: number): boolean => {
    const { together } = tally(leaf, other);
    if (signs > CLEAR_SIGNS) return isMost(together, totalWeight);
    return signs >= 0 ? isNineInTen(together, totalWeight) : together === totalWeight;
  };

  const clones: number[][] = [];
  for (const leaf of range(leafCount)) {
    const home = clones.find((clone) => clone.every((other) => isKept(leaf, other)));
    if (home) home.push(leaf);
    else clones.push([leaf]);
  }
  return clones;
}

function signsOfRealClones(tally: OrderTally, leafCount: number, { totalWeight, placeOf }: Inputs): number {
  // Signs are counted in trees, whatever the weights add up to.
  const perWeight = placeOf.length / totalWeight;
  let signs = 0;
  const partners = new Int32Array(leafCount);
  for (let leaf = 0; leaf < leafCount; leaf++) {
    for (let other = 0; other < leaf; other++) {
      const orders = tally(leaf, other);
      signs += signsInPair(orders, totalWeight, perWeight);
      if (2 * orders.together > totalWeight) for (const one of [leaf, other]) partners[one]++;
    }
  }
  return signs + PER_JOINED_MUTATION * partners.filter((count) => count + 1 >= LARGE_CLONE).length;
}

function signsInPair(
  { together, before, after, apart }: ReturnType<OrderTally>,
  totalWeight: number,
  perWeight: number,
): number {
  // Inputs that now and then join what most keep apart are blurring an order.
  if (2 * together <= totalWeight) return together > Math.max(1 / perWeight, totalWeight / 5) ? -1 : 0;
  // Two that also lie apart are more likely siblings than a clone.
  const contrary = apart > 0 ? 0 : Math.min(before, after);
  const balance = PER_CONTRARY_SPLIT * contrary * perWeight - Math.max(0, Math.max(before, after) * perWeight - 1);
  // What nearly all inputs keep is no sign against clones.
  return isNineInTen(together, totalWeight) ? Math.max(0, balance) : balance;
}
