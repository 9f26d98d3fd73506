import { clamp } from "../../../core/collections.ts";
import { boxPath, circlePath, colour, filled, type Mark, type Size, stroked, type Tone, tidy } from "../../marks.ts";
import type { Bands } from "../rounds.ts";
import { type LeafStyle, labelMarks, liftOf } from "./labelMarks.ts";
import { DEFAULT_FONT_SIZE, type Projection, project } from "./projection.ts";
import type { Scene } from "./scene.ts";

export interface TreeStyle extends LeafStyle {
  readonly bands?: Bands;
  /** The colour of a lit subtree. A pointed-at one is not moving, so it gets plain ink. */
  readonly litTone?: "moving" | "ink";
}

/** Weight tells the tones apart as well as colour does. */
const WEIGHTS: Readonly<Record<Tone, number>> = { quiet: 1, plain: 1.3, conflict: 2.1, moving: 2.6 };

/** A whole tree in a handful of paths, one for each tone, so that 1,000 leaves cost little more than ten. */
export function treeMarks(scene: Scene, projection: Projection, style: TreeStyle): Mark[] {
  const { x, y, rowHeight, viewport, direction } = projection;
  const { lit, landing } = scene;
  const levelWidth = Math.abs(x(1) - x(0)) / scene.levels;
  const scale =
    clamp(Math.min(rowHeight / 10, (levelWidth * viewport.zoom) / 4), 0.5, 1) *
    Math.max(1, projection.fontSize / DEFAULT_FONT_SIZE) *
    1.1;
  // Branches in conflict keep their weight at any density, so that they can still be found.
  const widthOf = (tone: Tone): number => WEIGHTS[tone] * (tone === "conflict" ? Math.max(0.8, scale) : scale);
  const hasDots = rowHeight >= 11 && levelWidth * viewport.zoom >= 9;
  const edges = new Map<Tone, string>();
  const stems = new Map<Tone, string>();
  const dots = new Map<Tone, string>();
  const add = (paths: Map<Tone, string>, tone: Tone, d: string): unknown =>
    paths.set(tone, (paths.get(tone) ?? "") + d);
  let litEdges = "";
  let looseEnd = "";

  for (const node of scene.nodes) {
    const [top, bottom] = [y(Math.min(node.y, node.fromY)), y(Math.max(node.y, node.fromY))];
    if (bottom < -20 || top > viewport.height + 20) continue;
    const shift = liftOf(scene, node.id) * direction;
    const fromX = tidy(x(node.fromX) + shift);
    const nodeY = tidy(y(node.y));
    const upright = `M${fromX},${tidy(y(node.fromY))}V${nodeY}`;
    const level = `M${fromX},${nodeY}H${tidy(x(node.x) + shift)}`;
    const isLeaf = node.id < scene.leafCount;
    add(edges, node.parentTone, upright);
    add(isLeaf ? stems : edges, node.tone, level);
    if (lit?.nodes.has(node.id)) litEdges += (node.id === lit.top && style.litTone === "ink" ? "" : upright) + level;
    if (node.id === lit?.top) looseEnd = circlePath(fromX, y(node.fromY), 3.2 * scale * lit.lift);
    if (!isLeaf && hasDots)
      add(
        dots,
        lit?.nodes.has(node.id) && lit.glow > 0.5 && style.litTone !== "ink" ? "moving" : node.tone,
        circlePath(x(node.x) + shift, nodeY, (1.3 + 0.8 * WEIGHTS[node.tone]) * scale * node.presence),
      );
  }

  const tones = Object.keys(WEIGHTS) as Tone[];
  const marks: Mark[] = [
    ...bandMarks(scene, projection, style.bands),
    // There is a stem in every row, and dense ones would merge into a solid block.
    ...[...stems].map(([tone, d]) =>
      stroked(`stems-${tone}`, d, tone, Math.min(widthOf(tone), 0.3 * rowHeight), { class: `edges ${tone}` }),
    ),
    ...tones.flatMap((tone) =>
      edges.has(tone)
        ? stroked(`edges-${tone}`, edges.get(tone) as string, tone, widthOf(tone), { class: `edges ${tone}` })
        : [],
    ),
  ];
  if (lit && landing) {
    const slot = `M${tidy(x(landing.x))},${tidy(y(landing.y))}V${tidy(y(landing.toY))}H${tidy(x(landing.toX))}`;
    const opacity = tidy(lit.glow);
    marks.push(stroked("slot", slot, "destination", 1.6 * Math.max(1, scale), { "stroke-dasharray": "2 5", opacity }));
    marks.push(
      stroked(
        "landing",
        circlePath(x(landing.x), y(landing.y), 7 * Math.max(0.8, scale) * lit.glow),
        "destination",
        2,
        { opacity },
      ),
    );
  }
  if (lit)
    marks.push(
      stroked("lit", litEdges, style.litTone ?? "moving", WEIGHTS.moving * Math.max(0.8, scale), {
        opacity: tidy(lit.glow),
      }),
    );
  if (lit && lit.lift > 0) marks.push(filled("loose-end", looseEnd, "moving"));
  for (const tone of tones) {
    // A hollow dot marks a branch that is in conflict.
    const outline: Mark["attributes"] =
      tone === "conflict" ? { stroke: colour(tone), "stroke-width": tidy(1.5 * scale) } : {};
    if (dots.has(tone))
      marks.push(filled(`dots-${tone}`, dots.get(tone) as string, tone === "conflict" ? "ground" : tone, outline));
  }
  return marks.concat(labelMarks(scene, projection, style));
}

/** A box around the labels of the match, and a bar beside those of each flagged node. */
function bandMarks(
  scene: Scene,
  { x, y, rowHeight, labelEnd, direction }: Projection,
  bands: Bands | undefined,
): Mark[] {
  if (!bands) return [];
  const leaves = scene.nodes.filter((node) => node.id < scene.leafCount).sort((a, b) => a.y - b.y);
  const paths = { matched: "", contracted: "", bars: "" };
  const start = x(1) + 3 * direction;
  const end = labelEnd + 7 * direction;
  for (let first = 0, last = 0; first < leaves.length; first = ++last) {
    const band = bands[leaves[first].id];
    if (!band) continue;
    while (last + 1 < leaves.length && bands[leaves[last + 1].id] === band) last++;
    const half = Math.min(rowHeight / 2 - Math.min(1, rowHeight / 10), 16);
    const top = y(leaves[first].y) - half;
    const height = y(leaves[last].y) + half - top;
    paths[band.band] += boxPath(start, top, end - start, height);
    if (band.band === "contracted") paths.bars += boxPath(end, top, 2.5 * direction, height);
  }
  return [
    filled("band-contracted", paths.contracted, "contracted-tint", { class: "band contracted" }),
    filled("band-bars", paths.bars, "plain"),
    filled("band-matched", paths.matched, "matched-tint", {
      class: "band matched",
      stroke: colour("matched"),
      "stroke-width": 1,
    }),
  ].filter((mark) => mark.attributes.d !== "");
}

/** The whole scene in a box, without zoom. */
export function fittedMarks(scene: Scene, size: Size, style: TreeStyle): Mark[] {
  return treeMarks(scene, project(scene, { ...size, zoom: 1, pan: 0 }, style), style);
}
