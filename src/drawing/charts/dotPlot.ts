import { scaleLinear } from "d3-scale";
import { groupBy, sumOf } from "../../core/collections.ts";
import { shortNames } from "../../wording/shortNames.ts";
import { shareText } from "../../wording/words.ts";
import {
  circlePath,
  colour,
  filled,
  fitText,
  type Mark,
  type Point,
  type Size,
  stroked,
  textWidth,
  tidy,
  written,
} from "../marks.ts";

interface Dot {
  readonly value: number;
  /** In the mean of its row. By default, 1. */
  readonly weight?: number;
}

interface DotRow<Item extends Dot = Dot> {
  readonly name: string;
  /** Under the name. By default, the mean. */
  readonly detail?: string;
  /** The share of the reference that its trees have, if not all of it. */
  readonly coverage?: number;
  readonly dots: readonly Item[];
}

export interface DotAxis {
  readonly title: string;
  /** The name of a line at 0, where the values are differences from it. */
  readonly baseline?: string;
  /** Whether the values lie between 0 and 1. */
  readonly isShare?: boolean;
}

const BOTTOM = 40;
const RADIUS = 4;
const DOT_ROW = 56;

const meanOf = (dots: readonly Dot[]): number =>
  sumOf(dots.map(({ value, weight = 1 }) => value * weight)) / sumOf(dots.map(({ weight = 1 }) => weight));

export const dotPlotHeight = (rowCount: number): number => rowCount * DOT_ROW + BOTTOM + 26;

/** A row of dots for each method, with a bar at their mean. Dots that would hide each other are piled up. */
export function dotPlot<Item extends Dot>(
  rows: readonly DotRow<Item>[],
  { title, baseline, isShare }: DotAxis,
  { width, height }: Size,
): { marks: Mark[]; spots: (Point & { dot: Item; row: DotRow<Item> })[] } {
  const values = rows.flatMap(({ dots }) => dots.map(({ value }) => value));
  const least = values.reduce((a, b) => Math.min(a, b), baseline ? -1 : 0);
  const most = values.reduce((a, b) => Math.max(a, b), baseline || isShare ? 1 : 0) || 1;
  // Names that are cut must still differ.
  const names = shortNames(
    rows.map(({ name }) => name),
    Math.floor((0.3 * width) / 7),
  );
  const left = 30 + Math.max(baseline ? 120 : 64, ...names.map((name) => 12.5 * textWidth(name)));
  const x = scaleLinear([least, most], [left, width - 22]).nice();
  const top = baseline ? 26 : 8;
  const pitch = (height - top - BOTTOM) / rows.length;
  const note = { fill: colour("muted"), "text-anchor": "middle" };
  const areWhole = !isShare && most >= 1 && values.every(Number.isInteger);
  const ticks = x.ticks(width < 500 ? 3 : 8).filter((tick) => !areWhole || Number.isInteger(tick));
  const upright = (value: number): string => `M${tidy(x(value))},${top - 4}V${height - BOTTOM}`;
  const signed = (tick: number): string => (baseline && tick > 0 ? `+${tick}` : String(tick).replace("-", "−"));
  const marks = [
    stroked("grid", ticks.map(upright).join(""), "wash", 1),
    stroked("axis", `M${left},${height - BOTTOM}H${x.range()[1]}`, "edge", 1),
    ...ticks.map((tick) => written(`tick-${tick}`, signed(tick), x(tick), height - BOTTOM + 11, 11, note)),
    written(
      "unit",
      fitText(title, width / 12),
      Math.min((left + width) / 2, width - 6 * textWidth(title)),
      height - 11,
      11.5,
      note,
    ),
  ];
  if (baseline)
    marks.push(
      stroked("baseline", upright(0), "edge", 1, { "stroke-dasharray": "3 3" }),
      written("baseline-name", baseline, Math.min(x(0), width - 50), 12, 12, note),
    );
  const spots = rows.flatMap((row, rank) => {
    const y = top + (rank + 0.5) * pitch;
    const piles = [...groupBy(row.dots, ({ value }) => Math.round(x(value) / (2 * RADIUS))).values()];
    const step = Math.min(2 * RADIUS + 0.5, (0.8 * pitch) / Math.max(...piles.map(({ length }) => length)));
    const own = piles.flatMap((pile) =>
      pile.map((dot, at) => ({ dot, row, x: x(dot.value), y: y + step * (at - (pile.length - 1) / 2) })),
    );
    const mean = meanOf(row.dots);
    const hasMean = row.dots.length > 1 && !Number.isNaN(mean);
    const detail =
      row.detail ?? (Number.isNaN(mean) ? "no value" : `${hasMean ? "mean " : ""}${Number(mean.toPrecision(3))}`);
    const circles = new Set(own.map((spot) => circlePath(Math.round(spot.x), Math.round(spot.y), RADIUS)));
    marks.push(
      written(`name-${rank}`, names[rank], 14, y - 7, 12.5),
      written(`detail-${rank}`, detail, 14, y + 8, 11, { fill: colour("muted"), class: "row-detail" }),
      ...(row.coverage === undefined
        ? []
        : [
            written(`coverage-${rank}`, `covers ${shareText(row.coverage, 1)}`, 14, y + 21, 11, {
              fill: colour("conflict"),
            }),
          ]),
      filled(`dots-${rank}`, [...circles].join(""), "muted", { opacity: 0.8, class: "dots" }),
      stroked(
        `mean-${rank}`,
        hasMean ? `M${tidy(x(mean))},${tidy(y - 0.36 * pitch)}v${tidy(0.72 * pitch)}` : "",
        "ink",
        2,
      ),
    );
    return own;
  });
  return { marks, spots };
}
