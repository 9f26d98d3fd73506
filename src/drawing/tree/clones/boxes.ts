import { sumOf } from "../../../core/collections.ts";
import type { Units } from "../../../core/tree/tree.ts";
import { shortMutation } from "../../../wording/shortNames.ts";
import { textWidth } from "../../textWidth.ts";

// Mutation trees are laid out in ems of their names, and scaled as a whole.

/** Heights are whole numbers of this. */
export const LEVEL = 0.75;
export const LINE = 1.25;
export const PADDING = 0.5;
/** The type size of a caption, and the levels that it takes. */
export const CAPTION_SIZE = 0.8;
const CAPTION_LEVELS = 2;
const COLUMN_GAP = 0.7;
const LONGEST_NAME = 22;
const MOST_IN_ONE_COLUMN = 5;

/** The names of one clone, set in columns. */
export interface Box {
  readonly width: number;
  readonly levels: number;
  /** From the middle of the box's top edge. */
  readonly names: readonly SetName[];
  /** A remark above the names. */
  readonly caption?: string;
  /** The line that stands for the names left out, and their leaves. */
  readonly rest?: SetName & { readonly leaves: readonly number[] };
}

export interface SetName {
  readonly leaf: number;
  /** Tells it from the other names of its leaf. */
  readonly rank: number;
  readonly text: string;
  /** What `text` is short for. */
  readonly tooltip?: string;
  /** Its middle. */
  readonly x: number;
  readonly y: number;
  readonly width: number;
}

export function boxOf(leaves: readonly number[], units: Units, mostNames: number, caption?: string): Box {
  // In a large clone, what may come and go is set last, so that the rest keeps its place.
  const isLarge = sumOf(leaves.map((leaf) => units[leaf].length)) > MOST_IN_ONE_COLUMN;
  const all = (isLarge ? leaves.toSorted((a, b) => units[b].length - units[a].length) : leaves).flatMap((leaf) =>
    units[leaf].map((name, rank) => ({ leaf, rank, name })),
  );
  if (all.length === 0) return { width: LEVEL, levels: 1, names: [] };
  const hidden = all.length > mostNames ? all.splice(mostNames - 1) : [];
  const lines = all.map(({ leaf, rank, name }) => {
    const text = shortMutation(name, units, LONGEST_NAME);
    return { leaf, rank, text, tooltip: text === name ? undefined : name };
  });
  if (hidden.length > 0) {
    const tooltip = hidden.map(({ name }) => name).join(", ");
    lines.push({ leaf: hidden[0].leaf, rank: -1, text: `+${hidden.length} more`, tooltip });
  }

  const width = lines.reduce((widest, { text }) => Math.max(widest, textWidth(text)), 1);
  const pitch = width + COLUMN_GAP;
  // About half as wide again as it is tall.
  const wanted =
    lines.length <= MOST_IN_ONE_COLUMN ? 1 : Math.max(1, Math.round(Math.sqrt((1.5 * LINE * lines.length) / pitch)));
  const rows = Math.ceil(lines.length / wanted);
  const columns = Math.ceil(lines.length / rows);
  const levels = Math.ceil((rows * LINE + 0.25) / LEVEL);
  const above = caption ? CAPTION_LEVELS : 0;
  const names = lines.map((line, place) => ({
    ...line,
    width,
    x: (Math.floor(place / rows) - (columns - 1) / 2) * pitch,
    y: (0.9 * above + levels / 2) * LEVEL + ((place % rows) - (rows - 1) / 2) * LINE,
  }));
  const rest =
    hidden.length > 0
      ? { ...(names.pop() as SetName), leaves: [...new Set(hidden.map(({ leaf }) => leaf))] }
      : undefined;
  const inner = Math.max(columns * pitch - COLUMN_GAP, 0.9 * CAPTION_SIZE * textWidth(caption ?? ""));
  return { width: inner + 2 * PADDING, levels: above + levels, names, rest, caption };
}
