import type { ReactNode } from "react";
import { having, type Outcome } from "../../../analysis/consensus/outcome.ts";
import { changeConsensus } from "../../../state/workStore.ts";
import { Select } from "../../shared/Fields.tsx";
import { Segmented } from "../../shared/Segmented.tsx";
import { SampleNote } from "../SampleNote.tsx";
import { DistanceBars } from "./DistanceBars.tsx";
import { MethodsText } from "./MethodsText.tsx";
import { Scoreboard, ScoreLine } from "./Scoreboard.tsx";

const ADVICE = {
  cells:
    "Publish the settled tree, which has the fewest false branches. If the tree must be fully resolved, greedy is the best guess; if it must be one of your own, take the typical input.",
  mutations:
    "Publish the settled tree with its open questions: against known true trees, it has the fewest false orders. If every mutation needs a place, ancestry is the best guess. If the tree must be one of your own, as when it has to fit measured frequencies, take the typical input.",
};

/** Which tree to publish, and every method side by side. */
export function Methods({ outcome, holders }: { outcome: Outcome; holders?: ReadonlySet<number> }): ReactNode {
  const { set, choice } = outcome;
  const scaled = having(outcome, "scales");
  return (
    <section className="panel findings" aria-label="Methods">
      <div className="findings-list">
        <section>
          <h2>Which tree to publish</h2>
          <p>{ADVICE[set.kind === "mutations" ? "mutations" : "cells"]}</p>
          <p>
            It need not be the one with the least distance: a tree gets nearer to the inputs by guessing where they
            disagree, and guesses are often wrong. Nor is agreement truth, since trees from one dataset share its
            errors.
          </p>
          <MethodsText outcome={outcome} />
        </section>
        <section>
          <h2>Distance to the inputs, in SBM moves</h2>
          <div className="button-row">
            <Segmented
              label="Objective"
              value={choice.objective}
              options={[
                ["median", "Median: least total"],
                ["closest", "Closest: least worst"],
              ]}
              onChange={(objective) => changeConsensus({ objective })}
            />
            {choice.method === "pair-merging" && (
              <Select
                label="Along"
                value={choice.planner}
                options={[
                  ["shortest", "Shortest moves"],
                  ["mcat", "MCAT moves"],
                ]}
                onChange={(planner) => changeConsensus({ planner })}
              />
            )}
          </div>
          {scaled && <Scoreboard outcome={scaled} onChoose={changeConsensus} />}
          <ScoreLine outcome={outcome} />
          <SampleNote pairwise={outcome.pairwise} />
        </section>
        <DistanceBars outcome={outcome} holders={holders} />
      </div>
      <div className="panel-foot button-row">
        <button type="button" onClick={() => changeConsensus({ tab: "steps" })}>
          Follow the paper's two methods step by step
        </button>
      </div>
    </section>
  );
}
