import { range } from "../core/collections.ts";
import type { Figure, Mark, Size } from "./marks.ts";
import { boxPath, filled, placed, unzoomed, written } from "./marks.ts";
import { fitText } from "./textWidth.ts";
import type { PlayedSequence, Staging, Steps } from "./tree/playedSequence.ts";
import { captionAt, counterAt } from "./tree/playedSequence.ts";

const STRIP_COLUMNS = 4;
const STRIP_WIDTH = 420;
const STRIP_FONT = 12;
/** A longer sequence is shown by this many evenly spaced pictures, each with its number. */
const MOST_IN_STRIP = 120;
const VIDEO_SIZE = { width: 1280, height: 720 };
const VIDEO_FONT = 24;

/** Plays the sequence with the user's choices, but for those that are given. */
export type Restaging = (staging: Pick<Staging, "size" | "fontSize" | "isUnframed">) => PlayedSequence;

/** The part of a captioned picture that is left for the tree. */
const stageOf = ({ width, height }: Size, fontSize: number): Size => ({
  width: width - fontSize,
  height: height - 3 * fontSize,
});

function caption(
  steps: Steps,
  played: PlayedSequence,
  position: number,
  { width, height }: Size,
  fontSize: number,
): Mark {
  const text = `${counterAt(steps, position)}\u2003${captionAt(steps, played, position)}`;
  const size = 0.9 * fontSize;
  return written("caption", fitText(text, width / size - 2), fontSize, height - 1.8 * fontSize, size, {
    class: "caption",
  });
}

/** The tree after each step, with the subtree that has just landed still lit. */
export function stripOf(steps: Steps, play: Restaging): Figure {
  const count = Math.min(steps.length + 1, MOST_IN_STRIP);
  const cell = {
    width: STRIP_WIDTH,
    height: play({ size: { width: 0, height: 0 }, fontSize: STRIP_FONT }).stripHeight(),
  };
  const size = stageOf(cell, STRIP_FONT);
  const played = play({ size, fontSize: STRIP_FONT, isUnframed: true });
  const marks = range(count).flatMap((rank) => {
    const step = Math.round((rank * steps.length) / Math.max(1, count - 1));
    const tree = played.now(step > 0 ? played.landingOf(step - 1) : 0).marks(unzoomed(size));
    const [column, row] = [rank % STRIP_COLUMNS, Math.floor(rank / STRIP_COLUMNS)];
    return placed(
      [...tree, caption(steps, played, step, cell, STRIP_FONT)],
      `${rank} `,
      cell.width * column,
      cell.height * row,
    );
  });
  return {
    marks,
    width: cell.width * Math.min(count, STRIP_COLUMNS),
    height: cell.height * Math.ceil(count / STRIP_COLUMNS),
  };
}

export interface Video extends Size {
  /** How long each step takes, in moves. */
  readonly paces: readonly number[];
  marksAt(position: number): Mark[];
}

export function videoOf(steps: Steps, play: Restaging): Video {
  const size = stageOf(VIDEO_SIZE, VIDEO_FONT);
  const played = play({ size, fontSize: VIDEO_FONT });
  const { width, height } = VIDEO_SIZE;
  return {
    ...VIDEO_SIZE,
    paces: range(steps.length).map((step) => played.paceOf(step)),
    marksAt: (position) => [
      ...played.now(position).marks(unzoomed(size)),
      filled("caption-ground", boxPath(0, size.height, width, height - size.height), "ground"),
      caption(steps, played, position, VIDEO_SIZE, VIDEO_FONT),
    ],
  };
}
