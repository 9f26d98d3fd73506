import { type ReactNode, useState } from "react";
import type { Outcome } from "../../../analysis/consensus/outcome.ts";
import { seeksUnstable } from "../../../core/consensus/findings/unstableLeaves.ts";
import { countingOf } from "../../../core/consensus/inputs.ts";
import type { ConsensusTab } from "../../../state/work.ts";
import { changeConsensus } from "../../../state/workStore.ts";
import { describeQuestion } from "../../../wording/describeQuestions.ts";
import { describeUnstable, UNSTABLE_LIMIT } from "../../../wording/describeVerdict.ts";
import { counted, describeLevel } from "../../../wording/words.ts";
import { useDrawnMutations } from "../hooks.ts";
import type { Pointing } from "../tree/usePointing.ts";
import { QuestionCard } from "./QuestionCard.tsx";

/** At a time. The later ones account for little. */
const LISTED = 12;

/** What the consensus leaves open, and the ways to ask more. */
export function Questions({ outcome, pointing }: { outcome: Outcome; pointing: Pointing }): ReactNode {
  const { shownQuestions, choice, set, unstable, inputs } = outcome;
  const questions = shownQuestions?.questions ?? [];
  const drawsCells = useDrawnMutations(outcome) === undefined;
  const [count, setCount] = useState(LISTED);
  const go = (tab: ConsensusTab) => (): void => changeConsensus({ tab });
  return (
    <section className="panel questions" aria-label="Open questions">
      <div className="panel-head">
        <h2 className="one-line">
          Open questions {questions.length > 0 && <span>choose an answer to follow it up</span>}
        </h2>
      </div>
      {questions.length === 0 ? (
        <p className="placeholder">
          {inputs.trees.length === 1
            ? "None: there is only one distinct tree."
            : `None: all that is drawn holds in ${describeLevel(choice.level, countingOf(inputs))}.`}
          {inputs.trees.length > 1 &&
            choice.level < 100 &&
            choice.method === "settled" &&
            " Slide towards “All agree” to see where they differ."}
        </p>
      ) : (
        <div className="question-list">
          {questions.slice(0, count).map((question) => (
            <QuestionCard
              key={`${question.kind} ${question.subjects}`}
              outcome={outcome}
              question={question}
              pointing={pointing}
            >
              <h3>{describeQuestion(question, set)}</h3>
            </QuestionCard>
          ))}
          {questions.length > count && (
            <button type="button" className="in-text" onClick={() => setCount(count + 2 * LISTED)}>
              {counted(questions.length - count, "more question")}
            </button>
          )}
        </div>
      )}
      <div className="panel-foot button-row">
        {set.kind === "mutations" && (
          <button type="button" onClick={go("order")}>
            Which came first?
          </button>
        )}
        {drawsCells && (
          <button type="button" onClick={go("overlay")}>
            Overlay all inputs
          </button>
        )}
        {!seeksUnstable(set.trees[0]) && <small>{UNSTABLE_LIMIT}</small>}
        {drawsCells && unstable && (
          <button type="button" title={describeUnstable(unstable, set)} onClick={go("unstable")}>
            Without unstable leaves
          </button>
        )}
      </div>
    </section>
  );
}
