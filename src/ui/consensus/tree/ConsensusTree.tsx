import { type ReactNode, useMemo, useState } from "react";
import { unanimousNodes } from "../../../core/consensus/findings/agreement.ts";
import { markingOf } from "../../../core/consensus/support/support.ts";
import { leavesOf } from "../../../core/tree/treeIndex.ts";
import { foldSettled } from "../../../drawing/tree/cells/folds.ts";
import { layOut } from "../../../drawing/tree/cells/layout.ts";
import { supportMarks } from "../../../drawing/tree/cells/marks/supportMarks.ts";
import { stillScene, withLit } from "../../../drawing/tree/cells/scene.ts";
import { orderLike } from "../../../drawing/tree/leafOrder.ts";
import { nameLeaves } from "../../../wording/describeMove.ts";
import { TreeFigure } from "../../figure/TreeFigure.tsx";
import type { Outcome } from "../outcome.ts";
import { describeConsensus, useLeafRows } from "../outcome.ts";
import { BranchReport } from "./BranchReport.tsx";
import { TreeFoot } from "./TreeFoot.tsx";
import type { Pointing } from "./usePointing.ts";

export function ConsensusTree({ outcome, pointing }: { outcome: Outcome; pointing: Pointing }): ReactNode {
  const { branch, asked, hover: onHover, pin: onPoint } = pointing;
  const pointed = branch?.node;
  const rows = useLeafRows(outcome);
  const { candidate, set, choice } = outcome;
  const { tree, branches: support } = candidate;
  const [isFolded, setFolded] = useState(false);
  const [follow, setFollow] = useState<{ row: number; glides: boolean }>();
  const layout = useMemo(
    () => layOut(orderLike(tree, rows), isFolded ? foldSettled(tree, unanimousNodes(tree, support)) : undefined),
    [tree, rows, support, isFolded],
  );
  const marking = useMemo(() => markingOf(support, choice.level), [support, choice.level]);
  const scene = useMemo(() => ({ ...stillScene(layout), dashed: marking }), [layout, marking]);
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
      treeStyle={{ litTone: "ink", picked: asked && new Set(asked) }}
      moreMarks={(projection) => supportMarks(scene, projection, marking.percents)}
      folding={{ isOn: isFolded, set: setFolded }}
      follow={follow}
      keys={{ ArrowDown: () => goThrough(1), ArrowUp: () => goThrough(-1), Escape: () => onPoint(undefined) }}
      onPointAt={(node, isPress) =>
        (isPress ? onPoint : onHover)(node && branches.includes(node) ? node.id : undefined)
      }
      footer={
        <TreeFoot
          outcome={outcome}
          legend={{
            plain: "Firm, with the % of the trees",
            loose: [...marking.isLoose, ...marking.isOpen].includes(true) && "Open",
          }}
          report={branch && <BranchReport outcome={outcome} branch={branch} />}
          holders={
            branch && {
              trees: branch.holders,
              reason: `With the branch of ${nameLeaves(leavesOf(tree, branch.node), set.labels, 2)}`,
            }
          }
          onLetGo={() => onPoint(undefined)}
        />
      }
    />
  );
}
