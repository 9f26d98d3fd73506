import { type ReactNode, useLayoutEffect, useMemo, useState } from "react";
import { useStore } from "zustand";
import type { Size } from "../../../drawing/marks.ts";
import { withLit } from "../../../drawing/tree/cells/scene.ts";
import type { CloneScenes } from "../../../drawing/tree/clones/cloneScenes.ts";
import { lensRoom } from "../../../drawing/tree/lens/room.ts";
import { prefersReducedMotion } from "../../../state/playback.ts";
import { CloneFigure, perSize } from "../../figure/CloneFigure.tsx";
import { TreeFigure } from "../../figure/TreeFigure.tsx";
import type { Sequence } from "../useSequence.ts";
import { pointAt } from "./pointing.ts";
import { StageFooter } from "./StageFooter.tsx";

interface StageProps {
  readonly sequence: Sequence;
  readonly fontSize: number;
  readonly exportAs?: string;
  /** A second stage over the first, which the target does not follow. */
  readonly isPresented?: boolean;
}

/** The animated tree. */
export function Stage(props: StageProps): ReactNode {
  const { cloneFrames } = props.sequence;
  return cloneFrames ? <CloneStage {...props} framesIn={cloneFrames(props.fontSize)} /> : <CellStage {...props} />;
}

function CloneStage({
  sequence,
  exportAs,
  fontSize,
  framesIn,
}: StageProps & { framesIn(size: Size): CloneScenes }): ReactNode {
  const { playback, labels, bands, clones } = sequence;
  const { position, isPlaying } = useStore(playback.store);
  const [follows, setFollows] = useState(true);
  const viewIn = useMemo(() => perSize((size) => framesIn(size).at(position, follows)), [framesIn, position, follows]);
  const followed = useMemo(() => {
    const leaf = clones?.leafMovedBy(Math.ceil(position) - 1);
    return leaf === undefined ? undefined : { leaf, glides: isPlaying && !prefersReducedMotion() };
  }, [clones, position, isPlaying]);
  return (
    <CloneFigure
      title="Now"
      className="stage"
      exportAs={exportAs}
      labels={labels}
      fontSize={fontSize}
      viewIn={viewIn}
      cloneStyle={{ bands }}
      folding={{
        label: "Follow the move",
        isOn: follows,
        set: setFollows,
        appliesIn: (size) => framesIn(size).isCrowded,
      }}
      followed={followed}
      footer={<StageFooter sequence={sequence} />}
    />
  );
}

function CellStage({ sequence, fontSize, exportAs, isPresented }: StageProps): ReactNode {
  const { playback, labels, staging, timeline, isRootOnTop, setRoom, pointed, rounds } = sequence;
  const { position, isPlaying } = useStore(playback.store);
  const [size, setSize] = useState({ width: 0, height: 0 });
  const room = lensRoom(labels.length, size, fontSize, isRootOnTop);
  useLayoutEffect(() => {
    if (!isPresented) setRoom(room);
  }, [isPresented, setRoom, room]);
  const film = staging.filmFor(room);
  const hasLens = film.choices.room !== undefined;
  const scene = useMemo(() => film.at(position), [film, position]);
  const follow = useMemo(() => {
    // At rest, the subtree that has just moved; without gliding, that is the only time to find it.
    const mover = scene.lit?.top ?? timeline.steps[Math.ceil(position) - 1]?.mover;
    const node = scene.nodes.find(({ id }) => id === mover);
    return node && { row: node.y, glides: scene.lit !== undefined && isPlaying && !prefersReducedMotion() };
  }, [scene, timeline, position, isPlaying]);
  const lit = pointed?.position === position ? pointed.now : undefined;
  const showWhole = (): void => {
    staging.setWhole(true);
    staging.setContracts(false);
  };
  const followMove = (): void => {
    staging.setWhole(false);
    staging.setContracts(true);
  };
  return (
    <TreeFigure
      title="Now"
      className={hasLens ? "stage has-lens" : "stage"}
      exportAs={exportAs}
      labels={labels}
      fontSize={fontSize}
      scene={withLit(scene, lit)}
      treeStyle={{ litTone: lit === undefined ? "moving" : "ink" }}
      folding={hasLens ? undefined : staging.folding}
      follow={follow}
      onResize={setSize}
      onUnhide={hasLens || scene.flagged?.size ? showWhole : undefined}
      onPointAt={pointAt({ ...sequence, open: staging.open }, { film, position, scene, side: "now" })}
      footer={
        <StageFooter sequence={sequence} isIdle={film.showsIdleRounds(position)}>
          {room !== undefined && (
            <button type="button" onClick={hasLens ? showWhole : followMove}>
              {hasLens ? "Whole tree" : "Follow the move"}
            </button>
          )}
          {rounds && (
            <label className="check">
              <input
                type="checkbox"
                checked={staging.contracts}
                onChange={({ target }) => staging.setContracts(target.checked)}
              />
              Contract
            </label>
          )}
        </StageFooter>
      }
    />
  );
}
