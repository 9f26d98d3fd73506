import { type ComponentProps, type ReactNode, useEffect, useState } from "react";
import { canPartByRun, type Outcome, sharesByRun } from "../../../analysis/consensus/outcome.ts";
import { areSeveral } from "../../../analysis/dataset/runsOfSet.ts";
import { idsOf, treeNamer } from "../../../analysis/dataset/treeSet.ts";
import { cheapest, groupBy, range, sumOf } from "../../../core/collections.ts";
import { countingOf, FEW_TREES } from "../../../core/consensus/inputs.ts";
import type { Answer, Claim, Question } from "../../../core/consensus/questions/question.ts";
import { percentOf } from "../../../core/consensus/support/support.ts";
import { compareNatural } from "../../../core/tree/labels.ts";
import { colour, familyColour } from "../../../drawing/marks.ts";
import type { Run } from "../../../formats/text/source.ts";
import { consensusRef, playMoves } from "../../../state/shown.ts";
import { assume, changeConsensus } from "../../../state/workStore.ts";
import { describeAnswer, describeAssumption, describeFirmOrders } from "../../../wording/describeQuestions.ts";
import { spokenNames } from "../../../wording/shortNames.ts";
import { counted, listed, runName, shareText, shortened } from "../../../wording/words.ts";
import { Icon } from "../../shared/IconButton.tsx";
import type { Pointing } from "../tree/usePointing.ts";

const ANSWERS_SHOWN = 3;
const MUTATIONS_SHOWN = 6;
const MOST_STRIP_CELLS = 12;

interface Props {
  readonly outcome: Outcome;
  readonly question: Question;
  readonly pointing: Pointing;
  /** The question in words. */
  readonly children?: ReactNode;
}

/** One question with the share of each answer. Pointing at either lights its part of the consensus. */
export function QuestionCard({ outcome, question, pointing: { ask, showOnly }, children }: Props): ReactNode {
  const { set, inputs } = outcome;
  const { answers, subjects } = question;
  const [isUnfolded, setUnfolded] = useState(false);
  const [picked, pick] = useState<Answer>();
  useEffect(() => () => ask(undefined), [ask]);
  const counting = countingOf(inputs);
  // Where each tree is one program's answer, who says it matters more than how many.
  const namesTrees = set.trees.length <= FEW_TREES || (set.runs.length > 1 && !areSeveral(set.runs));
  const namesOf = ({ holders }: Answer): string =>
    listed(
      holders
        .flatMap((place) => outcome.occurrences[place])
        .sort((a, b) => a.id - b.id)
        .map(treeNamer(set.records)),
      7,
    );
  const hasStrips = answers[0]?.ranks !== undefined;
  const most = hasStrips ? MUTATIONS_SHOWN : ANSWERS_SHOWN;
  const commonest = cheapest(answers, ({ weight }) => -weight);
  const shown = answers.filter(
    (answer, rank) => isUnfolded || answers.length <= most + 1 || rank < most || answer === commonest,
  );
  const firmOrders = describeFirmOrders(question, set);
  const lighting = (leaves: readonly number[]): Pick<ComponentProps<"div">, "onPointerEnter" | "onFocus"> => ({
    onPointerEnter: () => ask(leaves),
    onFocus: () => ask(leaves),
  });
  return (
    <article
      className="question"
      onPointerLeave={({ pointerType }) => pointerType === "mouse" && ask(undefined)}
      onBlur={() => ask(undefined)}
    >
      <div {...lighting(subjects)}>{children}</div>
      {hasStrips && (
        <p className="answer strip-key" aria-hidden="true">
          <span />
          <span className="strip-ends">
            <span>early</span>
            <span>late</span>
          </span>
          <span>first</span>
        </p>
      )}
      {shown.map((answer, rank) => {
        const text = describeAnswer(answer.claim, question, set);
        const percent = percentOf(answer.weight, inputs.totalWeight);
        const byRun = canPartByRun(set) ? sharesByRun(outcome, answer.holders) : undefined;
        const inRuns = byRun?.map((share, run) => `${runName(set.runs[run])} ${shareText(share, 1)}`).join(", ");
        return (
          // biome-ignore lint/suspicious/noArrayIndexKey: two answers may read alike
          <div key={rank} {...lighting(leavesOfClaim(answer.claim, subjects))}>
            <button
              type="button"
              className={hasStrips ? "answer has-strip" : "answer"}
              title={inRuns}
              aria-expanded={answer === picked}
              onClick={() => pick(answer === picked ? undefined : answer)}
            >
              <span>
                {answer.claim.kind === "first"
                  ? listed(spokenNames(answer.claim.leaf, set).sort(compareNatural), 1)
                  : text}
                {answer.ranks && <span className="unseen"> first</span>}
                {namesTrees && <small className="holders"> {namesOf(answer)}</small>}
              </span>
              <span className="answer-bars">
                {answer.ranks && <Strip ranks={answer.ranks} />}
                {byRun ? (
                  <RunBars runs={set.runs} shares={byRun} />
                ) : (
                  !answer.ranks && (
                    <span className="share-bar">
                      <span style={{ width: `${percent}%` }} />
                    </span>
                  )
                )}
              </span>
              <span>{shareText(answer.weight, inputs.totalWeight, counting, outcome.choice.level)}</span>
            </button>
            {answer === picked && inRuns && <small className="follow-up">{inRuns}.</small>}
            {answer === picked && (
              <FollowUp outcome={outcome} question={question} answer={answer} showOnly={showOnly} />
            )}
          </div>
        );
      })}
      {shown.length < answers.length && (
        <button type="button" className="in-text" onClick={() => setUnfolded(true)}>
          {answers.length - shown.length} more
        </button>
      )}
      {firmOrders && <small>{firmOrders}</small>}
    </article>
  );
}

function leavesOfClaim(claim: Claim, subjects: readonly number[]): readonly number[] {
  if ("leaf" in claim) return [claim.leaf];
  if (claim.kind === "other") return subjects;
  if (claim.kind === "groups") return claim.groups.length > 0 ? claim.groups.flat() : subjects;
  return claim.kind === "lineage" ? claim.clones.flat() : [...subjects, ...claim.leaves];
}

function RunBars({ runs, shares }: { runs: readonly Run[]; shares: readonly number[] }): ReactNode {
  return (
    <span className="run-bars">
      {runs.map(({ name, place }, run) => (
        <span key={name} style={{ width: `${100 * shares[run]}%`, background: colour(familyColour(place)) }} />
      ))}
    </span>
  );
}

/** From early to late, darker where more inputs have the mutation. */
function Strip({ ranks }: { ranks: readonly number[] }): ReactNode {
  const cells = groupBy(range(ranks.length), (rank) => Math.floor(rank * Math.min(1, MOST_STRIP_CELLS / ranks.length)));
  return (
    <span className="strip">
      {[...cells].map(([cell, own]) => (
        <span key={cell} style={{ opacity: Math.sqrt(sumOf(own.map((rank) => ranks[rank]))) }} />
      ))}
    </span>
  );
}

interface FollowUpProps extends Pick<Pointing, "showOnly"> {
  readonly outcome: Outcome;
  readonly question: Question;
  readonly answer: Answer;
}

/** What can be done with an answer: play it, see the inputs that give it, or assume it. */
function FollowUp({ outcome, question, answer: { claim, holders }, showOnly }: FollowUpProps): ReactNode {
  const { set, occurrences } = outcome;
  const trees = new Set(holders.flatMap((place) => idsOf(occurrences[place])));
  if (trees.size === 0) return <small className="follow-up">No input has that.</small>;
  const statement = describeAssumption(claim, question, set);
  const subset = { reason: `Assuming ${statement}`, ids: [...trees].sort((a, b) => a - b) };
  const play = (): void => playMoves(consensusRef(outcome), consensusRef(outcome, shortened(statement, 40), subset));
  const show = (): void => {
    showOnly({ trees, reason: statement, leaves: question.subjects });
    changeConsensus({ tab: "inputs", facing: occurrences[holders[0]][0].id });
  };
  return (
    <div className="follow-up button-row">
      {trees.size < set.trees.length && (
        <button
          type="button"
          title="Play the moves to the consensus of the inputs that give this answer"
          onClick={play}
        >
          <Icon name="play" /> Play
        </button>
      )}
      <button type="button" onClick={show}>
        Show {counted(trees.size, "input")}
      </button>
      {trees.size < set.trees.length && (
        <button
          type="button"
          title="Work out the rest from these inputs alone"
          onClick={() => assume(subset.reason, trees)}
        >
          Assume it
        </button>
      )}
    </div>
  );
}
