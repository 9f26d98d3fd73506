import { boxPath, colour, filled, type Mark, stroked, tidy, written } from "../../../marks.ts";
import { fitText, textWidth } from "../../../textWidth.ts";
import { type Lettering, labelText, type Projection } from "../projection.ts";
import type { Scene, SceneNode } from "../scene.ts";

export interface LeafStyle extends Lettering {
  /** The leaf that was searched for. */
  readonly found?: number;
  /** The leaves that a question is about. */
  readonly picked?: ReadonlySet<number>;
  /** The labels to set on a highlighter's stroke. */
  readonly highlighted?: ReadonlySet<string>;
  readonly litTone?: string;
}

const LANE_GAP = 16;

/**
 * How far each node is drawn in towards the root while its subtree has let go. The subtree shrinks by the width of its
 * labels, so that they travel in a lane of their own and pass no other.
 */
export function liftsOf(
  scene: Scene,
  projection: Projection,
  labels: readonly string[],
): (node: number, x: number) => number {
  const { lit, nodes, leafCount, folds } = scene;
  if (!lit?.lift) return () => 0;
  const { fontSize, labelWidth, areLabelsFlat, direction } = projection;
  let widest = 0;
  for (const { id } of nodes) {
    if (id < leafCount && lit.nodes.has(id))
      widest = Math.max(widest, textWidth(labelText(labels, id, folds)) * fontSize);
  }
  const lane = (areLabelsFlat ? labelWidth : Math.min(widest, labelWidth)) + LANE_GAP;
  return (node, x) => (lit.nodes.has(node) ? -direction * lane * lit.lift * Math.max(0, x) : 0);
}

/** The leaves' labels. Where rows are too close they thin out, and those that matter most stay. */
export function labelMarks(scene: Scene, projection: Projection, style: LeafStyle): Mark[] {
  const { y, x, fontSize, direction, labelWidth, viewport, areLabelsFlat } = projection;
  const { lit, folds } = scene;
  const liftOf = liftsOf(scene, projection, style.labels);
  const visible = scene.nodes.filter(
    (node) => node.id < scene.leafCount && node.presence > 0 && y(node.y) > 3 && y(node.y) < viewport.height - 3,
  );
  const texts: Mark[] = [];
  const paths = { leaders: "", found: "", grounds: "", highlights: "" };
  for (const node of thinOut(visible, scene, projection, style)) {
    const full = labelText(style.labels, node.id, folds);
    const text = areLabelsFlat
      ? style.labels[node.id]
      : fitText(labelText(projection.shortLabels, node.id, folds), labelWidth / fontSize);
    const start = projection.labelX(node.y) + liftOf(node.id, 1);
    const [along, across] = areLabelsFlat
      ? [folds && folds[node.id] > 1 ? labelWidth : 1.1 * fontSize, Math.max(1, textWidth(text)) * fontSize]
      : [textWidth(text) * fontSize, 1.2 * fontSize];
    const frame = boxPath(start - 3 * direction, y(node.y) - across / 2 - 1, (along + 6) * direction, across + 2);
    const isLit = lit?.nodes.has(node.id) && lit.glow > 0.5;
    if (node.id === style.found) paths.found = frame;
    if (style.highlighted?.has(full) && node.presence > 0.5) paths.highlights += frame;
    if (isLit && (lit?.lift ?? 0) > 0.9) paths.grounds += frame;
    if (Math.abs(start - x(1)) > 20 && projection.labelColumns === 2 && !isLit)
      paths.leaders += `M${tidy(x(1))},${tidy(y(node.y))}H${tidy(start - 2 * direction)}`;
    const attributes = {
      class: "label",
      ...(node.presence < 1 && { opacity: tidy(node.presence) }),
      ...((isLit || node.id === style.found || style.picked?.has(node.id)) && { "font-weight": 650 }),
      ...(isLit && { fill: colour(style.litTone ?? "moving") }),
    };
    const tooltip = text === full ? undefined : full;
    texts.push({ ...leafText(`label-${node.id}`, text, start, y(node.y), projection, attributes), tooltip });
    if (areLabelsFlat && folds && folds[node.id] > 1) {
      const count = { ...attributes, class: "count", "font-size": tidy(0.75 * fontSize) };
      texts.push(
        leafText(`count-${node.id}`, `+${folds[node.id] - 1}`, start + 0.9 * fontSize, y(node.y), projection, count),
      );
    }
  }
  const extras = [
    stroked("leaders", paths.leaders, "line", 0.7),
    filled("label-grounds", paths.grounds, "ground"),
    filled("highlights", paths.highlights, "highlight", { class: "misplaced" }),
    stroked("found", paths.found, "ink", 1.5, { class: "found" }),
  ];
  return extras.filter((mark) => mark.attributes.d !== "").concat(texts);
}

/** Text that starts at `start`, in line with a leaf. */
function leafText(
  key: string,
  text: string,
  start: number,
  row: number,
  projection: Projection,
  more: Mark["attributes"],
): Mark {
  const { fontSize, direction, isRootOnTop, areLabelsFlat } = projection;
  if (areLabelsFlat)
    return written(key, text, row, start + fontSize / 2, fontSize, { "text-anchor": "middle", ...more });
  if (isRootOnTop)
    return written(key, text, row, start, fontSize, { transform: `rotate(90 ${tidy(row)} ${tidy(start)})`, ...more });
  return written(key, text, start, row, fontSize, { ...(direction < 0 && { "text-anchor": "end" }), ...more });
}

/** The leaves that get a label: all where there is room, and otherwise those that matter and an even choice of the rest. */
function thinOut(
  leaves: readonly SceneNode[],
  { lit }: Scene,
  projection: Projection,
  style: LeafStyle,
): readonly SceneNode[] {
  const { y, fontSize, rowHeight, labelColumns, areLabelsFlat } = projection;
  const lineHeight = 1.08 * fontSize;
  const stride = Math.ceil(lineHeight / (rowHeight * labelColumns));
  if (stride === 1 || areLabelsFlat) return leaves;
  const importance = ({ id }: SceneNode): number =>
    id === style.found
      ? 3
      : lit?.nodes.has(id) && lit.glow > 0.5
        ? 2
        : Number(Boolean(style.picked?.has(id) || style.highlighted?.has(style.labels[id])));
  const prominent: SceneNode[] = [];
  const isClear = (leaf: SceneNode): boolean =>
    prominent.every((other) => Math.abs(y(other.y) - y(leaf.y)) >= lineHeight);
  for (const leaf of leaves.filter((node) => importance(node) > 0).sort((a, b) => importance(b) - importance(a))) {
    if (isClear(leaf)) prominent.push(leaf);
  }
  // Rows that share a slot while they shift would overlap, so each slot is given once.
  const slots = new Map<number, SceneNode>();
  for (const leaf of leaves) {
    const slot = Math.round(leaf.y);
    if (importance(leaf) === 0 && slot % stride === 0 && !slots.has(slot) && isClear(leaf)) slots.set(slot, leaf);
  }
  return [...prominent, ...slots.values()];
}
