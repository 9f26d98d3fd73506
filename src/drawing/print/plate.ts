import { clamp, sumOf } from "../../core/collections.ts";
import { describeProvenance, type ProvenanceStep } from "../../wording/provenance.ts";
import { entriesOf, type Key, type Keyed, SWATCH_SIZE } from "../key.ts";
import { colour, type Figure, type Mark, PRINT_FONT, placed, textWidth, written } from "../marks.ts";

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

/** What a picture needs to be understood away from the page. */
export interface Explanation extends Keyed {
  readonly title: string;
  /** Sentences for under the title. Those that are false are left out. */
  readonly notes?: readonly (string | false | undefined)[];
  readonly provenance?: readonly ProvenanceStep[];
  readonly axes?: readonly [across: string, up: string];
}

/** A picture to take away. */
export type Plate = Figure & Explanation;

const MARGIN = 20;
const TITLE_FONT = 16;
const AXIS_ROOM = 22;
/** A line of text may be so long, whatever the picture's width. */
const TEXT_ROOM = [520, 1000] as const;

/** The picture between its title and notes, and its key. */
export function standalone(plate: Plate): Figure {
  const picture = withAxisTitles(plate);
  const room = clamp(picture.width, ...TEXT_ROOM);
  const key = keyBlock(plate, room);
  const remark = describeProvenance(plate.provenance);
  const head = stacked([
    paragraph(plate.title, room, TITLE_FONT, BOLD),
    paragraph((plate.notes ?? []).filter(Boolean).join(" "), room, PRINT_FONT, MUTED),
    ...(remark ? [paragraph(remark, room, PRINT_FONT, MUTED)] : []),
  ]);
  const indent = Math.max(0, head.width - picture.width, key.width - picture.width) / 2;
  const centred = { ...picture, marks: placed(picture.marks, "", indent, 0) };
  const { marks, width, height } = stacked([head, gap(14), centred, gap(key.height && 14), key]);
  return {
    marks: placed(marks, "", MARGIN, MARGIN),
    width: Math.ceil(width + 2 * MARGIN),
    height: Math.ceil(height + 2 * MARGIN),
  };
}

function withAxisTitles({ marks, width, height, axes }: Plate): Figure {
  if (!axes) return { marks, width, height };
  const centred = { "text-anchor": "middle" };
  const turned = { ...centred, transform: `rotate(-90 8 ${height / 2})` };
  return {
    marks: [
      ...placed(marks, "", AXIS_ROOM, 0),
      written("across", axes[0], AXIS_ROOM + width / 2, height + 14, PRINT_FONT, centred),
      written("up", axes[1], 8, height / 2, PRINT_FONT, turned),
    ],
    width: width + AXIS_ROOM,
    height: height + AXIS_ROOM,
  };
}

interface Card extends Figure, Keyed {
  readonly name: string;
  readonly facts: string;
}

/** In all the pictures of one sheet. */
export const MOST_NAMES = 8000;
const LEAST_WIDTH = 230;
const CARD_GAP = 28;

/** Pictures in rows, each under its caption, by default on a sheet rather wider than tall. They share one key. */
export function sheetOf(cards: readonly Card[], columns?: number): Figure & Keyed {
  // A colour may mean something else in each picture.
  const legends = new Set(cards.map(({ legend = [] }) => JSON.stringify(legend)));
  const widths = cards.map(({ width }) => Math.max(width, LEAST_WIDTH));
  const widest = Math.max(...widths);
  // Pictures of about one size stand in columns.
  const isGrid = widths.every((width) => width > 0.6 * widest);
  const captions = cards.map(({ name, facts }, rank) => {
    const room = isGrid ? widest : widths[rank];
    return { ...stacked([paragraph(name, room, 13, BOLD), paragraph(facts, room, PRINT_FONT, MUTED)]), room };
  });
  const captionHeight = isGrid ? Math.max(...captions.map(({ height }) => height)) : 0;
  const parts = cards.map((card, rank) => {
    const { room, ...caption } = captions[rank];
    const part = stacked([
      caption,
      gap(Math.max(0, captionHeight - caption.height) + 4),
      card,
      keyBlock(legends.size > 1 ? { legend: card.legend } : {}, room),
    ]);
    return { ...part, width: Math.max(room, part.width) };
  });
  const area = sumOf(parts.map(({ width, height }) => (width + CARD_GAP) * (height + CARD_GAP)));
  const room = columns
    ? columns * (widest + CARD_GAP)
    : Math.max(1.4 * Math.sqrt(area), Math.min(3 * (widest + CARD_GAP), 2400));
  return {
    ...flowed(parts, room, CARD_GAP),
    key: keyOfAll(cards),
    legend: legends.size > 1 ? undefined : cards[0]?.legend,
  };
}

/** Every entry that any of the keys has. */
export const keyOfAll = (all: readonly Keyed[]): Key =>
  Object.fromEntries(all.flatMap(({ key = {} }) => Object.entries(key).filter(([, text]) => text)));
