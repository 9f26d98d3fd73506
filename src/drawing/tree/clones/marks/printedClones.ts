import { type Figure, PRINT_FONT } from "../../../marks.ts";
import type { CloneScene } from "../cloneScene.ts";
import { MARGIN } from "../fitShape.ts";
import { framedWhole } from "../framedScene.ts";
import { type CloneStyle, cloneMarks } from "./cloneMarks.ts";

/** About a journal's page, at the type size of print. */
export const PAGE = { width: 800, height: 900 };

/** A scene for print: at one type size, and cropped to the tree. */
export function printedClones(scene: CloneScene, style?: CloneStyle): Figure {
  const { left, right, top, bottom } = scene.extent;
  const size = {
    width: Math.ceil(PRINT_FONT * (right - left + 4 * MARGIN)),
    height: Math.ceil(PRINT_FONT * (bottom - top + 3 * MARGIN)),
  };
  return { ...size, marks: cloneMarks(framedWhole(scene, size, PRINT_FONT), size, style) };
}
