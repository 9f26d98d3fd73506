import type { ReactNode } from "react";
import { changeConsensus } from "../../../state/workStore.ts";
import type { SurveyedOutcome } from "../outcome.ts";
import { DistanceBars } from "./DistanceBars.tsx";
import { Scoreboard } from "./Scoreboard.tsx";

const ADVICE = {
  cells:
    "Majority rule has the fewest false branches. Greedy is fully resolved and about the nearest to known true trees, but many of its weak branches are false. Refined lies between them.",
  mutations:
    "Publish ancestry: it is the only method that sees the order of mutations, and comes nearest to known true trees.",
};

/** Every method side by side. */
export function Methods({ outcome, holders }: { outcome: SurveyedOutcome; holders?: ReadonlySet<number> }): ReactNode {
  return (
    <div className="panel findings">
      <section>
        <h2>Which tree to publish</h2>
        <p>{ADVICE[outcome.set.units ? "mutations" : "cells"]}</p>
      </section>
      <Scoreboard outcome={outcome} onChoose={changeConsensus} />
      <DistanceBars outcome={outcome} holders={holders} />
      <div className="button-row">
        <button type="button" onClick={() => changeConsensus({ tab: "steps" })}>
          Follow the paper's two methods step by step
        </button>
      </div>
    </div>
  );
}
