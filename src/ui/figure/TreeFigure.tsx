import type { ReactNode } from "react";
import { useMemo } from "react";
import type { Mark, Size } from "../../drawing/marks.ts";
import { type TreeStyle, treeMarks } from "../../drawing/tree/cells/marks/treeMarks.ts";
import { nodeAt, type Projection, project, rowRoomOf } from "../../drawing/tree/cells/projection.ts";
import type { Scene, SceneNode } from "../../drawing/tree/cells/scene.ts";
import { turned, turnPoint } from "../../drawing/tree/cells/turning.ts";
import { useRootOnTop } from "./useRootOnTop.ts";
import { rowSpot, rowSpots } from "./useZoom.ts";
import type { PointerListener } from "./ZoomFigure.tsx";
import { type FigureProps, ZoomFigure } from "./ZoomFigure.tsx";

interface Props extends FigureProps {
  readonly scene: Scene;
  readonly treeStyle?: Partial<TreeStyle>;
  /** A row to keep in view while zoomed in. */
  readonly follow?: { readonly row: number; readonly glides: boolean };
  moreMarks?(projection: Projection): Mark[];
  overlay?(projection: Projection): ReactNode;
  onPointAt?(node: SceneNode | undefined, isPress: boolean): void;
}

/** One scene in a `ZoomFigure`. */
export function TreeFigure({ scene, treeStyle, follow, moreMarks, overlay, onPointAt, ...figure }: Props): ReactNode {
  const { labels, fontSize } = figure;
  const isRootOnTop = useRootOnTop(labels);
  const style = { ...treeStyle, labels, fontSize, isRootOnTop };
  const rows = rowRoomOf(scene);
  const offset = (rows - scene.rows) / 2;
  const followed = useMemo(
    () =>
      follow && {
        glides: follow.glides,
        spotIn: (size: Size) => rowSpot(follow.row + offset, { rows, fontSize, isRootOnTop }, size),
      },
    [follow, offset, rows, fontSize, isRootOnTop],
  );
  const rowOf = (leaf: number): number | undefined => {
    const node = scene.nodes.find(({ id }) => id === leaf);
    return node && node.y + offset;
  };
  const onPoint: PointerListener = (place, viewport) => {
    const projection = project(scene, viewport, style);
    const point = place && turnPoint(projection, place);
    onPointAt?.(point && nodeAt(scene, projection, point.x, point.y), place?.isPress ?? false);
  };
  return (
    <ZoomFigure
      {...figure}
      isRootOnTop={isRootOnTop}
      spots={rowSpots({ rows, fontSize, isRootOnTop }, rowOf)}
      follow={followed}
      draw={(viewport, found) => {
        const projection = project(scene, viewport, style);
        return turned(projection, [
          ...treeMarks(scene, projection, { ...style, found }),
          ...(moreMarks?.(projection) ?? []),
        ]);
      }}
      overlay={overlay && ((viewport) => overlay(project(scene, viewport, style)))}
      onPoint={onPointAt && onPoint}
    />
  );
}
