import { groupBy, range, sumOf } from "../../core/collections.ts";
import type { MapPoint } from "../../core/consensus/findings/treeMap.ts";
import type { TreeSpace } from "../../core/moves/treeSpace.ts";
import { seededRandom } from "../../core/simulate/random.ts";
import { circlePath, filled, type Mark, placed, type Size, stroked, tidy, written } from "../marks.ts";
import { layOut } from "../tree/cells/scene.ts";
import { defaultOrder } from "../tree/leafOrder.ts";

const RING_RADII = [0, 0.55, 1];
const SWAPS_TRIED = 3000;

/**
 * The star in the middle and a ring for each further bracket, within −1 to 1, swapped about until the links are short.
 */
export function ringPlaces({ trees, neighbours }: TreeSpace): MapPoint[] {
  const rings = [...groupBy(range(trees.length), (tree) => trees[tree].parents.length).values()];
  const places: MapPoint[] = [];
  rings.forEach((ring, level) => {
    for (const [rank, tree] of ring.entries()) {
      const angle = (2 * Math.PI * rank) / ring.length;
      places[tree] = [RING_RADII[level] * Math.sin(angle), -RING_RADII[level] * Math.cos(angle)];
    }
  });
  const strain = (tree: number): number =>
    sumOf(
      neighbours[tree].map(
        (other) => (places[tree][0] - places[other][0]) ** 2 + (places[tree][1] - places[other][1]) ** 2,
      ),
    );
  const random = seededRandom(1);
  for (let attempt = 0; attempt < SWAPS_TRIED; attempt++) {
    const ring = rings[1 + random(rings.length - 1)];
    const [a, b] = [ring[random(ring.length)], ring[random(ring.length)]];
    const before = strain(a) + strain(b);
    [places[a], places[b]] = [places[b], places[a]];
    if (strain(a) + strain(b) > before + (1 - attempt / SWAPS_TRIED) ** 2)
      [places[a], places[b]] = [places[b], places[a]];
  }
  return places;
}

export function spaceScale({ width, height }: Size): { radius: number; toPixels(place: MapPoint): MapPoint } {
  const radius = Math.min(33, Math.min(width, height) / 14.5);
  return {
    radius,
    toPixels: ([x, y]) => [
      width / 2 + x * Math.min(height * 0.8, width / 2 - radius - 6),
      height / 2 + y * (height / 2 - radius - 6),
    ],
  };
}

/** Every tree as a small picture, with a line for each move. `walk` ends at the present tree. */
export function spaceMarks(
  { trees, neighbours }: TreeSpace,
  places: readonly MapPoint[],
  labels: readonly string[],
  walk: readonly number[],
  goal: number,
  size: Size,
): Mark[] {
  const { radius, toPixels } = spaceScale(size);
  const pixels = places.map(toPixels);
  const here = walk[walk.length - 1];
  const line = (a: number, b: number): string => `M${pixels[a].map(tidy)}L${pixels[b].map(tidy)}`;
  const disc = (tree: number, grown = 0): string => circlePath(...pixels[tree], radius + grown);
  const glyphs = trees.flatMap((tree, rank) => {
    const { nodes } = layOut(defaultOrder(tree));
    const [x, y] = [
      (value: number) => tidy(radius * (0.8 * value - 0.62)),
      (row: number) => tidy(radius * 0.38 * (row - 1.5)),
    ];
    const edges = [...nodes.values()].flatMap((node) => {
      const parent = nodes.get(node.parent);
      return parent ? `M${x(parent.x)},${y(parent.y)}V${y(node.y)}H${x(node.x)}` : [];
    });
    const letters = labels.map((label, leaf) =>
      written(label, label, x(1) + 2.5, y(nodes.get(leaf)?.y ?? 0) - 0.5, 0.39 * radius),
    );
    return placed([stroked("tree", edges.join(""), "plain", 1.1), ...letters], `${rank} `, ...pixels[rank]);
  });
  return [
    stroked(
      "links",
      neighbours
        .flatMap((others, tree) => others.filter((other) => other < tree).map((other) => line(tree, other)))
        .join(""),
      "quiet",
      1,
      { opacity: 0.45 },
    ),
    stroked("open", neighbours[here].map((other) => line(here, other)).join(""), "destination", 1.5),
    stroked(
      "walk",
      walk
        .slice(1)
        .map((tree, step) => line(walk[step], tree))
        .join(""),
      "moving",
      3,
    ),
    filled("discs", trees.map((_, tree) => disc(tree)).join(""), "ground"),
    stroked("rims", trees.map((_, tree) => disc(tree)).join(""), "line", 1),
    stroked("goal", disc(goal, 4) + disc(goal), "ink", 1.5),
    stroked("reachable", neighbours[here].map((tree) => disc(tree)).join(""), "destination", 1.5),
    stroked("here", disc(here), "moving", 3.5),
    ...glyphs,
  ];
}
