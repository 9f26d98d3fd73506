import { clusterKeys, keyOfLeaves } from "../../../core/tree/clusterKeys.ts";
import { type Naming, NONE, type Tree } from "../../../core/tree/tree.ts";
import { leavesOf } from "../../../core/tree/treeIndex.ts";
import { shown } from "../../../wording/shownNames.ts";
import { type Mark, type Tone, unzoomed } from "../../marks.ts";
import { leafColours, legendOf } from "../colouring.ts";
import { orderLike } from "../leafOrder.ts";
import type { NamedTree, StillTree } from "../stillTree.ts";
import { FAINT } from "../treeDrawing.ts";
import { layOut } from "./layout.ts";
import { type TreeStyle, treeMarks } from "./marks/treeMarks.ts";
import { printSetting } from "./printSetting.ts";
import { type Lettering, nodeAt, type Projection, project, rowRoomOf, rowScale } from "./projection.ts";
import { type Scene, stillScene, withLit } from "./scene.ts";
import { turned, turnPoint } from "./turning.ts";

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
