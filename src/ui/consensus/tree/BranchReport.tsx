import type { ReactNode } from "react";
import { describeShare, type Outcome } from "../../../analysis/consensus/outcome.ts";
import { idsOf } from "../../../analysis/dataset/treeSet.ts";
import { type Alternative, inspectBranch } from "../../../core/consensus/findings/agreement.ts";
import { countingOf } from "../../../core/consensus/inputs.ts";
import { leavesOf } from "../../../core/tree/tree.ts";
import { nameLeaves } from "../../../wording/describeMove.ts";
import { shown } from "../../../wording/shortNames.ts";
import { shareText } from "../../../wording/words.ts";

export interface Branch {
  readonly node: number;
  /** The ids of the trees that have it. */
  readonly holders: ReadonlySet<number>;
  readonly alternatives: readonly Alternative[];
}

export function inspectCluster({ candidate, cells, cellOccurrences }: Outcome, node: number): Branch {
  const { holders, alternatives } = inspectBranch(candidate.tree, node, cells);
  return { node, alternatives, holders: new Set([...holders].flatMap((place) => idsOf(cellOccurrences[place]))) };
}

const ALTERNATIVES_SHOWN = 2;

/** Who has the branch that is pointed at, and what the others have instead. */
export function BranchReport({ outcome, branch }: { outcome: Outcome; branch: Branch }): ReactNode {
  const { candidate, inputs, set } = outcome;
  const leaves = leavesOf(candidate.tree, branch.node);
  const count = candidate.branches.shares[branch.node];
  const describe = ({ gained, lost }: Alternative): string =>
    [
      gained.length > 0 && `with ${nameLeaves(gained, shown(set).labels, 2)}`,
      lost.length > 0 && `without ${nameLeaves(lost, shown(set).labels, 2)}`,
    ]
      .filter(Boolean)
      .join(", ");
  return (
    <div className="branch-report">
      <p>
        <strong>{describeShare(outcome, count)}</strong> {count === 1 || set.weights ? "has" : "have"} this branch of{" "}
        {leaves.length} leaves.
        {branch.alternatives.length > 0 && " Others have it:"}
      </p>
      <ul>
        {branch.alternatives.slice(0, ALTERNATIVES_SHOWN).map((alternative) => (
          <li key={`${alternative.gained}/${alternative.lost}`}>
            <span>{shareText(alternative.weight, inputs.totalWeight, countingOf(inputs))}</span>
            <span className="one-line" title={describe(alternative)}>
              {describe(alternative)}
            </span>
          </li>
        ))}
      </ul>
    </div>
  );
}
