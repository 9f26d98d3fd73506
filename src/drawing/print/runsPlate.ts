import type { TreeSet } from "../../analysis/dataset/treeSet.ts";
import { type RunReport, strideOf, type Trace } from "../../analysis/runs.ts";
import { range } from "../../core/collections.ts";
import {
  countedStatements,
  describeAgreement,
  describeDiagnostics,
  describeDispute,
  describeMissingEss,
  describeStride,
  runRows,
} from "../../wording/describeRuns.ts";
import { counted, runName, shareText } from "../../wording/words.ts";
import { traceLines, traceMarks } from "../charts/traceMarks.ts";
import { type Figure, PRINT_FONT, stroked, textWidth, tidy, written } from "../marks.ts";
import { BOLD, gap, keyBlock, MUTED, type Plate, paragraph, stacked } from "./plate.ts";

const TRACE_SIZE = { width: 640, height: 220 };
const ROW = 19;
const COLUMN_GAP = 20;

/** The ASDSF, each run's ESS and score, the traces of the chains, and what the runs dispute most. */
export function runsPlate(set: TreeSet, report: RunReport, traces: readonly Trace[], level: number): Plate {
  const { runs } = set;
  const { disputes, disputedCount, kind } = report;
  const lines = traceLines(set, traces);
  const heading = (text: string, note = ""): Figure[] => [
    gap(14),
    paragraph(text, TRACE_SIZE.width, 13, BOLD),
    paragraph(note, TRACE_SIZE.width, PRINT_FONT, MUTED),
    gap(4),
  ];
  const trace = lines.length > 0 && [
    ...heading(
      "Each tree's distance from the consensus",
      `In subtree moves, along each chain, ${describeStride(strideOf(traces))}. A chain that mixes well looks like level noise.`,
    ),
    { ...TRACE_SIZE, marks: traceMarks(lines, TRACE_SIZE) },
    keyBlock({ legend: lines.map(({ name, colour }) => ({ colour, text: name })) }, TRACE_SIZE.width),
  ];
  const disputed = disputes.length > 0 && [
    ...heading(
      "What the runs dispute most",
      `Of ${countedStatements(disputedCount, kind)}, with the share of each run's trees that has it.`,
    ),
    tableBlock([
      ["", ...runs.map(runName)],
      ...disputes.map((one) => [describeDispute(one, kind, set), ...one.shares.map((share) => shareText(share, 1))]),
    ]),
  ];
  return {
    ...stacked([tableBlock(runRows(report, runs)), ...(trace || []), ...(disputed || [])]),
    title: describeAgreement(report, runs)?.slice(0, -1) ?? counted(runs.length, "run"),
    notes: [describeDiagnostics(report, level), describeMissingEss(report, runs)],
    provenance: set.provenance,
  };
}

/** The first row is of titles, and the first column of names. The others are numbers. */
function tableBlock(rows: readonly (readonly string[])[]): Figure {
  let width = 0;
  const marks = range(rows[0].length).flatMap((column) => {
    width += Math.max(...rows.map((row) => textWidth(row[column]) * PRINT_FONT)) + COLUMN_GAP;
    return rows.map((row, rank) =>
      written(`${rank} ${column}`, row[column], column === 0 ? 0 : width, (rank + 0.5) * ROW, PRINT_FONT, {
        ...(rank === 0 && MUTED),
        "text-anchor": column === 0 ? "start" : "end",
      }),
    );
  });
  return {
    marks: [stroked("rule", `M0,${ROW}h${tidy(width)}`, "line", 1), ...marks],
    width,
    height: rows.length * ROW,
  };
}
