import { LINE, type SetName } from "./boxes.ts";
import type { CloneLayout, Extent, PlacedClone } from "./cloneLayout.ts";
import type { CloneLook, Looks } from "./drawnClones.ts";
import type { Turn } from "./tidyColumn.ts";

/** By the middle of its top edge. */
export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** From the bottom of a parent, by its turns, to the top of a box. */
export interface Edge {
  readonly from: Turn;
  readonly turns: readonly Turn[];
  readonly opacity: number;
}

export interface SceneName extends SetName {
  readonly opacity: number;
}

export interface SceneBox extends Rectangle {
  readonly node: number;
  readonly parent: number;
  readonly leaves: readonly number[];
  readonly look: CloneLook;
  readonly edge?: Edge;
  readonly opacity: number;
  /** Where they are in the scene. */
  readonly names: readonly SceneName[];
  readonly caption?: string;
  /** Drawn over the others, and marked as far as the scene glows. */
  readonly isLit?: boolean;
}

/** One picture of a mutation tree, in ems. */
export interface CloneScene {
  readonly boxes: readonly SceneBox[];
  readonly extent: Extent;
  /** From 0 to 1. */
  readonly glow: number;
  /** From 0 to 1: how far the lit boxes hide what they pass over. */
  readonly cover?: number;
  /** Where only some names of the lit boxes are meant. */
  readonly litLeaves?: ReadonlySet<number>;
  /** Where the lit part will land: in the clone `host`, or in a new `place` that hangs from it. */
  readonly landing?: { readonly host?: Rectangle; readonly place?: SceneBox };
  readonly titles?: readonly (Turn & { readonly text: string })[];
}

function stillBox(clone: PlacedClone, { clones }: CloneLayout, looks: Looks): SceneBox {
  const { node, leaves, x, y, width, height, turns, caption } = clone;
  const parent = clones.get(clone.parent);
  const edge = parent && { from: { x: parent.x, y: parent.y + parent.height }, turns, opacity: 1 };
  const names = clone.names.map((name) => ({
    ...name,
    x: x + name.x,
    y: y + name.y,
    opacity: 1,
  }));
  return {
    node,
    parent: clone.parent,
    leaves,
    x,
    y,
    width,
    height,
    look: looks(node),
    edge,
    names,
    caption,
    opacity: 1,
  };
}

export function stillClones(layout: CloneLayout, looks: Looks): CloneScene {
  return {
    boxes: [...layout.clones.values()].map((clone) => stillBox(clone, layout, looks)),
    extent: layout.extent,
    glow: 0,
  };
}

/** The scene with the clones of some leaves picked out. */
export function withLitLeaves(scene: CloneScene, leaves: readonly number[]): CloneScene {
  if (leaves.length === 0) return scene;
  const litLeaves = new Set(leaves);
  const boxes = scene.boxes.map((box) =>
    box.leaves.some((leaf) => litLeaves.has(leaf)) ? { ...box, isLit: true } : box,
  );
  return { ...scene, boxes, litLeaves, glow: 1 };
}

export const frameOfName = ({ x, y, width }: SceneName): Rectangle => ({
  x,
  y: y - LINE / 2,
  width: width + 0.5,
  height: LINE,
});

export function shiftedBox(box: SceneBox, across: number, down = 0): SceneBox {
  const shifted = <Point extends Turn>(point: Point): Point => ({ ...point, x: point.x + across, y: point.y + down });
  const edge = box.edge && { ...box.edge, from: shifted(box.edge.from), turns: box.edge.turns.map(shifted) };
  return { ...shifted(box), edge, names: box.names.map(shifted) };
}
