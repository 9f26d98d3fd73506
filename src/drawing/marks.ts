import { clamp } from "../core/collections.ts";

/** One SVG element, as plain data. The screen, the exports and the tests all draw from lists of these. */
export interface Mark {
  readonly key: string;
  readonly tag: "path" | "text";
  readonly attributes: Readonly<Record<string, string | number>>;
  /** Users' text goes only here, and is set as text. */
  readonly text?: string;
  readonly tooltip?: string;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Figure extends Size {
  readonly marks: readonly Mark[];
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A frame to draw in. Zoom stretches the rows of a cell tree, and enlarges a mutation tree as a whole. */
export interface Viewport extends Size {
  readonly zoom: number;
  /** Down and across, in pixels, 0 or less. */
  readonly pan: number;
  readonly panX?: number;
}

export const unzoomed = ({ width, height }: Size): Viewport => ({ width, height, zoom: 1, pan: 0 });

/** The type size of names in print, and of what explains them. */
export const PRINT_FONT = 12;

/** How much larger than asked a small tree may be drawn. */
export const MOST_GROWTH = 1.35;
/** In lines of type. A frame with fewer than these either way keeps the size asked for. */
const ROOMY_FRAME = 22;

/** The largest type for a small tree in a frame. */
export const grownFont = (fontSize: number, { width, height }: Size): number =>
  clamp(Math.min(width, height) / ROOMY_FRAME, fontSize, MOST_GROWTH * fontSize);

/** Each tone keeps one meaning everywhere. `quiet` is what agrees; `plain` is a tree that is not being compared.
 * `compatible` is what the other tree only leaves unresolved. In large trees that face each other, `near` is a conflict of few leaves. `destination` is
 * what a reference has and a tree misses. */
export type Tone = "plain" | "quiet" | "compatible" | "near" | "conflict" | "moving" | "destination";

/** A colour of the theme, by its name in the style sheet. */
export const colour = (name: string): string => `var(--${name})`;

export const tidy = (value: number): number => Math.round(value * 100) / 100;

export const opacityOf = (opacity: number): Mark["attributes"] => (opacity < 1 ? { opacity: tidy(opacity) } : {});

/** What is open, for a line of about this width. Solid is firm. */
export const dashes = (scale: number): Mark["attributes"] => ({
  "stroke-dasharray": `${tidy(3 * scale)} ${tidy(2.6 * scale)}`,
  "stroke-linecap": "butt",
});

export function stroked(key: string, d: string, name: string, width: number, more: Mark["attributes"] = {}): Mark {
  const ends = { "stroke-linecap": "round", "stroke-linejoin": "round" };
  return {
    key,
    tag: "path",
    attributes: { d, fill: "none", stroke: colour(name), "stroke-width": tidy(width), ...ends, ...more },
  };
}

export function filled(key: string, d: string, name: string, more: Mark["attributes"] = {}): Mark {
  return { key, tag: "path", attributes: { d, fill: colour(name), ...more } };
}

export function written(
  key: string,
  text: string,
  x: number,
  y: number,
  size: number,
  more: Mark["attributes"] = {},
): Mark {
  // The baseline is set by hand, since drawing programs disagree about dominant-baseline.
  return {
    key,
    tag: "text",
    text,
    attributes: { x: tidy(x), y: tidy(y + 0.36 * size), "font-size": tidy(size), fill: colour("ink"), ...more },
  };
}

/**
 * Text on a patch of ground, to be read over lines. A halo would need `paint-order`, which drawing programs differ on.
 */
export function grounded(mark: Mark): Mark[] {
  const { x, y, "font-size": fontSize, "text-anchor": anchor } = mark.attributes;
  const size = Number(fontSize);
  const width = textWidth(mark.text ?? "") * size;
  const left = Number(x) - (anchor === "end" ? width : anchor === "middle" ? width / 2 : 0);
  const patch = boxPath(left - 1, Number(y) - 0.86 * size, width + 2, size);
  return [filled(`${mark.key} ground`, patch, "ground", { opacity: 0.85 }), mark];
}

export function circlePath(x: number, y: number, radius: number): string {
  const r = tidy(radius);
  return `M${tidy(x - r)},${tidy(y)}a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0Z`;
}

export function boxPath(x: number, y: number, width: number, height: number): string {
  return `M${tidy(x)},${tidy(y)}h${tidy(width)}v${tidy(height)}h${tidy(-width)}Z`;
}

export function diamondPath(x: number, y: number, radius: number): string {
  const r = tidy(radius);
  return `M${tidy(x - r)},${tidy(y)}l${r},${-r}l${r},${r}l${-r},${r}Z`;
}

const SHIFT = /^(?:translate\((.+?),(.+?)\))? ?(.*)/;

/** The marks of one part of a larger figure. */
export function placed(marks: readonly Mark[], prefix: string, x: number, y: number, scale = 1): Mark[] {
  return marks.map((mark) => {
    // Shifts add up, so that a part of a part still has only one.
    const [, left = 0, top = 0, rest] = SHIFT.exec(String(mark.attributes.transform ?? "")) as RegExpExecArray;
    const shift = `translate(${tidy(x + scale * Number(left))},${tidy(y + scale * Number(top))})`;
    const transform = [shift, scale !== 1 && `scale(${scale})`, rest].filter(Boolean).join(" ");
    return { ...mark, key: prefix + mark.key, attributes: { ...mark.attributes, transform } };
  });
}

/** The name of the colour of a family or a run. Their names tell them apart too. */
export const familyColour = (family: number): string => `family-${"abcdef"[family % 6]}`;

/** In ems, erring on the wide side. An estimate keeps geometry the same with or without a browser. */
export function textWidth(text: string): number {
  let width = 0;
  for (const character of text) {
    if (character >= "\u1100" && character !== "…") width += character > "\u2e7f" ? 1.2 : 0.8;
    else if ("mwMW@%…".includes(character)) width += 0.98;
    else if ("ijlI.,:;'|! ".includes(character)) width += 0.3;
    else width += character !== character.toLowerCase() ? 0.72 : 0.63;
  }
  return width;
}

/** Shortened in the middle, since long labels tend to differ at their ends. */
export function fitText(text: string, ems: number): string {
  const width = textWidth(text);
  if (width <= ems + 0.01) return text;
  const characters = [...text];
  for (let kept = Math.floor((characters.length * ems) / width); kept > 1; kept--) {
    const fitted = `${characters.slice(0, Math.ceil(kept / 2)).join("")}…${characters.slice(-Math.floor(kept / 2)).join("")}`;
    if (textWidth(fitted) <= ems) return fitted;
  }
  return `${characters[0]}…`;
}
