import { select } from "d3-selection";
import { zoom as createZoom, type D3ZoomEvent, zoomIdentity, zoomTransform } from "d3-zoom";
import { type RefObject, useEffect, useMemo, useState } from "react";
import { clamp } from "../../core/collections.ts";
import type { Size, Viewport } from "../../drawing/marks.ts";
import type { Spot } from "../../drawing/tree/stillTree.ts";
import { useSize } from "../shared/hooks/useSize.ts";

export interface Zoom {
  readonly viewport: Viewport;
  readonly canZoomIn: boolean;
  zoomBy(factor: number): void;
  panBy(down: number, across?: number): void;
  fit(): void;
  /** Centres a spot, zooming in until its label and its neighbours' can be read. */
  reveal(spot: Spot, mayZoomOut?: boolean): void;
}

/** Zooming and panning, by wheel, pinch, drag or call. */
export function useZoom(box: RefObject<HTMLDivElement | null>, largestZoom: (size: Size) => number): Zoom {
  const { width, height } = useSize(box);
  const [{ k, x, y }, setTransform] = useState(zoomIdentity);
  const behaviour = useMemo(
    () =>
      createZoom<HTMLDivElement, unknown>()
        // Until it is zoomed in, a figure must not stop the page from scrolling.
        .filter(function accepts(event: Event & Partial<WheelEvent & TouchEvent>) {
          if (event.type === "wheel") return Boolean(event.ctrlKey || event.metaKey);
          if ((event.target as Element).closest("button") || event.button) return false;
          return zoomTransform(this).k > 1 || (event.touches?.length ?? 0) > 1;
        })
        .wheelDelta(({ deltaY, deltaMode }: WheelEvent) => clamp(-deltaY * (deltaMode ? 0.15 : 0.01), -0.5, 0.5))
        .on("zoom", ({ transform }: D3ZoomEvent<HTMLDivElement, unknown>) => setTransform(transform)),
    [],
  );
  const largest = Math.max(2, width > 0 && height > 0 ? largestZoom({ width, height }) : 0);

  useEffect(() => {
    const element = box.current as HTMLDivElement;
    const extent: [[number, number], [number, number]] = [
      [0, 0],
      [width, height],
    ];
    behaviour.extent(extent).translateExtent(extent).scaleExtent([1, largest]);
    select(element).call(behaviour).on("dblclick.zoom", null).call(behaviour.scaleBy, 1);
    const panByWheel = (event: WheelEvent): void => {
      const before = zoomTransform(element);
      if (event.ctrlKey || event.metaKey || before.k === 1) return;
      const pace = -(event.deltaMode ? 16 : 1) / before.k;
      select(element).call(behaviour.translateBy, pace * event.deltaX, pace * event.deltaY);
      if (String(zoomTransform(element)) !== String(before)) event.preventDefault();
    };
    element.addEventListener("wheel", panByWheel, { passive: false });
    return () => element.removeEventListener("wheel", panByWheel);
  }, [box, behaviour, width, height, largest]);

  const selected = (): ReturnType<typeof select<HTMLDivElement, unknown>> => select(box.current as HTMLDivElement);
  return {
    viewport: { width, height, zoom: k, pan: y, panX: x },
    canZoomIn: k < largest,
    zoomBy: (factor) => void selected().call(behaviour.scaleBy, factor),
    panBy: (down, across = 0) => void selected().call(behaviour.translateBy, across / k, down / k),
    fit: () => void selected().call(behaviour.transform, zoomIdentity),
    reveal: (spot, mayZoomOut) =>
      void selected()
        .call(behaviour.scaleTo, Math.max(mayZoomOut ? 1 : k, spot.zoom))
        .call(behaviour.translateTo, spot.x, spot.y),
  };
}
