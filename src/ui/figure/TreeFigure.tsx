import type { ReactNode } from "react";
import { useMemo } from "react";
import type { Mark, Size } from "../../drawing/marks.ts";
import { nodeAt, type Projection, project } from "../../drawing/tree/cells/projection.ts";
import type { Scene, SceneNode } from "../../drawing/tree/cells/scene.ts";
import { type TreeStyle, treeMarks } from "../../drawing/tree/cells/treeMarks.ts";
import { rowSpot, rowSpots } from "./useZoom.ts";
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
  const style = { ...treeStyle, labels: figure.labels, fontSize: figure.fontSize };
  const { rows } = scene;
  const followed = useMemo(
    () => follow && { glides: follow.glides, spotIn: (size: Size) => rowSpot(follow.row, rows, size, figure.fontSize) },
    [follow, rows, figure.fontSize],
  );
  return (
    <ZoomFigure
      {...figure}
      spots={rowSpots(rows, (leaf) => scene.nodes.find((node) => node.id === leaf)?.y, figure.fontSize)}
      follow={followed}
      draw={(viewport, found) => {
        const projection = project(scene, viewport, style);
        return treeMarks(scene, projection, { ...style, found }).concat(moreMarks?.(projection) ?? []);
      }}
      overlay={overlay && ((viewport) => overlay(project(scene, viewport, style)))}
      onPoint={
        onPointAt &&
        ((place, viewport) =>
          onPointAt(place && nodeAt(scene, project(scene, viewport, style), place.x, place.y), place?.isPress ?? false))
      }
    />
  );
}
