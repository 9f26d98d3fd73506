import { scaleLinear } from "d3-scale";
import { type MouseEvent, type ReactNode, useMemo, useState } from "react";
import { clamp, groupBy, range } from "../../../core/collections.ts";
import type { MeasureName } from "../../../core/mutation/measures.ts";
import {
  boxPath,
  colour,
  familyColour,
  filled,
  type Mark,
  type Size,
  stroked,
  written,
} from "../../../drawing/marks.ts";
import { changeConsensus, playMoves } from "../../../state/workStore.ts";
import { formatMeasure, MEASURE_NAMES } from "../../../wording/describeClones.ts";
import { familyName } from "../../../wording/describeVerdict.ts";
import { counted, shortened } from "../../../wording/words.ts";
import { downloadCsv } from "../../export/download.ts";
import { useExport } from "../../export/exportList.ts";
import { Drawing } from "../../figure/Drawing.tsx";
import { Select } from "../../shared/Fields.tsx";
import { handleKey } from "../../shared/hooks/keys.ts";
import { JobBar } from "../../shared/JobBar.tsx";
import type { SurveyedOutcome } from "../outcome.ts";
import { type Matrix, matrixCsv, useMatrix } from "./useMatrix.ts";

/** Lighter is nearer. Greys, since every hue means something else here; they read on either ground. */
const SHADES = [244, 40] as const;
const KEY_STEPS = 8;
const MARGIN = 24;
const KEY_WIDTH = 64;

/** One pixel for each pair, since a million rectangles would stall the page. */
function matrixImage(matrix: Matrix["rows"], order: readonly number[], widest: number): string {
  const canvas = document.createElement("canvas");
  canvas.width = canvas.height = order.length;
  const image = new ImageData(order.length, order.length);
  const pixels = new Uint32Array(image.data.buffer);
  const shade = scaleLinear([0, widest], SHADES);
  order.forEach((row, y) => {
    for (let x = 0; x < order.length; x++)
      pixels[y * order.length + x] = 0xff000000 + 0x010101 * Math.round(shade(matrix[row][order[x]]));
  });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  return canvas.toDataURL();
}

function squareIn({ width, height }: Size): { left: number; side: number } {
  const side = Math.min(width - KEY_WIDTH - 2 * MARGIN, height - 4);
  return { left: (width - KEY_WIDTH - side) / 2, side };
}

/** Beside the rows of each family, a bar in its colour with its letter. */
function familyBars(families: readonly number[], left: number, pitch: number): Mark[] {
  return [...groupBy(range(families.length), (row) => families[row])].flatMap(([family, rows]) => {
    const [top, height] = [2 + rows[0] * pitch, rows.length * pitch];
    return [
      filled(`bar-${family}`, boxPath(left - 8, top, 5, height), familyColour(family), { class: "family-bar" }),
      written(`letter-${family}`, familyName(family), left - 21, top + height / 2, 12, {
        fill: colour(familyColour(family)),
      }),
    ];
  });
}

export function HeatMap({ outcome }: { outcome: SurveyedOutcome }): ReactNode {
  const { measure, measures, matrix, job } = useMatrix(outcome);
  useExport(matrix && measure !== "sbm" ? `${MEASURE_NAMES[measure]} matrix` : undefined, {
    CSV: () => matrix && downloadCsv(`matrix-${measure}`, matrixCsv(matrix, outcome.set.names)),
  });
  return (
    <figure className="panel heat-map" aria-label="Distances">
      <div className="panel-head">
        <h2 className="one-line">
          Distances <span>{outcome.survey.isSampled ? "within the sample" : "in the map's order"}</span>
        </h2>
        <Select
          label="Measure"
          value={measure}
          options={measures.map((name) => [name, MEASURE_NAMES[name]] as const)}
          onChange={(name) => changeConsensus({ measure: name })}
        />
      </div>
      {matrix ? (
        <Cells outcome={outcome} measure={measure} {...matrix} />
      ) : (
        <div className="placeholder">
          <JobBar job={job} />
        </div>
      )}
    </figure>
  );
}

function Cells({
  outcome,
  measure,
  rows: matrix,
  occurrences,
}: Matrix & { outcome: SurveyedOutcome; measure: MeasureName }): ReactNode {
  const { survey, cellOccurrences, familyOf, set } = outcome;
  // biome-ignore lint/correctness/useExhaustiveDependencies: the occurrences are made anew, but change only with the matrix
  const { order, families, widest, image } = useMemo(() => {
    // By family, and within it as on the map from left to right, so that groups of similar trees show as blocks.
    const rankOf = new Map(survey.places.flatMap((place, rank) => cellOccurrences[place].map((tree) => [tree, rank])));
    const ranks = occurrences.map(([tree]) => rankOf.get(tree) as number);
    const familyAt = (row: number): number => familyOf?.[survey.places[ranks[row]]] ?? 0;
    const xAt = (row: number): number => survey.map.points[ranks[row]][0];
    const order = range(matrix.length).sort((a, b) => familyAt(a) - familyAt(b) || xAt(a) - xAt(b));
    const widest = Math.max(...matrix.map((row) => Math.max(...row))) || 1;
    return { order, families: order.map(familyAt), widest, image: matrixImage(matrix, order, widest) };
  }, [matrix, survey, familyOf]);
  const inWords = (value: number): string =>
    measure === "sbm" ? counted(value, "move") : formatMeasure(measure, value);
  const [cell, setCell] = useState<readonly [row: number, column: number]>();
  const [from, to] = cell?.map((rank) => order[Math.min(rank, order.length - 1)]) ?? [];

  const open = ([row, column]: readonly number[]): void =>
    playMoves({ from: occurrences[order[row]][0], to: occurrences[order[column]][0] });
  const within = (rank: number): number => clamp(Math.floor(rank), 0, order.length - 1);
  const shift = (rows: number, columns: number) => (): void =>
    setCell(cell ? [within(cell[0] + rows), within(cell[1] + columns)] : [0, 0]);
  const cellAt = ({ clientX, clientY, currentTarget }: MouseEvent): [number, number] => {
    const { left, top, width } = currentTarget.getBoundingClientRect();
    return [within(((clientY - top) / width) * order.length), within(((clientX - left) / width) * order.length)];
  };
  const draw = (size: Size): Mark[] => {
    const { left, side } = squareIn(size);
    const pitch = side / order.length;
    const keyX = left + side + 14;
    const grey = scaleLinear([KEY_STEPS - 1, 0], SHADES);
    return [
      {
        key: "cells",
        tag: "image",
        attributes: { href: image, x: left, y: 2, width: side, height: side, "image-rendering": "pixelated" },
      },
      ...(familyOf ? familyBars(families, left, pitch) : []),
      stroked("frame", boxPath(left, 2, side, side), "line", 1),
      ...range(KEY_STEPS).map((step) =>
        filled(`key-${step}`, boxPath(keyX, 20 + 12 * step, 12, 12.5), "ink", {
          fill: `rgb(${Array(3).fill(Math.round(grey(step)))})`,
        }),
      ),
      written("unit", measure === "sbm" ? "moves" : "", keyX, 9, 11, { fill: colour("muted") }),
      written("widest", formatMeasure(measure, widest), keyX + 17, 26, 11),
      written("nearest", "0", keyX + 17, 14 + 12 * KEY_STEPS, 11),
      ...(cell
        ? ["ground", "ink"].map((ink, ring) =>
            stroked(
              ink,
              boxPath(left + cell[1] * pitch - 2, cell[0] * pitch, pitch + 4, pitch + 4),
              ink,
              4 - 2.5 * ring,
            ),
          )
        : []),
    ];
  };
  const nameOf = (place: number): string => shortened(set.names[occurrences[place][0]], 30);
  return (
    <>
      <Drawing label="The distance matrix as a heat map" exportAs="Heat map" draw={draw}>
        {(size) => (
          <div
            className="pointer-layer"
            style={{ top: 2, left: squareIn(size).left, width: squareIn(size).side, height: squareIn(size).side }}
            role="application"
            aria-label="Distances: arrow keys go from pair to pair, Enter opens one"
            // biome-ignore lint/a11y/noNoninteractiveTabindex: the matrix takes keys, as its role says
            tabIndex={0}
            onKeyDown={(event) =>
              handleKey(event, {
                ArrowUp: shift(-1, 0),
                ArrowDown: shift(1, 0),
                ArrowLeft: shift(0, -1),
                ArrowRight: shift(0, 1),
                Enter: () => cell && open(cell),
              })
            }
            onPointerMove={(event) => setCell(cellAt(event))}
            onPointerLeave={() => setCell(undefined)}
            onClick={(event) => open(cellAt(event))}
          />
        )}
      </Drawing>
      <p className="panel-foot readout" aria-live="polite">
        {cell
          ? `${nameOf(from)} to ${nameOf(to)}: ${inWords(matrix[from][to])}.`
          : "Click a cell to play that pair in Transform."}
      </p>
    </>
  );
}
