import type { ReactNode } from "react";
import type { Answer, Question } from "../../../core/consensus/questions/question.ts";
import { withAnswer } from "../../../core/consensus/questions/withAnswer.ts";
import { compareFully } from "../../../core/mutation/mutationTree.ts";
import { toGuest } from "../../../state/jobs/paths.ts";
import { GUEST, OTHER_GUEST } from "../../../state/work.ts";
import { changeConsensus, narrowTo, playMoves } from "../../../state/workStore.ts";
import { describeAssumption } from "../../../wording/describeQuestions.ts";
import { counted, shortened } from "../../../wording/words.ts";
import { Icon } from "../../shared/IconButton.tsx";
import type { Outcome } from "../outcome.ts";
import { guestOf } from "../outcome.ts";
import type { Pointing } from "../tree/usePointing.ts";

interface Props extends Pick<Pointing, "showOnly"> {
  readonly outcome: Outcome;
  readonly question: Question;
  readonly answer: Answer;
}

/** What can be done with an answer: play it, see the inputs that give it, or assume it. */
export function FollowUp({ outcome, question, answer: { claim, holders }, showOnly }: Props): ReactNode {
  const { set, candidate, occurrences, members } = outcome;
  const trees = new Set(holders.flatMap((place) => occurrences[place]));
  if (trees.size === 0) return <small className="follow-up">No input has that.</small>;
  const statement = describeAssumption(claim, question, set);
  const answered = withAnswer(candidate.tree, question, claim);
  const isShown = compareFully(answered, candidate.tree) === 0;

  const play = (): void => {
    const consensus = guestOf(outcome);
    const isSubject = (leaf: number): boolean => question.subjects.includes(leaf);
    const guest = {
      ...toGuest(shortened(statement, 40), answered, set.labels),
      open: consensus.open?.filter((box) => claim.kind !== "lineage" || !box.every(isSubject)),
      loose: consensus.loose?.filter((leaf) => question.kind !== "place" || !isSubject(leaf)),
    };
    playMoves({ from: OTHER_GUEST, to: GUEST, otherGuest: consensus, guest });
  };
  const show = (): void => {
    showOnly({ trees, reason: statement, leaves: question.subjects });
    changeConsensus({ tab: "inputs", facing: occurrences[holders[0]][0] });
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
      {trees.size < members.length && (
        <button
          type="button"
          title="Work out the rest from these inputs alone"
          onClick={() => narrowTo(`Assuming ${statement}`, trees)}
        >
          Assume it
        </button>
      )}
    </div>
  );
}
