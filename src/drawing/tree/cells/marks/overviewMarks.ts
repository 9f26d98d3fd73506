import { boxPath, circlePath, colour, filled, type Mark, stroked, tidy } from "../../../marks.ts";
import { OVERVIEW_WIDTH, type Projection } from "../projection.ts";
import type { Overview, Scene } from "../scene.ts";

const MARGIN = 10;
/** In pixels. A subtree that is thinner than this is drawn as one line. */
const GRAIN = 2.5;

const sketches = new WeakMap<Scene, { height: number; marks: Mark[] }>();

/** The whole tree in a narrow strip, with a dot wherever work remains and a band where the lens is. */
export function overviewMarks(overview: Overview | undefined, { viewport: { height } }: Projection): Mark[] {
  if (!overview) return [];
  const { whole, windows } = overview;
  const y = (row: number): number => MARGIN + ((row + 0.5) * (height - 2 * MARGIN)) / whole.rows;
  if (sketches.get(whole)?.height !== height) sketches.set(whole, { height, marks: sketchOf(whole, y) });
  const bands = windows.map(({ first, last, opacity }, rank) => {
    const [top, bottom] = [y(first - 0.5) - 2, y(last + 0.5) + 2];
    const outline = { stroke: colour("ink"), "stroke-width": 1, class: "window", opacity: tidy(opacity) };
    return filled(`window-${rank}`, boxPath(MARGIN - 4, top, OVERVIEW_WIDTH - 6, bottom - top), "wash", outline);
  });
  return [...bands, ...(sketches.get(whole)?.marks ?? [])];
}

function sketchOf({ nodes, leafCount }: Scene, y: (row: number) => number): Mark[] {
  const x = (depth: number): number => Math.round(MARGIN + Math.max(0, depth) * (OVERVIEW_WIDTH - MARGIN - 4));
  const snapped = (row: number): number => GRAIN * Math.round(y(row) / GRAIN);
  const [lines, dots] = [new Set<string>(), new Set<string>()];
  for (const node of nodes) {
    const [start, row] = [x(node.fromX), snapped(node.y)];
    if (snapped(node.fromY) !== row) lines.add(`M${start},${snapped(node.fromY)}V${row}`);
    if (start < x(node.x)) lines.add(`M${start},${row}H${x(node.x)}`);
    if (node.tone === "conflict" && node.id >= leafCount) dots.add(circlePath(x(node.x), row, 2));
  }
  return [
    stroked("overview", [...lines].join(""), "quiet", 0.5, { class: "overview", "stroke-linecap": "butt" }),
    filled("overview-work", [...dots].join(""), "conflict", { class: "work" }),
  ];
}
