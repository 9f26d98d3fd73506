import type { Branches } from "../../../../core/tree/branches.ts";
import { colour, grounded, type Mark, textWidth, written } from "../../../marks.ts";
import { type Projection, turned } from "../projection.ts";
import type { Scene } from "../scene.ts";

interface Bounds {
  readonly left: number;
  readonly right: number;
  readonly middle: number;
}

/** Each branch's share of the inputs, beside its node. Where they would overlap, the lowest stay. */
export function supportMarks(
  scene: Scene,
  { x, y, fontSize, rowHeight, viewport, isRootOnTop, direction }: Projection,
  percents: ArrayLike<number>,
  texts: readonly string[],
): Mark[] {
  const size = Math.min(11.5, fontSize);
  const taken: Bounds[] = [];
  const marks: Mark[] = [];
  const branches = scene.nodes
    .slice(1)
    .filter((node) => node.id >= scene.leafCount && y(node.y) > size && y(node.y) < viewport.height - size);
  for (const node of branches.sort((a, b) => percents[a.id] - percents[b.id])) {
    // Among rows this dense, a number lies across other branches; only those that warn are worth that.
    if (rowHeight < 4 && percents[node.id] === 100) break;
    const text = texts[node.id];
    if (text === "") continue;
    const width = textWidth(text) * size;
    // On the side of the branch that faces away from its parent's upright, where there is always room.
    const side = node.y >= node.fromY ? 1 : -1;
    const right = isRootOnTop
      ? y(node.y) + side * 4 + (side > 0 ? width : 0)
      : x(node.x) + (direction > 0 ? -4 : 4 + width);
    const box = {
      left: right - width,
      right,
      middle: isRootOnTop ? x(node.x) - 0.8 * size : y(node.y) + side * 0.8 * size,
    };
    if (
      box.left < 0 ||
      (!isRootOnTop && box.right > viewport.width) ||
      taken.some(
        (other) =>
          other.left < box.right + 2 && box.left < other.right + 2 && Math.abs(other.middle - box.middle) < size,
      )
    )
      continue;
    taken.push(box);
    const ink = percents[node.id] === 100 ? "muted" : "ink";
    const style = { class: "support", "text-anchor": "end", fill: colour(ink) };
    const number = written(`support-${node.id}`, text, right, box.middle, size, style);
    marks.push(...(rowHeight < 7 ? turned({ isRootOnTop }, grounded(number)) : [number]));
  }
  return marks;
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
