import type { ReactNode } from "react";
import { cheapest } from "../../core/collections.ts";
import { percentOf } from "../../core/consensus/support.ts";
import { clonesOf } from "../../core/mutation/clones.ts";
import { cloneOf } from "../../core/mutation/mutationTree.ts";
import { judgeClones, type Parent, parentsOf } from "../../core/mutation/parentage.ts";
import { nameMutations } from "../../wording/describeClones.ts";
import { counted } from "../../wording/words.ts";
import { type MutationOutcome, treesWhere } from "./outcome.ts";
import { UseOnly } from "./UseOnly.tsx";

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

/** The two ends of the edge between mutations that fewest inputs have, each as one leaf. */
export function weakestEdge({ candidate }: MutationOutcome): { parent: number; child: number } | undefined {
  const { nodes, members, observedParents } = clonesOf(candidate.tree);
  const children = nodes.filter((node) => members[node].length > 0 && observedParents[node] >= 0);
  if (children.length === 0) return undefined;
  const node = cheapest(children, (child) => candidate.clones.edges[child]);
  return { parent: members[observedParents[node]][0], child: members[node][0] };
}

interface Props {
  readonly outcome: MutationOutcome;
  readonly pointed: PointedMutation | undefined;
  onPoint(leaf: number | undefined): void;
}

export function Parentage({ outcome, pointed, onPoint }: Props): ReactNode {
  const { set, members } = outcome;
  const weakest = weakestEdge(outcome);
  if (!pointed) {
    return (
      <section className="disagreement">
        <h2>Where they disagree</h2>
        <p aria-live="polite">Point at a mutation to see its parents in the inputs. Click to keep it.</p>
        <div className="button-row">
          {weakest && (
            <button type="button" onClick={() => onPoint(weakest.child)}>
              Show the weakest edge
            </button>
          )}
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
              <span>{percentOf(weight, members.length)}%</span>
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
