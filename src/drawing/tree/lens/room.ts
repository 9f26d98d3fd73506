import type { Size } from "../../marks.ts";

/** In type sizes: the least row in which a label keeps three quarters of its size, and the row that a lens gives it. */
const LEAST_ROW = 0.88;
const LENS_ROW = 1.1;
/** One move with its neighbours, and the wedges around them, can need about this many. */
const FEWEST_ROWS = 14;
const MARGINS = 16;

/** How many rows a lens has in a frame, or nothing where the whole tree fits. */
export function lensRoom(leafCount: number, size: Size, fontSize: number, isRootOnTop: boolean): number | undefined {
  const length = (isRootOnTop ? size.width : size.height) - MARGINS;
  const room = Math.max(FEWEST_ROWS, Math.floor(length / (LENS_ROW * fontSize)));
  return length <= 0 || leafCount <= Math.max(room, length / (LEAST_ROW * fontSize)) ? undefined : room;
}
