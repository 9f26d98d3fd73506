import type { ReactNode } from "react";
import { cheapest } from "../../../core/collections.ts";
import { percentOf } from "../../../core/consensus/findings/support.ts";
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
  onPoint(leaf: number | undefined): void;
}

export function Parentage({ outcome, pointed, onPoint }: Props): ReactNode {
  const { set, members, inputs } = outcome;
  if (!pointed) {
    return (
      <section className="disagreement">
        <h2>Where they disagree</h2>
        <p aria-live="polite">Point at a mutation for its parents in the inputs. Click to keep it.</p>
        <div className="button-row">
          <button type="button" onClick={() => onPoint(leastCertainLeaf(outcome))}>
            Show the weakest edge
          </button>
        </div>
      </section>
    );
  }
  const { leaf, parents, holders } = pointed;
  const others = parents.length - PARENTS_SHOWN;
  return (
    <section className="disagreement">
      <h2>Where they disagree</h2>
      <div className="branch-report" aria-live="polite">
        <p>
          <strong>{nameMutations([leaf], set.units)}</strong> has {counted(parents.length, "parent")} in the inputs:
        </p>
        <ul>
          {parents.slice(0, PARENTS_SHOWN).map(({ leaves, weight }) => (
            <li key={leaves.join()}>
              <span>{percentOf(weight, inputs.totalWeight)}%</span>
              <span className="one-line">
                {leaves.length > 0 ? nameMutations(leaves, set.units) : "none: it comes first"}
              </span>
            </li>
          ))}
        </ul>
        {others > 0 && <small>And {counted(others, "rarer one")}.</small>}
      </div>
      <div className="button-row">
        <button type="button" onClick={() => onPoint(undefined)}>
          Let go
        </button>
        <UseOnly trees={holders} total={members.length} />
      </div>
    </section>
  );
}
