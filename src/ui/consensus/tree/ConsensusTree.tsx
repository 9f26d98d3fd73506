import { type ReactNode, useMemo, useState } from "react";
import { isMost } from "../../../core/consensus/inputs.ts";
import { percentOf } from "../../../core/consensus/support/support.ts";
import { foldSettled } from "../../../drawing/tree/cells/folds.ts";
import { layOut } from "../../../drawing/tree/cells/layout.ts";
import { supportMarks } from "../../../drawing/tree/cells/marks/supportMarks.ts";
import { stillScene, withLit } from "../../../drawing/tree/cells/scene.ts";
import { orderLike } from "../../../drawing/tree/leafOrder.ts";
import { TreeFigure } from "../../figure/TreeFigure.tsx";
import { Legend } from "../../shared/Legend.tsx";
import type { Outcome } from "../outcome.ts";
import { describeConsensus, useLeafRows } from "../outcome.ts";
import { BranchReport } from "./BranchReport.tsx";
import type { Pointing } from "./usePointing.ts";

export function ConsensusTree({ outcome, pointing }: { outcome: Outcome; pointing: Pointing }): ReactNode {
  const { branch, hover: onHover, pin: onPoint } = pointing;
  const pointed = branch?.node;
  const rows = useLeafRows(outcome);
  const { candidate, set, inputs } = outcome;
  const { tree, support, settled, uncertainLeaves } = candidate;
  const [isFolded, setFolded] = useState(false);
  const [follow, setFollow] = useState<{ row: number; glides: boolean }>();
  const layout = useMemo(
    () => layOut(orderLike(tree, rows), isFolded ? foldSettled(tree, settled) : undefined),
    [tree, rows, settled, isFolded],
  );
  const percents = useMemo(() => support.map((count) => percentOf(count, inputs.totalWeight)), [support, inputs]);
  const scene = useMemo(
    () => stillScene(layout, (node) => (isMost(support[node], inputs.totalWeight) ? "plain" : "conflict")),
    [layout, support, inputs],
  );
  const branches = scene.nodes.slice(1).filter(({ id }) => id >= tree.leafCount);
  const goThrough = (direction: number): void => {
    const rank = branches.findIndex(({ id }) => id === pointed);
    const next = branches.at(rank < 0 ? Math.min(0, direction) : (rank + direction) % branches.length);
    onPoint(next?.id);
    setFollow(next && { row: next.y, glides: false });
  };
  return (
    <TreeFigure
      title="Consensus"
      detail={describeConsensus(outcome)}
      className="consensus-tree"
      exportAs="Consensus"
      labels={set.labels}
      scene={withLit(scene, pointed)}
      treeStyle={{ litTone: "ink", uncertain: uncertainLeaves }}
      moreMarks={(projection) => supportMarks(scene, projection, percents)}
      folding={{ isOn: isFolded, set: setFolded }}
      follow={follow}
      keys={{ ArrowDown: () => goThrough(1), ArrowUp: () => goThrough(-1), Escape: () => onPoint(undefined) }}
      onPointAt={(node, isPress) =>
        (isPress ? onPoint : onHover)(node && branches.includes(node) ? node.id : undefined)
      }
      footer={
        <div className="panel-foot">
          <BranchReport outcome={outcome} branch={branch} onPoint={onPoint}>
            <Legend
              items={{
                plain: "Numbers: % of the inputs with the branch",
                conflict: branches.some(({ tone }) => tone === "conflict") && "In half or fewer",
                uncertain: uncertainLeaves.length > 0 && "Uncertain leaf",
              }}
            />
          </BranchReport>
        </div>
      }
    />
  );
}
