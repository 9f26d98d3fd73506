import { cheapest } from "../../../core/collections.ts";
import type { Marking } from "../../../core/consensus/support/support.ts";
import { hasDashes } from "../../../core/consensus/support/support.ts";
import { nearestCluster } from "../../../core/tree/nearestCluster.ts";
import { settledNodes } from "../../../core/tree/sharedClusters.ts";
import type { Tree } from "../../../core/tree/tree.ts";
import { leavesOf } from "../../../core/tree/treeIndex.ts";
import { type Mark, placed, stroked, tidy, unzoomed, type Viewport } from "../../marks.ts";
import { untangle } from "../leafOrder.ts";
import type { StillTree } from "../stillTree.ts";
import { cellTree } from "./cellTree.ts";
import { foldSettled } from "./folds.ts";
import { layOut } from "./layout.ts";
import type { LeafStyle } from "./marks/labelMarks.ts";
import type { TreeStyle } from "./marks/treeMarks.ts";
import { treeMarks } from "./marks/treeMarks.ts";
import { printSetting } from "./printSetting.ts";
import type { Lettering } from "./projection.ts";
import { nodeAt, type Projection, project } from "./projection.ts";
import type { Scene } from "./scene.ts";
import { stillScene, withLit } from "./scene.ts";
import { tonesAgainstAll } from "./tones.ts";

/** The left tree, and the right one that faces it. */
type Facing = readonly Scene[];

const GAP_SHARE = 0.12;

/** Both sides share one viewport, which is what links their zoom. */
function projections(
  scenes: Facing,
  viewport: Viewport,
  lettering: Lettering,
): { sides: Projection[]; offset: number } {
  const width = (viewport.width * (1 - GAP_SHARE)) / 2;
  const sides = scenes.map((scene, side) =>
    project(scene, { ...viewport, width }, { ...lettering, mirrored: side === 1, staysAtLabels: true }),
  );
  return { sides, offset: viewport.width - width };
}

function tanglegramMarks(scenes: Facing, viewport: Viewport, style: LeafStyle): Mark[] {
  const { sides, offset } = projections(scenes, viewport, style);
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

/** Two trees with lines between their leaves. Its parts are the nodes of the left one, and then those of the right. */
export function tanglegram(trees: readonly Tree[], style: TreeStyle, dashed: Marking, isFolded = false): StillTree {
  const [left, right] = trees;
  const { labels } = style;
  // The settled parts are the same in both trees, so one set of folds serves both.
  const folds = isFolded ? foldSettled(left, settledNodes(left, right)) : undefined;
  const layouts = untangle(left, right).map((ordered) => layOut(ordered, folds));
  const scenes = layouts.map((layout, side) => ({
    ...stillScene(layout, tonesAgainstAll(trees[side], [trees[1 - side]])),
    dashed: side === 0 ? dashed : undefined,
  }));
  const firstOfRight = left.parents.length;
  const litWithCounterpart = (part: number): Facing => {
    const [own, node] = part < firstOfRight ? [0, part] : [1, part - firstOfRight];
    const counterpart = nearestCluster(trees[1 - own], leavesOf(trees[own], node)).node;
    return scenes.map((scene, side) => {
      const top = side === own ? node : counterpart;
      return withLit(scene, layouts[side].standIns?.get(top) ?? top);
    });
  };
  return {
    ...cellTree(scenes[0], style),
    isRootOnTop: undefined,
    key: { quiet: "In both", conflict: "In only one", loose: hasDashes(dashed) && "Open" },
    marks: (viewport, { found, pointed } = {}) =>
      tanglegramMarks(pointed === undefined ? scenes : litWithCounterpart(pointed), viewport, { ...style, found }),
    printed() {
      if (isFolded) return tanglegram(trees, style, dashed).printed();
      const { size, style: forPrint } = printSetting(
        cheapest(scenes, ({ levels }) => -levels),
        style,
      );
      const whole = { ...size, width: Math.ceil((2 * size.width) / (1 - GAP_SHARE)) };
      return { ...whole, marks: tanglegramMarks(scenes, unzoomed(whole), forPrint) };
    },
    partAt({ x, y }, viewport) {
      const { sides, offset } = projections(scenes, viewport, { labels });
      const side = x < viewport.width / 2 ? 0 : 1;
      const node = nodeAt(scenes[side], sides[side], x - side * offset, y);
      return node && node.id + side * firstOfRight;
    },
  };
}
