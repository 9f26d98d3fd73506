import { clamp } from "../../../../core/collections.ts";
import { boxPath, circlePath, filled, type Mark, opacityOf } from "../../../marks.ts";
import { widthOf } from "../boxes.ts";
import type { SceneName } from "../cloneScene.ts";
import type { ClonePaths } from "./clonePaths.ts";

const BAR_HEIGHT = 1.15;
/** How much of the room for one bar it fills. The rest is the gap to the next. */
const BAR_SHARE = 0.8;

/** The dot before a line's text, or its bars: each a track from 0 to 1, filled from below. */
export function swatchMarks(key: string, line: SceneName, paths: ClonePaths, font: number): Mark[] {
  const { x, y, bars, opacity, tooltip } = line;
  const fading = opacityOf(opacity);
  const paint = { ...fading, ...(line.colour && { fill: line.colour }) };
  const left = x - widthOf(line) / 2;
  if (!bars) {
    const dot = circlePath(paths.x(left + 0.45), paths.y(y), 0.4 * font);
    return line.colour ? [filled(`dot ${key}`, dot, "plain", { ...paint, class: "clone-colour" })] : [];
  }
  const pitch = widthOf(line) / bars.length;
  const draw = (heightOf: (fraction: number) => number): string =>
    bars
      .map((fraction, sample) => {
        if (Number.isNaN(fraction)) return "";
        const start = paths.x(left + (sample + (1 - BAR_SHARE) / 2) * pitch);
        return boxPath(start, paths.y(y + 0.62), BAR_SHARE * pitch * font, -BAR_HEIGHT * font * heightOf(fraction));
      })
      .join("");
  return [
    {
      ...filled(
        `tracks ${key}`,
        draw(() => 1),
        "line",
        fading,
      ),
      tooltip,
    },
    {
      ...filled(
        `bars ${key}`,
        draw((fraction) => clamp(fraction, 0, 1)),
        "plain",
        { ...paint, class: "bars" },
      ),
      tooltip,
    },
  ];
}
