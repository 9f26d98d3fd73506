import { range } from "../../core/collections.ts";
import { reportMoves } from "../../core/moves/reportMoves.ts";
import { type Mark, placed, type Size, written } from "../../drawing/marks.ts";
import { fitText } from "../../drawing/textWidth.ts";
import { fittedMarks } from "../../drawing/tree/cells/treeMarks.ts";
import { bandsAt, roundAt } from "../../drawing/tree/rounds.ts";
import { writeCsv } from "../../formats/writers/writeCsv.ts";
import { newickOfSteps, quoteLabel } from "../../formats/writers/writeNewick.ts";
import { describeMove } from "../../wording/describeMove.ts";
import { download, downloadCsv } from "../export/download.ts";
import { type Figure, useExport } from "../export/exportList.ts";
import { captionAt } from "./Controls.tsx";
import type { Sequence } from "./useSequence.ts";

const STRIP_COLUMNS = 4;
/** A longer sequence is shown by this many evenly spaced frames, each with its number. */
const MOST_STRIP_FRAMES = 120;
const YIELD_EVERY = 50;

export function useSequenceExports(sequence: Sequence): void {
  useExport("The sequence", {
    Strip: async () => (await import("../export/saveFigure.ts")).saveSvg("moves", strip(sequence)),
    Video: async () =>
      (await import("../export/saveVideo.ts")).saveVideo(sequence.moves.length, (position, size) =>
        captionedFrame(sequence, position, size, 24),
      ),
  });
  useExport("Every step", { Newick: () => saveSteps(sequence) });
  useExport("The moves", { CSV: () => downloadCsv("moves", movesCsv(sequence)) });
}

function captionedFrame(
  sequence: Sequence,
  position: number,
  { width, height }: Size,
  fontSize: number,
  isLit = false,
): Mark[] {
  const { frames, labels, rounds, roundStarts, moves } = sequence;
  const bands = rounds && bandsAt(rounds, roundAt(rounds, roundStarts, position), labels.length);
  const caption = `${Math.ceil(position)} / ${moves.length}\u2003${captionAt(sequence, position)}`;
  // In a still, the subtree that has just landed stays lit.
  const scene = frames.at(isLit && position > 0 ? position - 0.1 : position);
  return [
    ...fittedMarks(scene, { width: width - fontSize, height: height - 3 * fontSize }, { labels, fontSize, bands }),
    written(
      "caption",
      fitText(caption, width / (0.9 * fontSize) - 2),
      fontSize,
      height - 1.8 * fontSize,
      0.9 * fontSize,
      { class: "caption" },
    ),
  ];
}

function strip(sequence: Sequence): Figure {
  const { length } = sequence.moves;
  const count = Math.min(length + 1, MOST_STRIP_FRAMES);
  const cell = { width: 420, height: Math.min(1000, 120 + 14 * sequence.frames.layoutAt(0).rows) };
  const marks = range(count).flatMap((rank) => {
    const step = Math.round((rank * length) / Math.max(1, count - 1));
    const frame = captionedFrame(sequence, step, cell, 12, true);
    return placed(
      frame,
      `${rank} `,
      cell.width * (rank % STRIP_COLUMNS),
      cell.height * Math.floor(rank / STRIP_COLUMNS),
    );
  });
  return {
    marks,
    width: cell.width * Math.min(count, STRIP_COLUMNS),
    height: cell.height * Math.ceil(count / STRIP_COLUMNS),
  };
}

async function saveSteps({ start, moves, labels }: Sequence): Promise<void> {
  const parts: string[] = [];
  for (const newick of newickOfSteps(start, moves, labels)) {
    // Thousands of large trees take seconds to write, and the page must stay alive meanwhile.
    if (parts.push(`${newick}\n`) % YIELD_EVERY === 0) await new Promise((resume) => setTimeout(resume));
  }
  download("steps.nwk", new Blob(parts), "text/plain");
}

function movesCsv({ start, moves, labels, rounds, roundStarts }: Sequence): string {
  const rows = [...reportMoves(start, moves)].map(({ report, leaves }, step) => [
    step + 1,
    rounds ? roundAt(rounds, roundStarts, step) + 1 : "",
    report.kind,
    leaves.map((leaf) => quoteLabel(labels[leaf])).join(" "),
    describeMove(report, labels),
  ]);
  return writeCsv([["move", "round", "kind", "leaves", "description"], ...rows]);
}
