import type { BoundedSequence } from "../../core/distance/thoroughPlanner.ts";
import type { PairComparison } from "../../core/tree/conflict/pairComparison.ts";
import { robinsonFoulds } from "../../core/tree/sharedClusters.ts";
import type { Naming, Tree } from "../../core/tree/tree.ts";
import { describeByGroup, describePair } from "../../wording/describeDifference.ts";
import { describeDistance } from "../../wording/words.ts";
import type { Explanation } from "./plate.ts";

/** What a figure of two facing trees says, in the page's export and in the command's. */
export function explainFacing(
  trees: readonly Tree[],
  names: readonly string[],
  naming: Naming,
  compared: PairComparison | undefined,
  sequence?: BoundedSequence,
  isRerooted?: boolean,
): Explanation {
  const moves = sequence && `; SBM distance: ${describeDistance(sequence.moves.length, sequence.lowerBound)}`;
  return {
    title: `${names[0]}, on the left, facing ${names[1]}`,
    notes: [
      compared && describePair(compared, names, { ...naming, isUncut: true }, isRerooted),
      compared?.leaves ? describeByGroup(compared.leaves, naming) : undefined,
      `Robinson-Foulds distance: ${robinsonFoulds(trees[0], trees[1]).toLocaleString("en")}${moves ?? ""}.`,
    ],
  };
}
