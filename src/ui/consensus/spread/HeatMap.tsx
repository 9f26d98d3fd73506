import { scaleLinear } from "d3-scale";
import { type MouseEvent, type ReactNode, useMemo, useState } from "react";
import { clamp, range } from "../../../core/collections.ts";
import type { MeasureName } from "../../../core/mutation/measures.ts";
import { boxPath, colour, filled, type Mark, type Size, stroked, written } from "../../../drawing/marks.ts";
import { changeConsensus, playMoves } from "../../../state/workStore.ts";
import { formatMeasure, MEASURE_NAMES } from "../../../wording/describeClones.ts";
import { counted, shortened } from "../../../wording/words.ts";
import { downloadCsv } from "../../export/download.ts";
import { useExport } from "../../export/exportList.ts";
import { Drawing } from "../../figure/Drawing.tsx";
import { Select } from "../../shared/Fields.tsx";
import { JobBar } from "../../shared/JobBar.tsx";
import { handleKey } from "../../shared/keys.ts";
import type { Outcome } from "../outcome.ts";
import { type Matrix, matrixCsv, useMatrix } from "./useMatrix.ts";

/** Lighter is nearer. Greys, since every hue means something else here; they read on either ground. */
const SHADES = [244, 40] as const;
const KEY_STEPS = 8;
const MARGIN = 14;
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

export function HeatMap({ outcome }: { outcome: Outcome }): ReactNode {
  const { measure, measures, matrix, job } = useMatrix(outcome);
  useExport(matrix && measure !== "sbm" ? `${MEASURE_NAMES[measure]} matrix` : undefined, {
    CSV: () => matrix && downloadCsv(`matrix-${measure}`, matrixCsv(matrix, outcome.set.names)),
  });
  return (
    <figure className="panel heat-map" aria-label="Distances">
      <div className="panel-head">
        <h2 className="one-line">
          Distances <span>in the map's order</span>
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
}: Matrix & { outcome: Outcome; measure: MeasureName }): ReactNode {
  const { survey, members, set } = outcome;
  // biome-ignore lint/correctness/useExhaustiveDependencies: the occurrences are made anew, but change only with the matrix
  const { order, widest, image } = useMemo(() => {
    // As on the map from left to right, so that groups of similar trees show as blocks.
    const xOf = new Map(members.map((tree, rank) => [tree, survey.map.points[survey.inputs.placeOf[rank]][0]]));
    const xs = occurrences.map(([tree]) => xOf.get(tree) as number);
    const order = range(matrix.length).sort((a, b) => xs[a] - xs[b]);
    const widest = Math.max(...matrix.map((row) => Math.max(...row))) || 1;
    return { order, widest, image: matrixImage(matrix, order, widest) };
  }, [matrix, survey]);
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
