import { range } from "../../../core/collections.ts";
import { cloneOf, mutationTreeOf } from "../../../core/mutation/mutationTree.ts";
import type { Tree } from "../../../core/tree/tree.ts";
import { grownFont, PRINT_FONT, type Size } from "../../marks.ts";
import { perSize } from "../../recent.ts";
import { legendOf } from "../colouring.ts";
import type { NamedTree, StillTree } from "../stillTree.ts";
import { FAINT } from "../treeDrawing.ts";
import { type CloneScene, type SceneBox, withLitLeaves } from "./cloneScene.ts";
import type { Fitting } from "./fitShape.ts";
import { type FramedScene, fittedScene, framedWhole, leafAt, pointOfLeaf, stillSource, zoomed } from "./framedScene.ts";
import { type CloneStyle, cloneMarks, PAGE, printedClones } from "./marks/cloneMarks.ts";

const READABLE_FONT = 12;
const LARGEST_FONT = 28;

/** A scene, as each frame shows it, as a still tree. */
export function cloneTree(
  labels: readonly string[],
  sceneIn: (size: Size) => FramedScene,
  style: CloneStyle = {},
): StillTree {
  const framedIn = perSize(sceneIn);
  return {
    noun: "mutation",
    labels,
    marks(viewport, { found, pointed, picked } = {}) {
      const framed = zoomed(framedIn(viewport), viewport);
      const lit = picked ?? (pointed === undefined ? [] : [pointed]);
      const litTone = lit.length > 0 ? "ink" : "moving";
      return cloneMarks({ ...framed, scene: withLitLeaves(framed.scene, lit) }, viewport, { ...style, found, litTone });
    },
    partAt: (point, viewport) => leafAt(zoomed(framedIn(viewport), viewport), point),
    claims: () => range(labels.length),
    spotOf(leaf, size) {
      const point = pointOfLeaf(framedIn(size), leaf);
      return point && { ...point, zoom: READABLE_FONT / framedIn(size).font };
    },
    largestZoom: (size) => Math.ceil(LARGEST_FONT / framedIn(size).font),
    printed: () => printedClones(framedIn(PAGE).scene, style),
  };
}

interface Rest extends Pick<Fitting, "units" | "annotations" | "hasNumbers"> {
  readonly labels: readonly string[];
  readonly fontSize?: number;
  readonly style?: CloneStyle;
}

/** Mutation trees at rest, folded to fit their frame. Their export is set for print. */
export function restingClones(sceneIn: (size: Size, fitting: Fitting) => CloneScene, rest: Rest): StillTree {
  const { labels, units, annotations, hasNumbers, fontSize = 18, style } = rest;
  const fitting = { units, annotations, hasNumbers, goodFont: Math.min(11.5, 0.76 * fontSize) };
  return {
    ...cloneTree(labels, (size) => framedWhole(sceneIn(size, fitting), size, grownFont(fontSize, size)), style),
    legend: legendOf(annotations, true),
    printed: () =>
      printedClones(sceneIn(PAGE, { ...fitting, goodFont: PRINT_FONT, hasNumbers: true, showsAllNames: true }), style),
  };
}

/** `whole`, with its boxes marked as those of `shared`, which is the same tree cut down, are against `other`. */
export function wholeClones(whole: NamedTree, shared: NamedTree, other: Tree, fontSize?: number): StillTree {
  const { labels, units = [] } = whole;
  const sharedLeaves = new Map(shared.units?.flatMap((unit, leaf) => unit.map((name) => [name, leaf] as const)));
  const sharedTree = mutationTreeOf(shared.tree);
  const { looks } = stillSource(sharedTree, mutationTreeOf(other));
  const dressed = (box: SceneBox): SceneBox => {
    const [leaf] = box.leaves.flatMap((own) => units[own]).flatMap((name) => sharedLeaves.get(name) ?? []);
    const names = box.names.map((name) =>
      name.rank < 0 || sharedLeaves.has(units[name.leaf][name.rank]) ? name : { ...name, opacity: FAINT },
    );
    if (leaf !== undefined) return { ...box, names, look: looks(cloneOf(sharedTree, leaf)) };
    return { ...box, names, look: { box: "quiet", edge: "quiet" }, opacity: FAINT };
  };
  const sceneIn = (size: Size, fitting: Fitting): CloneScene => {
    const scene = fittedScene(stillSource(mutationTreeOf(whole.tree)), size, fitting);
    return { ...scene, boxes: scene.boxes.map(dressed) };
  };
  return restingClones(sceneIn, { labels, units, annotations: shared.annotations, fontSize });
}
