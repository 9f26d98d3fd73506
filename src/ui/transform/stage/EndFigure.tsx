import { type ReactNode, useCallback, useMemo } from "react";
import { useStore } from "zustand";
import { useShallow } from "zustand/react/shallow";
import type { Size } from "../../../drawing/marks.ts";
import { MoveScenes } from "../../../drawing/tree/cells/moveScenes.ts";
import type { Scene } from "../../../drawing/tree/cells/scene.ts";
import { withLit } from "../../../drawing/tree/cells/scene.ts";
import type { CloneTimeline } from "../../../drawing/tree/clones/cloneScenes.ts";
import type { Fitting } from "../../../drawing/tree/clones/fitShape.ts";
import { fittedScene } from "../../../drawing/tree/clones/framedScene.ts";
import { leafRows } from "../../../drawing/tree/leafOrder.ts";
import type { Named } from "../../../drawing/tree/wholeTree.ts";
import { wholeClones, wholeScene } from "../../../drawing/tree/wholeTree.ts";
import { StillClones } from "../../figure/StillClones.tsx";
import { TreeFigure } from "../../figure/TreeFigure.tsx";
import type { FigureProps } from "../../figure/ZoomFigure.tsx";
import type { Sequence } from "../useSequence.ts";
import { pointAt } from "./pointing.ts";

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
    fontSize: sequence.film.choices.room === undefined || cloneFrames ? 13 : 14,
  };
  if (sequence.wholes && sequence.film.choices.room === undefined)
    return <WholeEnd {...props} wholes={sequence.wholes} />;
  if (clones && cloneFrames) return <CloneEnd {...props} clones={clones} />;
  return props.isTarget ? <CellTarget {...props} /> : <CellStart {...props} />;
}

function WholeEnd({ sequence, wholes, isTarget, ...figure }: EndProps & { wholes: readonly Named[] }): ReactNode {
  const { start, timeline, labels, mutations, cloneFrames } = sequence;
  const whole = wholes[Number(isTarget)];
  const end = mutations?.target ?? timeline.end;
  const [tree, other] = isTarget ? [end, start] : [start, end];
  const units = mutations?.units;
  const sceneIn = useCallback(
    (size: Size, fitting: Fitting) => wholeClones(whole, { labels, units, tree }, other, size, fitting),
    [whole, labels, units, tree, other],
  );
  const rows = useMemo(() => leafRows(timeline.at(isTarget ? timeline.length : 0)), [timeline, isTarget]);
  const own = {
    ...figure,
    labels: whole.labels,
    footer: <small className="panel-foot">Faint: only in this tree</small>,
  };
  if (cloneFrames && whole.units) return <StillClones {...own} units={whole.units} sceneIn={sceneIn} />;
  return <TreeFigure {...own} scene={wholeScene(whole, { labels, tree }, other, rows)} />;
}

function CellStart({ sequence: { timeline, film, staging }, isTarget: _, ...figure }: EndProps): ReactNode {
  const { folds } = film.choices;
  const scene = useMemo(() => new MoveScenes(timeline, timeline.end, folds).at(0), [timeline, folds]);
  return <TreeFigure {...figure} scene={scene} folding={staging.folding} />;
}

/** It follows the stage: the same region, the same match, and the same flagged nodes. */
function CellTarget({ sequence, isTarget: _, ...figure }: EndProps): ReactNode {
  const { film, playback, staging, pointed, legs } = sequence;
  // It is drawn again only when it changes, which is seldom while a subtree moves.
  const [scene, position] = useStore(
    playback.store,
    useShallow(({ position }): [Scene, number] => [film.targetAt(position), pointed ? position : Math.ceil(position)]),
  );
  const { goal } = film.stretchAt(position);
  return (
    <TreeFigure
      {...figure}
      detail={legs?.find(({ tree }) => tree === goal)?.name ?? figure.detail}
      scene={withLit(scene, pointed?.position === position ? pointed.target : undefined)}
      treeStyle={{ litTone: "ink" }}
      folding={film.choices.room === undefined ? staging.folding : undefined}
      onPointAt={(node, isPress) => {
        const shown = { film, scene, position: playback.store.getState().position, side: "target" } as const;
        pointAt({ ...sequence, open: staging.open }, shown)(node, isPress);
      }}
    />
  );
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
