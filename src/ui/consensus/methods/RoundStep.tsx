import { type ReactNode, useMemo } from "react";
import { describeShare, type Outcome } from "../../../analysis/consensus/outcome.ts";
import { treeNamer } from "../../../analysis/dataset/treeSet.ts";
import { FEW_TREES } from "../../../core/consensus/inputs.ts";
import type { ConsensusRound } from "../../../core/consensus/methods/generalizedMcat.ts";
import { cellTreeOf } from "../../../core/mutation/mutationTree.ts";
import { treeOfClusters } from "../../../core/tree/buildTree.ts";
import { leavesOf, type Tree } from "../../../core/tree/tree.ts";
import { bandsAt } from "../../../drawing/tree/clones/drawnClones.ts";
import { defaultOrder, leafRows } from "../../../drawing/tree/leafOrder.ts";
import { ComparedTree } from "../../figure/ComparedTree.tsx";

interface Props {
  readonly outcome: Outcome;
  readonly tree: Tree;
  readonly rounds: readonly ConsensusRound[];
  readonly step: number;
  readonly fontSize?: number;
}

/** One round of the generalized MCAT, lit in the inputs and in the consensus so far. */
export function RoundStep({ outcome, tree, rounds, step, fontSize }: Props): ReactNode {
  const { labels } = outcome.set;
  const { kind, leaves, agreeing } = rounds[step];
  const bands = useMemo(() => bandsAt(rounds, step, labels.length), [rounds, step, labels]);
  const rows = useMemo(() => leafRows(defaultOrder(tree)), [tree]);
  const soFar = useMemo(() => {
    // A bracket exists once all its leaves are in one contracted piece.
    const clusters = Array.from(tree.parents, (_, node) => leavesOf(tree, node)).slice(tree.leafCount);
    return treeOfClusters(
      tree.leafCount,
      clusters.filter((cluster) => cluster.every((leaf) => bands[leaf] && bands[leaf] === bands[cluster[0]])),
    );
  }, [tree, bands]);
  const share = describeShare(outcome, agreeing);
  const { records } = outcome.set;
  const look = { labels, rows, fontSize, matched: leaves, isPlain: true };
  return (
    <>
      <p className="step-note" aria-live="polite">
        {kind === "match"
          ? `The MCAT of all the inputs holds the ${leaves.length} lit leaves. They are ordered as in ${share}, then contracted.`
          : `No two pieces match in every input. Two that share a parent in ${share} are hung together, then contracted: the ${leaves.length} lit leaves.`}
        {records.length > FEW_TREES && ` The first ${FEW_TREES} inputs are drawn.`}
      </p>
      <div className="step-figures">
        {records.slice(0, FEW_TREES).map((record) => (
          <ComparedTree
            key={record.id}
            title={treeNamer(records)(record)}
            exportAs={record === records[0] && !fontSize ? "An input" : undefined}
            tree={cellTreeOf(record.tree)}
            other={tree}
            {...look}
          />
        ))}
        <ComparedTree
          title="Consensus"
          detail="so far"
          exportAs={fontSize ? undefined : "Consensus so far"}
          tree={soFar}
          other={tree}
          {...look}
        />
      </div>
    </>
  );
}
