import { type ReactNode, useMemo, useState } from "react";
import { useStore } from "zustand";
import type { Size } from "../../drawing/marks.ts";
import type { CloneFrames } from "../../drawing/tree/clones/cloneFrames.ts";
import { prefersReducedMotion } from "../../state/playback.ts";
import { describeRound } from "../../wording/describeMove.ts";
import { CloneFigure, perSize } from "../figure/CloneFigure.tsx";
import { TreeFigure } from "../figure/TreeFigure.tsx";
import { Legend } from "../shared/Legend.tsx";
import type { Sequence } from "./useSequence.ts";

interface StageProps {
  readonly sequence: Sequence;
  readonly fontSize: number;
  readonly exportAs?: string;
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
}: StageProps & { framesIn(size: Size): CloneFrames }): ReactNode {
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

function CellStage({ sequence, fontSize, exportAs }: StageProps): ReactNode {
  const { frames, playback, labels, bands, folding, timeline } = sequence;
  const { position, isPlaying } = useStore(playback.store);
  const scene = useMemo(() => frames.at(position), [frames, position]);
  const follow = useMemo(() => {
    // At rest, the subtree that has just moved; without gliding, that is the only time to find it.
    const mover = scene.lit?.top ?? timeline.steps[position - 1]?.mover;
    const node = scene.nodes.find(({ id }) => id === mover);
    return node && { row: node.y, glides: scene.lit !== undefined && isPlaying && !prefersReducedMotion() };
  }, [scene, timeline, position, isPlaying]);
  return (
    <TreeFigure
      title="Now"
      className="stage"
      exportAs={exportAs}
      labels={labels}
      fontSize={fontSize}
      scene={scene}
      treeStyle={{ bands }}
      folding={folding}
      follow={follow}
      footer={<StageFooter sequence={sequence} />}
    />
  );
}

function StageFooter({ sequence }: { sequence: Sequence }): ReactNode {
  const { rounds, round, labels, playback, timeline, cloneFrames } = sequence;
  const whichTrees = playback.length > timeline.length ? "cell trees" : "trees";
  const hasRounds = rounds !== undefined;
  return (
    <div className="panel-foot">
      {hasRounds && (
        <p className="round-note">
          <strong>{round < rounds.length ? `Round ${round + 1} of ${rounds.length}.` : "Done."}</strong>{" "}
          {round < rounds.length
            ? describeRound(rounds[round], labels)
            : `Everything is contracted, and the ${whichTrees} are the same.`}
        </p>
      )}
      <Legend
        items={{
          moving: "Moving",
          [cloneFrames ? "host" : "destination"]: "Destination",
          [cloneFrames ? "conflict-edge" : "conflict"]: "Not in the target",
          matched: hasRounds && "MCAT",
          contracted: hasRounds && "Contracted",
        }}
      />
    </div>
  );
}
