import type { BoundedSequence } from "../../core/distance/thoroughPlanner.ts";
import { robinsonFoulds } from "../../core/tree/sharedClusters.ts";
import type { Naming, Tree } from "../../core/tree/tree.ts";
import { describeAgreeing, describeByGroup } from "../../wording/describeDifference.ts";
import { describeDistance } from "../../wording/words.ts";
import type { Explanation } from "./plate.ts";

/** What a figure of two facing trees says, in the page's export and in the command's. */
export function explainFacing(
  trees: readonly Tree[],
  [left, right]: readonly string[],
  naming: Naming,
  misplaced: readonly number[] | null | undefined,
  sequence?: BoundedSequence,
): Explanation {
  const moves = sequence && `; SBM distance: ${describeDistance(sequence.moves.length, sequence.lowerBound)}`;
  return {
    title: `${left}, on the left, facing ${right}`,
    notes: [
      misplaced !== undefined && describeAgreeing(misplaced, { ...naming, isUncut: true }),
      misplaced ? describeByGroup(misplaced, naming) : undefined,
      `Robinson-Foulds distance: ${robinsonFoulds(trees[0], trees[1]).toLocaleString("en")}${moves ?? ""}.`,
    ],
  };
}
