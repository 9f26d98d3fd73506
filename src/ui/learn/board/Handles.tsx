import { type KeyboardEvent, type PointerEvent, type ReactNode, useEffect, useRef } from "react";
import { cheapest } from "../../../core/collections.ts";
import type { MovingTree, NodeMove } from "../../../core/moves/movingTree.ts";
import { reportMove } from "../../../core/moves/reportMoves.ts";
import type { Destination } from "../../../drawing/tree/cells/destinations.ts";
import { cssPlace, nodeAt, type Projection, turnPoint } from "../../../drawing/tree/cells/projection.ts";
import type { Scene } from "../../../drawing/tree/cells/scene.ts";
import { describeMove, nameLeaves, whyNotThere } from "../../../wording/describeMove.ts";
import { handleKey } from "../../shared/hooks/keys.ts";

export interface Handle {
  readonly x: number;
  readonly y: number;
}

interface Props {
  readonly tree: MovingTree;
  readonly labels: readonly string[];
  /** The tree at rest. */
  readonly scene: Scene;
  readonly projection: Projection;
  readonly picked: number | undefined;
  readonly destinations: readonly Destination[];
  readonly isGliding: boolean;
  onPick(node: number | undefined): void;
  onMove(move: NodeMove): void;
  onDrag(spot: Handle | undefined): void;
  onRefuse(reason: string): void;
}

const DRAG_THRESHOLD = 8;
const DROP_REACH = 26;
/** With thinner rows than this, the buttons would cover each other. */
const MIN_HANDLE_ROW = 7;

/** Real buttons over the drawing, one for each subtree and each destination, so that every way of pointing works. */
export function Handles({
  tree,
  labels,
  scene,
  projection,
  picked,
  destinations,
  isGliding,
  onPick,
  onMove,
  onDrag,
  onRefuse,
}: Props): ReactNode {
  const { x, y, rowHeight, labelEnd, viewport } = projection;
  const layer = useRef<HTMLDivElement>(null);
  const press = useRef<{ start: Handle; wasPicked: boolean; isDrag: boolean }>(undefined);
  const focusNext = useRef<string>(undefined);
  useEffect(() => {
    if (focusNext.current) layer.current?.querySelector<HTMLElement>(focusNext.current)?.focus({ preventScroll: true });
    focusNext.current = undefined;
  });

  const spotOf = ({ clientX, clientY }: PointerEvent): Handle => {
    const { left, top } = (layer.current as HTMLElement).getBoundingClientRect();
    return turnPoint(projection, { x: clientX - left, y: clientY - top });
  };
  const move = (chosen: NodeMove): void => {
    focusNext.current = `[data-node="${chosen.node}"]`;
    onMove(chosen);
  };
  const drop = (node: number, spot: Handle): void => {
    const gapTo = (to: Destination): number =>
      Math.min(Math.hypot(to.x - spot.x, to.y - spot.y), Math.hypot(to.tagX - spot.x, to.tagY - spot.y));
    const nearest = cheapest(destinations, gapTo);
    const place = nodeAt(scene, projection, spot.x, spot.y)?.id;
    // Anywhere along a sibling's edge counts as that sibling.
    const onto = destinations.findLast((to) => to.move.sibling === place)?.move;
    if (nearest && gapTo(nearest) < DROP_REACH) move(nearest.move);
    else if (onto) move(onto);
    else if (place === undefined) onRefuse("There is no branch there. Drop it on one of the marked places.");
    else
      onRefuse(
        place === tree.parents[tree.parents[node]] ? "Drop it on the ring marked up." : whyNotThere(tree, node, place),
      );
  };
  const onPointer = (event: PointerEvent, node: number): void => {
    const spot = spotOf(event);
    if (event.type === "pointerdown") {
      event.currentTarget.setPointerCapture(event.pointerId);
      press.current = { start: spot, wasPicked: node === picked, isDrag: false };
      onPick(node);
    } else if (press.current && event.type === "pointermove") {
      press.current.isDrag ||=
        Math.hypot(spot.x - press.current.start.x, spot.y - press.current.start.y) > DRAG_THRESHOLD;
      if (press.current.isDrag) onDrag(spot);
    } else if (press.current) {
      if (event.type === "pointerup" && press.current.isDrag) drop(node, spot);
      else if (press.current.wasPicked) onPick(undefined);
      press.current = undefined;
      onDrag(undefined);
    }
  };
  const onKey = (event: KeyboardEvent<HTMLButtonElement>): void => {
    const peers = [...(layer.current?.querySelectorAll<HTMLElement>(`.${event.currentTarget.classList[0]}`) ?? [])];
    const go = (direction: number) => (): void =>
      peers.at((peers.indexOf(event.currentTarget) + direction) % peers.length)?.focus();
    const letGo = (): void => {
      focusNext.current = `[data-node="${picked}"]`;
      onPick(undefined);
    };
    handleKey(event, {
      ArrowDown: go(1),
      ArrowRight: go(1),
      ArrowUp: go(-1),
      ArrowLeft: go(-1),
      Escape: picked === undefined ? undefined : letGo,
    });
  };

  const size = Math.min(30, Math.max(12, rowHeight));
  const movable =
    rowHeight < MIN_HANDLE_ROW
      ? []
      : scene.nodes.slice(1).filter((node) => y(node.y) > 0 && y(node.y) < viewport.height);
  return (
    <div
      ref={layer}
      className={isGliding ? "handles is-gliding" : "handles"}
      style={{ fontSize: Math.max(13, 0.75 * projection.fontSize) }}
    >
      {movable.map(({ id, x: nodeX, y: row }) => {
        const isLeaf = id < tree.leafCount;
        const start = x(nodeX) - size / 2;
        const corner = turnPoint(projection, { x: start, y: y(row) - size / 2 });
        const extent = turnPoint(projection, { x: isLeaf ? labelEnd + 8 - start : size, y: size });
        return (
          <button
            key={id}
            type="button"
            className={isLeaf ? "handle is-leaf" : "handle"}
            data-node={id}
            aria-label={isLeaf ? `Leaf ${labels[id]}` : `Subtree of ${nameLeaves(tree.leavesOf(id), labels, 6)}`}
            aria-pressed={id === picked}
            tabIndex={picked === undefined || id === picked ? 0 : -1}
            style={{ left: corner.x, top: corner.y, width: extent.x, height: extent.y }}
            onPointerDown={(event) => onPointer(event, id)}
            onPointerMove={(event) => onPointer(event, id)}
            onPointerUp={(event) => onPointer(event, id)}
            onPointerCancel={(event) => onPointer(event, id)}
            onKeyDown={onKey}
            onClick={({ detail }) => {
              // A click without a count comes from the keyboard or a screen reader; pointers were handled above.
              if (detail > 0) return;
              focusNext.current = ".destination";
              onPick(id === picked ? undefined : id);
            }}
          />
        );
      })}
      {destinations.map((to) => (
        <button
          key={`${to.move.kind} ${to.move.sibling}`}
          type="button"
          className="destination"
          aria-label={`${to.move.kind}: ${describeMove(reportMove(tree, to.move), labels, projection.isRootOnTop)}`}
          style={cssPlace(projection, { x: to.tagX, y: to.tagY })}
          onKeyDown={onKey}
          onClick={() => move(to.move)}
        >
          {to.move.kind}
        </button>
      ))}
    </div>
  );
}
