import { clamp } from "../../../../core/collections.ts";
import type { Keyed } from "../../../key.ts";
import {
  boxPath,
  colour,
  filled,
  fitText,
  type Mark,
  opacityOf,
  stroked,
  textWidth,
  tidy,
  written,
} from "../../../marks.ts";
import { mix } from "../../gesture.ts";
import { type Lettering, labelText, PASSING_GAP, type Projection } from "../projection.ts";
import type { Scene, SceneNode } from "../scene.ts";

export interface LeafStyle extends Lettering {
  /** The leaf that was searched for. */
  readonly found?: number;
  /** The leaves that a question is about. */
  readonly picked?: ReadonlySet<number>;
  /** The labels to set on a highlighter's stroke. */
  readonly highlighted?: ReadonlySet<string>;
  readonly legend?: Keyed["legend"];
  readonly litTone?: string;
}

/**
 * How the labels of a travelling subtree get past the others. They step `aside` into the room beyond them; where there
 * is no room for that, the others fade for as long as the subtree is in their row.
 */
function passingOf(
  { lit, nodes, leafCount, folds }: Scene,
  { y, labelX, fontSize, rowHeight, labelWidth, areLabelsFlat, shortLabels, viewport }: Projection,
): { aside: number; strengthOf(leaf: SceneNode): number } {
  const strengthOf = (leaf: SceneNode): number => leaf.presence;
  if (!lit?.passed?.size) return { aside: 0, strengthOf };
  const { passed, lift } = lit;
  const widest = (leaves: readonly number[]): number => {
    if (areLabelsFlat) return folds && leaves.some((leaf) => folds[leaf] > 1) ? labelWidth : fontSize;
    const ems = Math.max(...leaves.map((leaf) => textWidth(labelText(shortLabels, leaf, folds))));
    return Math.min(labelWidth, ems * fontSize);
  };
  const movers = nodes.filter(({ id }) => id < leafCount && lit.nodes.has(id));
  const passingRoom = labelX(1) - labelX(0) + widest([...passed]) + PASSING_GAP;
  if (labelX(1) + passingRoom + widest(movers.map(({ id }) => id)) < viewport.width)
    return { aside: passingRoom * lift, strengthOf };
  const [first, last] = [y(movers[0].y), y(movers[movers.length - 1].y)];
  const clearance = ({ y: row }: SceneNode): number =>
    (Math.max(first - y(row), y(row) - last) - fontSize) / clamp(rowHeight - fontSize, 1, fontSize);
  return { aside: 0, strengthOf: (leaf) => (passed.has(leaf.id) ? mix(1, clamp(clearance(leaf), 0, 1), lift) : 1) };
}

/** The leaves' labels. Where rows are too close they thin out, and those that matter most stay. */
export function labelMarks(scene: Scene, projection: Projection, style: LeafStyle): Mark[] {
  const { y, x, fontSize, direction, labelWidth, viewport, areLabelsFlat } = projection;
  if (labelWidth === 0) return [];
  const { lit, folds } = scene;
  const { aside, strengthOf } = passingOf(scene, projection);
  const visible = scene.nodes.filter(
    (node) => node.id < scene.leafCount && strengthOf(node) > 0 && y(node.y) > 3 && y(node.y) < viewport.height - 3,
  );
  const texts: Mark[] = [];
  const paths = { leaders: "", found: "", highlights: "" };
  for (const node of thinOut(visible, scene, projection, style)) {
    const full = labelText(style.labels, node.id, folds);
    const text = areLabelsFlat
      ? style.labels[node.id]
      : fitText(labelText(projection.shortLabels, node.id, folds), labelWidth / fontSize);
    const start = projection.labelX(node.y) + (lit?.nodes.has(node.id) ? aside : 0);
    const [along, across] = areLabelsFlat
      ? [folds && folds[node.id] > 1 ? labelWidth : 1.1 * fontSize, Math.max(1, textWidth(text)) * fontSize]
      : [textWidth(text) * fontSize, 1.2 * fontSize];
    const frame = boxPath(start - 3 * direction, y(node.y) - across / 2 - 1, (along + 6) * direction, across + 2);
    const isLit = lit?.nodes.has(node.id) && lit.glow > 0.5;
    if (node.id === style.found) paths.found = frame;
    if (style.highlighted?.has(full) && strengthOf(node) > 0.5) paths.highlights += frame;
    if (Math.abs(start - x(1)) > 20 && projection.labelColumns === 2 && !isLit)
      paths.leaders += `M${tidy(x(1))},${tidy(y(node.y))}H${tidy(start - 2 * direction)}`;
    const attributes = {
      class: "label",
      ...opacityOf(strengthOf(node)),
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

/**
 * The leaves that get a label: all where there is room, and otherwise those that matter and an even choice of the
 * rest.
 */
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
