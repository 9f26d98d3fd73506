import { cheapest, range } from "../../../core/collections.ts";
import type { Size } from "../../marks.ts";
import type { Contents } from "./cards.ts";
import { type CloneLayout, type Extent, enclosing, layOutClones, type Shape, trunkOf } from "./cloneLayout.ts";
import type { DrawnClones } from "./drawnClones.ts";

export interface Fitting extends Contents {
  /** The type size to reach, in pixels. */
  readonly goodFont: number;
  /** Whether edges need room for a number. */
  readonly hasNumbers?: boolean;
  readonly showsAllNames?: boolean;
  /** The clones that no move touches, where a column can end without the picture jumping. */
  isSteady?(node: number): boolean;
}

/** In ems, all round a tree. */
export const MARGIN = 0.9;
/** No frame shows more clones than this legibly, so no shape is searched for. */
const MOST_FITTED = 400;
const ROOMY_SHAPE = { gap: 3, rowWidth: Number.POSITIVE_INFINITY, mostNames: Number.POSITIVE_INFINITY, breaks: [] };
/** Only a tree that fits at this multiple of the good size can afford it. */
const ROOMY_FONT = 1.5;
const LARGE_SHAPE = { gap: 2, rowWidth: 48, mostNames: 24, breaks: [] };
/** From the most wanted picture to the least: how many names a clone shows, and the share of the good size it may have. */
const CONCESSIONS = [
  [Number.POSITIVE_INFINITY, 1],
  [Number.POSITIVE_INFINITY, 0.87],
  [24, 0.87],
  [5, 0.87],
  [2, 0.75],
] as const;

/** The type size at which an extent just fits. */
export function fontFor({ left, right, top, bottom }: Extent, { width, height }: Size): number {
  return Math.min(width / (right - left + 2 * MARGIN), height / (bottom - top + 2 * MARGIN));
}

/** The plainest shape in which all the trees are legible in the frame, or else the one in which they are largest. */
export function fitShape(trees: readonly DrawnClones[], size: Size, fitting: Fitting): Shape {
  const { goodFont, showsAllNames } = fitting;
  if (trees[0].nodes.length > MOST_FITTED)
    return { ...LARGE_SHAPE, ...(showsAllNames && { mostNames: CONCESSIONS[0][0], isUncut: true }) };
  const fontOf = (shape: Shape): number =>
    fontFor(enclosing(trees.map((tree) => layOutClones(tree, fitting, shape).extent)), size);
  const roomy = { ...ROOMY_SHAPE, isUncut: showsAllNames };
  if (fontOf(roomy) >= ROOMY_FONT * goodFont) return roomy;
  const tried: { shape: Shape; font: number }[] = [];
  for (const [mostNames, share] of showsAllNames ? CONCESSIONS.slice(0, 2) : CONCESSIONS) {
    const room = { width: size.width / (share * goodFont), height: size.height / (share * goodFont) - 2 * MARGIN };
    for (const shape of shapesFor(trees, room, mostNames, fitting)) {
      const font = fontOf(shape);
      if (font >= share * goodFont) return shape;
      tried.push({ shape, font });
    }
  }
  return cheapest(tried, ({ font }) => -font).shape;
}

/** Shapes that may fit a room of so many ems, plainest first. */
function* shapesFor(trees: readonly DrawnClones[], room: Size, mostNames: number, fitting: Fitting): Generator<Shape> {
  const gap = fitting.hasNumbers ? 2 : 1;
  const plain = { gap, rowWidth: Number.POSITIVE_INFINITY, mostNames, breaks: [], isUncut: fitting.showsAllNames };
  if (gap === 1) yield { ...plain, gap: 2 };
  const [tree] = trees;
  const canWrap = trees.some(({ children }) => [...children.values()].some((siblings) => siblings.length > 2));
  for (const rowWidth of [plain.rowWidth, ...(canWrap ? [0.9, 0.6, 0.35].map((share) => share * room.width) : [])]) {
    const shape = { ...plain, rowWidth };
    yield shape;
    const layout = layOutClones(tree, fitting, shape);
    if (layout.extent.bottom <= room.height * 0.9) continue;
    const columns = Math.ceil(layout.extent.bottom / room.height);
    for (const count of [columns, columns + 1])
      if (count > 1) yield { ...shape, breaks: evenBreaks(tree, layout, count, fitting) };
  }
}

/** Breaks the trunk into columns of about one height, where it does not branch if it can. */
function evenBreaks(
  tree: DrawnClones,
  { clones, extent }: CloneLayout,
  columns: number,
  { isSteady }: Fitting,
): number[] {
  const trunk = trunkOf(tree).slice(1);
  if (trunk.length === 0) return [];
  const breaks = range(columns - 1).map((rank) => {
    const wanted = ((rank + 1) * extent.bottom) / columns;
    return cheapest(trunk, (node) => {
      const { y = 0, parent = 0 } = clones.get(node) ?? {};
      const hasSiblings = (tree.children.get(parent) ?? []).length > 1;
      return Math.abs(y - wanted) + (hasSiblings ? 8 : 0) + (isSteady?.(node) === false ? 6 : 0);
    });
  });
  return [...new Set(breaks.map((node) => tree.sizes.get(node) as number))].sort((a, b) => b - a);
}
