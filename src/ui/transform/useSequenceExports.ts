import { range } from "../../core/collections.ts";
import { reportMoves } from "../../core/moves/reportMoves.ts";
import { boxPath, type Figure, filled, type Mark, placed, type Size, written } from "../../drawing/marks.ts";
import { fitText } from "../../drawing/textWidth.ts";
import { fittedMarks } from "../../drawing/tree/cells/marks/treeMarks.ts";
import type { Scene } from "../../drawing/tree/cells/scene.ts";
import { bandsAt, roundAt } from "../../drawing/tree/clones/bands.ts";
import type { CloneStyle } from "../../drawing/tree/clones/marks/cloneMarks.ts";
import { cloneMarks } from "../../drawing/tree/clones/marks/cloneMarks.ts";
import type { LensedScenes } from "../../drawing/tree/lens/lensedScenes.ts";
import { lensRoom } from "../../drawing/tree/lens/room.ts";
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
const VIDEO_SIZE = { width: 1280, height: 720 };
const VIDEO_FONT = 24;
const YIELD_EVERY = 50;

export function useSequenceExports(sequence: Sequence): void {
  useExport("The sequence", {
    Strip: async () => (await import("../export/saveFigure.ts")).saveSvg("moves", strip(sequence)),
    async Video() {
      const film = filmIn(sequence, VIDEO_SIZE, VIDEO_FONT);
      const paces = range(sequence.playback.length).map((step) => (sequence.cloneFrames ? 1 : film.paceOf(step)));
      const draw = (position: number): Mark[] => captionedFrame(sequence, position, VIDEO_SIZE, VIDEO_FONT);
      await (await import("../export/saveVideo.ts")).saveVideo(VIDEO_SIZE, paces, draw);
    },
  });
  useExport("Every step", { Newick: () => saveSteps(sequence) });
  useExport("The moves", { CSV: () => downloadCsv("moves", movesCsv(sequence)) });
}

/** The part of a frame that is left for the tree. */
const stageOf = ({ width, height }: Size, fontSize: number): Size => ({
  width: width - fontSize,
  height: height - 3 * fontSize,
});

function filmIn({ staging, labels, isRootOnTop }: Sequence, frame: Size, fontSize: number): LensedScenes {
  return staging.filmFor(lensRoom(labels.length, stageOf(frame, fontSize), fontSize, isRootOnTop));
}

/** In a still, which `isLit`, the subtree that has just landed stays lit. */
function captionedFrame(sequence: Sequence, position: number, frame: Size, fontSize: number, isLit = false): Mark[] {
  const { cloneFrames, labels, rounds, timeline, isRootOnTop } = sequence;
  const { width, height } = frame;
  const film = filmIn(sequence, frame, fontSize);
  const caption = `${counterAt(sequence, position)}\u2003${captionAt(sequence, position)}`;
  const size = stageOf(frame, fontSize);
  const isLanding = isLit && position > 0;
  // A cell of the strip has no frame to cut a mutation tree off at, so it holds the whole.
  const view = cloneFrames?.(fontSize)(size).at(isLanding ? position - 0.1 : position, !isLit);
  const cloneStyle = (): CloneStyle => ({
    bands:
      rounds &&
      bandsAt(rounds, position < timeline.length ? roundAt(film.stretches, position) : rounds.length, labels.length),
  });
  const scene = (): Scene =>
    film.at(isLanding && position <= timeline.length ? film.positionInMove(position - 1, 0.9) : position);
  return [
    ...(view ? cloneMarks(view, size, cloneStyle()) : fittedMarks(scene(), size, { labels, fontSize, isRootOnTop })),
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

function stripHeight({ cloneFrames, isRootOnTop, labels, film, staging }: Sequence): number {
  if (cloneFrames) return Math.min(1000, 120 + 18 * labels.length);
  if (isRootOnTop) return 300;
  const rows = film.choices.folds ? film.at(0).rows : labels.length;
  return Math.min(staging.isWhole || film.choices.folds ? 1000 : 480, 120 + 14 * rows);
}

function strip(sequence: Sequence): Figure {
  const { length } = sequence.playback;
  const count = Math.min(length + 1, MOST_STRIP_FRAMES);
  const cell = {
    width: 420,
    height: stripHeight(sequence),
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

function movesCsv({ start, moves, labels, rounds, film, clones, cloneFrames, sentenceOf }: Sequence): string {
  const named = (leaves: readonly number[]): string => leaves.map((leaf) => quoteLabel(labels[leaf])).join(" ");
  const rows = [...reportMoves(start, moves)].map(({ report, leaves }, step) => [
    step + 1,
    rounds ? roundAt(film.stretches, step) + 1 : "",
    report.kind,
    named(leaves),
    sentenceOf(step),
  ]);
  const reorderings = ((cloneFrames && clones?.steps) || [])
    .slice(moves.length)
    .map(({ flips }, rank) => ["", "", "reordering", named(flips), sentenceOf(moves.length + rank)]);
  return writeCsv([["move", "round", "kind", "leaves", "description"], ...rows, ...reorderings]);
}
