import { range } from "../../core/collections.ts";
import { reportMoves } from "../../core/moves/reportMoves.ts";
import { boxPath, type Figure, filled, type Mark, placed, type Size, written } from "../../drawing/marks.ts";
import { fitText } from "../../drawing/textWidth.ts";
import { fittedMarks } from "../../drawing/tree/cells/treeMarks.ts";
import { cloneMarks } from "../../drawing/tree/clones/cloneMarks.ts";
import { bandsAt, roundAt } from "../../drawing/tree/rounds.ts";
import { writeCsv } from "../../formats/writers/writeCsv.ts";
import { mutationNewickOfSteps } from "../../formats/writers/writeMutationNewick.ts";
import { newickOfSteps, quoteLabel } from "../../formats/writers/writeNewick.ts";
import { download, downloadCsv } from "../export/download.ts";
import { useExport } from "../export/exportList.ts";
import { captionAt, counterAt } from "./Controls.tsx";
import type { Sequence } from "./useSequence.ts";

const STRIP_COLUMNS = 4;
/** A longer sequence is shown by this many evenly spaced frames, each with its number. */
const MOST_STRIP_FRAMES = 120;
const YIELD_EVERY = 50;

export function useSequenceExports(sequence: Sequence): void {
  useExport("The sequence", {
    Strip: async () => (await import("../export/saveFigure.ts")).saveSvg("moves", strip(sequence)),
    Video: async () =>
      (await import("../export/saveVideo.ts")).saveVideo(sequence.playback.length, (position, size) =>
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
  const { frames, cloneFrames, labels, rounds, roundStarts } = sequence;
  const bands = rounds && bandsAt(rounds, roundAt(rounds, roundStarts, position), labels.length);
  const caption = `${counterAt(sequence, position)}\u2003${captionAt(sequence, position)}`;
  // In a still, the subtree that has just landed stays lit.
  const shown = isLit && position > 0 ? position - 0.1 : position;
  const size = { width: width - fontSize, height: height - 3 * fontSize };
  // A cell of the strip has no frame to cut a tree off at, so it holds the whole.
  const view = cloneFrames?.(fontSize)(size).at(shown, !isLit);
  return [
    ...(view ? cloneMarks(view, size, { bands }) : fittedMarks(frames.at(shown), size, { labels, fontSize, bands })),
    ...(view && !isLit
      ? [filled("caption-ground", boxPath(0, size.height, width, height - size.height), "ground")]
      : []),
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
  const { length } = sequence.playback;
  const count = Math.min(length + 1, MOST_STRIP_FRAMES);
  const cell = {
    width: 420,
    height: Math.min(1000, 120 + (sequence.cloneFrames ? 18 : 14) * sequence.frames.layoutAt(0).rows),
  };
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

async function saveSteps({ start, moves, labels, clones, cloneFrames }: Sequence): Promise<void> {
  const parts: string[] = [];
  const steps =
    clones && cloneFrames
      ? mutationNewickOfSteps(clones.start, moves, clones.steps, clones.units)
      : newickOfSteps(start, moves, labels);
  for (const newick of steps) {
    // Thousands of large trees take seconds to write, and the page must stay alive meanwhile.
    if (parts.push(`${newick}\n`) % YIELD_EVERY === 0) await new Promise((resume) => setTimeout(resume));
  }
  download("steps.nwk", new Blob(parts), "text/plain");
}

function movesCsv({ start, moves, labels, rounds, roundStarts, clones, cloneFrames, sentenceOf }: Sequence): string {
  const named = (leaves: readonly number[]): string => leaves.map((leaf) => quoteLabel(labels[leaf])).join(" ");
  const rows = [...reportMoves(start, moves)].map(({ report, leaves }, step) => [
    step + 1,
    rounds ? roundAt(rounds, roundStarts, step) + 1 : "",
    report.kind,
    named(leaves),
    sentenceOf(step),
  ]);
  const reorderings = ((cloneFrames && clones?.steps) || [])
    .slice(moves.length)
    .map(({ flips }, rank) => ["", "", "reordering", named(flips), sentenceOf(moves.length + rank)]);
  return writeCsv([["move", "round", "kind", "leaves", "description"], ...rows, ...reorderings]);
}
