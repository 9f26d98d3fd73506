import { entriesOf, type Keyed, SWATCH_SIZE } from "../key.ts";
import { colour, type Figure, type Mark, PRINT_FONT, placed, written } from "../marks.ts";
import { textWidth } from "../textWidth.ts";

export const BOLD = { "font-weight": 600 };
export const MUTED = { fill: colour("muted") };
const LINE_HEIGHT = 1.4;
/** Bold type may be so much wider, where a program falls back on another typeface. */
const BOLD_WIDTH = 1.12;

export const gap = (height: number): Figure => ({ marks: [], width: 0, height });

/** One under the other, flush left. */
export function stacked(parts: readonly Figure[]): Figure {
  let height = 0;
  const marks = parts.flatMap((part, rank) => {
    height += part.height;
    return placed(part.marks, `${rank} `, 0, height - part.height);
  });
  return { marks, width: parts.reduce((widest, part) => Math.max(widest, part.width), 0), height };
}

/** From left to right, and on in a new row where `room` ends. */
export function flowed(parts: readonly Figure[], room: number, across: number, down = across): Figure {
  let [x, y, width, height] = [0, 0, 0, 0];
  const marks = parts.flatMap((part, rank) => {
    if (x > 0 && x + part.width > room) [x, y] = [0, height + down];
    const own = placed(part.marks, `${rank} `, x, y);
    [width, height] = [Math.max(width, x + part.width), Math.max(height, y + part.height)];
    x += part.width + across;
    return own;
  });
  return { marks, width, height };
}

/** Text in lines that fit `room`. A longer word is never cut, and widens the block. */
export function paragraph(text: string, room: number, size = PRINT_FONT, style: Mark["attributes"] = {}): Figure {
  const widthOf = (line: string): number => textWidth(line) * size * ("font-weight" in style ? BOLD_WIDTH : 1);
  const lines: string[] = [];
  for (const word of text ? text.split(" ") : []) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && widthOf(longer) <= room) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return {
    marks: lines.map((line, rank) => written(`line ${rank}`, line, 0, (rank + 0.5) * LINE_HEIGHT * size, size, style)),
    width: Math.max(0, ...lines.map(widthOf)),
    height: lines.length * LINE_HEIGHT * size,
  };
}

/** The entries with swatches in rows, and under them those that are only text. */
export function keyBlock(keyed: Keyed, room: number): Figure {
  const entries = entriesOf(keyed);
  const indent = SWATCH_SIZE.width + 6;
  const drawn = entries
    .filter(({ swatch }) => swatch.length > 0)
    .map(({ swatch, text }) => {
      const words = paragraph(text, room - indent);
      const marks = [...placed(swatch, "swatch ", 0, 2.4), ...placed(words.marks, "", indent, 0)];
      return { marks, width: indent + words.width, height: words.height };
    });
  const lines = entries.flatMap(({ swatch, text }) => (swatch.length > 0 ? [] : paragraph(text, room)));
  return stacked([flowed(drawn, room, 14, 2), ...lines]);
}
