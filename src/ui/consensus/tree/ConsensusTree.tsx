import type { ReactNode } from "react";
import { useMemo, useState } from "react";
import { NONE } from "../../../core/tree/tree.ts";
import { TreeFigure, useFolding } from "../../figure/TreeFigure.tsx";
import { useDrawing } from "../../figure/useDrawing.ts";
import type { Outcome } from "../outcome.ts";
import { describeConsensus, useLeafRows } from "../outcome.ts";
import { TreeFoot } from "./TreeFoot.tsx";
import type { Pointing } from "./usePointing.ts";

export function ConsensusTree({ outcome, pointing }: { outcome: Outcome; pointing: Pointing }): ReactNode {
  const { part, asked, hover, pin } = pointing;
  const { candidate, set, choice } = outcome;
  const drawing = useDrawing(set);
  const rows = useLeafRows(outcome);
  const folding = useFolding();
  const [follow, setFollow] = useState<{ part: number; glides: boolean }>();
  const title = describeConsensus(outcome);
  const tree = useMemo(() => {
    const consensus = { ...candidate, level: choice.level, isSettled: candidate.method === "settled", title };
    return drawing.still(candidate.tree, { rows, consensus, isFolded: folding.isOn });
  }, [drawing, candidate, choice.level, title, rows, folding.isOn]);
  const claims = useMemo(() => tree.claims(), [tree]);
  const goThrough = (direction: number): void => {
    const rank = claims.indexOf(part ?? NONE);
    const next = claims.at(rank < 0 ? Math.min(0, direction) : (rank + direction) % claims.length);
    pin(next);
    setFollow(next === undefined ? undefined : { part: next, glides: false });
  };
  return (
    <TreeFigure
      title="Consensus"
      detail={title}
      className="consensus-tree"
      exportAs="Consensus"
      tree={tree}
      emphasis={{ pointed: part, picked: asked }}
      folding={drawing.canFold ? folding : undefined}
      follow={follow}
      keys={{ ArrowDown: () => goThrough(1), ArrowUp: () => goThrough(-1), Escape: () => pin(undefined) }}
      onPointAt={(other, isPress) => (isPress ? pin : hover)(claims.includes(other ?? NONE) ? other : undefined)}
      footer={<TreeFoot outcome={outcome} legend={tree.key ?? {}} pointing={pointing} />}
    />
  );
}
