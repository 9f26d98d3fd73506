import { sumOf } from "../../core/collections.ts";
import type { Key, Keyed } from "../key.ts";
import { type Figure, PRINT_FONT } from "../marks.ts";
import { BOLD, flowed, gap, keyBlock, MUTED, paragraph, stacked } from "./blocks.ts";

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
