import { scaleLinear } from "d3-scale";
import type { Part } from "../../analysis/consensus/outcome.ts";
import { cheapest, groupBy, range } from "../../core/collections.ts";
import type { MapPoint } from "../../core/consensus/findings/treeMap.ts";
import type { Keyed } from "../key.ts";
import {
  boxPath,
  circlePath,
  colour,
  diamondPath,
  familyColour,
  filled,
  grounded,
  type Mark,
  type Size,
  stroked,
  tidy,
  written,
} from "../marks.ts";
import type { Plate } from "../print/plate.ts";

export interface MapContent {
  readonly points: readonly MapPoint[];
  readonly weights: readonly number[];
  /** The run or family of each point, where there are several and it is in just one. */
  readonly parts?: readonly (Part | undefined)[];
  /** The places of the points that stand out; all do if there is no such set. */
  readonly picked?: ReadonlySet<number>;
  readonly landmarks: readonly { readonly name: string; readonly point: MapPoint; readonly isChosen: boolean }[];
}

const MARGIN = 34;
const NAME_SIZE = 11.5;

/** One scale for both axes, or the map's distances would mean nothing. */
export function mapScale(
  { points, landmarks }: MapContent,
  { width, height }: Size,
): { toPixels(point: MapPoint): MapPoint; perMove: number } {
  const all = [...points, ...landmarks.map(({ point }) => point)];
  const [xs, ys] = [0, 1]
    .map((axis) => all.map((point) => point[axis]))
    .map((values) => [Math.min(...values), Math.max(...values)]);
  const perMove = Math.min(
    (width - 2 * MARGIN) / Math.max(1, xs[1] - xs[0]),
    (height - 2 * MARGIN) / Math.max(1, ys[1] - ys[0]),
  );
  const along = (value: number, [low, high]: number[], length: number): number =>
    length / 2 + perMove * (value - (low + high) / 2);
  return { toPixels: ([x, y]) => [along(x, xs, width), along(y, ys, height)], perMove };
}

/** A dot for each tree, in the colour of its run or family. A family has its letter above its dots. */
function dotMarks({ points, weights, picked, parts }: MapContent, toPixels: (point: MapPoint) => MapPoint): Mark[] {
  const median = weights.toSorted((a, b) => a - b)[(weights.length - 1) >> 1];
  const radius = points.length > 300 ? 2.2 : 3.6;
  const dotsOf = (places: readonly number[], arePicked: boolean): string =>
    places
      .filter((place) => (picked?.has(place) ?? true) === arePicked)
      .map((place) =>
        circlePath(
          ...toPixels(points[place]),
          Math.min(14, radius * Math.sqrt(Math.max(0.4, weights[place] / median))),
        ),
      )
      .join("");
  return [...groupBy(range(points.length), (place) => parts?.[place])].flatMap(([part, places]) => {
    const family = part?.hue;
    const ink = family === undefined ? "quiet" : familyColour(family);
    const dots = [
      stroked(`other-${family}`, dotsOf(places, false), ink, 1, { class: "trees other" }),
      filled(`picked-${family}`, dotsOf(places, true), picked && !parts ? "ink" : ink, {
        class: "trees picked",
        opacity: 0.75,
      }),
    ];
    if (!part?.letter) return dots;
    const [x, y] = cheapest(
      places.map((place) => toPixels(points[place])),
      ([, top]) => top,
    );
    const letter = { class: "family-name", fill: colour(ink), "font-weight": 650, "text-anchor": "middle" };
    return [...dots, written(`family-${family}`, part.letter, x, y - 16, 14, letter)];
  });
}

export function mapMarks(content: MapContent, size: Size): Mark[] {
  const { landmarks } = content;
  const { toPixels, perMove } = mapScale(content, size);
  const barMoves = Math.max(
    1,
    scaleLinear()
      .domain([0, 120 / perMove])
      .ticks(2)[1] ?? 1,
  );
  const barWidth = Math.min(barMoves * perMove, size.width - 90);
  const barText = barWidth < barMoves * perMove ? (barWidth / perMove).toFixed(1) : barMoves;
  const marks = [
    ...dotMarks(content, toPixels),
    stroked("scale", `M14,${size.height - 14}v4h${tidy(barWidth)}v-4`, "muted", 1),
    written("scale-text", `${barText} ${barText === 1 ? "move" : "moves"}`, 20 + barWidth, size.height - 12, 11, {
      fill: colour("muted"),
    }),
  ];

  // Consensus trees often fall on one spot, so only the chosen one has its name written out.
  for (const { name, point, isChosen } of landmarks.toSorted((a, b) => Number(a.isChosen) - Number(b.isChosen))) {
    const [x, y] = toPixels(point);
    const outline = { stroke: colour("ink"), "stroke-width": isChosen ? 1.4 : 1 };
    marks.push({
      ...filled(`landmark-${name}`, diamondPath(x, y, isChosen ? 6.5 : 4), isChosen ? "ink" : "ground", outline),
      tooltip: name,
    });
    if (isChosen)
      marks.push(
        ...grounded(written("chosen", name, x, y + 17, NAME_SIZE, { "font-weight": 650, "text-anchor": "middle" })),
      );
  }
  return marks;
}

const PRINT_SIZE = { width: 560, height: 420 };

export function printedMap(content: MapContent): Omit<Plate, "title"> {
  const { weights, picked, landmarks } = content;
  const border = stroked("border", boxPath(0, 0, PRINT_SIZE.width, PRINT_SIZE.height), "edge", 1);
  const size = new Set(weights).size > 1 ? ", larger where it counts for more" : "";
  return {
    ...PRINT_SIZE,
    marks: [border, ...mapMarks(content, PRINT_SIZE)],
    axes: ["First axis of the scaling", "Second axis of the scaling"],
    key: {
      [picked ? "dark-dot" : "dot"]: `A ${picked ? "selected " : ""}tree${size}`,
      "hollow-dot": picked !== undefined && "Another tree",
      diamond:
        landmarks.some(({ isChosen }) => isChosen) && (picked ? "The consensus of all these trees" : "The consensus"),
      "hollow-diamond": landmarks.some(({ isChosen }) => !isChosen) && "That of another method",
    },
    legend: mapLegend(content),
  };
}

export function mapLegend({ parts = [] }: MapContent): Keyed["legend"] {
  const known = [...new Set(parts)].filter((part) => part !== undefined).sort((a, b) => a.hue - b.hue);
  const isShared = known.length > 0 && !known[0].letter && parts.includes(undefined);
  return [
    ...known.map(({ hue, name }) => ({ colour: familyColour(hue), text: name })),
    ...(isShared ? [{ colour: "quiet", text: "In several runs" }] : []),
  ];
}
