import { type Mark, placed, stroked, tidy, type Viewport } from "../../marks.ts";
import type { LeafStyle } from "./marks/labelMarks.ts";
import { treeMarks } from "./marks/treeMarks.ts";
import { nodeAt, type Projection, project } from "./projection.ts";
import type { Scene } from "./scene.ts";

/** The left tree, and the right one that faces it. */
export type Facing = readonly [Scene, Scene];

const GAP_SHARE = 0.12;

/** Both sides share one viewport, which is what links their zoom. */
function projections(
  scenes: Facing,
  viewport: Viewport,
  labels: readonly string[],
): { sides: Projection[]; offset: number } {
  const width = (viewport.width * (1 - GAP_SHARE)) / 2;
  const sides = scenes.map((scene, side) =>
    project(scene, { ...viewport, width }, { labels, mirrored: side === 1, staysAtLabels: true }),
  );
  return { sides, offset: viewport.width - width };
}

export function tanglegramMarks(scenes: Facing, viewport: Viewport, style: LeafStyle): Mark[] {
  const { sides, offset } = projections(scenes, viewport, style.labels);
  const [left, right] = sides;
  const rightRows = new Map(scenes[1].nodes.map((node) => [node.id, node.y]));
  const lines = { quiet: "", lit: "" };
  const [start, end] = [tidy(left.labelEnd + 6), tidy(offset + right.labelEnd - 6)];
  const middle = tidy((start + end) / 2);
  for (const { id, y } of scenes[0].nodes) {
    if (id >= scenes[0].leafCount) continue;
    const [from, to] = [tidy(left.y(y)), tidy(right.y(rightRows.get(id) as number))];
    if (Math.max(from, to) < 0 || Math.min(from, to) > viewport.height) continue;
    const isLit = id === style.found || scenes.some((scene) => scene.lit?.nodes.has(id));
    lines[isLit ? "lit" : "quiet"] += `M${start},${from}C${middle},${from} ${middle},${to} ${end},${to}`;
  }
  const width = Math.min(1, Math.max(0.3, left.rowHeight / 8));
  return [
    stroked("links", lines.quiet, "quiet", width, { class: "links", opacity: 0.7 }),
    stroked("lit-links", lines.lit, "ink", 1.5 * width, { class: "lit-links" }),
    ...scenes.flatMap((scene, side) =>
      placed(treeMarks(scene, sides[side], { ...style, litTone: "ink" }), `${side} `, side * offset, 0),
    ),
  ];
}

export function tanglegramNodeAt(
  scenes: Facing,
  viewport: Viewport,
  labels: readonly string[],
  x: number,
  y: number,
): { side: number; node: number } | undefined {
  const { sides, offset } = projections(scenes, viewport, labels);
  const side = x < viewport.width / 2 ? 0 : 1;
  const node = nodeAt(scenes[side], sides[side], x - side * offset, y);
  return node && { side, node: node.id };
}
