import { type ReactNode, useMemo } from "react";
import { useStore } from "zustand";
import { captionAt, counterAt } from "../../../drawing/tree/playedSequence.ts";
import { printedTree } from "../../../drawing/tree/stillTree.ts";
import { prefersReducedMotion } from "../../../state/playback.ts";
import { useFigureExport } from "../../export/exportList.ts";
import { TreeFigure } from "../../figure/TreeFigure.tsx";
import { Legend } from "../../shared/Legend.tsx";
import { RoundNote } from "../list/MoveList.tsx";
import { foldingOf, type Player } from "../usePlayer.ts";

interface Props {
  readonly player: Player;
  readonly exportAs?: string;
  /** The title of the exported picture. */
  readonly title?: string;
  /** Whether a list of the moves beside it tells of the rounds. */
  readonly hasList?: boolean;
}

/** The animated tree. */
export function Stage({ player, exportAs, title = exportAs, hasList }: Props): ReactNode {
  const { played, playback, pointed, choices, choose } = player;
  const { position, isPlaying } = useStore(playback.store);
  const tree = useMemo(() => played.now(position), [played, position]);
  const follow = useMemo(() => {
    const part = played.moverAt(position);
    return part === undefined ? undefined : { part, glides: isPlaying && !prefersReducedMotion() };
  }, [played, position, isPlaying]);
  const isWhole = choices.isWhole || choices.isFolded;
  const setWhole = (wanted: boolean): void =>
    choose({ isWhole: wanted, isFolded: false, contracts: !wanted, opened: [] });
  // In the middle of a move, the names that travel would hide those that they pass.
  const nearestStill = (): number =>
    Number.isInteger(position) ? position : played.whole().landingOf(Math.floor(position));
  useFigureExport(exportAs, () => ({
    ...printedTree(played.whole().now(nearestStill())),
    title: `${title}: step ${counterAt(player.steps, position)}`,
    notes: [captionAt(player.steps, played, position)],
  }));
  return (
    <TreeFigure
      title="Now"
      className={played.isCrowded && !isWhole ? "stage has-lens" : "stage"}
      tree={tree}
      emphasis={{ picked: player.lit, pointed: pointed?.position === position ? pointed.now : undefined }}
      folding={foldingOf(player)}
      follow={follow}
      onResize={player.resize}
      onUnhide={choices.isWhole && !choices.contracts ? undefined : () => setWhole(true)}
      onPointAt={(part, isPress) => player.pointAt("now", part, isPress)}
      footer={
        <div className="panel-foot">
          {!hasList && <RoundNote player={player} />}
          <div className="stage-key">
            <Legend of={tree} />
            {played.isCrowded && (
              <button type="button" onClick={() => setWhole(!isWhole)}>
                {isWhole ? "Follow the move" : "Whole tree"}
              </button>
            )}
            {played.canContract && position > 0 && (
              <label className="check">
                <input
                  type="checkbox"
                  checked={choices.contracts}
                  onChange={({ target }) => choose({ contracts: target.checked, opened: [] })}
                />
                Contract
              </label>
            )}
          </div>
        </div>
      }
    />
  );
}
