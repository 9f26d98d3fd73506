import type { ReactNode } from "react";
import type { Mark } from "../../drawing/marks.ts";
import { nodeAt, type Projection, project } from "../../drawing/tree/cells/projection.ts";
import type { Scene, SceneNode } from "../../drawing/tree/cells/scene.ts";
import { type TreeStyle, treeMarks } from "../../drawing/tree/cells/treeMarks.ts";
import { type FigureProps, ZoomFigure } from "./ZoomFigure.tsx";

interface Props extends FigureProps {
  readonly scene: Scene;
  readonly treeStyle?: Partial<TreeStyle>;
  moreMarks?(projection: Projection): Mark[];
  overlay?(projection: Projection): ReactNode;
  onPointAt?(node: SceneNode | undefined, isPress: boolean): void;
}

/** One scene in a `ZoomFigure`. */
export function TreeFigure({ scene, treeStyle, moreMarks, overlay, onPointAt, ...figure }: Props): ReactNode {
  const style = { ...treeStyle, labels: figure.labels, fontSize: figure.fontSize };
  return (
    <ZoomFigure
      {...figure}
      rows={scene.rows}
      rowOf={(leaf) => scene.nodes.find((node) => node.id === leaf)?.y}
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
