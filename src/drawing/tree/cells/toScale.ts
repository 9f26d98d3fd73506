import { range } from "../../../core/collections.ts";
import { NONE, rootOf, type Tree } from "../../../core/tree/tree.ts";
import { type Mark, stroked, tidy, written } from "../../marks.ts";
import type { DrawnEdge } from "./marks/edges.ts";
import { type Projection, turnPoint } from "./projection.ts";
import type { Scene } from "./scene.ts";

/**
 * The scene with each node as far from the root as its branches are long. The labels stay aligned, and a last row is
 * for the scale bar.
 */
export function toScale(scene: Scene, tree: Tree, lengths?: Float64Array): Scene {
  const depths = Array.from(tree.parents, () => 0);
  for (let node = rootOf(tree) - 1; node >= 0; node--)
    depths[node] = depths[tree.parents[node]] + Math.max(0, lengths?.[node] || 0);
  const depth = depths.reduce((most, own) => Math.max(most, own), 0);
  // A tree without lengths gets the row too, so that it stays level with one that it faces.
  const rows = scene.rows + 1;
  if (depth === 0) return { ...scene, rows };
  const nodes = scene.nodes.map((node) => ({
    ...node,
    x: depths[node.id] / depth,
    fromX: node.parent === NONE ? node.fromX : depths[node.parent] / depth,
  }));
  return { ...scene, nodes, rows, depth, levels: Math.max(scene.levels, LEAST_LEVELS) };
}

/** Short branches need more room than a cladogram's few levels. */
const LEAST_LEVELS = 12;

/** For a scene that is to scale: faint lines from the leaves to their labels, and the scale bar. */
export function scaleMarks(
  { depth, rows, leafCount }: Scene,
  edges: readonly DrawnEdge[],
  projection: Projection,
): Mark[] {
  if (depth === undefined) return [];
  const { x, y, viewport, labelWidth, fontSize, direction, isRootOnTop } = projection;
  const leaders =
    labelWidth > 0
      ? edges.flatMap((edge) => (edge.node.id < leafCount ? `M${edge.x},${edge.y}H${tidy(x(1))}` : []))
      : [];
  const power = 10 ** Math.floor(Math.log10(depth / 3));
  const length = Number((power * ([5, 2, 1].find((factor) => factor * power <= depth / 3) ?? 1)).toPrecision(1));
  // Zooming may spread the levels, and move the root out of sight.
  const pixelsPerUnit = Math.max(...range(20).map((step) => Math.abs(x((step + 1) / 20) - x(step / 20)))) * 20;
  const [start, row] = [x(0), Math.min(y(rows - 1), viewport.height - 7)];
  const end = start + (direction * pixelsPerUnit * length) / depth;
  const size = Math.min(11.5, Math.max(9, fontSize));
  const place = turnPoint(projection, { x: end + direction * (isRootOnTop ? size : 5), y: row });
  const anchor = isRootOnTop ? "middle" : direction < 0 ? "end" : "start";
  return [
    stroked("scale leaders", leaders.join(""), "line", 0.8, { "stroke-dasharray": "1 2.5" }),
    stroked(
      "scale bar",
      `M${tidy(start)},${tidy(row - 3)}v6M${tidy(start)},${tidy(row)}H${tidy(end)}M${tidy(end)},${tidy(row - 3)}v6`,
      "ink",
      1,
      { class: "scale-bar" },
    ),
    written("scale", String(length), place.x, place.y, size, { "text-anchor": anchor }),
  ];
}
