import type { ReactNode } from "react";
import { range } from "../../../core/collections.ts";
import type { Alternative } from "../../../core/consensus/findings/agreement.ts";
import { inspectBranch } from "../../../core/consensus/findings/agreement.ts";
import { percentOf } from "../../../core/consensus/support/support.ts";
import { rootOf } from "../../../core/tree/tree.ts";
import { leavesOf } from "../../../core/tree/treeIndex.ts";
import { nameLeaves } from "../../../wording/describeMove.ts";
import type { Outcome } from "../outcome.ts";
import { describeShare } from "../outcome.ts";
import { UseOnly } from "../UseOnly.tsx";

export interface Branch {
  readonly node: number;
  /** The places in the set of the trees that have it. */
  readonly holders: ReadonlySet<number>;
  readonly alternatives: readonly Alternative[];
}

export function inspectCluster({ candidate, cells, cellOccurrences }: Outcome, node: number): Branch {
  const { holders, alternatives } = inspectBranch(candidate.tree, node, cells);
  return { node, alternatives, holders: new Set([...holders].flatMap((place) => cellOccurrences[place])) };
}

interface Props {
  readonly outcome: Outcome;
  readonly branch: Branch | undefined;
  /** The legend, which gives way to the report. */
  readonly children: ReactNode;
  onPoint(node: number | undefined): void;
}

const ALTERNATIVES_SHOWN = 2;

/** Under the consensus: who has the branch that is pointed at, or else where the inputs disagree. */
export function BranchReport({ outcome, branch, children, onPoint }: Props): ReactNode {
  const { candidate, members, set, inputs } = outcome;
  const { tree, support, uncertainLeaves } = candidate;
  const [weakest] = range(rootOf(tree))
    .filter((node) => support[node] < inputs.totalWeight)
    .sort((a, b) => support[a] - support[b]);
  return (
    <div className="disagreement">
      <div aria-live="polite">
        {branch ? (
          <Holders outcome={outcome} branch={branch} />
        ) : (
          <>
            {children}
            <p className="one-line">
              {uncertainLeaves.length > 0 &&
                `Least certain: the place of ${nameLeaves(uncertainLeaves, set.labels, 4)}.`}
              {candidate.median === 0 &&
                inputs.trees.length > 1 &&
                "The inputs differ only at the tips of this cell tree."}
            </p>
          </>
        )}
      </div>
      <div className="button-row">
        {(branch || weakest !== undefined) && (
          <button type="button" onClick={() => onPoint(branch ? undefined : weakest)}>
            {branch ? "Let go of the branch" : "Show the weakest branch"}
          </button>
        )}
        {branch && <UseOnly trees={branch.holders} total={members.length} />}
        {!branch && weakest !== undefined && <small>Or point at any. Click to keep it.</small>}
      </div>
    </div>
  );
}

function Holders({ outcome, branch }: { outcome: Outcome; branch: Branch }): ReactNode {
  const { candidate, inputs, set } = outcome;
  const leaves = leavesOf(candidate.tree, branch.node);
  const count = candidate.support[branch.node];
  const describe = ({ gained, lost }: Alternative): string =>
    [
      gained.length > 0 && `with ${nameLeaves(gained, set.labels, 2)}`,
      lost.length > 0 && `without ${nameLeaves(lost, set.labels, 2)}`,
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
            <span>{percentOf(alternative.weight, inputs.totalWeight)}%</span>
            <span className="one-line" title={describe(alternative)}>
              {describe(alternative)}
            </span>
          </li>
        ))}
      </ul>
    </div>
  );
}
