import { type ReactNode, useMemo, useState } from "react";
import { type Judging, sideOf } from "../../../analysis/judging.ts";
import { sumOf } from "../../../core/collections.ts";
import { type BranchVotes, decisiveWeight } from "../../../core/consensus/support/votes.ts";
import { cellTreeOf } from "../../../core/mutation/mutationTree.ts";
import { leavesOf, type Naming } from "../../../core/tree/tree.ts";
import { rounded } from "../../../wording/describeScore.ts";
import { describeGroupOf, describeRival } from "../../../wording/describeSupport.ts";
import { counted } from "../../../wording/words.ts";
import { useEngine } from "../../shared/hooks/useJob.ts";
import { JobBar } from "../../shared/JobBar.tsx";
import { InlinePlayer } from "../../transform/InlinePlayer.tsx";

interface Props {
  readonly judging: Judging;
  readonly naming: Naming;
  readonly votes: readonly BranchVotes[];
  readonly chosen?: BranchVotes;
  onHover(node: number | undefined): void;
  onChoose(node: number | undefined): void;
}

const LISTED = 12;

/** The branches that some trees lack, the weakest first. One that is chosen has its commonest rival played. */
export function BranchQuestions({ judging, naming, votes, chosen, onHover, onChoose }: Props): ReactNode {
  const [count, setCount] = useState(LISTED);
  const open = useMemo(
    () =>
      votes
        .filter((one) => one.agree < decisiveWeight(one))
        .sort((a, b) => a.agree / decisiveWeight(a) - b.agree / decisiveWeight(b)),
    [votes],
  );
  if (chosen)
    return (
      <section className="differences" aria-label="Branch">
        <div className="panel">
          <button type="button" className="in-text" onClick={() => onChoose(undefined)}>
            Back to all questions
          </button>
          <BranchCard judging={judging} naming={naming} votes={chosen} />
        </div>
        {chosen.conflict > 0 && <Rival key={chosen.node} judging={judging} naming={naming} votes={chosen} />}
      </section>
    );
  return (
    <section className="panel questions" aria-label="Open questions">
      <div className="panel-head">
        <h2 className="one-line">Open questions {open.length > 0 && <span>the weakest branch first</span>}</h2>
      </div>
      {open.length === 0 && <p className="placeholder">None: no tree lacks a branch that it can judge.</p>}
      <div className="question-list" onPointerLeave={() => onHover(undefined)}>
        {open.slice(0, count).map((one) => (
          <div key={one.node} onPointerEnter={() => onHover(one.node)}>
            <BranchCard judging={judging} naming={naming} votes={one}>
              {one.conflict > 0 && (
                <button type="button" className="in-text" onClick={() => onChoose(one.node)}>
                  Play the commonest alternative
                </button>
              )}
            </BranchCard>
          </div>
        ))}
        {open.length > count && (
          <button type="button" className="in-text" onClick={() => setCount(count + 2 * LISTED)}>
            {counted(open.length - count, "more question")}
          </button>
        )}
      </div>
    </section>
  );
}

interface BranchProps extends Pick<Props, "judging" | "naming"> {
  readonly votes: BranchVotes;
}

const amount = (weight: number): string => rounded(weight, Number.isInteger(weight) ? 0 : 3);

function BranchCard({
  judging: { record, voters, isUnrooted },
  naming,
  votes,
  children,
}: BranchProps & { children?: ReactNode }): ReactNode {
  const decisive = decisiveWeight(votes);
  const lacking = sumOf(voters.map(({ weight }) => weight)) - decisive;
  const answers = Object.entries({
    Agree: votes.agree,
    Conflict: votes.conflict,
    "Leave it unresolved": votes.unresolved,
  });
  return (
    <article className="question">
      <h3>
        Do {describeGroupOf(sideOf(record.tree, leavesOf(record.tree, votes.node), isUnrooted), naming)} belong
        together?
      </h3>
      {answers.map(
        ([text, weight]) =>
          weight > 0 && (
            <p key={text} className="answer">
              <span>
                {text} <small>{amount(weight)}</small>
              </span>
              <span className="answer-bars">
                <span className="share-bar">
                  <span style={{ width: `${(100 * weight) / decisive}%` }} />
                </span>
              </span>
              <span>{Math.round((100 * weight) / decisive)}%</span>
            </p>
          ),
      )}
      {lacking > 1e-9 && <small>{amount(lacking)} more cannot say, for lack of leaves. </small>}
      {children}
    </article>
  );
}

function Rival({ judging: { record, voters, isUnrooted }, naming, votes }: BranchProps): ReactNode {
  const start = useMemo(() => cellTreeOf(record.tree), [record]);
  const { value: rival, job } = useEngine("Counting branches", "rival", [start, votes.node, voters, isUnrooted]);
  const { moves } = useEngine("Finding the way", "shortest", rival ? [start, rival.tree] : undefined).value ?? {};
  const source = useMemo(
    () => rival && moves && { ...naming, start, moves, target: rival.tree },
    [naming, start, moves, rival],
  );
  if (rival === null) return <p>The trees that conflict have no simple alternative in common.</p>;
  if (!rival || !source) return <JobBar job={job} />;
  return (
    <>
      <p>
        The commonest alternative, in {amount(rival.weight)} of the trees:{" "}
        {describeRival(leavesOf(start, votes.node), rival.leaves, naming)}.
      </p>
      <InlinePlayer source={source} />
    </>
  );
}
