import { clamp, groupBy } from "../../../../core/collections.ts";
import { boxPath, circlePath, colour, dashes, filled, type Mark, stroked, type Tone, tidy } from "../../../marks.ts";
import { DEFAULT_FONT_SIZE, type Projection, ringRadius } from "../projection.ts";
import type { Scene } from "../scene.ts";
import { scaleMarks } from "../toScale.ts";
import { DENSE_ROW, type DrawnEdge, drawnEdges, levelOf, outermostOf, uprightOf } from "./edges.ts";
import { type LeafStyle, labelMarks } from "./labelMarks.ts";
import { matchMarks, travellerMarks } from "./matchMarks.ts";
import { overviewMarks } from "./overviewMarks.ts";
import { tipMarks } from "./tipMarks.ts";

export interface TreeStyle extends LeafStyle {
  /** The colour of a lit subtree. A pointed-at one is not moving, so it gets plain ink. */
  readonly litTone?: "moving" | "ink";
}

/** Weight tells the tones apart as well as colour does. */
const WEIGHTS: Readonly<Record<Tone, number>> = {
  quiet: 1,
  plain: 1.3,
  near: 1.5,
  compatible: 1.8,
  conflict: 2.1,
  moving: 2.6,
  destination: 2.1,
};
const TONES = Object.keys(WEIGHTS) as Tone[];

/** A whole tree in a handful of paths, one for each tone, so that 1,000 leaves cost little more than ten. */
export function treeMarks(scene: Scene, projection: Projection, style: TreeStyle): Mark[] {
  const pen = new TreePen(scene, projection, style);
  return [
    ...overviewMarks(scene.overview, projection),
    ...pen.band(),
    ...matchMarks(scene, pen.edges, projection),
    ...scaleMarks(scene, pen.edges, projection),
    ...pen.branches(),
    ...foldMarks(scene, pen.edges, projection),
    ...pen.slot(),
    ...pen.lit(),
    ...pen.dots(),
    ...tipMarks(scene, projection, style),
    ...travellerMarks(scene, pen.edges, projection),
    ...labelMarks(scene, projection, style),
    ...pen.landing(),
  ].filter((mark) => mark.attributes.d !== "");
}

class TreePen {
  readonly edges: readonly DrawnEdge[];
  private readonly scale: number;
  private readonly hasDots: boolean;

  constructor(
    private readonly scene: Scene,
    private readonly projection: Projection,
    private readonly style: TreeStyle,
  ) {
    const { x, rowHeight, viewport, fontSize } = projection;
    const levelWidth = (Math.abs(x(1) - x(0)) / scene.levels) * viewport.zoom;
    this.scale =
      1.1 * clamp(Math.min(rowHeight / 10, levelWidth / 4), 0.5, 1) * Math.max(1, fontSize / DEFAULT_FONT_SIZE);
    this.hasDots = rowHeight >= 11 && levelWidth >= 9;
    this.edges = drawnEdges(scene, projection);
  }

  branches(): Mark[] {
    const { dashed, leafCount } = this.scene;
    const paths = { stems: new Map<Tone, string>(), edges: new Map<Tone, string>(), dashed: new Map<Tone, string>() };
    const add = (kind: keyof typeof paths, tone: Tone, d: string): unknown =>
      paths[kind].set(tone, (paths[kind].get(tone) ?? "") + d);
    const { rowHeight } = this.projection;
    // The uprights of one node lie over each other, and hundreds of them are slow to paint.
    const outermost = rowHeight < 4 ? outermostOf(this.edges) : undefined;
    for (const edge of this.edges) {
      const { id, parent, tone, parentTone } = edge.node;
      if (outermost?.has(edge) ?? true)
        add(dashed?.isLoose[parent] || dashed?.isOpen[parent] ? "dashed" : "edges", parentTone, uprightOf(edge));
      add(id < leafCount ? "stems" : dashed?.isLoose[id] ? "dashed" : "edges", tone, levelOf(edge));
    }
    const draw = (kind: keyof typeof paths, widest = Number.POSITIVE_INFINITY): Mark[] =>
      TONES.map((tone) =>
        stroked(`${kind}-${tone}`, paths[kind].get(tone) ?? "", tone, Math.min(widest, this.widthOf(tone)), {
          class: `edges ${tone}${kind === "dashed" ? " is-loose" : ""}`,
          ...(kind === "dashed" && dashes(Math.max(0.8, this.scale))),
        }),
      );
    // There is a stem in every row, and dense ones would merge into a solid block.
    return [...draw("stems", 0.3 * (rowHeight < DENSE_ROW ? 1.5 : rowHeight)), ...draw("edges"), ...draw("dashed")];
  }

  /** Behind the rows of the picked leaves, from where each hangs. */
  band(): Mark[] {
    const { picked } = this.style;
    const { rowHeight, labelEnd } = this.projection;
    const rows = picked ? this.edges.filter(({ node }) => node.id < this.scene.leafCount && picked.has(node.id)) : [];
    const d = rows.map(({ fromX, y }) => boxPath(fromX, y - rowHeight / 2, labelEnd + 4 - fromX, rowHeight + 0.5));
    return [filled("picked", d.join(""), "contracted-tint", { class: "picked" })];
  }

  /** The edge that the mover will have. */
  slot(): Mark[] {
    const { lit, landing } = this.scene;
    if (!lit || !landing) return [];
    const { x, y } = this.projection;
    const d = `M${tidy(x(landing.x))},${tidy(y(landing.y))}V${tidy(y(landing.toY))}H${tidy(x(landing.toX))}`;
    return [
      stroked("slot", d, "destination", 1.6 * Math.max(1, this.scale), {
        "stroke-dasharray": "2 5",
        opacity: tidy(lit.glow),
      }),
    ];
  }

  /** The node that it will hang from. */
  landing(): Mark[] {
    const { lit, landing } = this.scene;
    if (!lit || !landing) return [];
    const { x, y } = this.projection;
    const radius = ringRadius(this.projection, x(landing.x), 7 * Math.max(0.8, this.scale));
    const ring = circlePath(x(landing.x), y(landing.y), radius * lit.glow);
    return [stroked("landing", ring, "destination", 2, { opacity: tidy(lit.glow) })];
  }

  lit(): Mark[] {
    const { lit } = this.scene;
    if (!lit) return [];
    const { litTone = "moving" } = this.style;
    const edges = this.edges.filter(({ node }) => lit.nodes.has(node.id));
    const top = edges.find(({ node }) => node.id === lit.top);
    const d = edges.map((edge) => (edge === top && litTone === "ink" ? "" : uprightOf(edge)) + levelOf(edge)).join("");
    const looseEnd = top && lit.lift > 0 ? circlePath(top.fromX, top.fromY, 3.2 * this.scale * lit.lift) : "";
    return [
      stroked("lit", d, litTone, WEIGHTS.moving * Math.max(0.8, this.scale), { class: "lit", opacity: tidy(lit.glow) }),
      filled("loose-end", looseEnd, "moving"),
    ];
  }

  /** A hollow dot marks a branch that is in conflict, and a square one that is compatible. */
  dots(): Mark[] {
    const { lit, leafCount } = this.scene;
    const isMoving = (id: number): boolean =>
      Boolean(lit?.nodes.has(id) && lit.glow > 0.5 && this.style.litTone !== "ink");
    const inner = this.hasDots ? this.edges.filter(({ node }) => node.id >= leafCount) : [];
    const byTone = groupBy(inner, ({ node }) => (isMoving(node.id) ? "moving" : node.tone));
    return TONES.map((tone) => {
      const d = (byTone.get(tone) ?? [])
        .map(({ x, y, node }) => {
          const radius = (1.3 + 0.8 * WEIGHTS[node.tone]) * this.scale * node.presence;
          return tone === "compatible"
            ? boxPath(x - radius, y - radius, 2 * radius, 2 * radius)
            : circlePath(x, y, radius);
        })
        .join("");
      if (tone !== "conflict") return filled(`dots-${tone}`, d, tone);
      return filled(`dots-${tone}`, d, "ground", { stroke: colour(tone), "stroke-width": tidy(1.5 * this.scale) });
    });
  }

  /** Branches in conflict keep their weight at any density, so that they can still be found. */
  private widthOf(tone: Tone): number {
    // Among facing trees, that is the part of the near matches: they are the large clades.
    const isSought = tone === (this.style.isAllOrNone ? "near" : "conflict");
    return WEIGHTS[tone] * (isSought ? Math.max(0.8, this.scale) : this.scale);
  }
}

const WEDGE_LENGTH = 14;

/** What stands for more than it shows: wedges, flagged nodes, and two slashes across a shortened path. */
function foldMarks(scene: Scene, edges: readonly DrawnEdge[], { rowHeight, fontSize, direction }: Projection): Mark[] {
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
