import { type ReactNode, useMemo } from "react";
import { useStore } from "zustand";
import { Frames } from "../../drawing/tree/cells/frames.ts";
import { prefersReducedMotion } from "../../state/playback.ts";
import { describeRound } from "../../wording/describeMove.ts";
import { TreeFigure } from "../figure/TreeFigure.tsx";
import { Legend } from "../shared/Legend.tsx";
import type { Sequence } from "./useSequence.ts";

/** The animated tree. */
export function Stage({
  sequence,
  fontSize,
  exportAs,
}: {
  sequence: Sequence;
  fontSize?: number;
  exportAs?: string;
}): ReactNode {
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

function StageFooter({ sequence: { rounds, round, labels } }: { sequence: Sequence }): ReactNode {
  const hasRounds = rounds !== undefined;
  return (
    <div className="panel-foot">
      {hasRounds && (
        <p className="round-note">
          <strong>{round < rounds.length ? `Round ${round + 1} of ${rounds.length}.` : "Done."}</strong>{" "}
          {round < rounds.length
            ? describeRound(rounds[round], labels)
            : "Everything is contracted, and the trees are the same."}
        </p>
      )}
      <Legend
        items={{
          moving: "Moving",
          destination: "Destination",
          conflict: "Not in the target",
          matched: hasRounds && "MCAT",
          contracted: hasRounds && "Contracted",
        }}
      />
    </div>
  );
}

/** The first or last frame, with the branches that the other end lacks marked. */
export function EndFigure({
  sequence,
  end,
  name,
  isExported = true,
}: {
  sequence: Sequence;
  end: "Start" | "Target";
  name?: string;
  isExported?: boolean;
}): ReactNode {
  const { timeline, labels, bands, folding, folds } = sequence;
  const isTarget = end === "Target";
  const scene = useMemo(
    () => new Frames(timeline, isTarget ? timeline.start : timeline.end, folds).at(isTarget ? timeline.length : 0),
    [timeline, isTarget, folds],
  );
  return (
    <TreeFigure
      title={end}
      detail={name}
      className={`end-figure is-${end.toLowerCase()}`}
      exportAs={isExported ? end : undefined}
      labels={labels}
      fontSize={13}
      scene={scene}
      treeStyle={{ bands: isTarget ? bands : undefined }}
      folding={folding}
    />
  );
}
