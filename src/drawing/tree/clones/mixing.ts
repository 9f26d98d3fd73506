// The parts of a scene, a share of the way from one state to another.

import { mix } from "../gesture.ts";
import type { Extent } from "./cloneLayout.ts";
import type { Edge, Rectangle, SceneBox } from "./cloneScene.ts";
import type { Turn } from "./tidyColumn.ts";

export const mixPoints = (from: Turn, to: Turn, share: number): Turn => ({
  x: mix(from.x, to.x, share),
  y: mix(from.y, to.y, share),
});

export function mixRectangles(from: Rectangle, to: Rectangle, share: number): Rectangle {
  return {
    ...mixPoints(from, to, share),
    width: mix(from.width, to.width, share),
    height: mix(from.height, to.height, share),
  };
}

export function mixBoxes(from: SceneBox, to: SceneBox, share: number): SceneBox {
  // A root's edge is one of no length at its top.
  const edgeOf = (box: SceneBox): Edge => box.edge ?? { from: box, turns: [box], opacity: 0 };
  const edge = (from.edge ?? to.edge) && mixEdges(edgeOf(from), edgeOf(to), share);
  return {
    ...(share < 1 ? from : to),
    ...mixRectangles(from, to, share),
    edge,
    opacity: mix(from.opacity, to.opacity, share),
  };
}

function mixEdges(from: Edge, to: Edge, share: number): Edge {
  const turnOf = ({ turns }: Edge, rank: number): Turn => turns[Math.min(rank, turns.length - 1)];
  const turns = (from.turns.length > to.turns.length ? from : to).turns.map((_, rank) =>
    mixPoints(turnOf(from, rank), turnOf(to, rank), share),
  );
  return { from: mixPoints(from.from, to.from, share), turns, opacity: mix(from.opacity, to.opacity, share) };
}

export function mixExtents(from: Extent, to: Extent, share: number): Extent {
  const side = (name: keyof Extent): number => mix(from[name], to[name], share);
  return { left: side("left"), right: side("right"), top: side("top"), bottom: side("bottom") };
}
