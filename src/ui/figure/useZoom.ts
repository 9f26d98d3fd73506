import { select } from "d3-selection";
import { zoom as createZoom, type D3ZoomEvent, zoomIdentity, zoomTransform } from "d3-zoom";
import { type RefObject, useEffect, useMemo, useState } from "react";
import { clamp } from "../../core/collections.ts";
import { rowScale, type Viewport } from "../../drawing/tree/cells/projection.ts";
import { useSize } from "../shared/useSize.ts";

export interface Zoom {
  readonly viewport: Viewport;
  readonly canZoomIn: boolean;
  zoomBy(factor: number): void;
  panBy(pixels: number): void;
  fit(): void;
  /** Centres a row, zooming in until its label and its neighbours' can be read. */
  reveal(row: number): void;
}

const READABLE_ROW = 18;
const TALLEST_ROW = 48;

/** Zooming and panning along the rows of a tree, by wheel, pinch, drag or call. */
export function useZoom(box: RefObject<HTMLDivElement | null>, rows: number, fontSize?: number): Zoom {
  const { width, height } = useSize(box);
  const [{ k, y }, setTransform] = useState(zoomIdentity);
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
  const largest = Math.max(2, (TALLEST_ROW * rows) / Math.max(1, height));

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
      select(element).call(behaviour.translateBy, 0, (-event.deltaY * (event.deltaMode ? 16 : 1)) / before.k);
      if (zoomTransform(element).y !== before.y) event.preventDefault();
    };
    element.addEventListener("wheel", panByWheel, { passive: false });
    return () => element.removeEventListener("wheel", panByWheel);
  }, [box, behaviour, width, height, largest]);

  const selected = (): ReturnType<typeof select<HTMLDivElement, unknown>> => select(box.current as HTMLDivElement);
  return {
    viewport: { width, height, zoom: k, pan: y },
    canZoomIn: k < largest,
    zoomBy: (factor) => void selected().call(behaviour.scaleBy, factor),
    panBy: (pixels) => void selected().call(behaviour.translateBy, 0, pixels / k),
    fit: () => void selected().call(behaviour.transform, zoomIdentity),
    reveal(row) {
      const fitted = rowScale(rows, { width, height, zoom: 1, pan: 0 }, fontSize);
      selected()
        .call(behaviour.scaleTo, Math.max(k, READABLE_ROW / fitted.rowHeight))
        .call(behaviour.translateTo, width / 2, fitted.y(row));
    },
  };
}
