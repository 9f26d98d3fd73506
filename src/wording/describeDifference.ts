import { sumOf } from "../core/collections.ts";
import type { Naming } from "../core/tree/tree.ts";
import { spokenNames } from "./shortNames.ts";
import { countedNames, listed } from "./words.ts";

/** Of more than this, a few are named and all are counted. */
const MOST_NAMED = 5;

/**
 * What differs between two trees, in one sentence, given their `misplacedLeaves`. Those are found in the cell trees,
 * which say nothing of the order at the tips of a mutation tree.
 */
export function describeDifference(misplaced: readonly number[], naming: Naming): string {
  const { units } = naming;
  const alike = units ? "have the same branching, though orders at the tips may differ" : "are the same";
  if (misplaced.length === 0) return `The trees ${alike}.`;
  const names = misplaced.flatMap((leaf) => spokenNames(leaf, naming));
  const subject =
    names.length <= MOST_NAMED
      ? listed(names, MOST_NAMED)
      : `${countedNames(sumOf(misplaced.map((leaf) => units?.[leaf].length ?? 1)), units !== undefined)} (${listed(names)})`;
  return `Without ${subject} the trees ${alike}.`;
}
