import type { ReactNode } from "react";
import { useStore } from "zustand";
import { useShallow } from "zustand/react/shallow";
import { printedTree } from "../../../drawing/tree/stillTree.ts";
import { shown } from "../../../wording/shortNames.ts";
import { useFigureExport } from "../../export/exportList.ts";
import { TreeFigure } from "../../figure/TreeFigure.tsx";
import { foldingOf, type Player } from "../usePlayer.ts";

interface Props {
  readonly player: Player;
  readonly end: "Start" | "Target";
  readonly name?: string;
  readonly isExported?: boolean;
  /** Controls for its foot. */
  readonly children?: ReactNode;
}

/** The first or last tree, with what the other end lacks marked. The target follows the stage. */
export function EndFigure({ player, end, name, isExported = true, children }: Props): ReactNode {
  const { played, playback, pointed, steps } = player;
  const isTarget = end === "Target";
  // It is drawn again only when it changes, which is seldom while a subtree moves.
  const [tree, part, goal] = useStore(
    playback.store,
    useShallow(
      ({ position }) =>
        [
          isTarget ? played.target(position) : played.start(),
          isTarget && pointed?.position === position ? pointed.target : undefined,
          isTarget && played.stretchAt(position).goal,
        ] as const,
    ),
  );
  const detail = steps.legs?.find((leg) => leg.tree === goal)?.name ?? name;
  useFigureExport(isExported ? end : undefined, () => {
    // An end is printed as it is before the first move towards it, whatever has been played since.
    const whole = played.whole();
    const position = isTarget && steps.legs ? played.stretchAt(playback.store.getState().position).start : 0;
    const still = isTarget ? whole.target(position) : whole.start();
    const difference = steps.length > 0 && `Not in the ${isTarget ? "start" : "target"}`;
    return {
      ...printedTree(still),
      title: detail ? `${end}: ${detail}` : end,
      notes: [steps.wholes && "Faint names are only in this tree."],
      key: {
        quiet: "In both trees",
        [player.drawing.kind === "mutations" ? "conflict-edge" : "conflict"]: difference,
        misplaced: !steps.wholes && whole.now(0).key?.misplaced,
      },
    };
  });
  return (
    <TreeFigure
      title={end}
      detail={detail}
      className="end-figure"
      tree={tree}
      emphasis={{ pointed: part }}
      folding={foldingOf(player)}
      onPointAt={isTarget ? (other, isPress) => player.pointAt("target", other, isPress) : undefined}
      footer={
        <div className="panel-foot stage-key">
          <small>{![steps.labels, shown(steps).labels].includes(tree.labels) && "Faint: only in this tree"}</small>
          {children}
        </div>
      }
    />
  );
}
