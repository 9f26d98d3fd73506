import type { Units } from "../../../../core/tree/tree.ts";
import { colour, type Figure, type Size, written } from "../../../marks.ts";
import { textWidth } from "../../../textWidth.ts";
import type { CloneScene } from "../cloneScene.ts";
import { type Fitting, MARGIN } from "../fitShape.ts";
import { framedWhole } from "../framedScene.ts";
import { cloneMarks } from "./cloneMarks.ts";

const FONT = 12;
const NOTE_FONT = 10;
const NOTE_HEIGHT = 14;
/** About a journal's page, at this type size. */
const PAGE = { width: 800, height: 900 };

/** A figure for print: every name at one type size, cropped to the tree, with lines of explanation under it. */
export function printedClones(
  sceneIn: (size: Size, fitting: Fitting) => CloneScene,
  units: Units,
  notes: readonly string[] = [],
): Figure {
  const scene = sceneIn(PAGE, { units, goodFont: FONT, hasNumbers: true, showsAllNames: true });
  const { left, right, top, bottom } = scene.extent;
  const notesWidth = Math.max(0, ...notes.map((note) => (0.88 * textWidth(note) + 2) * NOTE_FONT));
  const size = {
    width: Math.ceil(Math.max(FONT * (right - left + 4 * MARGIN), notesWidth)),
    height: Math.ceil(FONT * (bottom - top + 3 * MARGIN)),
  };
  const style = { fill: colour("muted"), "text-anchor": "middle" };
  const lines = notes.map((note, rank) =>
    written(`note ${rank}`, note, size.width / 2, size.height + NOTE_HEIGHT * (rank + 0.2), NOTE_FONT, style),
  );
  return {
    width: size.width,
    height: size.height + NOTE_HEIGHT * notes.length,
    marks: [...cloneMarks(framedWhole(scene, size, FONT), size), ...lines],
  };
}
