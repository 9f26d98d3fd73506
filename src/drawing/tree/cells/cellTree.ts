import { clamp } from "../../../core/collections.ts";
import { clusterKeys, keyOfLeaves } from "../../../core/tree/clusterKeys.ts";
import { leavesOf, type Naming, NONE, type Tree } from "../../../core/tree/tree.ts";
import { shown } from "../../../wording/shortNames.ts";
import { type Mark, PRINT_FONT, type Size, type Tone, unzoomed } from "../../marks.ts";
import { leafColours, legendOf } from "../colouring.ts";
import { orderLike } from "../leafOrder.ts";
import type { NamedTree, StillTree } from "../stillTree.ts";
import { FAINT } from "../treeDrawing.ts";
import { type TreeStyle, treeMarks } from "./marks/treeMarks.ts";
import {
  type Lettering,
  nodeAt,
  type Projection,
  project,
  rowRoomOf,
  rowScale,
  SHORT_LABEL,
  turned,
  turnPoint,
  widestLabel,
} from "./projection.ts";
import { layOut, type Scene, stillScene, withLit } from "./scene.ts";

const READABLE_ROW = 18;
const TALLEST_ROW = 48;

/** A scene as a still tree. `moreMarks` are drawn over it. */
export function cellTree(scene: Scene, style: TreeStyle, moreMarks?: (projection: Projection) => Mark[]): StillTree {
  const { labels, fontSize, isRootOnTop = false } = style;
  const rows = rowRoomOf(scene);
  return {
    noun: "leaf",
    legend: style.legend,
    labels,
    isRootOnTop,
    marks(viewport, { found, pointed, picked } = {}) {
      const shown = withLit(scene, pointed);
      const projection = project(shown, viewport, style);
      const litTone = pointed === undefined ? "moving" : "ink";
      const marks = treeMarks(shown, projection, { ...style, found, litTone, picked: picked && new Set(picked) });
      return turned(projection, [...marks, ...(moreMarks?.(projection) ?? [])]);
    },
    partAt(point, viewport) {
      const { x, y } = turnPoint({ isRootOnTop }, point);
      return nodeAt(scene, project(scene, viewport, style), x, y)?.id;
    },
    claims: () => scene.nodes.slice(1).flatMap(({ id }) => (id >= scene.leafCount ? id : [])),
    spotOf(part, size) {
      const node = scene.nodes.find(({ id }) => id === part);
      if (!node) return undefined;
      const { x: width, y: height } = turnPoint({ isRootOnTop }, { x: size.width, y: size.height });
      const { y, rowHeight } = rowScale(rows, unzoomed({ width, height }), fontSize);
      const point = { x: width / 2, y: y(node.y + (rows - scene.rows) / 2) };
      return { ...turnPoint({ isRootOnTop }, point), zoom: READABLE_ROW / rowHeight };
    },
    largestZoom: ({ width, height }) => (TALLEST_ROW * rows) / (isRootOnTop ? width : height),
    printed() {
      const print = printSetting(scene, style);
      return { ...print.size, marks: cellTree(scene, print.style, moreMarks).marks(unzoomed(print.size)) };
    },
  };
}

/** The labels as they are shown, and their colours. */
export const namedStyle = (naming: Naming): Pick<TreeStyle, "labels" | "colours" | "legend"> => ({
  labels: shown(naming).labels,
  colours: leafColours(naming),
  legend: legendOf(naming.annotations, false),
});

export const cardLettering = (labels: readonly string[]): Lettering => ({
  labels,
  fontSize: labels.length > 12 ? 7.5 : 10,
});

/** `whole` with its branches marked as those of the tree on `labels` are against `other`. */
export function wholeScene(whole: NamedTree, labels: readonly string[], other: Tree, rows: readonly number[]): Scene {
  const sharedLeaves = new Map(labels.map((label, leaf) => [label, leaf]));
  const known = new Set(clusterKeys(other));
  const toneOf = (node: number): Tone => {
    const leaves = leavesOf(whole.tree, node).flatMap((leaf) => sharedLeaves.get(whole.labels[leaf]) ?? []);
    return leaves.length < 2 || known.has(keyOfLeaves(leaves)) ? "quiet" : "conflict";
  };
  const ownRows = whole.labels.map((label) => rows[sharedLeaves.get(label) ?? NONE] ?? rows.length / 2);
  const scene = stillScene(layOut(orderLike(whole.tree, ownRows)), toneOf);
  const isFaint = (node: number): boolean => node < whole.labels.length && !sharedLeaves.has(whole.labels[node]);
  return { ...scene, nodes: scene.nodes.map((node) => (isFaint(node.id) ? { ...node, presence: FAINT } : node)) };
}

const ROW = 17;
/** A small tree gets taller rows, up to this. */
const ROOMY_ROW = 30;
const SMALL_HEIGHT = 300;
/** Room for a number on a branch. */
const LEVEL = 28;
const SPANS = [200, 900] as const;
/** Not even numbers make a figure wider than this. */
const LONGEST_SPAN = 4000;
const MARGINS = 48;

/** The frame and the lettering in which a scene shows every name in full, at one size. */
export function printSetting<Style extends Lettering>(scene: Scene, given: Style): { size: Size; style: Style } {
  const { labels, isRootOnTop, numberRoom = 0 } = given;
  const rows = rowRoomOf(scene);
  const labelWidth = PRINT_FONT * widestLabel(labels);
  const isFlat = isRootOnTop && widestLabel(labels) <= SHORT_LABEL;
  const usualRow = isFlat ? Math.max(ROOMY_ROW, 1.25 * labelWidth) : clamp(SMALL_HEIGHT / rows, ROW, ROOMY_ROW);
  const usualSpan = Math.min(clamp(LEVEL * scene.levels, ...SPANS), 80 * (scene.levels + 1));
  const row = Math.max(usualRow, isRootOnTop ? numberRoom : 0);
  const span = Math.max(usualSpan, isRootOnTop ? 0 : Math.min(LONGEST_SPAN, numberRoom * (scene.levels + 1)));
  const along = Math.ceil(span + (isFlat ? PRINT_FONT : labelWidth) + MARGINS);
  const across = Math.ceil(row * rows + 16);
  return {
    size: isRootOnTop ? { width: across, height: along } : { width: along, height: across },
    style: { ...given, fontSize: PRINT_FONT, isUncut: true },
  };
}
