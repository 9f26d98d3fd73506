import type { ReactNode } from "react";
import { useMemo } from "react";
import { useStore } from "zustand";
import { prefersReducedMotion } from "../../../state/playback.ts";
import { TreeFigure } from "../../figure/TreeFigure.tsx";
import { Legend } from "../../shared/Legend.tsx";
import type { Player } from "../usePlayer.ts";
import { foldingOf } from "../usePlayer.ts";

/** The animated tree. */
export function Stage({ player, exportAs }: { player: Player; exportAs?: string }): ReactNode {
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
  const note = played.noteAt(position);
  return (
    <TreeFigure
      title="Now"
      className={played.isCrowded && !isWhole ? "stage has-lens" : "stage"}
      exportAs={exportAs}
      tree={tree}
      emphasis={{ pointed: pointed?.position === position ? pointed.now : undefined }}
      folding={foldingOf(player)}
      follow={follow}
      onResize={player.resize}
      onUnhide={choices.isWhole && !choices.contracts ? undefined : () => setWhole(true)}
      onPointAt={(part, isPress) => player.pointAt("now", part, isPress)}
      footer={
        <div className="panel-foot">
          {note && (
            <p className="round-note">
              <strong>{note.title}.</strong> {note.text}
            </p>
          )}
          <div className="stage-key">
            <Legend items={tree.key ?? {}} />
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
