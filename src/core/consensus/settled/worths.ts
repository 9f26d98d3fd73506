import type { MutationTree } from "../../mutation/mutationTree.ts";
import { tallyOrders } from "../../mutation/orders.ts";
import { type Inputs, isMost } from "../inputs.ts";
import type { BoxTree, Worths } from "./boxTree.ts";
import { firmOrderTest, isFirm } from "./level.ts";

const ORDER_WORTH = 1000;
/** Where no tree can show both of two orders, the commoner one wins. */
const SHARE_WORTH = 10;
const FORBIDDEN = Number.NEGATIVE_INFINITY;

/**
 * Only a firm order may be shown, and only leaves that mostly lie on one lineage may share a box. A firm clone is
 * worth nearly as much as an order, pair for pair. `counts` says how many mutations each leaf stands for.
 */
export function worthsAt(level: number, inputs: Inputs<MutationTree>, counts: readonly number[]): Worths {
  const size = counts.length;
  const total = inputs.totalWeight;
  const tally = tallyOrders(inputs);
  const isFirmOrder = firmOrderTest(inputs, level);
  const [over, under, boxed] = [0, 1, 2].map(() => new Float64Array(size ** 2));
  for (let leaf = 0; leaf < size; leaf++) {
    for (let other = 0; other < size; other++) {
      const { before, apart } = tally(leaf, other);
      const pairs = counts[leaf] * counts[other];
      const asOrder = pairs * (ORDER_WORTH + Math.round((SHARE_WORTH * before) / total));
      over[leaf * size + other] = under[other * size + leaf] = isFirmOrder(leaf, other, "before") ? asOrder : FORBIDDEN;
      // Where no order is at stake, those that are often apart stay out of one box.
      const asOpenBox = isFirm(total - apart, total, level) ? 1 : -1;
      const asBox = pairs * (isFirmOrder(leaf, other, "together") ? ORDER_WORTH : asOpenBox);
      boxed[leaf * size + other] = isMost(total - apart, total) ? asBox : FORBIDDEN;
    }
  }
  return { size, over, under, boxed };
}

/** Changes the worths so that no order is shown that `finer` lacks. */
export function forbidOthers(finer: BoxTree, worths: Worths): void {
  reweigh(finer, worths, (worth, isShown) => (isShown ? worth : FORBIDDEN));
}

/** Changes the worths so that each order of `coarser` outweighs all else together. */
export function insistOn(coarser: BoxTree, worths: Worths): void {
  let allElse = 0;
  worths.over.forEach((worth, pair) => {
    allElse += Math.max(0, worth) + (Number.isFinite(worths.boxed[pair]) ? Math.abs(worths.boxed[pair]) : 0);
  });
  reweigh(coarser, worths, (worth, isShown) => (isShown ? worth + allElse : worth));
}

function reweigh(
  tree: BoxTree,
  { size, over, under }: Worths,
  change: (worth: number, isShown: boolean) => number,
): void {
  for (let later = 0; later < size; later++) {
    const above = tree.boxesAbove(later);
    for (let earlier = 0; earlier < size; earlier++) {
      const worth = change(over[earlier * size + later], above.has(tree.boxOf[earlier]));
      over[earlier * size + later] = under[later * size + earlier] = worth;
    }
  }
}
