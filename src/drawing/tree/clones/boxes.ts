import { range, sumOf } from "../../../core/collections.ts";
import { textWidth } from "../../marks.ts";
import { type Card, type Contents, cardsOf, type Line, MOST_IN_ONE_COLUMN } from "./cards.ts";

// Mutation trees are laid out in ems of their names, and scaled as a whole.

/** Heights are whole numbers of this. */
export const LEVEL = 0.75;
export const LINE = 1.25;
export const PADDING = 0.5;
/** The type size of a caption, and the levels that it takes. */
export const CAPTION_SIZE = 0.8;
const CAPTION_LEVELS = 2;
const COLUMN_GAP = 0.7;
const CARDS_IN_A_ROW = 4;
const CARD_GAP = 1.2;
/** The room of a dot before a name. */
export const DOT = 1.05;
/** From one bar to the next, unless that would make them all wider than this. */
const BAR_PITCH = 0.85;
const WIDEST_BARS = 12;

/** What is written in one box. */
export interface Box {
  readonly width: number;
  readonly levels: number;
  /** From the middle of the box's top edge. */
  readonly names: readonly SetName[];
  /** A remark above the names. */
  readonly caption?: string;
}

/** A line, by its middle. */
export interface SetName extends Line {
  readonly x: number;
  readonly y: number;
  readonly width: number;
}

/** Lines, from the middle of their top edge. */
interface Block {
  readonly lines: readonly SetName[];
  readonly width: number;
  readonly height: number;
}

/** A box with a caption is one whose order is open. */
export function boxOf(
  leaves: readonly number[],
  contents: Contents,
  mostNames: number,
  caption?: string,
  isUncut = false,
): Box {
  if (leaves.length === 0) return { width: LEVEL, levels: 1, names: [] };
  const blocks = cardsOf(leaves, contents, mostNames, caption !== undefined, isUncut).map(blockOf);
  // Side by side, since one above another would suggest an order.
  const across = Math.max(CARDS_IN_A_ROW, Math.ceil(Math.sqrt(blocks.length)));
  const rows = range(Math.ceil(blocks.length / across)).map((row) => blocks.slice(row * across, (row + 1) * across));
  const { lines, width, height } = stacked(rows.map((row) => abreast(row, CARD_GAP)));
  const levels = Math.ceil((height + 0.25) / LEVEL);
  const above = caption ? CAPTION_LEVELS : 0;
  const top = (0.9 * above + levels / 2) * LEVEL - height / 2;
  return {
    width: Math.max(width, 0.9 * CAPTION_SIZE * textWidth(caption ?? "")) + 2 * PADDING,
    levels: above + levels,
    names: lines.map((line) => ({ ...line, y: top + line.y })),
    caption,
  };
}

export const widthOf = ({ text, bars, colour, isBold }: Line): number =>
  bars ? Math.min(WIDEST_BARS, BAR_PITCH * bars.length) : (isBold ? 1.05 : 1) * textWidth(text) + (colour ? DOT : 0);

function blockOf({ head, names, foot }: Card): Block {
  const width = names.reduce((widest, line) => Math.max(widest, widthOf(line)), 1);
  const column = (lines: readonly Line[], own: number): Block => ({
    lines: // Names with dots are set flush left, so that the dots line up.
      lines.map((line, row) => {
        const width = lines.some(({ colour }) => colour) ? widthOf(line) : own;
        return { ...line, x: (width - own) / 2, y: (row + 0.5) * LINE, width };
      }),
    width: own,
    height: lines.length * LINE,
  });
  // About half as wide again as it is tall.
  const squarish = Math.max(1, Math.round(Math.sqrt((1.5 * LINE * names.length) / (width + COLUMN_GAP))));
  const rows = names.length <= MOST_IN_ONE_COLUMN ? MOST_IN_ONE_COLUMN : Math.ceil(names.length / squarish);
  const columns = range(Math.ceil(names.length / rows)).map((rank) =>
    column(names.slice(rank * rows, (rank + 1) * rows), width),
  );
  const alone = (line: Line): Block => ({ ...column([line], widthOf(line)), height: line.bars ? LINE + 0.3 : LINE });
  return stacked([...head.map(alone), abreast(columns, COLUMN_GAP), ...foot.map(alone)]);
}

function abreast(blocks: readonly Block[], gap: number): Block {
  const width = Math.max(0, sumOf(blocks.map((block) => block.width + gap)) - gap);
  let left = -width / 2;
  const lines = blocks.flatMap((block) => {
    const middle = left + block.width / 2;
    left += block.width + gap;
    return block.lines.map((line) => ({ ...line, x: middle + line.x }));
  });
  return { lines, width, height: Math.max(0, ...blocks.map(({ height }) => height)) };
}

function stacked(blocks: readonly Block[]): Block {
  let height = 0;
  const lines = blocks.flatMap((block) => {
    const top = height;
    height += block.height;
    return block.lines.map((line) => ({ ...line, y: top + line.y }));
  });
  return { lines, height, width: Math.max(...blocks.map(({ width }) => width)) };
}
