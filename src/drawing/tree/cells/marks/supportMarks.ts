import type { Branches } from "../../../../core/tree/branches.ts";
import { counted } from "../../../../wording/words.ts";
import { colour, grounded, type Mark, textWidth, written } from "../../../marks.ts";
import { type Projection, turned, turnPoint, widestLabel } from "../projection.ts";
import type { Scene } from "../scene.ts";

interface Bounds {
  readonly left: number;
  readonly right: number;
  readonly middle: number;
}

const NUMBER_SIZE = 11.5;

/** In pixels, with a gap. A printed tree leaves this much room for each. */
export const roomForNumbers = (texts: readonly string[]): number => NUMBER_SIZE * widestLabel(texts) + 10;

/** Each branch's share of the inputs, beside its node. Where they do not all fit, the lowest stay, and a line says so. */
export function supportMarks(
  scene: Scene,
  { x, y, fontSize, rowHeight, viewport, isRootOnTop, direction }: Projection,
  percents: ArrayLike<number>,
  texts: readonly string[],
): Mark[] {
  const size = Math.min(NUMBER_SIZE, fontSize);
  const taken: Bounds[] = [];
  const frame = turnPoint({ isRootOnTop }, { x: viewport.width, y: viewport.height });
  const isFree = ({ left, right, middle }: Bounds): boolean =>
    left >= 0 &&
    right <= frame.x &&
    middle >= size / 2 &&
    middle <= frame.y - size / 2 &&
    !taken.some((other) => other.left < right + 2 && left < other.right + 2 && Math.abs(other.middle - middle) < size);
  const marks: Mark[] = [];
  const branches = scene.nodes
    .slice(1)
    .filter((node) => node.id >= scene.leafCount && texts[node.id] && y(node.y) > 0 && y(node.y) < viewport.height);
  let shownCount = 0;
  for (const node of branches.sort((a, b) => percents[a.id] - percents[b.id])) {
    // Among rows this dense, a number lies across other branches; only those that warn are worth that.
    if (rowHeight < 4 && percents[node.id] === 100) break;
    const text = texts[node.id];
    const width = textWidth(text) * size;
    const boxOn = (side: number): Bounds => {
      const right = isRootOnTop
        ? y(node.y) + side * 4 + (side > 0 ? width : 0)
        : x(node.x) + (direction > 0 ? -4 : 4 + width);
      return {
        left: right - width,
        right,
        middle: isRootOnTop ? x(node.x) - 0.8 * size : y(node.y) + side * 0.8 * size,
      };
    };
    // First on the side of the branch that faces away from its parent's upright, where there is most room.
    const away = node.y >= node.fromY ? 1 : -1;
    const box = [away, -away].map(boxOn).find(isFree);
    if (!box) continue;
    shownCount++;
    taken.push(box);
    const ink = percents[node.id] === 100 ? "muted" : "ink";
    const style = { class: "support", "text-anchor": "end", fill: colour(ink) };
    const number = written(`support-${node.id}`, text, box.right, box.middle, size, style);
    marks.push(...(rowHeight < 7 ? turned({ isRootOnTop }, grounded(number)) : [number]));
  }
  if (shownCount === branches.length) return marks;
  const hidden = counted(branches.length - shownCount, "number is", "numbers are");
  const style = { class: "hidden-numbers", fill: colour("muted"), "text-anchor": direction > 0 ? "start" : "end" };
  const remark = written(
    "hidden-numbers",
    `${hidden} hidden`,
    direction > 0 ? 4 : frame.x - 4,
    frame.y - 7,
    10.5,
    style,
  );
  return [...marks, ...turned({ isRootOnTop }, grounded(remark))];
}

/** A tree's own supports. Several values for one branch are shown as they were written. */
export function ownSupportMarks(
  scene: Scene,
  projection: Projection,
  { supports, supportLabels }: Branches = {},
): Mark[] {
  if (!supports) return [];
  const texts = Array.from(
    supports,
    (support, node) => supportLabels?.[node] ?? (support >= 0 ? String(Math.floor(support + 1e-9)) : ""),
  );
  return supportMarks(
    scene,
    projection,
    supports.map((support) => support || 0),
    texts,
  );
}
