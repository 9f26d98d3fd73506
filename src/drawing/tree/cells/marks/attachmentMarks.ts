import { circlePath, colour, filled, grounded, type Mark, written } from "../../../marks.ts";
import { type Projection, turned, turnPoint } from "../projection.ts";
import type { Scene } from "../scene.ts";

const NUMBERED = 3;

/**
 * A disc on each branch where a leaf attaches, with an area by its share. The commonest, which come first, get
 * numbers.
 */
export function attachmentMarks(
  scene: Scene,
  projection: Projection,
  places: readonly { readonly node: number; readonly percent: number }[],
): Mark[] {
  const { x, y } = projection;
  const nodes = new Map(scene.nodes.map((node) => [node.id, node]));
  const discs = places.flatMap(({ node: id, percent }) => {
    const node = nodes.get(id);
    return node
      ? { x: (x(node.fromX) + x(node.x)) / 2, y: y(node.y), radius: 2 + 1.1 * Math.sqrt(percent), percent }
      : [];
  });
  const numbered: typeof discs = [];
  for (const disc of discs.slice(0, NUMBERED)) {
    if (numbered.every((other) => Math.abs(other.y - disc.y) > 13 || Math.abs(other.x - disc.x) > 44))
      numbered.push(disc);
  }
  return [
    filled("attachments", discs.map((disc) => circlePath(disc.x, disc.y, disc.radius)).join(""), "conflict", {
      class: "attachments",
      opacity: 0.55,
    }),
    ...numbered.flatMap((disc, rank) => {
      const { x: left, y: top } = turnPoint(projection, disc);
      const style = { class: "attached", "font-weight": 650, fill: colour("conflict") };
      const number = written(`attached-${rank}`, `${disc.percent}%`, left + disc.radius + 3, top - 7, 12, style);
      return turned(projection, grounded(number));
    }),
  ];
}
