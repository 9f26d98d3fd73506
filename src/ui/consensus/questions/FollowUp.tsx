import type { ReactNode } from "react";
import type { Outcome } from "../../../analysis/consensus/outcome.ts";
import { idsOf } from "../../../analysis/dataset/treeSet.ts";
import type { Answer, Question } from "../../../core/consensus/questions/question.ts";
import { consensusRef, playMoves } from "../../../state/shown.ts";
import { assume, changeConsensus } from "../../../state/workStore.ts";
import { describeAssumption } from "../../../wording/describeQuestions.ts";
import { counted, shortened } from "../../../wording/words.ts";
import { Icon } from "../../shared/IconButton.tsx";
import type { Pointing } from "../tree/usePointing.ts";

interface Props extends Pick<Pointing, "showOnly"> {
  readonly outcome: Outcome;
  readonly question: Question;
  readonly answer: Answer;
}

/** What can be done with an answer: play it, see the inputs that give it, or assume it. */
export function FollowUp({ outcome, question, answer: { claim, holders }, showOnly }: Props): ReactNode {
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
