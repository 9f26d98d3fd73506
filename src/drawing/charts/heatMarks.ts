import { groupBy, range, sumOf } from "../../core/collections.ts";
import type { MeasureName } from "../../core/mutation/measures.ts";
import { NONE } from "../../core/tree/tree.ts";
import { formatMeasure } from "../../wording/describeClones.ts";
import { familyName } from "../../wording/words.ts";
import {
  boxPath,
  colour,
  type Figure,
  familyColour,
  filled,
  type Mark,
  placed,
  type Size,
  stroked,
  textWidth,
  tidy,
  written,
} from "../marks.ts";
import { mix } from "../tree/gesture.ts";

/** Lighter is nearer. Greys, since every hue means something else here; they read on either ground. */
const GREYS = [244, 40] as const;
const SHADES = 24;
/** With more rows, neighbours are averaged: no screen or page shows them apart. */
const MOST_CELLS = 200;
const MOST_NAMED = 100;
const NAME_SIZE = 10;
const KEY_STEPS = 8;
const MARGIN = 24;
const KEY_WIDTH = 64;

/** A matrix as one path for each shade, in a square of `cells` units. */
interface Heat {
  readonly rows: number;
  readonly cells: number;
  readonly widest: number;
  readonly paths: readonly string[];
}

export function heatOf(matrix: readonly ArrayLike<number>[], order: readonly number[]): Heat {
  const cells = Math.min(order.length, MOST_CELLS);
  const bins = [...groupBy(range(order.length), (rank) => Math.floor((rank * cells) / order.length)).values()];
  const widest = Math.max(...matrix.map((row) => Math.max(...Array.from(row)))) || 1;
  const paths = range(SHADES).map(() => "");
  for (const [y, rows] of bins.entries()) {
    const shades = bins.map((columns) => {
      const total = sumOf(rows.flatMap((row) => columns.map((column) => matrix[order[row]][order[column]])));
      return Math.round(((SHADES - 1) * total) / (rows.length * columns.length * widest));
    });
    for (let start = 0, end = 1; start < cells; start = end++) {
      while (shades[end] === shades[start]) end++;
      paths[shades[start]] += boxPath(start, y, end - start, 1);
    }
  }
  return { rows: order.length, cells, widest, paths };
}

export function squareIn({ width, height }: Size): { left: number; side: number } {
  const side = Math.min(width - KEY_WIDTH - 2 * MARGIN, height - 4);
  return { left: (width - KEY_WIDTH - side) / 2, side };
}

const greyOf = (share: number): string => `rgb(${Array(3).fill(Math.round(mix(...GREYS, share)))})`;

interface Options {
  readonly measure: MeasureName;
  /** The family of each row. */
  readonly families?: readonly number[];
  /** The one that is pointed at. */
  readonly cell?: readonly [row: number, column: number];
}

export function heatMarks(
  { rows, cells, widest, paths }: Heat,
  size: Size,
  { measure, families, cell }: Options,
): Mark[] {
  const { left, side } = squareIn(size);
  const pitch = side / rows;
  const keyX = left + side + 14;
  const square = { transform: `translate(${tidy(left)},2)scale(${side / cells})`, "shape-rendering": "crispEdges" };
  const ring = cell && boxPath(left + cell[1] * pitch - 2, cell[0] * pitch, pitch + 4, pitch + 4);
  return [
    ...paths.flatMap((d, shade) =>
      d ? filled(`cells-${shade}`, d, "ink", { ...square, class: "cells", fill: greyOf(shade / (SHADES - 1)) }) : [],
    ),
    ...(families ? familyBars(families, left, pitch) : []),
    stroked("frame", boxPath(left, 2, side, side), "line", 1),
    ...range(KEY_STEPS).map((step) =>
      filled(`key-${step}`, boxPath(keyX, 20 + 12 * step, 12, 12.5), "ink", {
        fill: greyOf(1 - step / (KEY_STEPS - 1)),
      }),
    ),
    written("unit", measure === "sbm" ? "moves" : "", keyX, 9, 11, { fill: colour("muted") }),
    written("widest", formatMeasure(measure, widest), keyX + 17, 26, 11),
    written("nearest", "0", keyX + 17, 14 + 12 * KEY_STEPS, 11),
    ...(ring ? [stroked("ring-ground", ring, "ground", 4), stroked("ring", ring, "ink", 1.5)] : []),
  ];
}

/** The matrix for print, with the name of each row where that takes no more than a large page. */
export function printedHeat(heat: Heat, names: readonly string[], options: Options): Figure {
  const named = heat.rows <= MOST_NAMED ? names : [];
  const side = Math.max(400, 12 * named.length);
  const size = { width: side + KEY_WIDTH + 2 * MARGIN, height: side + 4 };
  const indent = NAME_SIZE * Math.max(0, ...named.map(textWidth)) + 8;
  const right = indent + (options.families ? -8 : MARGIN - 6);
  const rowNames = named.map((name, row) =>
    written(`row-${row}`, name, right, 2 + ((row + 0.5) * side) / heat.rows, NAME_SIZE, { "text-anchor": "end" }),
  );
  return {
    ...size,
    width: indent + size.width,
    marks: [...rowNames, ...placed(heatMarks(heat, size, options), "", indent, 0)],
  };
}

/** Beside the rows of each family, a bar in its colour with its letter. */
function familyBars(families: readonly number[], left: number, pitch: number): Mark[] {
  return [
    ...groupBy(
      range(families.length).filter((row) => families[row] !== NONE),
      (row) => families[row],
    ),
  ].flatMap(([family, rows]) => {
    const [top, height] = [2 + rows[0] * pitch, rows.length * pitch];
    return [
      filled(`bar-${family}`, boxPath(left - 8, top, 5, height), familyColour(family), { class: "family-bar" }),
      written(`letter-${family}`, familyName(family), left - 21, top + height / 2, 12, {
        fill: colour(familyColour(family)),
      }),
    ];
  });
}
