import type { ReactNode } from "react";
import { cellTreeName, type Outcome } from "../../../analysis/consensus/outcome.ts";
import { normalizedScore } from "../../../core/consensus/scores.ts";
import { rootOf, type Tree } from "../../../core/tree/tree.ts";
import {
  BELOW_ESTIMATE,
  compareWithBestInput,
  describeNormalized,
  OBJECTIVE_MEASURES,
  rounded,
} from "../../../wording/describeScore.ts";

/** How near the consensus is to the inputs, between the bound and the best of them. */
export function ScoreLine({ outcome }: { outcome: Outcome }): ReactNode {
  const { candidate, choice, scales } = outcome;
  const { objective } = choice;
  const value = candidate[objective];
  if (value === undefined || !scales) return null;
  const scale = scales[objective];
  const branchesOf = (tree: Tree): number => rootOf(tree) - tree.leafCount;
  const isBare =
    value < scale.bestInput && 2 * branchesOf(candidate.tree) < branchesOf(outcome.cells.trees[scale.bestInputPlace]);
  const bound = `${scales.isProven ? "a proven" : "an estimated"} lower bound of ${rounded(scale.lowerBound)}`;
  return (
    <p className="scores">
      This tree is {compareWithBestInput(value, scale, objective)}
      {isBare && ", because it leaves most branches out"}. Its {OBJECTIVE_MEASURES[objective]} is {rounded(value, 3)},
      against {rounded(scale.bestInput, 3)} for {cellTreeName(outcome, scale.bestInputPlace)} and {bound}.{" "}
      {describeNormalized(normalizedScore(value, scale))}
      {value < scale.lowerBound && ` ${BELOW_ESTIMATE}`}
      {candidate.rounds?.some((round) => round.capped) &&
        " An MCAT search reached its limit, so a larger match may exist."}
    </p>
  );
}
