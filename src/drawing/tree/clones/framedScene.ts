import { cheapest, clamp } from "../../../core/collections.ts";
import type { MutationTree } from "../../../core/mutation/mutationTree.ts";
import type { Size, Viewport } from "../../marks.ts";
import { defaultOrder, type OrderedTree } from "../leafOrder.ts";
import { type Extent, enclosing, layOutClones } from "./cloneLayout.ts";
import { type CloneScene, type Rectangle, type SceneBox, shiftedBox, stillClones } from "./cloneScene.ts";
import { type DrawnClones, drawnClones, type Looks, looksAgainst, PLAIN_LOOKS } from "./drawnClones.ts";
import { type Fitting, fitShape, fontFor, MARGIN } from "./fitShape.ts";
import type { Turn } from "./tidyColumn.ts";

/** A scene as a frame shows it: a point x, y of the scene is at `origin` + `font` · (x, y) pixels. */
export interface FramedScene {
  readonly scene: CloneScene;
  readonly font: number;
  readonly origin: Turn;
}

/** At a type size, with `extent` in the middle of the frame. Where it does not fit, `focus` is, as far as it goes. */
export function framed(scene: CloneScene, extent: Extent, font: number, size: Size, focus?: Turn): FramedScene {
  const along = (low: number, high: number, room: number, wanted = (low + high) / 2): number => {
    const half = room / font / 2 - MARGIN;
    return room / 2 - font * (high - low <= 2 * half ? (low + high) / 2 : clamp(wanted, low + half, high - half));
  };
  const origin = {
    x: along(extent.left, extent.right, size.width, focus?.x),
    y: along(extent.top, extent.bottom, size.height, focus?.y),
  };
  return { scene, font, origin };
}

export function framedWhole(scene: CloneScene, size: Size, largestFont: number): FramedScene {
  return framed(scene, scene.extent, Math.min(largestFont, fontFor(scene.extent, size)), size);
}

/** Without the boxes that reach beyond the frame. An edge that comes from there is a stub. */
export function cropped(framedScene: FramedScene, { width, height }: Size): FramedScene {
  const { scene, font, origin } = framedScene;
  const isInside = ({ x, y }: Turn): boolean =>
    Math.abs(origin.x + font * x - width / 2) <= width / 2 && Math.abs(origin.y + font * y - height / 2) <= height / 2;
  const fits = ({ x, y, width: across, height: down }: Rectangle): boolean =>
    isInside({ x: x - across / 2, y: y - 0.6 }) && isInside({ x: x + across / 2, y: y + down });
  const boxes = scene.boxes.filter(fits).map((box) => {
    const { edge, x, y } = box;
    return !edge || [edge.from, ...edge.turns].every(isInside)
      ? box
      : { ...box, edge: { ...edge, from: { x, y: y - 0.6 }, turns: [] } };
  });
  const { host, place } = scene.landing ?? {};
  const landing = { host: host && fits(host) ? host : undefined };
  return {
    ...framedScene,
    scene: { ...scene, boxes, landing: place && fits(place) && landing.host ? scene.landing : landing },
  };
}

export function zoomed({ scene, font, origin }: FramedScene, { zoom, panX = 0, pan }: Viewport): FramedScene {
  return { scene, font: font * zoom, origin: { x: origin.x * zoom + panX, y: origin.y * zoom + pan } };
}

/** A mutation tree, with the order of its children and how its clones look. */
export interface StillSource {
  readonly ordered: OrderedTree;
  readonly tips: MutationTree["tips"];
  readonly looks: Looks;
  /** Adds captions, or gathers boxes. */
  annotate?(drawn: DrawnClones): DrawnClones;
}

/** Plain, or with what differs from `other` marked. */
export function stillSource(
  tree: MutationTree,
  other?: MutationTree,
  ordered: OrderedTree = defaultOrder(tree),
): StillSource {
  return { ordered, tips: tree.tips, looks: other ? looksAgainst(ordered, tree.tips, other) : PLAIN_LOOKS };
}

export function fittedScene({ ordered, tips, looks, annotate }: StillSource, size: Size, fitting: Fitting): CloneScene {
  const plain = drawnClones(ordered, tips);
  const drawn = annotate?.(plain) ?? plain;
  return stillClones(layOutClones(drawn, fitting, fitShape([drawn], size, fitting)), looks);
}

const TITLE_HEIGHT = 2.4;
const SCENE_GAP = 3;

/** Two trees as one scene, each under its title, with their roots level. */
export function sideBySide(
  sources: readonly StillSource[],
  titles: readonly string[],
  size: Size,
  fitting: Fitting,
): CloneScene {
  const { goodFont } = fitting;
  const half = { width: (size.width - SCENE_GAP * goodFont) / 2, height: size.height - TITLE_HEIGHT * goodFont };
  const scenes = sources.map((source) => fittedScene(source, half, fitting));
  const widths = scenes.map(({ extent }, side) => Math.max(extent.right - extent.left, 0.62 * titles[side].length));
  const pitch = Math.max(...widths, (0.5 * half.width) / goodFont) + SCENE_GAP;
  const middles = [-pitch / 2, pitch / 2];
  const extents = scenes.map(({ extent }, side) => ({
    left: middles[side] - widths[side] / 2,
    right: middles[side] + widths[side] / 2,
    top: -TITLE_HEIGHT,
    bottom: extent.bottom,
  }));
  return {
    boxes: scenes.flatMap(({ boxes, extent }, side) =>
      boxes.map((box) => shiftedBox(box, middles[side] - (extent.left + extent.right) / 2)),
    ),
    extent: enclosing(extents),
    glow: 0,
    titles: titles.map((text, side) => ({ text, x: middles[side], y: 0.6 - TITLE_HEIGHT })),
  };
}

/** In pixels; a pointer this near a box is on it. */
const REACH = 14;

/** In the clone at a point of the frame, the leaf whose name is nearest. */
export function leafAt({ scene, font, origin }: FramedScene, point: Turn): number | undefined {
  const [x, y] = [(point.x - origin.x) / font, (point.y - origin.y) / font];
  const gapTo = (box: SceneBox): number =>
    Math.hypot(Math.max(0, Math.abs(x - box.x) - box.width / 2), Math.max(0, box.y - y - 0.5, y - box.y - box.height));
  const box = cheapest(scene.boxes, gapTo);
  if (gapTo(box) * font > REACH) return undefined;
  return cheapest(box.names, (name) => Math.hypot(name.x - x, 3 * (name.y - y)))?.leaf;
}

/** Where a leaf's clone is in the frame. */
export function pointOfLeaf({ scene, font, origin }: FramedScene, leaf: number): Turn | undefined {
  const box = scene.boxes.findLast(({ leaves }) => leaves.includes(leaf));
  const place = box?.names.find((name) => name.leaf === leaf) ?? box?.names.at(-1);
  return place && { x: origin.x + font * place.x, y: origin.y + font * place.y };
}
