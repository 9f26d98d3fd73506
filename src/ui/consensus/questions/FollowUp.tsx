import type { ReactNode } from "react";
import type { Outcome } from "../../../analysis/consensus/outcome.ts";
import { idsOf } from "../../../analysis/dataset/treeSet.ts";
import type { Answer, Question } from "../../../core/consensus/questions/question.ts";
import { withAnswer } from "../../../core/consensus/questions/withAnswer.ts";
import { compareFully } from "../../../core/mutation/mutationTree.ts";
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
  const { set, candidate, occurrences } = outcome;
  const trees = new Set(holders.flatMap((place) => idsOf(occurrences[place])));
  if (trees.size === 0) return <small className="follow-up">No input has that.</small>;
  const statement = describeAssumption(claim, question, set);
  const answered = withAnswer(candidate.tree, question, claim);
  const isShown = compareFully(answered, candidate.tree) === 0;

  const play = (): void => {
    const { kind, subjects, parts } = question;
    const answer = { question: { kind, subjects, parts }, claim };
    playMoves(consensusRef(outcome), { ...consensusRef(outcome, shortened(statement, 40)), answer });
  };
  const show = (): void => {
    showOnly({ trees, reason: statement, leaves: question.subjects });
    changeConsensus({ tab: "inputs", facing: occurrences[holders[0]][0].id });
  };
  return (
    <div className="follow-up button-row">
      {isShown ? (
        <small>Drawn so already.</small>
      ) : (
        <button type="button" title="Play the moves from the consensus to this answer" onClick={play}>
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
          onClick={() => assume(`Assuming ${statement}`, trees)}
        >
          Assume it
        </button>
      )}
    </div>
  );
}
