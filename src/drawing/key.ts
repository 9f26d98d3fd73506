import { boxPath, circlePath, colour, dashes, diamondPath, filled, type Mark, stroked } from "./marks.ts";

/** Swatches are drawn in a box of this size, for type of its height. */
export const SWATCH_SIZE = { width: 16, height: 12 };

const LINE = "M1.5,6h13";
const BOX = boxPath(1.5, 1.5, 13, 9);
const disc = (radius: number): string => circlePath(8, 6, radius);
const outlined = (d: string, fill: string, stroke: string, width: number): Mark =>
  filled("outlined", d, fill, { stroke: colour(stroke), "stroke-width": width });

const SWATCHES = {
  misplaced: [filled("patch", BOX, "highlight")],
  moving: [stroked("line", LINE, "moving", 3)],
  destination: [stroked("ring", disc(4.8), "destination", 2)],
  conflict: [stroked("line", LINE, "conflict", 2), outlined(disc(3.2), "ground", "conflict", 1.6)],
  quiet: [stroked("line", LINE, "quiet", 1.5)],
  near: [stroked("line", LINE, "near", 2)],
  compatible: [stroked("line", LINE, "compatible", 2), filled("square", boxPath(5, 3, 6, 6), "compatible")],
  missed: [stroked("line", LINE, "destination", 2.5)],
  ribbon: [filled("ribbon", BOX, "matched", { opacity: 0.35 })],
  stray: [stroked("line", "M1.5,10C8,10 8,2 14.5,2", "moving", 1.3)],
  plain: [stroked("line", LINE, "plain", 1.5)],
  matched: [outlined(BOX, "matched-tint", "matched", 1)],
  contracted: [outlined(BOX, "contracted-tint", "quiet", 1)],
  "conflict-edge": [stroked("line", LINE, "conflict", 2.5)],
  loose: [stroked("line", "M1,6h14.2", "plain", 1.5, dashes(1))],
  open: [stroked("box", BOX, "plain", 1.3, dashes(0.8))],
  host: [stroked("box", BOX, "destination", 2)],
  match: [stroked("band", "M4,6h8", "matched-band", 7)],
  traveller: [stroked("ring", disc(3.5), "moving", 2)],
  flag: [filled("flag", boxPath(3.5, 1.5, 9, 9), "matched")],
  haze: [0, 1, 2].map((rank) => filled(`${rank}`, boxPath(1, 3, 14 - 5 * rank, 6), "haze", { opacity: 0.35 })),
  attached: [filled("disc", disc(5.5), "conflict", { opacity: 0.55 })],
  bar: [filled("bar", BOX, "plain")],
  "hollow-bar": [stroked("bar", BOX, "quiet", 1)],
  dot: [filled("dot", disc(3.6), "quiet")],
  "dark-dot": [filled("dot", disc(3.6), "ink")],
  "hollow-dot": [outlined(disc(3.4), "ground", "plain", 1.2)],
  diamond: [filled("diamond", diamondPath(8, 6, 6), "ink")],
  "hollow-diamond": [outlined(diamondPath(8, 6, 4), "ground", "ink", 1)],
} satisfies Record<string, Mark[]>;

/** What the marks of a picture mean. An entry that is false is left out. */
export type Key = Partial<Record<keyof typeof SWATCHES, string | false>>;

export interface Keyed {
  readonly key?: Key;
  /** What the data's own colours mean: each a name of the palette, or any SVG colour. Without one, a line of text. */
  readonly legend?: readonly { readonly colour?: string; readonly text: string }[];
}

interface KeyEntry {
  readonly swatch: readonly Mark[];
  readonly text: string;
}

/** The same for the page and for print. */
export function entriesOf({ key = {}, legend = [] }: Keyed): KeyEntry[] {
  const patch = (fill: string): Mark => filled("patch", BOX, fill, /^[a-z-]+$/.test(fill) ? {} : { fill });
  return [
    ...Object.entries(key).flatMap(([name, text]) => (text ? { swatch: SWATCHES[name as keyof Key], text } : [])),
    ...legend.map(({ colour: fill, text }) => ({ swatch: fill ? [patch(fill)] : [], text })),
  ];
}
