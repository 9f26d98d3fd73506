import type { ReactNode } from "react";
import { normalizedScore } from "../../core/consensus/scores.ts";
import { rootOf } from "../../core/tree/tree.ts";
import { changeConsensus } from "../../state/workStore.ts";
import {
  compareWithBestInput,
  describeNormalized,
  OBJECTIVE_MEASURES,
  rounded,
  SAMPLE_NOTE,
} from "../../wording/describeScore.ts";
import {
  describeExtent,
  describeResolution,
  describeStanding,
  describeUnstable,
} from "../../wording/describeVerdict.ts";
import { shortened } from "../../wording/words.ts";
import type { Outcome } from "./outcome.ts";
import { cellTreeName, useDrawnMutations } from "./outcome.ts";

/** What the inputs support, and then how near the consensus is to them. Each line keeps its place while it is awaited. */
export function Verdict({ outcome }: { outcome: Outcome | undefined }): ReactNode {
  const drawsMutations = useDrawnMutations(outcome) !== undefined;
  if (!outcome?.resolutions) return <section className="verdict-band" aria-label="Verdict" />;
  const { survey, unstable, inputs, set } = outcome;
  const resolutions = drawsMutations ? outcome.resolutions : { branches: outcome.resolutions.branches };
  return (
    <section className="verdict-band" aria-label="Verdict">
      <p className="verdict">
        {inputs.trees.length === 1 ? (
          "There is only one distinct tree, and this is it."
        ) : (
          <>
            {describeExtent(resolutions)}{" "}
            {survey ? describeStanding(resolutions, survey.familyCount) : <span>Looking for families…</span>}
          </>
        )}
      </p>
      <p className="resolution">
        {describeResolution(resolutions)}{" "}
        {drawsMutations && "Support is agreement, not truth: trees from one dataset share its errors."}
        {unstable && !drawsMutations && (
          <button type="button" className="in-text" onClick={() => changeConsensus({ tab: "unstable" })}>
            {describeUnstable(unstable, set.labels)}
          </button>
        )}
      </p>
      <ScoreLine outcome={outcome} />
    </section>
  );
}

export function ScoreLine({ outcome }: { outcome: Outcome }): ReactNode {
  const { candidate, choice, survey, resolutions } = outcome;
  const { objective } = choice;
  const value = candidate[objective];
  if (value === undefined || !survey) return <p className="scores">Distances are still to come.</p>;
  const scale = survey.scales[objective];
  const branchCount = rootOf(candidate.tree) - candidate.tree.leafCount;
  const isBare = value < scale.bestInput && 2 * branchCount < (resolutions?.branches.outOf ?? 0);
  const bound = `${survey.isProven ? "a proven" : "an estimated"} lower bound of ${rounded(scale.lowerBound)}`;
  return (
    <p className="scores">
      This tree is {compareWithBestInput(value, scale, objective)}
      {isBare && ", because it leaves most branches out"}. Its {OBJECTIVE_MEASURES[objective]} is {rounded(value, 3)},
      against {rounded(scale.bestInput, 3)} for {shortened(cellTreeName(outcome, scale.bestInputPlace), 30)} and {bound}
      . {describeNormalized(normalizedScore(value, scale))} {survey.isSampled && SAMPLE_NOTE}
      {candidate.rounds?.some((round) => round.capped) &&
        " An MCAT search reached its limit, so a larger match may exist."}
    </p>
  );
}
