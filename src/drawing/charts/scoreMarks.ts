import { clamp } from "../../core/collections.ts";
import { boxPath, circlePath, colour, filled, type Mark, stroked, tidy, written } from "../marks.ts";

export interface ScoreRow {
  readonly name: string;
  readonly isChosen: boolean;
  /** One for each column; nothing while it is being worked out. */
  readonly cells: readonly ({ readonly value: number; readonly normalized: number | undefined } | undefined)[];
}

interface ScoreColumn {
  readonly title: string;
  readonly isChosen: boolean;
}

export const SCORE_ROW_HEIGHT = 24;
export const SCORE_HEAD_HEIGHT = 26;
export const scoreboardHeight = (rowCount: number): number => SCORE_HEAD_HEIGHT + rowCount * SCORE_ROW_HEIGHT + 20;
const SCORE_NAME_WIDTH = 122;
const VALUE_WIDTH = 46;
/** The track shows scores up to this; an arrow stands for any that is worse still. */
const TRACK_END = 1.45;

/** Every method on the paper's scale, from the lower bound (0) to the best input (1). */
export function scoreMarks(rows: readonly ScoreRow[], columns: readonly ScoreColumn[], width: number): Mark[] {
  const columnWidth = (width - SCORE_NAME_WIDTH) / columns.length;
  const middleOf = (row: number): number => SCORE_HEAD_HEIGHT + (row + 0.5) * SCORE_ROW_HEIGHT;
  const bottom = middleOf(rows.length - 0.5);
  const bold = (isBold: boolean): Mark["attributes"] => (isBold ? { "font-weight": 650 } : {});
  const marks = rows.flatMap(({ name, isChosen }, row) => [
    ...(isChosen ? [filled("chosen", boxPath(0, middleOf(row - 0.5), width, SCORE_ROW_HEIGHT), "wash")] : []),
    written(`name-${row}`, name, 6, middleOf(row), 12.5, bold(isChosen)),
  ]);
  columns.forEach(({ title, isChosen }, column) => {
    const left = SCORE_NAME_WIDTH + column * columnWidth + VALUE_WIDTH + 6;
    const xOf = (score: number): number =>
      tidy(left + ((columnWidth - VALUE_WIDTH - 14) * clamp(score, 0, TRACK_END)) / TRACK_END);
    // In a narrow column the two names give way to the left, to stay whole and apart.
    const bestAt = Math.min(xOf(1), xOf(TRACK_END) - 19);
    const boundAt = Math.min(xOf(0), bestAt - 48);
    const small = { fill: colour("muted"), "text-anchor": "middle" };
    marks.push(
      written(`title-${column}`, title, left - VALUE_WIDTH + columnWidth / 2 - 4, 11, 12, {
        ...bold(isChosen),
        "text-anchor": "middle",
      }),
      stroked(`bound-${column}`, `M${xOf(0)},${SCORE_HEAD_HEIGHT}V${bottom}`, "edge", 1),
      stroked(`best-${column}`, `M${xOf(1)},${SCORE_HEAD_HEIGHT}V${bottom}`, "edge", 1, { "stroke-dasharray": "2 3" }),
      written(`zero-${column}`, "bound", boundAt, bottom + 10, 10.5, small),
      written(`one-${column}`, "best input", bestAt, bottom + 10, 10.5, small),
    );
    rows.forEach(({ cells, isChosen: isChosenRow }, row) => {
      const cell = cells[column];
      const y = middleOf(row);
      const text = cell?.value.toLocaleString("en") ?? "…";
      marks.push(
        written(`value-${column}-${row}`, text, left - 9, y, text.length > 6 ? 10 : 12.5, {
          "text-anchor": "end",
          ...bold(isChosen && isChosenRow),
        }),
      );
      if (cell?.normalized === undefined) return;
      const x = xOf(cell.normalized);
      const shape = cell.normalized > TRACK_END ? `M${x - 3},${y - 4}l7,4l-7,4Z` : circlePath(x, y, 3.5);
      marks.push(
        stroked(`track-${column}-${row}`, `M${xOf(0)},${y}H${x}`, "quiet", 1),
        filled(`dot-${column}-${row}`, shape, cell.normalized > 1 ? "ground" : "ink", {
          stroke: colour("ink"),
          "stroke-width": 1.2,
        }),
      );
    });
  });
  return marks;
}
