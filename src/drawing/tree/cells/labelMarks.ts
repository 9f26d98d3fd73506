import { clamp } from "../../../core/collections.ts";
import { boxPath, colour, diamondPath, filled, type Mark, stroked, tidy, written } from "../../marks.ts";
import { fitText, textWidth } from "../../textWidth.ts";
import { type Lettering, labelText, type Projection } from "./projection.ts";
import type { Scene, SceneNode } from "./scene.ts";

export interface LeafStyle extends Lettering {
  /** The leaf that was searched for. */
  readonly found?: number;
  readonly uncertain?: readonly number[];
  readonly litTone?: string;
}

const LIFT_PIXELS = 10;

/** How far a node is pulled aside while its subtree has let go. */
export function liftOf({ lit }: Scene, node: number): number {
  return lit?.nodes.has(node) ? LIFT_PIXELS * lit.lift : 0;
}

/** The leaves' labels. Where rows are too close they thin out, and those that matter most stay. */
export function labelMarks(scene: Scene, projection: Projection, style: LeafStyle): Mark[] {
  const { y, x, fontSize, direction, labelWidth, viewport } = projection;
  const { lit, folds } = scene;
  const visible = scene.nodes.filter(
    (node) => node.id < scene.leafCount && y(node.y) > 3 && y(node.y) < viewport.height - 3,
  );
  const marks: Mark[] = [];
  const paths = { leaders: "", folds: "", uncertain: "" };
  for (const node of visible) {
    const half = Math.min(6, 0.42 * projection.rowHeight);
    if (folds && folds[node.id] > 1)
      paths.folds += `M${tidy(x(1) + liftOf(scene, node.id) * direction)},${tidy(y(node.y) - half)}v${tidy(2 * half)}l${-14 * direction},${tidy(-half)}Z`;
  }
  for (const [node, opacity] of thinOut(visible, scene, projection, style)) {
    const full = labelText(style.labels, node.id, folds);
    const text = fitText(full, labelWidth / fontSize);
    const start = projection.labelX(node.y) + liftOf(scene, node.id) * direction;
    const end = start + direction * textWidth(text) * fontSize;
    const isLit = lit?.nodes.has(node.id) && lit.glow > 0.5;
    if (node.id === style.found) {
      marks.push(
        stroked(
          "found",
          boxPath(start - 4 * direction, y(node.y) - 0.72 * fontSize, end - start + 8 * direction, 1.44 * fontSize),
          "ink",
          1.5,
          { class: "found" },
        ),
      );
    }
    if (style.uncertain?.includes(node.id))
      paths.uncertain += diamondPath(x(1) - direction, y(node.y), clamp(0.3 * projection.rowHeight, 3, 4.5));
    if (Math.abs(start - x(1)) > 20 && projection.labelColumns === 2)
      paths.leaders += `M${tidy(x(1))},${tidy(y(node.y))}H${tidy(start - 2 * direction)}`;
    const attributes = {
      class: "label",
      ...(direction < 0 && { "text-anchor": "end" }),
      ...(opacity < 1 && { opacity: tidy(opacity) }),
      ...((isLit || node.id === style.found) && { "font-weight": 650 }),
      ...(isLit && { fill: colour(style.litTone ?? "moving") }),
    };
    marks.push({
      ...written(`label-${node.id}`, text, start, y(node.y), fontSize, attributes),
      tooltip: text === full ? undefined : full,
    });
  }
  const extras = [
    stroked("leaders", paths.leaders, "line", 0.7),
    filled("folds", paths.folds, "quiet", { class: "folds" }),
    filled("uncertain", paths.uncertain, "conflict", { class: "uncertain" }),
  ];
  return extras.filter((mark) => mark.attributes.d !== "").concat(marks);
}

/** The labels to draw, each with its opacity: one that a more important one is passing over fades for the moment. */
function thinOut(
  leaves: readonly SceneNode[],
  { lit }: Scene,
  projection: Projection,
  style: LeafStyle,
): Map<SceneNode, number> {
  const { y, fontSize, rowHeight, labelColumns } = projection;
  const lineHeight = 1.08 * fontSize;
  const stride = Math.ceil(lineHeight / (rowHeight * labelColumns));
  const importance = ({ id }: SceneNode): number =>
    id === style.found ? 3 : lit?.nodes.has(id) && lit.glow > 0.5 ? 2 : Number(style.uncertain?.includes(id) ?? false);
  const shown = new Map<SceneNode, number>();
  const prominent: SceneNode[] = [];
  const clearanceOf = (leaf: SceneNode): number => {
    let clearance = 1;
    for (const other of prominent) {
      const isOtherColumn = Math.abs(projection.labelX(other.y) - projection.labelX(leaf.y)) >= projection.labelWidth;
      if (!isOtherColumn) clearance = Math.min(clearance, Math.abs(y(other.y) - y(leaf.y)) / lineHeight);
    }
    return clearance;
  };
  for (const leaf of leaves.filter((node) => importance(node) > 0).sort((a, b) => importance(b) - importance(a))) {
    if (clearanceOf(leaf) < 0.99) continue;
    prominent.push(leaf);
    shown.set(leaf, 1);
  }
  // Rows that share a slot while they shift would overlap, so each slot is given once.
  const takenSlots = new Set<number>();
  for (const leaf of leaves) {
    const slot = Math.round(leaf.y);
    if (shown.has(leaf) || importance(leaf) > 0 || slot % stride !== 0 || (stride > 1 && takenSlots.has(slot)))
      continue;
    takenSlots.add(slot);
    const opacity = clamp(5 * clearanceOf(leaf) - 3.95, 0, 1);
    if (opacity > (stride > 1 ? 0.99 : 0)) shown.set(leaf, opacity);
  }
  return shown;
}
