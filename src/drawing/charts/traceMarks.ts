import { scaleLinear } from "d3-scale";
import type { TreeSet } from "../../analysis/dataset/treeSet.ts";
import type { Trace } from "../../analysis/runs.ts";
import { runName } from "../../wording/words.ts";
import { boxPath, colour, familyColour, filled, type Mark, type Size, stroked, tidy, written } from "../marks.ts";

/** One chain: for some of its trees, how many come before it in the run, and its distance from the consensus. */
export interface TraceLine {
  readonly name: string;
  readonly colour: string;
  readonly points: readonly { readonly id: number; readonly rank: number; readonly distance: number }[];
}

const MARGIN = { left: 38, right: 16, top: 8, bottom: 22 };

export function traceLines({ records, runs }: TreeSet, traces: readonly Trace[]): TraceLine[] {
  return traces.map(({ run, members, distances }) => ({
    name: runName(runs[run]),
    colour: familyColour(runs[run].place),
    points: members.map((tree, at) => ({ id: records[tree].id, rank: records[tree].rank, distance: distances[at] })),
  }));
}

type Axis = ReturnType<typeof scaleLinear<number>>;

/** The ranks start at 0 whatever the burn-in, so that it can be dragged back. */
export function traceScales(lines: readonly TraceLine[], { width, height }: Size): { x: Axis; y: Axis } {
  const points = lines.flatMap((line) => line.points);
  const most = (part: "rank" | "distance"): number => points.reduce((value, point) => Math.max(value, point[part]), 1);
  return {
    x: scaleLinear([0, most("rank")], [MARGIN.left, width - MARGIN.right]),
    y: scaleLinear([0, most("distance")], [height - MARGIN.bottom, MARGIN.top]).nice(3),
  };
}

/** `burnIn` is shaded: by default, what comes before the first tree of every chain. */
export function traceMarks(
  lines: readonly TraceLine[],
  size: Size,
  burnIn = Math.min(...lines.map(({ points }) => points[0].rank)),
): Mark[] {
  const { x, y } = traceScales(lines, size);
  const [bottom, top] = y.range();
  const tick = (anchor: string): Mark["attributes"] => ({ fill: colour("muted"), "text-anchor": anchor });
  const shaded = x(burnIn) - x(0);
  return [
    ...y
      .ticks(3)
      .filter(Number.isInteger)
      .flatMap((value) => [
        stroked(`grid-${value}`, `M${MARGIN.left},${tidy(y(value))}H${size.width - MARGIN.right}`, "line", 1),
        written(`y-${value}`, value.toLocaleString("en"), MARGIN.left - 6, y(value), 11, tick("end")),
      ]),
    ...x
      .ticks(size.width / 90)
      .filter(Number.isInteger)
      .map((value) => written(`x-${value}`, value.toLocaleString("en"), x(value), bottom + 12, 11, tick("middle"))),
    ...lines.map((line, rank) => {
      const path = line.points.map((point) => `${tidy(x(point.rank))},${tidy(y(point.distance))}`).join("L");
      return stroked(`chain-${rank}`, `M${path}`, line.colour, 1, { opacity: 0.75, class: "chain" });
    }),
    ...(shaded > 0 ? [filled("burn-in", boxPath(x(0), top, shaded, bottom - top), "wash", { opacity: 0.85 })] : []),
    ...(shaded > 54 ? [written("burn-in-name", "burn-in", x(burnIn / 2), top + 12, 11, tick("middle"))] : []),
  ];
}
