import { cheapest, range, sumOf } from "../../collections.ts";
import type { MutationTree } from "../../mutation/mutationTree.ts";
import { tallyOrders } from "../../mutation/orders.ts";
import { type Inputs, isMost } from "../inputs.ts";
import { treeOfClones } from "../methods/treeOfClones.ts";
import { BoxTree, type Worths } from "./boxTree.ts";
import { improveBoxes } from "./improveBoxes.ts";
import { DEFAULT_LEVEL, firmOrderTest, isFirm, isFirmCluster, LEVEL_STEP } from "./level.ts";

/** Up to so many leaves, a second start is cheap enough for a slider. */
const TWO_STARTS = 200;

/**
 * The settled trees of a set of mutation trees. That of the default level is searched for freely, and each other one
 * from its neighbour on the way there, so that a higher level only ever takes orders away.
 */
export class SettledTrees {
  private readonly found = new Map<number, BoxTree>();
  /** By how much comes after them in the inputs, less what comes before. */
  private readonly earliestFirst: readonly number[];

  /** `counts` says how many mutations each leaf stands for. */
  constructor(
    private readonly inputs: Inputs<MutationTree>,
    private readonly counts: readonly number[],
  ) {
    const tally = tallyOrders(inputs);
    const leaves = range(counts.length);
    const [before, after] = (["before", "after"] as const).map((order) =>
      leaves.map((leaf) => sumOf(leaves.map((other) => counts[other] * tally(leaf, other)[order]))),
    );
    this.earliestFirst = leaves.sort((a, b) => before[b] - after[b] - (before[a] - after[a]) || before[b] - before[a]);
  }

  at(level: number): MutationTree {
    const { boxes, parents } = this.boxesAt(level).list();
    return treeOfClones(boxes, parents, this.inputs, (weight, key) => isFirmCluster(key, weight, this.inputs, level));
  }

  private boxesAt(level: number): BoxTree {
    const tree = this.found.get(level) ?? this.search(level);
    this.found.set(level, tree);
    return tree;
  }

  private search(level: number): BoxTree {
    const worths = worthsAt(level, this.inputs, this.counts);
    if (level < DEFAULT_LEVEL) {
      const coarser = this.boxesAt(LEVEL_STEP * (Math.floor(level / LEVEL_STEP) + 1));
      insistOn(coarser, worths);
      const tree = new BoxTree(worths.size).copyFrom(coarser);
      improveBoxes(tree, worths, this.earliestFirst);
      return tree;
    }
    if (level > DEFAULT_LEVEL) forbidOthers(this.boxesAt(LEVEL_STEP * (Math.ceil(level / LEVEL_STEP) - 1)), worths);
    const starts = [
      surestFirst(this.earliestFirst, worths),
      ...(worths.size <= TWO_STARTS ? [this.earliestFirst] : []),
    ];
    return cheapest(
      starts.map((leaves) => grow(leaves, worths)),
      ({ worth }) => -worth,
    ).tree;
  }
}

/** By how many firm orders they take part in. */
function surestFirst(leaves: readonly number[], { size, over, under }: Worths): number[] {
  const stakes = range(size).map((leaf) =>
    sumOf(range(size).map((other) => Math.max(0, over[leaf * size + other], under[leaf * size + other]))),
  );
  return leaves.toSorted((a, b) => stakes[b] - stakes[a]);
}

function grow(leaves: readonly number[], worths: Worths): { tree: BoxTree; worth: number } {
  const tree = new BoxTree(worths.size);
  const worth = sumOf(leaves.map((leaf) => tree.insert(leaf, worths)));
  return { tree, worth: worth + improveBoxes(tree, worths, leaves) };
}

const ORDER_WORTH = 1000;
/** Where no tree can show both of two orders, the commoner one wins. */
const SHARE_WORTH = 10;
const FORBIDDEN = Number.NEGATIVE_INFINITY;

/**
 * Only a firm order may be shown, and only leaves that mostly lie on one lineage may share a box. A firm clone is
 * worth nearly as much as an order, pair for pair. `counts` says how many mutations each leaf stands for.
 */
function worthsAt(level: number, inputs: Inputs<MutationTree>, counts: readonly number[]): Worths {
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
function forbidOthers(finer: BoxTree, worths: Worths): void {
  reweigh(finer, worths, (worth, isShown) => (isShown ? worth : FORBIDDEN));
}

/** Changes the worths so that each order of `coarser` outweighs all else together. */
function insistOn(coarser: BoxTree, worths: Worths): void {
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
