import type { ReactNode } from "react";
import { cheapest } from "../../../core/collections.ts";
import { percentOf } from "../../../core/consensus/support/support.ts";
import { clonesOf } from "../../../core/mutation/clones.ts";
import { cloneOf } from "../../../core/mutation/mutationTree.ts";
import { judgeClones, type Parent, parentsOf } from "../../../core/mutation/parentage.ts";
import { nameMutations } from "../../../wording/describeClones.ts";
import { counted } from "../../../wording/words.ts";
import { type MutationOutcome, treesWhere } from "../outcome.ts";
import { UseOnly } from "../UseOnly.tsx";

export const PARENTS_SHOWN = 4;

/** A mutation of the consensus, with what the inputs make of it. */
export interface PointedMutation {
  readonly leaf: number;
  readonly parents: readonly Parent[];
  /** The places in the set of the trees that have the edge into its clone. */
  readonly holders: ReadonlySet<number>;
}

export function inspectMutation(outcome: MutationOutcome, leaf: number): PointedMutation {
  const { inputs, candidate } = outcome;
  const { tree } = candidate;
  const clones = clonesOf(tree);
  const hasEdge = (place: number): boolean =>
    judgeClones(tree, inputs.trees[place], clones).hasEdge[cloneOf(tree, leaf)];
  return { leaf, parents: parentsOf(leaf, inputs.trees, inputs.weights), holders: treesWhere(outcome, hasEdge) };
}

/** A leaf of the clone whose edge fewest inputs have. */
export function leastCertainLeaf({ candidate }: MutationOutcome): number {
  const { nodes, members } = clonesOf(candidate.tree);
  const observed = nodes.filter((node) => members[node].length > 0).reverse();
  return members[cheapest(observed, (node) => candidate.clones.edges[node])][0];
}

interface Props {
  readonly outcome: MutationOutcome;
  readonly pointed: PointedMutation | undefined;
  /** The legend, which gives way to the report. */
  readonly children: ReactNode;
  onPoint(leaf: number | undefined): void;
}

/** Under the consensus: the parents of the mutation that is pointed at. */
export function Parentage({ outcome, pointed, children, onPoint }: Props): ReactNode {
  return (
    <div className="disagreement">
      <div aria-live="polite">{pointed ? <Parents outcome={outcome} pointed={pointed} /> : children}</div>
      <div className="button-row">
        <button type="button" onClick={() => onPoint(pointed ? undefined : leastCertainLeaf(outcome))}>
          {pointed ? "Let go" : "Show the weakest edge"}
        </button>
        {pointed ? (
          <UseOnly trees={pointed.holders} total={outcome.members.length} />
        ) : (
          <small>Or point at any mutation. Click to keep it.</small>
        )}
      </div>
    </div>
  );
}

function Parents({
  outcome: { set, inputs },
  pointed: { leaf, parents },
}: {
  outcome: MutationOutcome;
  pointed: PointedMutation;
}): ReactNode {
  return (
    <div className="branch-report">
      <p className="one-line">
        <strong>{nameMutations([leaf], set.units)}</strong> has {counted(parents.length, "parent")} in the inputs
        {parents.length > PARENTS_SHOWN && ", most often"}:
      </p>
      <ul className="in-columns">
        {parents.slice(0, PARENTS_SHOWN).map(({ leaves, weight }) => (
          <li key={leaves.join()}>
            <span>{percentOf(weight, inputs.totalWeight)}%</span>
            <span className="one-line">
              {leaves.length > 0 ? nameMutations(leaves, set.units) : "none: it comes first"}
            </span>
          </li>
        ))}
      </ul>
    </div>
  );
}
