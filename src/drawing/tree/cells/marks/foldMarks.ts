import { boxPath, filled, type Mark, stroked, tidy } from "../../../marks.ts";
import type { Projection } from "../projection.ts";
import type { Scene } from "../scene.ts";
import type { DrawnEdge } from "./edges.ts";

const WEDGE_LENGTH = 14;

/** What stands for more than it shows: wedges, flagged nodes, and two slashes across a shortened path. */
export function foldMarks(
  scene: Scene,
  edges: readonly DrawnEdge[],
  { rowHeight, fontSize, direction }: Projection,
): Mark[] {
  const { folds, flagged, shortened } = scene;
  if (!folds) return [];
  const paths = { wedges: "", flags: "", breaks: "" };
  for (const { node, x, y, fromX } of edges) {
    const half = node.presence * Math.min(0.4 * fontSize, 0.42 * rowHeight);
    if (flagged?.has(node.id)) {
      paths.flags += boxPath(x - half, y - half, 2 * half, 2 * half);
    } else if (folds[node.id] > 1) {
      const length = Math.min(WEDGE_LENGTH, Math.abs(x - fromX));
      paths.wedges += `M${x},${tidy(y - half)}v${tidy(2 * half)}l${tidy(-length * direction)},${tidy(-half)}Z`;
    } else if (shortened?.has(node.id) && Math.abs(x - fromX) > 11) {
      for (const side of [-3, 0]) paths.breaks += `M${tidy((x + fromX) / 2 + side)},${tidy(y + 4)}l3,-8`;
    }
  }
  return [
    filled("folds", paths.wedges, "quiet", { class: "folds" }),
    filled("flags", paths.flags, "matched", { class: "flags" }),
    stroked("breaks", paths.breaks, "plain", 1, { class: "breaks" }),
  ];
}
