import { range } from "../../core/collections.ts";
import type { Figure, Mark, Size } from "../marks.ts";
import { boxPath, filled, PRINT_FONT, placed, unzoomed } from "../marks.ts";
import { fitText } from "../textWidth.ts";
import type { PlayedSequence, Staging, Steps } from "../tree/playedSequence.ts";
import { captionAt, counterAt } from "../tree/playedSequence.ts";
import { printedTree } from "../tree/stillTree.ts";
import { BOLD, keyBlock, MUTED, paragraph, stacked } from "./blocks.ts";
import type { Plate } from "./plate.ts";
import { keyOfAll, MOST_NAMES, sheetOf } from "./sheet.ts";

/** A longer sequence is shown by this many evenly spaced pictures, each with its number. */
const MOST_IN_STRIP = 120;
const CLOSE_UP = { width: 420, height: 440 };
const VIDEO_SIZE = { width: 1280, height: 720 };
const VIDEO_FONT = 24;
const VIDEO_MARGIN = 24;
/** The words around a video are set as for print, and enlarged by this. */
const VIDEO_SCALE = 1.5;
const CAPTION_FONT = 13.5;

/** Plays the sequence with the user's choices, but for those that are given. */
export type Restaging = (staging: Pick<Staging, "size" | "fontSize" | "isUnframed">) => PlayedSequence;

/** The tree after each step, with the subtree that has just landed still lit. */
export function stripOf(steps: Steps, play: Restaging, title: string): Plate {
  const count = Math.min(steps.length + 1, MOST_IN_STRIP);
  const isWhole = count * (steps.units?.flat() ?? steps.labels).length <= MOST_NAMES;
  const closeUps = play({ size: CLOSE_UP, fontSize: PRINT_FONT, isUnframed: true });
  const played = isWhole ? closeUps.whole() : closeUps;
  const cards = range(count).map((rank) => {
    const step = Math.round((rank * steps.length) / Math.max(1, count - 1));
    const tree = played.now(step > 0 ? played.landingOf(step - 1) : 0);
    const picture = isWhole ? printedTree(tree) : { ...tree, ...CLOSE_UP, marks: tree.marks(unzoomed(CLOSE_UP)) };
    return { ...picture, name: counterAt(steps, step), facts: captionAt(steps, played, step) };
  });
  return {
    ...sheetOf(cards),
    title,
    notes: [
      "Each picture shows the tree as a move lands.",
      count <= steps.length && `These are ${count} evenly spaced pictures of ${steps.length + 1}.`,
      !isWhole && "The trees are too large to repeat in full, so names are left out or counted, as in “+12”.",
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
