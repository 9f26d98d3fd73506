import { boxPath, filled, type Mark } from "../marks.ts";
import { resolveColour } from "../palette.ts";
import { type Plate, standalone } from "./plate.ts";

interface Options {
  readonly isDark?: boolean;
  /** Rules that hold the typeface. */
  readonly fontFaces?: string;
}

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** XML cannot hold control characters at all, so they become spaces. */
const escaped = (text: string): string =>
  text
    .toWellFormed()
    .replace(/[\p{Cc}\ufffe\uffff]/gu, " ")
    .replace(/[&<>"]/g, (sign) => ENTITIES[sign]);

/** Where the typeface is neither inside the file nor installed, the next is one of about its widths. */
const FONTS = '"Inter Variable", Inter, Helvetica, Arial, sans-serif';

/** Ligatures would redraw names such as G->A and 3x4. */
const AS_TYPED = "font-variant-ligatures:none";

/** A plate as a file of its own, in plain SVG 1.1 that drawing programs read alike. */
export function svgText(plate: Plate, { isDark, fontFaces = "" }: Options = {}): string {
  const { width, height, marks } = standalone(plate);
  const opening = (tag: string, attributes: Mark["attributes"]): string => {
    const pairs = Object.entries(attributes).map(
      ([name, value]) => ` ${name}="${escaped(resolveColour(value, isDark))}"`,
    );
    return `<${tag}${pairs.join("")}>`;
  };
  const element = ({ tag, attributes, text = "", tooltip }: Mark): string =>
    `${opening(tag, attributes)}${escaped(text)}${tooltip ? `<title>${escaped(tooltip)}</title>` : ""}</${tag}>`;
  const viewBox = `0 0 ${width} ${height}`;
  return [
    opening("svg", {
      xmlns: "http://www.w3.org/2000/svg",
      width,
      height,
      viewBox,
      "font-family": FONTS,
      style: AS_TYPED,
    }),
    `<title>${escaped(plate.title)}</title>`,
    ...[filled("ground", boxPath(0, 0, width, height), "ground"), ...marks].map(element),
    `<style>${fontFaces}</style></svg>\n`,
  ].join("\n");
}
