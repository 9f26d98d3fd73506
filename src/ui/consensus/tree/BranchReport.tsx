import type { ReactNode } from "react";
import { range } from "../../../core/collections.ts";
import type { Alternative } from "../../../core/consensus/findings/agreement.ts";
import { inspectBranch } from "../../../core/consensus/findings/agreement.ts";
import { percentOf } from "../../../core/consensus/findings/support.ts";
import { isMost } from "../../../core/consensus/inputs.ts";
import { rootOf } from "../../../core/tree/tree.ts";
import { leavesOf } from "../../../core/tree/treeIndex.ts";
import { nameLeaves } from "../../../wording/describeMove.ts";
import { counted } from "../../../wording/words.ts";
import type { Outcome } from "../outcome.ts";
import { describeShare } from "../outcome.ts";
import { UseOnly } from "../UseOnly.tsx";

export interface Branch {
  readonly node: number;
  /** The places in the set of the trees that have it. */
  readonly holders: ReadonlySet<number>;
  readonly alternatives: readonly Alternative[];
}

export function inspectCluster({ candidate, survey, cellOccurrences }: Outcome, node: number): Branch {
  const { holders, alternatives } = inspectBranch(candidate.tree, node, survey.inputs);
  return { node, alternatives, holders: new Set([...holders].flatMap((place) => cellOccurrences[place])) };
}

interface Props {
  readonly outcome: Outcome;
  readonly branch: Branch | undefined;
  onPoint(node: number | undefined): void;
}

const ALTERNATIVES_SHOWN = 3;

export function Agreement({ outcome, branch, onPoint }: Props): ReactNode {
  const { candidate, members, set, inputs } = outcome;
  const { tree, support, uncertainLeaves } = candidate;
  const branches = range(rootOf(tree)).slice(tree.leafCount);
  const inAll = branches.filter((node) => support[node] === inputs.totalWeight).length;
  const inMost = branches.filter((node) => isMost(support[node], inputs.totalWeight)).length - inAll;
  const weakest = branches
    .filter((node) => support[node] < inputs.totalWeight)
    .sort((a, b) => support[a] - support[b])[0];
  const shares = [
    `${inAll || "none"} in every input`,
    inMost > 0 && `${inMost} in most`,
    branches.length > inAll + inMost && `${branches.length - inAll - inMost} in half or fewer`,
  ];
  return (
    <>
      <section>
        <h2>What the inputs agree on</h2>
        <p>
          {branches.length === 0
            ? "This tree has no inner branch."
            : `It has ${counted(branches.length, "inner branch", "inner branches")}: ${shares.filter(Boolean).join(", ")}.`}
        </p>
      </section>
      <section className="disagreement">
        <h2>Where they disagree</h2>
        <p>
          {uncertainLeaves.length > 0
            ? `Least certain: the place of ${nameLeaves(uncertainLeaves, set.labels, 4)}.`
            : candidate.median === 0
              ? `Nowhere: they are all this ${outcome.inputs.trees.length > 1 ? "cell tree, and differ only at its tips" : "tree"}.`
              : "No leaf stands out."}
        </p>
        <div aria-live="polite">{branch && <BranchReport outcome={outcome} branch={branch} />}</div>
        {!branch && weakest !== undefined && (
          <small>
            Point at a branch to see which inputs have it, and what the others have instead. Click to keep it.
          </small>
        )}
        {(branch || weakest !== undefined) && (
          <div className="button-row">
            <button type="button" onClick={() => onPoint(branch ? undefined : weakest)}>
              {branch ? "Let go of the branch" : "Show the weakest branch"}
            </button>
            {branch && <UseOnly trees={branch.holders} total={members.length} />}
          </div>
        )}
      </section>
    </>
  );
}

function BranchReport({ outcome, branch }: { outcome: Outcome; branch: Branch }): ReactNode {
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
        {branch.alternatives.length > 0 && " The nearest in the others:"}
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
