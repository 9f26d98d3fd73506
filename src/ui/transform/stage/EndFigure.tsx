import type { ReactNode } from "react";
import { useStore } from "zustand";
import { useShallow } from "zustand/react/shallow";
import { shown } from "../../../wording/shownNames.ts";
import { TreeFigure } from "../../figure/TreeFigure.tsx";
import type { Player } from "../usePlayer.ts";
import { foldingOf } from "../usePlayer.ts";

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
  return (
    <TreeFigure
      title={end}
      detail={steps.legs?.find((leg) => leg.tree === goal)?.name ?? name}
      className="end-figure"
      exportAs={isExported ? end : undefined}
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
