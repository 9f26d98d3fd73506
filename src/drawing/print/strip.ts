import { range } from "../../core/collections.ts";
import { journeysIn } from "../../core/moves/movers.ts";
import { boxPath, type Figure, filled, fitText, type Mark, PRINT_FONT, placed, type Size, unzoomed } from "../marks.ts";
import { captionAt, counterAt, type PlayedSequence, type Staging, type Steps } from "../tree/playedSequence.ts";
import { printedTree } from "../tree/stillTree.ts";
import { BOLD, keyBlock, keyOfAll, MUTED, type Plate, paragraph, sheetOf, stacked } from "./plate.ts";

/** A longer sequence is shown by this many evenly spaced pictures, each with its number. */
const MOST_IN_STRIP = 120;
const MOST_NAMES_REPEATED = 40;
/** So many of this size fill an upright page. */
const MOST_CLOSE_UPS = 20;
const CLOSE_UP_COLUMNS = 4;
const CLOSE_UP = { width: 250, height: 220 };
const VIDEO_SIZE = { width: 1280, height: 720 };
const VIDEO_FONT = 24;
const VIDEO_MARGIN = 24;
/** The words around a video are set as for print, and enlarged by this. */
const VIDEO_SCALE = 1.5;
const CAPTION_FONT = 13.5;

/** Plays the sequence with the user's choices, but for those that are given. */
export type Restaging = (staging: Pick<Staging, "size" | "fontSize" | "isUnframed">) => PlayedSequence;

/**
 * The tree after each step, with the subtree that has just landed still lit. Of large trees it shows only the part
 * around the move, and several moves of one subtree in one picture, so that it fits a page.
 */
export function stripOf(steps: Steps, play: Restaging, title: string): Plate {
  const closeUps = play({
    size: CLOSE_UP,
    fontSize: steps.kind === "mutations" ? 1.25 * PRINT_FONT : PRINT_FONT,
    isUnframed: true,
  });
  const isWhole = (steps.units?.flat() ?? steps.labels).length <= MOST_NAMES_REPEATED;
  const played = isWhole ? closeUps.whole() : closeUps;
  const single = range(steps.length).map((start) => ({ start, end: start + 1 }));
  const most = isWhole ? MOST_IN_STRIP : MOST_CLOSE_UPS;
  const spans =
    single.length < most
      ? single
      : [...journeysIn(steps.moves, 0, steps.moves.length), ...single.slice(steps.moves.length)];
  const count = Math.min(spans.length, most - 1);
  const shown = range(count).map((rank) => spans[Math.ceil(((rank + 1) * spans.length) / count) - 1]);
  const cards = [{ start: 0, end: 0 }, ...shown].map(({ start, end }) => {
    const tree = played.now(end > 0 ? played.landingOf(end - 1) : 0);
    const picture = isWhole ? printedTree(tree) : { ...tree, ...CLOSE_UP, marks: tree.marks(unzoomed(CLOSE_UP)) };
    const facts = end > start + 1 ? played.sentenceOf(start, end) : captionAt(steps, played, end);
    return { ...picture, name: counterAt(steps, end), facts };
  });
  return {
    ...sheetOf(cards, isWhole ? undefined : CLOSE_UP_COLUMNS),
    title,
    notes: [
      "Each picture shows the tree as a move lands.",
      count < spans.length && `These are ${count} evenly spaced pictures of ${spans.length}.`,
      !isWhole && "The trees are too large to repeat in full, so each picture shows the part around its move.",
    ],
  };
}

export interface Video extends Size {
  /** How long each step takes, in moves. */
  readonly paces: readonly number[];
  marksAt(position: number): Mark[];
}

/** The tree between a title, and a caption and the key. */
export function videoOf(steps: Steps, play: Restaging, title: string, remark?: string): Video {
  const { width, height } = VIDEO_SIZE;
  const room = (width - 2 * VIDEO_MARGIN) / VIDEO_SCALE;
  const head = stacked([paragraph(title, room, 15, BOLD), ...(remark ? [paragraph(remark, room, 9, MUTED)] : [])]);
  // One key for all frames, so that the stage keeps its size.
  const trial = play({ size: { width, height: 0.75 * height }, fontSize: VIDEO_FONT });
  const samples = [0, 0.25, 0.5, 0.75, 1].map((share) => trial.now(share * Math.max(0, steps.length - 0.5)));
  const key = keyBlock({ key: keyOfAll(samples), legend: samples[0].legend }, room);
  const captionHeight = 3 * CAPTION_FONT;
  const top = 14 + VIDEO_SCALE * head.height;
  const bottom = Math.max(height / 2, height - 14 - VIDEO_SCALE * (captionHeight + key.height));
  const size = { width: width - VIDEO_MARGIN, height: bottom - top };
  const played = play({ size, fontSize: VIDEO_FONT });
  const enlarged = ({ marks }: Figure, prefix: string, y: number): Mark[] =>
    placed(marks, prefix, VIDEO_MARGIN, y, VIDEO_SCALE);
  return {
    ...VIDEO_SIZE,
    paces: range(steps.length).map((step) => played.paceOf(step)),
    marksAt(position) {
      const caption = `${counterAt(steps, position)}\u2003${captionAt(steps, played, position)}`;
      return [
        ...placed(played.now(position).marks(unzoomed(size)), "", 0, top),
        filled("margins", boxPath(0, 0, width, top) + boxPath(0, bottom, width, height - bottom), "ground"),
        ...enlarged(head, "title ", 12),
        ...enlarged(paragraph(fitText(caption, (1.8 * room) / CAPTION_FONT), room, CAPTION_FONT), "caption ", bottom),
        ...enlarged(key, "key ", bottom + VIDEO_SCALE * captionHeight),
      ];
    },
  };
}
