import { type PointerEvent, type ReactNode, useEffect, useRef, useState } from "react";
import { clamp } from "../../core/collections.ts";
import type { Mark } from "../../drawing/marks.ts";
import { rowScale, type Viewport } from "../../drawing/tree/cells/projection.ts";
import { IconButton } from "../shared/IconButton.tsx";
import { handleKey } from "../shared/keys.ts";
import { Picture } from "./Drawing.tsx";
import { FindLeaf } from "./FindLeaf.tsx";
import { useZoom } from "./useZoom.ts";

export interface Folding {
  readonly isOn: boolean;
  set(isOn: boolean): void;
}

export interface FigureProps {
  readonly title: string;
  /** What follows the title, in a quieter voice. */
  readonly detail?: string;
  readonly className?: string;
  readonly exportAs?: string;
  readonly labels: readonly string[];
  readonly fontSize?: number;
  readonly folding?: Folding;
  /** A row to keep in view while zoomed in; `glides` when it is asked for on every frame. */
  readonly follow?: { readonly row: number; readonly glides: boolean };
  /** Keys to handle while the figure has the focus, before its own. */
  readonly keys?: Readonly<Record<string, () => void>>;
  readonly footer?: ReactNode;
}

/** A pointer at a place in the figure, or gone from it. */
export type Pointing = (place: { x: number; y: number; isPress: boolean } | undefined, viewport: Viewport) => void;

interface Props extends FigureProps {
  readonly rows: number;
  readonly onPoint?: Pointing;
  /** Nothing for a leaf that is folded away. */
  rowOf(leaf: number): number | undefined;
  draw(viewport: Viewport, found: number | undefined): readonly Mark[];
  overlay?(viewport: Viewport): ReactNode;
}

const ZOOM_STEP = 1.6;
const PAN_STEP = 60;

/** The frame of every tree view: a title, and zoom, pan, fit, find and fold. */
export function ZoomFigure(props: Props): ReactNode {
  const { title, detail, className = "", labels, fontSize, rows, folding, follow, onPoint } = props;
  const box = useRef<HTMLDivElement>(null);
  const findButton = useRef<HTMLButtonElement>(null);
  const zoom = useZoom(box, rows, fontSize);
  const { viewport } = zoom;
  const [finding, setFinding] = useState<{ leaf?: number; isShown?: boolean }>();

  useEffect(() => {
    if (finding?.leaf === undefined || finding.isShown) return;
    const row = props.rowOf(finding.leaf);
    if (row === undefined && folding?.isOn) return folding.set(false);
    zoom.reveal(row ?? 0);
    setFinding({ ...finding, isShown: true });
  });

  // biome-ignore lint/correctness/useExhaustiveDependencies: only a new request moves the view, so that it can be dragged
  useEffect(() => {
    if (!follow || viewport.zoom === 1) return;
    const y = rowScale(rows, viewport, fontSize).y(follow.row);
    const astray = clamp(y, 0.25 * viewport.height, 0.75 * viewport.height) - y;
    if (Math.abs(astray) > 1) zoom.panBy(follow.glides ? 0.25 * astray : astray);
  }, [follow]);

  const point = ({ clientX, clientY, type, currentTarget }: PointerEvent): void => {
    const { left, top } = currentTarget.getBoundingClientRect();
    onPoint?.({ x: clientX - left, y: clientY - top, isPress: type === "pointerdown" }, viewport);
  };
  const closeFinding = (): void => {
    setFinding(undefined);
    findButton.current?.focus();
  };
  const zoomKeys = {
    "+": () => zoom.zoomBy(ZOOM_STEP),
    "=": () => zoom.zoomBy(ZOOM_STEP),
    "-": () => zoom.zoomBy(1 / ZOOM_STEP),
    0: zoom.fit,
  };
  const panKeys = viewport.zoom > 1 && { ArrowUp: () => zoom.panBy(PAN_STEP), ArrowDown: () => zoom.panBy(-PAN_STEP) };

  return (
    <figure className={`panel tree-figure ${className}`} aria-label={title}>
      <div className="panel-head">
        {finding ? (
          <FindLeaf labels={labels} onFind={(leaf) => setFinding({ leaf })} onClose={closeFinding} />
        ) : (
          <h2 className="one-line" title={detail}>
            {title} {detail && <span>{detail}</span>}
          </h2>
        )}
        <div className="figure-tools">
          <IconButton
            ref={findButton}
            icon="find"
            label="Find a leaf"
            aria-pressed={finding !== undefined}
            onClick={() => setFinding(finding ? undefined : {})}
          />
          {folding && (
            <IconButton
              icon="fold"
              label="Fold what agrees"
              aria-pressed={folding.isOn}
              onClick={() => folding.set(!folding.isOn)}
            />
          )}
          <IconButton icon="minus" label="Zoom out" isSpent={viewport.zoom === 1} onClick={zoomKeys["-"]} />
          <IconButton icon="plus" label="Zoom in" isSpent={!zoom.canZoomIn} onClick={zoomKeys["+"]} />
          <IconButton icon="fit" label="Fit" isSpent={viewport.zoom === 1} onClick={zoom.fit} />
        </div>
      </div>
      <div
        ref={box}
        className={viewport.zoom > 1 ? "drawing is-zoomed" : "drawing"}
        role="application"
        aria-label={`${title}: press + or − to zoom`}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the figure takes keys, as its role says
        tabIndex={0}
        onKeyDown={(event) => handleKey(event, { ...zoomKeys, ...panKeys, ...props.keys })}
        onPointerMove={point}
        onPointerDown={point}
        onPointerLeave={({ pointerType }) => pointerType === "mouse" && onPoint?.(undefined, viewport)}
      >
        {viewport.width > 0 && viewport.height > 0 && (
          <>
            <Picture
              label={`${title}, a tree of ${labels.length} leaves`}
              exportAs={props.exportAs}
              size={viewport}
              marks={props.draw(viewport, finding?.leaf)}
            />
            {props.overlay?.(viewport)}
          </>
        )}
      </div>
      {props.footer}
    </figure>
  );
}
