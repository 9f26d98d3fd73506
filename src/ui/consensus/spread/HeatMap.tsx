import { type MouseEvent, type ReactNode, useMemo, useState } from "react";
import type { Part, With } from "../../../analysis/consensus/outcome.ts";
import { treeNamer } from "../../../analysis/dataset/treeSet.ts";
import { inputRef } from "../../../analysis/pair.ts";
import { clamp, range } from "../../../core/collections.ts";
import type { MeasureName } from "../../../core/mutation/measures.ts";
import { NONE } from "../../../core/tree/tree.ts";
import { heatMarks, heatOf, printedHeat, squareIn } from "../../../drawing/charts/heatMarks.ts";
import type { Mark, Size } from "../../../drawing/marks.ts";
import { playMoves } from "../../../state/shown.ts";
import { changeConsensus } from "../../../state/workStore.ts";
import { formatMeasure, MEASURE_NAMES } from "../../../wording/describeClones.ts";
import { counted } from "../../../wording/words.ts";
import { downloadCsv } from "../../export/download.ts";
import { useExport, useFigureExport } from "../../export/exportList.ts";
import { Drawing } from "../../figure/Drawing.tsx";
import { Select } from "../../shared/Fields.tsx";
import { handleKey } from "../../shared/hooks/keys.ts";
import { JobBar } from "../../shared/JobBar.tsx";
import { type DistanceTable, matrixCsv, useMatrix } from "./useMatrix.ts";

interface Props {
  readonly outcome: With<"pairwise">;
  /** The run or family of each tree that has one, by the tree's id. */
  readonly partOf?: ReadonlyMap<number, Part>;
}

export function HeatMap({ outcome, partOf }: Props): ReactNode {
  const { measure, measures, matrix, job } = useMatrix(outcome);
  useExport(matrix && measure !== "sbm" ? `${MEASURE_NAMES[measure]} matrix` : undefined, {
    CSV: () => matrix && downloadCsv(`matrix-${measure}`, matrixCsv(matrix)),
  });
  return (
    <figure className="panel heat-map" aria-label="Distances">
      <div className="panel-head">
        <h2 className="one-line">
          Distances <span>{outcome.pairwise.isSampled ? "within the sample" : "in the map's order"}</span>
        </h2>
        <Select
          label="Measure"
          value={measure}
          options={measures.map((name) => [name, MEASURE_NAMES[name]] as const)}
          onChange={(name) => changeConsensus({ measure: name })}
        />
      </div>
      {matrix ? (
        <Cells outcome={outcome} partOf={partOf} measure={measure} {...matrix} />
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
  partOf: familyOf,
  measure,
  rows: matrix,
  occurrences,
}: DistanceTable & Props & { measure: MeasureName }): ReactNode {
  const { pairwise, cellOccurrences } = outcome;
  // biome-ignore lint/correctness/useExhaustiveDependencies: the occurrences are made anew, but change only with the matrix
  const { order, families, heat } = useMemo(() => {
    // By family, and within it as on the map from left to right, so that groups of similar trees show as blocks.
    const rankOf = new Map(
      pairwise.places.flatMap((place, rank) => cellOccurrences[place].map(({ id }) => [id, rank])),
    );
    const ranks = occurrences.map(([{ id }]) => rankOf.get(id) as number);
    const familyAt = (row: number): number => familyOf?.get(occurrences[row][0].id)?.hue ?? NONE;
    const xAt = (row: number): number => pairwise.map.points[ranks[row]][0];
    const order = range(matrix.length).sort((a, b) => familyAt(a) - familyAt(b) || xAt(a) - xAt(b));
    return { order, families: order.map(familyAt), heat: heatOf(matrix, order) };
  }, [matrix, pairwise, familyOf]);
  const inWords = (value: number): string =>
    measure === "sbm" ? counted(value, "move") : formatMeasure(measure, value);
  const [cell, setCell] = useState<readonly [row: number, column: number]>();
  const [from, to] = cell?.map((rank) => order[Math.min(rank, order.length - 1)]) ?? [];

  const open = ([row, column]: readonly number[]): void =>
    playMoves(inputRef(occurrences[order[row]][0].id), inputRef(occurrences[order[column]][0].id));
  const within = (rank: number): number => clamp(Math.floor(rank), 0, order.length - 1);
  const shift = (rows: number, columns: number) => (): void =>
    setCell(cell ? [within(cell[0] + rows), within(cell[1] + columns)] : [0, 0]);
  const cellAt = ({ clientX, clientY, currentTarget }: MouseEvent): [number, number] => {
    const { left, top, width } = currentTarget.getBoundingClientRect();
    return [within(((clientY - top) / width) * order.length), within(((clientX - left) / width) * order.length)];
  };
  const draw = (size: Size): Mark[] => heatMarks(heat, size, { measure, families: familyOf && families, cell });
  useFigureExport("Heat map", () => {
    const names = order.map((row) => occurrences[row][0].name);
    const trees = counted(order.length, "distinct tree");
    return {
      ...printedHeat(heat, names, { measure, families: familyOf && families }),
      title: `Distances between ${pairwise.isSampled ? "a sample of " : ""}${trees}: ${MEASURE_NAMES[measure]}`,
      notes: ["Lighter is nearer. Similar trees stand together.", familyOf && "Letters mark the families."],
      provenance: outcome.set.provenance,
      axes: ["Trees, in the order of the rows", "Trees"],
    };
  });
  const nameOf = (place: number): string => treeNamer(outcome.set.records)(occurrences[place][0]);
  return (
    <>
      <Drawing label="The distance matrix as a heat map" draw={draw}>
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
