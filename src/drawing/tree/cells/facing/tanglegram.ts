import { cheapest, clamp, groupBy, range } from "../../../../core/collections.ts";
import { hasDashes, type Marking } from "../../../../core/consensus/support/support.ts";
import { bestMatches } from "../../../../core/tree/agreement/bestMatches.ts";
import { branchKinds } from "../../../../core/tree/conflict/branchKinds.ts";
import { nearestCluster, settledNodes } from "../../../../core/tree/sharedClusters.ts";
import { indexTree, leavesOf, NONE, type Tree } from "../../../../core/tree/tree.ts";
import { type Mark, placed, type Tone, unzoomed, type Viewport } from "../../../marks.ts";
import { Recent } from "../../../recent.ts";
import { untangle } from "../../leafOrder.ts";
import type { Emphasis, StillTree } from "../../stillTree.ts";
import type { Look } from "../../treeDrawing.ts";
import { cellTree, printSetting } from "../cellTree.ts";
import { foldSettled } from "../folds.ts";
import { ownSupportMarks } from "../marks/supportMarks.ts";
import { type TreeStyle, treeMarks } from "../marks/treeMarks.ts";
import { type Lettering, nodeAt, type Projection, project, rowScale } from "../projection.ts";
import { type Layout, layOut, type Scene, type SceneNode, stillScene, withLit } from "../scene.ts";
import { tonesOfKinds } from "../tones.ts";
import { toScale } from "../toScale.ts";
import { type Faced, NEARLY, type Ribbon, ribbonMarks, ribbonsOf } from "./ribbons.ts";

const GAP_SHARE = 0.16;
/** In pixels: the tallest ribbon that may hide small differences inside it. */
const TALLEST_RIBBON = 150;
/** In print, more rows than this get no names, and the frame of a page. */
const MOST_PRINTED_ROWS = 200;
const PAGE = { width: 1100, height: 900 };
const READABLE_ROW = 14;

const ERROR_TONES = ["conflict", "destination"] as const;

interface Choices {
  /** What is dashed in the left tree, if that is a consensus. */
  readonly dashed?: Marking;
  readonly isFolded?: boolean;
  readonly isScored?: boolean;
  readonly branches?: Look["branches"];
  readonly isToScale?: boolean;
}

/** Two trees that face each other, with each branch marked as shared, compatible or conflicting. */
class Tanglegram {
  readonly scenes: readonly Scene[];
  readonly faced: Faced;
  private readonly layouts: readonly Layout[];
  private readonly ribbons = new Recent(4);

  constructor(trees: readonly Tree[], { dashed, isFolded, isScored, branches, isToScale }: Choices) {
    const [left, right] = trees;
    // The settled parts are the same in both trees, so one set of folds serves both.
    const folds = isFolded ? foldSettled(left, settledNodes(left, right)) : undefined;
    const matches = [bestMatches(left, right), bestMatches(right, left)];
    this.layouts = untangle(left, right).map((ordered) => layOut(ordered, folds));
    this.scenes = this.layouts.map((layout, side) => {
      const toneOfKind = tonesOfKinds(branchKinds(trees[side], trees[1 - side]));
      const toneOf = (node: number): Tone => {
        const fit = matches[side].fits[node];
        if (isScored && fit < 1) return ERROR_TONES[side];
        // In a large tree, one stray leaf puts every clade above it in conflict.
        return toneOfKind(node) === "conflict" && fit >= NEARLY && left.leafCount > MOST_PRINTED_ROWS
          ? "near"
          : toneOfKind(node);
      };
      const scene = { ...stillScene(layout, toneOf), dashed: side === 0 ? dashed : undefined };
      return isToScale ? toScale(scene, trees[side], branches?.[side]?.lengths) : scene;
    });
    const firstRows = trees.map(({ parents }, side) => {
      const rows = Array.from(parents, () => Number.POSITIVE_INFINITY);
      for (const { id, y } of this.scenes[side].nodes) if (id < left.leafCount) rows[id] = y;
      for (let node = 0; node < parents.length - 1; node++)
        rows[parents[node]] = Math.min(rows[parents[node]], rows[node]);
      return rows;
    });
    this.faced = { trees, matches, firstRows };
  }

  /** Its parts are the nodes of the left tree, and then those of the right. */
  litWithMatch(part: number): Scene[] {
    const { trees, matches } = this.faced;
    const [own, node] = part < trees[0].parents.length ? [0, part] : [1, part - trees[0].parents.length];
    const partner = matches[own].partners[node];
    const match = partner !== NONE ? partner : nearestCluster(trees[1 - own], leavesOf(trees[own], node)).node;
    return this.scenes.map((scene, side) => {
      const top = side === own ? node : match;
      return withLit(scene, this.layouts[side].standIns?.get(top) ?? top);
    });
  }

  linesOf(leaves: Iterable<number>, strays?: ReadonlySet<number>): Ribbon[] {
    const [left, right] = this.faced.firstRows;
    return [...leaves]
      .filter((leaf) => leaf < this.faced.trees[0].leafCount && Number.isFinite(left[leaf]))
      .map((leaf) => ({ kind: strays?.has(leaf) ? "stray" : "run", firsts: [left[leaf], right[leaf]], sizes: [1, 1] }));
  }

  ribbonsAt({ rowHeight, labelWidth }: Projection, strays: ReadonlySet<number>): Ribbon[] {
    // In steps, so that zooming seldom needs new ones.
    const mostRows = labelWidth > 0 ? 0 : 2 ** Math.floor(Math.log2(TALLEST_RIBBON / rowHeight));
    return this.ribbons.get(`${mostRows} ${strays.size}`, () =>
      this.scenes[0].folds
        ? this.linesOf(range(this.scenes[0].leafCount), strays)
        : ribbonsOf(this.faced, mostRows, strays),
    );
  }

  /** The middle row of some leaves in each tree, and how many rows they span in either. */
  placeOf(leaves: readonly number[]): { rows: number[]; span: number } {
    const sorted = this.faced.firstRows.map((rows) =>
      leaves
        .map((leaf) => rows[leaf])
        .filter(Number.isFinite)
        .sort((a, b) => a - b),
    );
    return {
      rows: sorted.map((rows) => rows[rows.length >> 1] ?? 0),
      span: Math.max(...sorted.map((rows) => (rows.at(-1) ?? 0) - (rows[0] ?? 0) + 1)),
    };
  }
}

const made = new WeakMap<Tree, { other: Tree; choices: Choices; figure: Tanglegram }>();

/** For large trees it takes a while to make, and is asked for again when only the emphasis changes. */
function figureOf(trees: readonly Tree[], choices: Choices): Tanglegram {
  const known = made.get(trees[0]);
  if (
    known?.other === trees[1] &&
    known.choices.dashed === choices.dashed &&
    known.choices.isScored === choices.isScored &&
    known.choices.isToScale === choices.isToScale &&
    [0, 1].every((side) => known.choices.branches?.[side] === choices.branches?.[side]) &&
    !known.choices.isFolded === !choices.isFolded
  )
    return known.figure;
  const figure = new Tanglegram(trees, choices);
  made.set(trees[0], { other: trees[1], choices, figure });
  return figure;
}

export function tanglegram(
  trees: readonly Tree[],
  given: TreeStyle,
  look: Choices & Pick<Look, "misplaced" | "focus">,
): StillTree {
  const { dashed, focus } = look;
  const figure = figureOf(trees, look);
  const { scenes } = figure;
  const style = { ...given, isAllOrNone: true, staysAtLabels: true };
  const strays = new Set(look.misplaced);
  const place = focus && figure.placeOf(focus);
  const still = cellTree(scenes[0], style);
  const tones = new Set(scenes.flatMap(({ nodes }) => nodes.map(({ tone }) => tone)));

  /** Both sides zoom together. Zoomed in on a focus, the right one slides so that the focus is level. */
  const projections = (viewport: Viewport, lettering: Lettering): { sides: Projection[]; offset: number } => {
    const width = (viewport.width * (1 - GAP_SHARE)) / 2;
    const { rowHeight } = rowScale(scenes[0].rows, viewport, lettering.fontSize);
    const slide = place ? (place.rows[0] - place.rows[1]) * rowHeight * clamp(viewport.zoom - 1, 0, 1) : 0;
    const sides = scenes.map((scene, side) =>
      project(scene, { ...viewport, width, pan: viewport.pan + side * slide }, { ...lettering, mirrored: side === 1 }),
    );
    return { sides, offset: viewport.width - width };
  };

  const marksOf = (viewport: Viewport, lettering: TreeStyle, { found, pointed }: Emphasis = {}): Mark[] => {
    const { sides, offset } = projections(viewport, lettering);
    const shown = pointed === undefined ? scenes : figure.litWithMatch(pointed);
    const margin = sides[0].labelWidth > 0 ? 6 : -3;
    const ends = [sides[0].labelEnd + margin, offset + sides[1].labelEnd - margin] as const;
    const ribbons = groupBy(figure.ribbonsAt(sides[0], strays), ({ kind }) => kind);
    const lit = new Set([...shown.flatMap(({ lit }) => [...(lit?.nodes ?? [])]), found ?? []].flat());
    const leafStyle = { ...lettering, found, picked: focus && new Set(focus), litTone: "ink" as const };
    return [
      ribbonMarks(look.misplaced ? "run" : "unknown", ribbons.get("run") ?? [], sides, ends),
      ribbonMarks("clade", ribbons.get("clade") ?? [], sides, ends),
      ribbonMarks(focus ? "aside" : "stray", ribbons.get("stray") ?? [], sides, ends),
      ...(focus ? [ribbonMarks("chosen", figure.linesOf(focus), sides, ends)] : []),
      ribbonMarks("lit", figure.linesOf(lit), sides, ends),
      ...shown.flatMap((scene, side) =>
        placed(
          [
            ...treeMarks(scene, sides[side], leafStyle),
            ...(sides[side].labelWidth > 0 ? ownSupportMarks(scene, sides[side], look.branches?.[side]) : []),
          ],
          `${side} `,
          side * offset,
          0,
        ),
      ),
    ];
  };

  return {
    ...still,
    isRootOnTop: undefined,
    claims: () =>
      scenes.flatMap((scene, side) => scene.nodes.slice(1).map(({ id }) => id + side * trees[0].parents.length)),
    key: {
      quiet: "Branch in both",
      compatible: tones.has("compatible") && "Compatible: unresolved in the other tree",
      conflict: tones.has("conflict") && (look.isScored ? "False" : "In conflict"),
      near: tones.has("near") && "In conflict, but 80% or more like a branch of the other",
      missed: tones.has("destination") && "Missed",
      loose: dashed && hasDashes(dashed) && "Open",
      ribbon: look.misplaced ? "Clades and leaves that agree" : !look.isFolded && "Clades that agree",
      stray: strays.size > 0 && "Leaves that hang elsewhere",
    },
    marks: (viewport, emphasis) => marksOf(viewport, style, emphasis),
    home:
      place &&
      ((size) => {
        const { y, rowHeight } = rowScale(scenes[0].rows, unzoomed(size));
        const wanted = Math.min(READABLE_ROW, (0.6 * size.height) / place.span);
        return { x: size.width / 2, y: y(place.rows[0]), zoom: Math.max(1, wanted / rowHeight) };
      }),
    printed() {
      if (look.isFolded) return tanglegram(trees, given, { ...look, isFolded: false }).printed();
      if (scenes[0].rows > MOST_PRINTED_ROWS) return { ...PAGE, marks: marksOf(unzoomed(PAGE), style) };
      const { size, style: forPrint } = printSetting(
        cheapest(scenes, ({ levels }) => -levels),
        style,
      );
      const whole = { ...size, width: Math.ceil((2 * size.width) / (1 - GAP_SHARE)) };
      return { ...whole, marks: marksOf(unzoomed(whole), forPrint) };
    },
    partAt({ x, y }, viewport) {
      const { sides, offset } = projections(viewport, style);
      const side = x < viewport.width / 2 ? 0 : 1;
      // Among close rows, a leaf would always be nearer than the branch that is meant.
      const isInReach = ({ id }: SceneNode): boolean =>
        sides[side].rowHeight > 3 || indexTree(trees[side]).sizes[id] * sides[side].rowHeight > 3;
      const node = nodeAt(scenes[side], sides[side], x - side * offset, y, isInReach);
      return node && node.id + side * trees[0].parents.length;
    },
  };
}
