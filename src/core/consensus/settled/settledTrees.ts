import { cheapest, range, sumOf } from "../../collections.ts";
import type { MutationTree } from "../../mutation/mutationTree.ts";
import { tallyOrders } from "../../mutation/orders.ts";
import type { Inputs } from "../inputs.ts";
import { treeOfClones } from "../methods/treeOfClones.ts";
import { BoxTree, type Worths } from "./boxTree.ts";
import { improveBoxes } from "./improveBoxes.ts";
import { DEFAULT_LEVEL, isFirmCluster, LEVEL_STEP } from "./level.ts";
import { forbidOthers, insistOn, worthsAt } from "./worths.ts";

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
