import { type PointerEvent, type ReactNode, useEffect, useLayoutEffect, useRef, useState } from "react";
import { clamp } from "../../core/collections.ts";
import type { Size, Viewport } from "../../drawing/marks.ts";
import type { Explanation } from "../../drawing/print/plate.ts";
import { type Emphasis, printedTree, type StillTree } from "../../drawing/tree/stillTree.ts";
import { chooseRootPlace } from "../../state/workStore.ts";
import { useFigureExport } from "../export/exportList.ts";
import { handleKey } from "../shared/hooks/keys.ts";
import { IconButton } from "../shared/IconButton.tsx";
import { Picture } from "./Drawing.tsx";
import { FindLeaf } from "./FindLeaf.tsx";
import { useZoom } from "./useZoom.ts";

export interface Toggle {
  readonly isOn: boolean;
  set(isOn: boolean): void;
}

export function useFolding(): Toggle {
  const [isOn, set] = useState(false);
  return { isOn, set };
}

export interface FigureProps {
  readonly title: string;
  /** What follows the title, in a quieter voice. */
  readonly detail?: string;
  readonly className?: string;
  readonly exportAs?: string;
  /** For the export, where the title and the key on screen do not say enough. */
  readonly explanation?: Partial<Explanation>;
  readonly footer?: ReactNode;
  /** False for a small tree among several. */
  readonly hasTools?: boolean;
  /** Given where the tree has lengths. */
  readonly scale?: Toggle;
}

export interface TreeFigureProps extends FigureProps {
  readonly tree: StillTree;
  readonly emphasis?: Emphasis;
  readonly folding?: Toggle;
  /** A part to keep in view while zoomed in; `glides` when it is asked for on every frame. */
  readonly follow?: { readonly part: number; readonly glides: boolean };
  /** Keys to handle while the figure has the focus, before its own. */
  readonly keys?: Readonly<Record<string, () => void>>;
  /** Shows what is hidden by other means than `folding`, when a leaf that is searched for lies there. */
  onUnhide?(): void;
  onResize?(size: Size): void;
  /** Hears of the part under the pointer, or that there is none. */
  onPointAt?(part: number | undefined, isPress: boolean): void;
  overlay?(viewport: Viewport): ReactNode;
}

const ZOOM_STEP = 1.6;
const PAN_STEP = 60;

/** The frame of every tree view: a title, and zoom, pan, fit, find and fold. */
export function TreeFigure(props: TreeFigureProps): ReactNode {
  const { title, detail, className = "", tree, folding, follow, onPointAt, onResize } = props;
  const { noun, labels, isRootOnTop } = tree;
  useFigureExport(props.exportAs, () => ({
    ...printedTree(tree),
    title: detail ? `${title}: ${detail}` : title,
    ...props.explanation,
  }));
  const box = useRef<HTMLDivElement>(null);
  const findButton = useRef<HTMLButtonElement>(null);
  const zoom = useZoom(box, tree.largestZoom);
  const { viewport } = zoom;
  const { width, height } = viewport;
  useLayoutEffect(() => onResize?.({ width, height }), [onResize, width, height]);
  const [finding, setFinding] = useState<{ leaf?: number; isShown?: boolean }>();

  useEffect(() => {
    if (finding?.leaf === undefined || finding.isShown) return;
    const spot = tree.spotOf(finding.leaf, viewport);
    const isOutside =
      !spot || clamp(spot.x, 0, viewport.width) !== spot.x || clamp(spot.y, 0, viewport.height) !== spot.y;
    if (isOutside && folding?.isOn) return folding.set(false);
    if (isOutside && props.onUnhide) return props.onUnhide();
    if (spot) zoom.reveal(spot);
    setFinding({ ...finding, isShown: true });
  });

  // biome-ignore lint/correctness/useExhaustiveDependencies: only a new request moves the view, so that it can be dragged
  useEffect(() => {
    const spot = viewport.zoom > 1 && follow && tree.spotOf(follow.part, viewport);
    if (!spot) return;
    const astray = (at: number, room: number): number =>
      (clamp(at, 0.25 * room, 0.75 * room) - at) * (follow?.glides ? 0.25 : 1);
    const down = astray(spot.y * viewport.zoom + viewport.pan, viewport.height);
    const across = astray(spot.x * viewport.zoom + (viewport.panX ?? 0), viewport.width);
    if (Math.hypot(down, across) > 0.25) zoom.panBy(down, across);
  }, [follow]);

  const hasBeenHome = useRef(false);
  // biome-ignore lint/correctness/useExhaustiveDependencies: as above
  useEffect(() => {
    if (tree.home) zoom.reveal(tree.home(viewport), true);
    else if (hasBeenHome.current) zoom.fit();
    hasBeenHome.current = tree.home !== undefined;
  }, [tree.home]);

  const point = ({ clientX, clientY, type, currentTarget }: PointerEvent): void => {
    const { left, top } = currentTarget.getBoundingClientRect();
    onPointAt?.(tree.partAt({ x: clientX - left, y: clientY - top }, viewport), type === "pointerdown");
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
  const pan = (pixels: number): void => (isRootOnTop ? zoom.panBy(0, pixels) : zoom.panBy(pixels));
  const panKeys = viewport.zoom > 1 && { ArrowUp: () => pan(PAN_STEP), ArrowDown: () => pan(-PAN_STEP) };

  return (
    <figure className={`panel tree-figure ${className}${isRootOnTop ? " is-root-on-top" : ""}`} aria-label={title}>
      <div className="panel-head">
        {finding ? (
          <FindLeaf itemName={noun} labels={labels} onFind={(leaf) => setFinding({ leaf })} onClose={closeFinding} />
        ) : (
          <h2 className="one-line" title={detail}>
            {title} {detail && <span>{detail}</span>}
          </h2>
        )}
        {props.hasTools !== false && (
          <div className="figure-tools">
            <IconButton
              ref={findButton}
              icon="find"
              label={`Find a ${noun}`}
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
            {props.scale && (
              <IconButton
                icon="scale"
                label="Draw to scale"
                aria-pressed={props.scale.isOn}
                onClick={() => props.scale?.set(!props.scale.isOn)}
              />
            )}
            {isRootOnTop !== undefined && (
              <IconButton
                icon="turn"
                label="Root on top"
                aria-pressed={isRootOnTop}
                onClick={() => chooseRootPlace(isRootOnTop ? "side" : "top")}
              />
            )}
            <IconButton icon="minus" label="Zoom out" isSpent={viewport.zoom === 1} onClick={zoomKeys["-"]} />
            <IconButton icon="plus" label="Zoom in" isSpent={!zoom.canZoomIn} onClick={zoomKeys["+"]} />
            <IconButton icon="fit" label="Fit" isSpent={viewport.zoom === 1} onClick={zoom.fit} />
          </div>
        )}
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
        onPointerLeave={({ pointerType }) => pointerType === "mouse" && onPointAt?.(undefined, false)}
      >
        {viewport.width > 0 && viewport.height > 0 && (
          <>
            <Picture
              label={noun === "leaf" ? `${title}, a tree of ${labels.length} leaves` : `${title}, a mutation tree`}
              size={viewport}
              marks={tree.marks(viewport, { ...props.emphasis, found: finding?.leaf })}
            />
            {props.overlay?.(viewport)}
          </>
        )}
      </div>
      {props.footer}
    </figure>
  );
}
