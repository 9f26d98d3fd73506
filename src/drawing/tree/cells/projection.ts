import { clamp } from "../../../core/collections.ts";
import { shortForms } from "../../../wording/shortNames.ts";
import { grownFont, type Mark, MOST_GROWTH, type Point, textWidth, type Viewport } from "../../marks.ts";
import type { Folds } from "./folds.ts";
import { ROOT_STUB, type Scene, type SceneNode } from "./scene.ts";

export interface Lettering {
  readonly labels: readonly string[];
  /** The type size. Crowded rows get less, and a small tree in a large frame more. */
  readonly fontSize?: number;
  /** The root on the right. */
  readonly mirrored?: boolean;
  readonly isRootOnTop?: boolean;
  /** Keeps a small tree at the edge where its labels are, rather than in the middle. */
  readonly staysAtLabels?: boolean;
  /** Labels take the room that they need. */
  readonly isUncut?: boolean;
  /** Rather no label than a choice of them, where rows are too close for all. */
  readonly isAllOrNone?: boolean;
  /** In pixels: the room that the numbers on its branches need. Only print can make it. */
  readonly numberRoom?: number;
  /** The colour of the dot at each leaf. */
  readonly colours?: readonly (string | undefined)[];
}

/** From a scene's units to pixels, as if the tree lay on its side. With the root on top, `turned` does the rest. */
export interface Projection {
  x(value: number): number;
  y(row: number): number;
  readonly rowHeight: number;
  readonly fontSize: number;
  /** Where a leaf's label starts, and how wide it may be. Crowded short labels alternate between two columns. */
  labelX(row: number): number;
  readonly labelWidth: number;
  /** The labels, cut to about that width. */
  readonly shortLabels: readonly string[];
  readonly labelColumns: number;
  /** The far edge of the labels. */
  readonly labelEnd: number;
  /** 1, or −1 when mirrored. */
  readonly direction: number;
  readonly isRootOnTop: boolean;
  /** With the root on top: whether the labels are short enough to stand side by side, rather than run downwards. */
  readonly areLabelsFlat: boolean;
  readonly viewport: Viewport;
}

export const DEFAULT_FONT_SIZE = 14;
const SMALLEST_FONT = 9;
const MARGIN = 8;
const LABEL_GAP = 8;
/** In rows that are closer than this, the colours of the leaves make a strip. */
export const ROOM_FOR_DOTS = 7;
export const STRIP_WIDTH = 14;
const LABEL_SLACK = 14;
export const PASSING_GAP = 6;
/** As a share of the frame. No room for passing is kept free for labels that are wider. */
const WIDEST_PASSING_ROOM = 0.2;
export const OVERVIEW_WIDTH = 64;
const SMALLEST_FLAT_FONT = 10;
/** In ems, for a count such as "+40" after a label. */
const COUNT_WIDTH = 3.2;
const ROOMY_LEVEL = 12;
const LEAST_LEVEL = 7;
const widestLabels = new WeakMap<readonly string[], number>();

export function labelText(labels: readonly string[], leaf: number, folds?: Folds): string {
  return folds && folds[leaf] > 1 ? `${labels[leaf]} +${folds[leaf] - 1}` : labels[leaf];
}

/** The pixel of each row, which is all that zooming and following need. */
export function rowScale(
  rows: number,
  { height, zoom, pan }: Viewport,
  fontSize = DEFAULT_FONT_SIZE,
): Pick<Projection, "y" | "rowHeight"> {
  const rowHeight = Math.min(4.4 * MOST_GROWTH * fontSize, (height - 2 * MARGIN) / rows) * zoom;
  const top = (height * zoom - rowHeight * rows) / 2 + pan;
  return { y: (row) => top + (row + 0.5) * rowHeight, rowHeight };
}

export const rowRoomOf = ({ rows, rowRoom = 0 }: Scene): number => Math.max(rows, rowRoom);

/** In ems. */
export function widestLabel(labels: readonly string[]): number {
  if (!widestLabels.has(labels))
    widestLabels.set(
      labels,
      labels.reduce((widest, label) => Math.max(widest, textWidth(label)), 0),
    );
  return widestLabels.get(labels) as number;
}

const SMALL_TREE = 12;
/** In ems: about four characters. */
export const SHORT_LABEL = 2.6;

/** Unless the user chooses, a small tree of short labels has its root on top, as in the paper. */
export const suitsRootOnTop = (labels: readonly string[]): boolean =>
  labels.length <= SMALL_TREE && widestLabel(labels) <= SHORT_LABEL;

type Type = Pick<Projection, "fontSize" | "labelWidth" | "labelColumns" | "areLabelsFlat" | "shortLabels">;

function typeFor({ folds, levels }: Scene, rowHeight: number, viewport: Viewport, lettering: Lettering): Type {
  const { labels, fontSize: asked = DEFAULT_FONT_SIZE, isRootOnTop } = lettering;
  const { width, zoom } = viewport;
  if (lettering.isAllOrNone && rowHeight < SMALLEST_FONT)
    return { fontSize: SMALLEST_FONT, labelWidth: 0, labelColumns: 1, areLabelsFlat: false, shortLabels: labels };
  // Type grows only among roomy rows, and never so far that a label would have to be shortened.
  const roomy = Math.min(rowHeight / zoom / 3, (WIDEST_PASSING_ROOM * width) / widestLabel(labels));
  const largest = clamp(roomy, asked, grownFont(asked, viewport));
  const flatFont = Math.min(largest, (0.88 * rowHeight) / Math.max(1.1, widestLabel(labels), folds ? 1.3 : 0));
  if (isRootOnTop && flatFont >= Math.min(largest, SMALLEST_FLAT_FONT)) {
    return {
      fontSize: flatFont,
      labelWidth: (folds ? 2.1 : 1.1) * flatFont,
      labelColumns: 1,
      areLabelsFlat: true,
      shortLabels: labels,
    };
  }
  const ems = widestLabel(labels) + (folds ? COUNT_WIDTH : 0);
  const smallest = Math.min(SMALLEST_FONT, largest);
  const fitsTwice = rowHeight < smallest + 1 && rowHeight >= 5 && 2 * ems * SMALLEST_FONT < 0.25 * width;
  const labelColumns = fitsTwice ? 2 : 1;
  const wanted = clamp(0.86 * rowHeight * labelColumns, smallest, Math.min(largest, fitsTwice ? 11 : largest));
  // Names take what the branches can spare.
  const spare = clamp(
    width - LABEL_SLACK - 2 * MARGIN - LEAST_LEVEL * (levels + 1),
    (width < 320 ? 0.45 : 0.38) * width,
    0.66 * width,
  );
  const room = lettering.isUncut ? Number.POSITIVE_INFINITY : spare;
  const countEms = folds ? COUNT_WIDTH : 0;
  // Slightly smaller type is a lesser loss than part of a name.
  const shortLabels = room / ems >= Math.min(wanted, Math.max(smallest, 0.75 * wanted)) ? labels : shortForms(labels);
  const fontSize = clamp(room / (widestLabel(shortLabels) + countEms), Math.min(wanted, smallest), wanted);
  const labelWidth = Math.min((widestLabel(shortLabels) + countEms) * fontSize, room);
  return { fontSize, labelWidth, labelColumns, areLabelsFlat: false, shortLabels };
}

export function project(scene: Scene, frame: Viewport, lettering: Lettering): Projection {
  const { fontSize: largestFont = DEFAULT_FONT_SIZE, mirrored, isRootOnTop = false } = lettering;
  const viewport = isRootOnTop ? { ...frame, width: frame.height, height: frame.width, pan: frame.panX ?? 0 } : frame;
  const { width } = viewport;
  const room = rowRoomOf(scene);
  const { y: rowAt, rowHeight } = rowScale(room, viewport, largestFont);
  const y = (row: number): number => rowAt(row + (room - scene.rows) / 2);
  const type = typeFor(scene, rowHeight, viewport, lettering);
  const columnStep = (type.labelColumns - 1) * (type.labelWidth + 4);
  const labelsWidth = columnStep + type.labelWidth;
  const passingRoom =
    scene.hasPassingRoom && (type.areLabelsFlat || labelsWidth <= WIDEST_PASSING_ROOM * width)
      ? labelsWidth + PASSING_GAP
      : 0;
  const hasStrip = lettering.colours !== undefined && (rowHeight < ROOM_FOR_DOTS || scene.folds !== undefined);
  const gap = hasStrip ? STRIP_WIDTH + 4 : Math.max(LABEL_GAP, 0.45 * type.fontSize);
  const tips = width - Math.max(LABEL_SLACK, passingRoom + MARGIN) - labelsWidth - gap;
  const free = tips - MARGIN - (scene.overview ? OVERVIEW_WIDTH + MARGIN : 0);
  const span = Math.min(free / (1 - ROOT_STUB), (scene.levels + 1) * (isRootOnTop ? 5 : 9) * MOST_GROWTH * largestFont);
  // A small tree is centred rather than stretched.
  const tipX = lettering.staysAtLabels ? tips : tips - (free - span * (1 - ROOT_STUB)) / 2;
  const stretch = depthWindow(scene, viewport, span, y);
  const side = (x: number): number => (mirrored ? width - x : x);
  return {
    ...type,
    x: (value) => side(tipX - span * (1 - clamp(stretch(value), ROOT_STUB, 1))),
    y,
    rowHeight,
    labelX: (row) => side(tipX + gap + columnStep * (Math.round(row) % 2)),
    labelEnd: side(tipX + gap + labelsWidth),
    direction: mirrored ? -1 : 1,
    isRootOnTop,
    viewport,
  };
}

/** A ring round a point at `x`, made smaller where it would reach the labels. */
export const ringRadius = ({ labelX }: Projection, x: number, wanted: number): number =>
  Math.min(wanted, Math.abs(labelX(0) - x) - 2);

/** On a deep tree, zooming in also spreads the levels, around those that the visible leaves hang from. */
function depthWindow(
  scene: Scene,
  { zoom, height }: Viewport,
  span: number,
  y: (row: number) => number,
): (x: number) => number {
  const stretch = clamp((ROOMY_LEVEL * scene.levels) / span, 1, Math.max(1, zoom / 2));
  if (stretch === 1) return (x) => x;
  let total = 0;
  let weights = 0;
  for (const node of scene.nodes) {
    // Leaves count less towards the edges of the view, so that the window glides as they come and go.
    const weight = node.id < scene.leafCount ? Math.max(0, 1 - Math.abs((2 * y(node.y)) / height - 1)) : 0;
    total += weight * node.fromX;
    weights += weight;
  }
  const start = clamp((weights > 0 ? total / weights : 0) - 0.5 / stretch, 0, 1 - 1 / stretch);
  return (x) => (x - start) * stretch;
}

/** The node whose edge, dot or label is nearest to a point, if any is near. */
export function nodeAt(
  scene: Scene,
  projection: Projection,
  x: number,
  y: number,
  accepts: (node: SceneNode) => boolean = () => true,
): SceneNode | undefined {
  let nearest: SceneNode | undefined;
  let shortest = 24;
  for (const node of scene.nodes) {
    if (!accepts(node)) continue;
    const ends = [projection.x(node.fromX), node.id < scene.leafCount ? projection.labelEnd : projection.x(node.x)];
    const distance = Math.hypot(x - clamp(x, Math.min(...ends), Math.max(...ends)), y - projection.y(node.y));
    if (distance >= shortest) continue;
    nearest = node;
    shortest = distance;
  }
  return nearest;
}

type Turning = Pick<Projection, "isRootOnTop">;

/** From a projection's pixels to the screen's, and equally back. */
export const turnPoint = ({ isRootOnTop }: Turning, { x, y }: Point): Point =>
  isRootOnTop ? { x: y, y: x } : { x, y };

const OTHER_AXIS: Readonly<Record<string, string>> = { H: "V", V: "H", h: "v", v: "h" };

/** Turns the paths, and equally back. Text must stay upright, so whoever writes it places it with `turnPoint`. */
export function turned({ isRootOnTop }: Turning, marks: Mark[]): Mark[] {
  if (!isRootOnTop) return marks;
  return marks.map((mark) => {
    if (mark.tag !== "path") return mark;
    const d = String(mark.attributes.d)
      .replace(/([-\d.]+),([-\d.]+)/g, "$2,$1")
      .replace(/[HVhv]/g, (axis) => OTHER_AXIS[axis]);
    return { ...mark, attributes: { ...mark.attributes, d } };
  });
}

/** Where to put a control that lies over a point of the projection. */
export function cssPlace(turning: Turning, point: Point): { left: number; top: number } {
  const { x, y } = turnPoint(turning, point);
  return { left: x, top: y };
}
