import type { Figure, Mark } from "./marks.ts";
import { boxPath, filled } from "./marks.ts";
import { FONT_FAMILY, resolveColour } from "./palette.ts";

interface Options {
  readonly title: string;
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

/** A figure as a file of its own. */
export function svgText({ width, height, marks }: Figure, { title, isDark, fontFaces = "" }: Options): string {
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
    opening("svg", { xmlns: "http://www.w3.org/2000/svg", width, height, viewBox, "font-family": FONT_FAMILY }),
    `<title>${escaped(title)}</title>`,
    ...[filled("ground", boxPath(0, 0, width, height), "ground"), ...marks].map(element),
    `<style>${fontFaces}</style></svg>\n`,
  ].join("\n");
}
