import { clamp, groupBy } from "../../../../core/collections.ts";
import {
  colour,
  dashes,
  type Figure,
  filled,
  type Mark,
  opacityOf,
  PRINT_FONT,
  type Size,
  stroked,
  type Tone,
  tidy,
  written,
} from "../../../marks.ts";
import { CAPTION_SIZE, DOT } from "../boxes.ts";
import { RANKS } from "../cards.ts";
import { type CloneScene, frameOfName, type Rectangle, type SceneBox } from "../cloneScene.ts";
import type { Bands } from "../drawnClones.ts";
import { MARGIN } from "../fitShape.ts";
import { type FramedScene, framedWhole } from "../framedScene.ts";
import { ClonePaths } from "./clonePaths.ts";
import { swatchMarks } from "./lineMarks.ts";

export interface CloneStyle {
  readonly bands?: Bands;
  /** The leaves whose names are set on a highlighter's stroke. */
  readonly highlighted?: ReadonlySet<number>;
  /** The leaf that was searched for. */
  readonly found?: number;
  /** The colour of what is lit. A pointed-at clone is not moving, so it gets plain ink. */
  readonly litTone?: "moving" | "ink";
}

/** In pixels. Smaller names are only noise, and are left out. */
const SMALLEST_NAME = 4.5;
const WEIGHTS: Readonly<Record<Tone, number>> = {
  quiet: 1,
  plain: 1.1,
  near: 1.3,
  compatible: 1.6,
  conflict: 1.9,
  moving: 2.2,
  destination: 1.9,
};
const CENTRED = { "text-anchor": "middle" };

/** A mutation tree: root on top, names in their nodes, and a clone as one box. */
export function cloneMarks(view: FramedScene, size: Size, style: CloneStyle = {}): Mark[] {
  const pen = new ClonePen(view, style);
  const { boxes } = view.scene;
  const isInView = ({ x, y, width, height, edge }: SceneBox): boolean => {
    const way = edge ? [edge.from, ...edge.turns] : [];
    const xs = [x - width / 2, x + width / 2, ...way.map((turn) => turn.x)].map((ems) => pen.paths.x(ems));
    const ys = [y, y + height, ...way.map((turn) => turn.y)].map((ems) => pen.paths.y(ems));
    return Math.max(...xs) > 0 && Math.min(...xs) < size.width && Math.max(...ys) > 0 && Math.min(...ys) < size.height;
  };
  const shown = boxes.filter(isInView);
  const [resting, lit] = [shown.filter((box) => !box.isLit), shown.filter((box) => box.isLit)];
  return [
    ...pen.edges(shown),
    ...pen.place(),
    ...pen.boxes("", resting),
    ...pen.host(),
    ...pen.names(resting),
    ...pen.boxes("lit-", lit),
    ...pen.glow(lit),
    ...pen.names(lit),
    ...pen.numbers(shown),
    ...pen.captions(shown),
    ...pen.titles(),
  ].filter((mark) => mark.attributes.d !== "");
}

const isName = (rank: number): boolean => rank >= 0 || rank === RANKS.title;

/** Draws the parts of one view. Things that look alike share a path, so that a large tree stays a few elements. */
class ClonePen {
  readonly paths: ClonePaths;
  private readonly font: number;
  private readonly scale: number;

  constructor(
    private readonly view: FramedScene,
    private readonly style: CloneStyle,
  ) {
    this.paths = new ClonePaths(view);
    this.font = view.font;
    this.scale = clamp(view.font / 12, 0.55, 2.4);
  }

  edges(boxes: readonly SceneBox[]): Mark[] {
    const hanging = boxes.filter(({ edge }) => edge && edge.opacity > 0);
    const groups = [
      ...groupBy(hanging, ({ look, edge }) => `${look.edge} ${look.isLoose} ${tidy(edge?.opacity ?? 0)}`),
    ];
    // Siblings share part of their way, and conflict must not be painted over.
    groups.sort(([, [a]], [, [b]]) => WEIGHTS[a.look.edge] - WEIGHTS[b.look.edge]);
    return groups.flatMap(([key, alike]) => {
      const [{ look, edge }] = alike;
      const more = opacityOf(edge?.opacity ?? 0);
      const drawn = new Set<string>();
      const lines = alike.map((box) => (box.edge ? this.paths.edge(box.edge, box, drawn) : "")).join("");
      const arrows = this.font < 7 ? "" : alike.map((box) => this.paths.arrow(box)).join("");
      return [
        stroked(`edges ${key}`, lines, look.edge, WEIGHTS[look.edge] * this.scale, {
          ...more,
          ...this.dashesIf(look.isLoose),
          class: `edges ${look.edge}${look.isLoose ? " is-loose" : ""}`,
        }),
        // On a short edge, the hollow head says more than the one or two dashes do.
        filled(`arrows ${key}`, arrows, look.isLoose ? "ground" : look.edge, {
          ...more,
          ...(look.isLoose && { stroke: colour(look.edge), "stroke-width": tidy(0.7 * this.scale) }),
        }),
      ];
    });
  }

  boxes(prefix: string, boxes: readonly SceneBox[]): Mark[] {
    const { bands } = this.style;
    const bandOf = ({ leaves }: SceneBox): string | undefined => {
      const band = bands?.[leaves[0]]?.band;
      return leaves.every((leaf) => bands?.[leaf]?.band === band) ? band : undefined;
    };
    const visible = boxes.filter(({ opacity }) => opacity > 0);
    const groups = groupBy(visible, (box) => [box.look.box, box.look.isOpen, bandOf(box), tidy(box.opacity)].join());
    const outlines = [...groups].map(([key, alike]) => {
      const [{ look, opacity }] = alike;
      const band = bandOf(alike[0]);
      return filled(`${prefix}boxes ${key}`, this.outlines(alike), band ? `${band}-tint` : "ground", {
        class: `clones ${look.box}${look.isOpen ? " is-open" : ""}`,
        stroke: colour(look.box),
        "stroke-width": tidy(WEIGHTS[look.box] * this.scale),
        ...this.dashesIf(look.isOpen),
        ...opacityOf(opacity),
      });
    });
    const mixed = bands ? visible.filter((box) => !bandOf(box)).flatMap(({ names }) => names) : [];
    const tints = [...groupBy(mixed, ({ leaf }) => bands?.[leaf]?.band)].flatMap(([band, names]) =>
      band ? filled(`${prefix}tint ${band}`, this.outlines(names.map(frameOfName)), `${band}-tint`) : [],
    );
    return [...outlines, ...tints];
  }

  glow(lit: readonly SceneBox[]): Mark[] {
    const { litTone = "moving" } = this.style;
    const outline = { stroke: colour(litTone), "stroke-width": tidy(WEIGHTS.moving * Math.max(0.8, this.scale)) };
    const more = opacityOf(this.view.scene.glow);
    // The edges within a branch that moves; that of its top lets go.
    const inner =
      litTone === "moving" ? lit.slice(1).map((box) => (box.edge ? this.paths.edge(box.edge, box) : "")) : [];
    return [
      stroked("lit-edges", inner.join(""), litTone, WEIGHTS.moving * this.scale, more),
      ...[...groupBy(lit, ({ look }) => look.isOpen)].map(([isOpen, alike]) =>
        filled(`lit ${isOpen}`, this.outlines(alike), litTone === "ink" ? "contracted-tint" : "ground", {
          ...outline,
          "fill-opacity": tidy(this.view.scene.cover ?? 1),
          ...more,
          ...this.dashesIf(isOpen),
          class: "lit",
        }),
      ),
    ];
  }

  /** A new place opens from under the other boxes, so it is drawn before them. */
  place(): Mark[] {
    const { landing, glow } = this.view.scene;
    if (!landing?.place) return [];
    const { place } = landing;
    const d = this.paths.box(place) + (place.edge ? this.paths.edge(place.edge, place) : "");
    const dots = { "stroke-dasharray": `${tidy(2 * this.scale)} ${tidy(4 * this.scale)}`, class: "landing" };
    return [stroked("place", d, "destination", 1.7 * Math.max(0.8, this.scale), { ...dots, ...opacityOf(glow) })];
  }

  host(): Mark[] {
    const { landing, glow } = this.view.scene;
    if (!landing?.host) return [];
    return [
      stroked("host", this.paths.box(landing.host), "destination", 2.2 * Math.max(0.8, this.scale), {
        class: "landing",
        ...opacityOf(glow),
      }),
    ];
  }

  names(boxes: readonly SceneBox[]): Mark[] {
    const { paths, font } = this;
    const { glow, litLeaves } = this.view.scene;
    const { found, litTone = "moving" } = this.style;
    const home = boxes.find(({ leaves }) => leaves.includes(found ?? -1));
    const marks = home ? [stroked(`found ${home.isLit}`, paths.box(home), "ink", 2.2, { class: "found" })] : [];
    const highlights = boxes.flatMap(({ names }) =>
      names.filter(({ leaf, rank, opacity }) => isName(rank) && opacity > 0.5 && this.style.highlighted?.has(leaf)),
    );
    marks.push(
      filled(`highlights ${boxes[0]?.isLit}`, this.outlines(highlights.map(frameOfName)), "highlight", {
        class: "misplaced",
      }),
    );
    if (font < SMALLEST_NAME) return marks;
    for (const box of boxes) {
      for (const line of box.names.filter(({ opacity }) => opacity > 0)) {
        const { leaf, rank, text, tooltip, y, opacity } = line;
        const x = line.x + (line.colour ? DOT / 2 : 0);
        const isLit = box.isLit && glow > 0.5 && (litLeaves?.has(leaf) ?? true);
        const ink = isLit ? litTone : isName(rank) ? "ink" : "muted";
        const weight: Mark["attributes"] = isLit || leaf === found || line.isBold ? { "font-weight": 650 } : {};
        const attributes = { ...CENTRED, ...weight, ...opacityOf(opacity), class: "label", fill: colour(ink) };
        const key = `name ${leaf} ${rank} ${this.view.scene.titles && box.x > 0}`;
        marks.push(...swatchMarks(key, line, paths, font));
        if (text) marks.push({ ...written(key, text, paths.x(x), paths.y(y), font, attributes), tooltip });
      }
    }
    return marks;
  }

  numbers(boxes: readonly SceneBox[]): Mark[] {
    const size = 0.82 * this.font;
    return boxes.flatMap(({ node, x, y, edge, look: { share } }) => {
      if (!edge || !share || size < SMALLEST_NAME) return [];
      const fill = colour(share === "100" ? "muted" : "ink");
      const attributes = { class: "support", fill };
      return written(`support ${node}`, share, this.paths.x(x + 0.45), this.paths.y(y - 0.72), size, attributes);
    });
  }

  captions(boxes: readonly SceneBox[]): Mark[] {
    const size = CAPTION_SIZE * this.font;
    const attributes = { ...CENTRED, class: "caption", fill: colour("muted") };
    return boxes.flatMap(({ node, x, y, caption }) =>
      caption && size >= SMALLEST_NAME
        ? written(
            `caption ${node} ${this.view.scene.titles && x > 0}`,
            caption,
            this.paths.x(x),
            this.paths.y(y + 0.9),
            size,
            attributes,
          )
        : [],
    );
  }

  titles(): Mark[] {
    const attributes = { ...CENTRED, fill: colour("muted") };
    return (this.view.scene.titles ?? []).map(({ text, x, y }, side) =>
      written(`title ${side}`, text, this.paths.x(x), this.paths.y(y), Math.max(10, this.font), attributes),
    );
  }

  private dashesIf(isDashed: boolean | undefined): Mark["attributes"] {
    return isDashed ? dashes(this.scale) : {};
  }

  private outlines(rectangles: readonly Rectangle[]): string {
    return rectangles.map((rectangle) => this.paths.box(rectangle)).join("");
  }
}

/** About a journal's page, at the type size of print. */
export const PAGE = { width: 800, height: 900 };

/** A scene for print: at one type size, and cropped to the tree. */
export function printedClones(scene: CloneScene, style?: CloneStyle): Figure {
  const { left, right, top, bottom } = scene.extent;
  const size = {
    width: Math.ceil(PRINT_FONT * (right - left + 4 * MARGIN)),
    height: Math.ceil(PRINT_FONT * (bottom - top + 3 * MARGIN)),
  };
  return { ...size, marks: cloneMarks(framedWhole(scene, size, PRINT_FONT), size, style) };
}
