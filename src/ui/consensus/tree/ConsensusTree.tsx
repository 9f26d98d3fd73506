import { type ReactNode, useMemo, useState } from "react";
import { percentOf } from "../../../core/consensus/findings/support.ts";
import { isMost } from "../../../core/consensus/inputs.ts";
import { foldSettled } from "../../../drawing/tree/cells/folds.ts";
import { layOut } from "../../../drawing/tree/cells/layout.ts";
import { stillScene, withLit } from "../../../drawing/tree/cells/scene.ts";
import { supportMarks } from "../../../drawing/tree/cells/supportMarks.ts";
import { defaultOrder } from "../../../drawing/tree/leafOrder.ts";
import { TreeFigure } from "../../figure/TreeFigure.tsx";
import { Legend } from "../../shared/Legend.tsx";
import type { Outcome } from "../outcome.ts";
import { describeConsensus } from "../outcome.ts";

interface Props {
  readonly outcome: Outcome;
  readonly pointed: number | undefined;
  onHover(node: number | undefined): void;
  /** A click or a key keeps the branch picked, so that its inputs can be looked at further down. */
  onPoint(node: number | undefined): void;
}

export function ConsensusTree({ outcome, pointed, onHover, onPoint }: Props): ReactNode {
  const { candidate, set, inputs } = outcome;
  const { tree, support, settled, uncertainLeaves } = candidate;
  const [isFolded, setFolded] = useState(false);
  const [follow, setFollow] = useState<{ row: number; glides: boolean }>();
  const layout = useMemo(
    () => layOut(defaultOrder(tree), isFolded ? foldSettled(tree, settled) : undefined),
    [tree, settled, isFolded],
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
      scene={withLit(scene, layout, pointed)}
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
          <Legend
            items={{
              plain: "Numbers: % of the inputs with the branch",
              conflict: "In half or fewer",
              uncertain: uncertainLeaves.length > 0 && "Uncertain leaf",
            }}
          />
        </div>
      }
    />
  );
}
