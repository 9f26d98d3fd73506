import { clamp } from "../../../core/collections.ts";
import { PRINT_FONT, type Size } from "../../marks.ts";
import { type Lettering, rowRoomOf, SHORT_LABEL, widestLabel } from "./projection.ts";
import type { Scene } from "./scene.ts";

const ROW = 17;
/** A small tree gets taller rows, up to this. */
const ROOMY_ROW = 30;
const SMALL_HEIGHT = 300;
/** Room for a number on a branch. */
const LEVEL = 28;
const SPANS = [200, 900] as const;
const MARGINS = 48;

/** The frame and the lettering in which a scene shows every name in full, at one size. */
export function printSetting<Style extends Lettering>(scene: Scene, given: Style): { size: Size; style: Style } {
  const { labels, isRootOnTop } = given;
  const rows = rowRoomOf(scene);
  const labelWidth = PRINT_FONT * widestLabel(labels);
  const isFlat = isRootOnTop && widestLabel(labels) <= SHORT_LABEL;
  const row = isFlat ? Math.max(ROOMY_ROW, 1.25 * labelWidth) : clamp(SMALL_HEIGHT / rows, ROW, ROOMY_ROW);
  const span = Math.min(clamp(LEVEL * scene.levels, ...SPANS), 80 * (scene.levels + 1));
  const along = Math.ceil(span + (isFlat ? PRINT_FONT : labelWidth) + MARGINS);
  const across = Math.ceil(row * rows + 16);
  return {
    size: isRootOnTop ? { width: across, height: along } : { width: along, height: across },
    style: { ...given, fontSize: PRINT_FONT, isUncut: true },
  };
}
