import { type ReactNode, useCallback, useMemo } from "react";
import type { Size } from "../../drawing/marks.ts";
import { Frames } from "../../drawing/tree/cells/frames.ts";
import type { CloneTimeline } from "../../drawing/tree/clones/cloneFrames.ts";
import { fittedScene } from "../../drawing/tree/clones/cloneView.ts";
import type { Fitting } from "../../drawing/tree/clones/fitShape.ts";
import { StillClones } from "../figure/StillClones.tsx";
import { TreeFigure } from "../figure/TreeFigure.tsx";
import type { FigureProps } from "../figure/ZoomFigure.tsx";
import type { Sequence } from "./useSequence.ts";

interface Props {
  readonly sequence: Sequence;
  readonly end: "Start" | "Target";
  readonly name?: string;
  readonly isExported?: boolean;
}

type EndProps = FigureProps & { readonly sequence: Sequence; readonly isTarget: boolean };

/** The first or last frame, with the branches that the other end lacks marked. */
export function EndFigure({ sequence, end, name, isExported = true }: Props): ReactNode {
  const { clones, cloneFrames, labels } = sequence;
  const props = {
    sequence,
    isTarget: end === "Target",
    title: end,
    detail: name,
    className: `end-figure is-${end.toLowerCase()}`,
    exportAs: isExported ? end : undefined,
    labels,
    fontSize: 13,
  };
  return clones && cloneFrames ? <CloneEnd {...props} clones={clones} /> : <CellEnd {...props} />;
}

function CellEnd({ sequence: { timeline, bands, folding, folds }, isTarget, ...figure }: EndProps): ReactNode {
  const scene = useMemo(
    () => new Frames(timeline, isTarget ? timeline.start : timeline.end, folds).at(isTarget ? timeline.length : 0),
    [timeline, isTarget, folds],
  );
  return <TreeFigure {...figure} scene={scene} treeStyle={{ bands: isTarget ? bands : undefined }} folding={folding} />;
}

function CloneEnd({
  sequence: { bands },
  clones,
  isTarget,
  ...figure
}: EndProps & { clones: CloneTimeline }): ReactNode {
  const sceneIn = useCallback(
    (size: Size, fitting: Fitting) =>
      fittedScene(isTarget ? clones.at(clones.steps.length, clones.start) : clones.at(0), size, fitting),
    [clones, isTarget],
  );
  return (
    <StillClones
      {...figure}
      units={clones.units}
      sceneIn={sceneIn}
      cloneStyle={{ bands: isTarget ? bands : undefined }}
    />
  );
}
