import type { ReactNode } from "react";
import { identityOf, type Outcome } from "../../../analysis/consensus/outcome.ts";
import { leavesOf } from "../../../core/tree/tree.ts";
import type { Keyed } from "../../../drawing/key.ts";
import { changeConsensus } from "../../../state/workStore.ts";
import { nameMutations } from "../../../wording/describeClones.ts";
import { nameLeaves } from "../../../wording/describeMove.ts";
import { describeIdentity } from "../../../wording/describeVerdict.ts";
import { shown } from "../../../wording/shortNames.ts";
import { RootButton } from "../../figure/useBranchTools.tsx";
import { IconButton } from "../../shared/IconButton.tsx";
import { Legend } from "../../shared/Legend.tsx";
import { UseOnly } from "../UseOnly.tsx";
import { BranchReport } from "./BranchReport.tsx";
import { Parentage } from "./Parentage.tsx";
import type { Pointing } from "./usePointing.ts";

interface Props {
  readonly outcome: Outcome;
  readonly legend: Keyed;
  readonly pointing: Pointing;
}

/** Under the consensus: its legend and whether it is an input, or what the inputs say of the part that is pointed at. */
export function TreeFoot({ outcome, legend, pointing: { branch, mutation, holders, pin } }: Props): ReactNode {
  const { set, candidate } = outcome;
  const report =
    (branch && <BranchReport outcome={outcome} branch={branch} />) ??
    (mutation && <Parentage outcome={outcome} pointed={mutation} />);
  const reason = branch
    ? `With the branch of ${nameLeaves(leavesOf(candidate.tree, branch.node), shown(set).labels, 2)}`
    : `With the edge into ${mutation && nameMutations([mutation.leaf], shown(set).units ?? [])}`;
  const name = identityOf(outcome);
  return (
    <div className="panel-foot tree-foot">
      <div className={report ? "tree-key is-covered" : "tree-key"}>
        <Legend of={legend} />
        <p className="identity">
          {outcome.inputs.trees.length > 1 && describeIdentity(name)}{" "}
          {name === undefined && outcome.inputs.trees.length > 1 && (
            <button type="button" className="in-text" onClick={() => changeConsensus({ method: "typical" })}>
              Show the most typical one
            </button>
          )}
        </p>
      </div>
      <div className="tree-report" aria-live="polite">
        {report}
      </div>
      {holders && (
        <div className="button-row">
          <UseOnly trees={holders} reason={reason} total={outcome.set.trees.length} />
          {branch && set.kind === "cells" && (
            <RootButton tree={candidate.tree} node={branch.node} labels={set.labels} />
          )}
          <IconButton icon="close" label="Let go" onClick={() => pin(undefined)} />
        </div>
      )}
    </div>
  );
}
