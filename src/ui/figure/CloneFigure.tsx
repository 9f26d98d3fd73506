import { type ReactNode, useMemo } from "react";
import type { Figure, Size } from "../../drawing/marks.ts";
import { cloneAt, type FramedScene, pointOfLeaf, zoomed } from "../../drawing/tree/clones/framedScene.ts";
import { type CloneStyle, cloneMarks } from "../../drawing/tree/clones/marks/cloneMarks.ts";
import { useFigureExport } from "../export/exportList.ts";
import type { Spots } from "./useZoom.ts";
import { type FigureProps, ZoomFigure } from "./ZoomFigure.tsx";

type PointedClone = ReturnType<typeof cloneAt>;

interface Props extends FigureProps {
  readonly cloneStyle?: CloneStyle;
  /** A leaf to keep in view while zoomed in. */
  readonly followed?: { readonly leaf: number; readonly glides: boolean };
  viewIn(size: Size): FramedScene;
  /** What to export instead of the picture on screen. */
  printed?(): Figure;
  onPointAt?(clone: PointedClone, isPress: boolean): void;
}

const READABLE_FONT = 12;
const LARGEST_FONT = 28;

/** A mutation tree in a `ZoomFigure`. */
export function CloneFigure({
  viewIn,
  cloneStyle,
  followed,
  printed,
  onPointAt,
  exportAs,
  ...figure
}: Props): ReactNode {
  useFigureExport(printed && exportAs, () => printed?.() as Figure);
  const spots: Spots = {
    largestZoom: (size) => Math.ceil(LARGEST_FONT / viewIn(size).font),
    ofLeaf(leaf, size) {
      const view = viewIn(size);
      const point = pointOfLeaf(view, leaf);
      return point && { ...point, zoom: READABLE_FONT / view.font };
    },
  };
  // biome-ignore lint/correctness/useExhaustiveDependencies: only a new request moves the view
  const follow = useMemo(
    () => followed && { glides: followed.glides, spotIn: (size: Size) => spots.ofLeaf(followed.leaf, size) },
    [followed],
  );
  return (
    <ZoomFigure
      {...figure}
      exportAs={printed ? undefined : exportAs}
      itemName="mutation"
      spots={spots}
      follow={follow}
      draw={(viewport, found) => cloneMarks(zoomed(viewIn(viewport), viewport), viewport, { ...cloneStyle, found })}
      onPoint={
        onPointAt &&
        ((place, viewport) =>
          onPointAt(place && cloneAt(zoomed(viewIn(viewport), viewport), place), place?.isPress ?? false))
      }
    />
  );
}

/** Remembers a result for the last few sizes asked for: a figure on the page, presented, and in an export. */
export function perSize<Result>(make: (size: Size) => Result): (size: Size) => Result {
  const known = new Map<string, Result>();
  return ({ width, height }) => {
    const key = `${width} ${height}`;
    if (!known.has(key)) {
      if (known.size === 4) known.clear();
      known.set(key, make({ width, height }));
    }
    return known.get(key) as Result;
  };
}
