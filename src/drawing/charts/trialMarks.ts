import { scaleLinear } from "d3-scale";
import { groupBy, sumOf } from "../../core/collections.ts";
import { circlePath, colour, filled, type Mark, type Size, stroked, tidy, written } from "../marks.ts";

interface TrialRow {
  readonly name: string;
  /** For each set of trees, the method's result less the baseline: below 0 is better. */
  readonly gaps: readonly number[];
}

const TOP = 26;
const BOTTOM = 40;

/** One row of dots for each method, around the line at which it only equals the baseline. */
export function trialMarks(rows: readonly TrialRow[], baselineName: string, { width, height }: Size): Mark[] {
  const gaps = rows.flatMap((row) => row.gaps);
  const x = scaleLinear([Math.min(-1, ...gaps), Math.max(1, ...gaps)], [150, width - 22]).nice();
  const pitch = (height - TOP - BOTTOM) / rows.length;
  const note = { fill: colour("muted"), "text-anchor": "middle" };
  const marks = [
    stroked("baseline", `M${tidy(x(0))},${TOP - 4}V${height - BOTTOM}`, "edge", 1, { "stroke-dasharray": "3 3" }),
    written("baseline-name", baselineName, Math.min(x(0), width - 50), 12, 12, note),
    stroked("axis", `M${x.range()[0]},${height - BOTTOM}H${x.range()[1]}`, "line", 1),
    ...x
      .ticks(width < 500 ? 3 : 8)
      .map((tick) =>
        written(
          `tick-${tick}`,
          tick > 0 ? `+${tick}` : String(tick).replace("-", "−"),
          x(tick),
          height - BOTTOM + 11,
          11,
          note,
        ),
      ),
    written("unit", "moves; further left is better", (x.range()[0] + x.range()[1]) / 2, height - 11, 11.5, note),
  ];
  rows.forEach(({ name, gaps: own }, row) => {
    const y = TOP + (row + 0.5) * pitch;
    const dots = [...groupBy(own, (gap) => gap)].map(([gap, same]) =>
      circlePath(x(gap), y, Math.max(2, 0.42 * pitch * Math.sqrt(same.length / Math.max(8, own.length)))),
    );
    marks.push(
      written(`name-${row}`, name, 14, y - 7, 12.5),
      written(`wins-${row}`, `better in ${own.filter((gap) => gap < 0).length} of ${own.length}`, 14, y + 8, 11, {
        fill: colour("muted"),
        class: "wins",
      }),
      filled(`dots-${row}`, dots.join(""), "quiet", { opacity: 0.6 }),
      stroked(
        `mean-${row}`,
        `M${tidy(x(sumOf(own) / own.length))},${tidy(y - 0.32 * pitch)}v${tidy(0.64 * pitch)}`,
        "ink",
        2.5,
      ),
    );
  });
  return marks;
}
