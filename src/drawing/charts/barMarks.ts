import { scaleLinear } from "d3-scale";
import { range } from "../../core/collections.ts";
import { boxPath, colour, filled, type Mark, type Size, stroked, written } from "../marks.ts";

interface Tallied {
  readonly value: number;
  readonly weight: number;
  readonly isPicked: boolean;
}

const MOST_BARS = 40;
const FEWEST_BARS = 6;
const AXIS_HEIGHT = 16;
const AXIS_WIDTH = 36;

/** A histogram of whole numbers from 0. The picked part of each bar is solid, and the rest hollow. */
export function barMarks(items: readonly Tallied[], { width, height }: Size): Mark[] {
  const largest = Math.max(...items.map((item) => item.value));
  const binSize = Math.ceil((largest + 1) / MOST_BARS);
  const bins = range(Math.max(FEWEST_BARS, Math.floor(largest / binSize) + 1)).map(() => ({ all: 0, picked: 0 }));
  for (const { value, weight, isPicked } of items) {
    bins[Math.floor(value / binSize)].all += weight;
    if (isPicked) bins[Math.floor(value / binSize)].picked += weight;
  }
  const pitch = Math.min(0.4 * height, (width - AXIS_WIDTH - 6) / bins.length);
  const base = height - AXIS_HEIGHT;
  const tallest = Math.max(...bins.map((bin) => bin.all));
  const unit = (base - 6) / tallest;
  const levels = scaleLinear([0, tallest], [0, 1])
    .ticks(height / 50)
    .filter(Number.isInteger);
  const bars = (part: "all" | "picked"): string =>
    bins
      .map((bin, rank) =>
        bin[part] > 0 ? boxPath(AXIS_WIDTH + 1 + rank * pitch, base, pitch - 2.5, -Math.max(1, unit * bin[part])) : "",
      )
      .join("");
  const labelled = range(bins.length).filter((rank) => rank % Math.ceil(28 / pitch) === 0);
  return [
    stroked("axis", `M${AXIS_WIDTH},6V${base}h${bins.length * pitch}`, "edge", 1),
    stroked("all", bars("all"), "quiet", 1, { class: "bars all" }),
    filled("picked", bars("picked"), "plain", { class: "bars picked" }),
    ...levels.map((level) =>
      written(`level-${level}`, String(level), AXIS_WIDTH - 5, base - unit * level, 10.5, {
        fill: colour("muted"),
        "text-anchor": "end",
      }),
    ),
    ...labelled.map((rank) =>
      written(`tick-${rank}`, String(rank * binSize), AXIS_WIDTH + (rank + 0.5) * pitch, base + 9, 10.5, {
        fill: colour("muted"),
        "text-anchor": "middle",
      }),
    ),
  ];
}
