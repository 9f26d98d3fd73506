import { range } from "../../../core/collections.ts";
import { gestureAt, mix } from "../gesture.ts";
import type { Extent } from "./cloneLayout.ts";
import { type CloneScene, frameOfName, type Rectangle, type SceneBox } from "./cloneScene.ts";
import { glide, type Travellers } from "./glide.ts";
import { mixRectangles } from "./mixing.ts";
import type { Turn } from "./tidyColumn.ts";

/** The moments of a move at which a way is checked. */
const PHASES = [0.16, 0.2, 0.24, 0.32, 0.43, 0.48, 0.52, 0.56, 0.61, 0.72, 0.78, 0.81, 0.85];
/** In ems. */
const ACROSS = [0, 1, 2, 3, 4.5, 6, 8, 10, 12.5, 15, 18].flatMap((ems) => (ems ? [ems, -ems] : 0));
const DOWN = [0, 1, -1, 2, -2, 3.5, -3.5];
const lengthOf = ({ x, y }: Turn): number => Math.hypot(x, y);
/** Shortest first. */
const DETOURS = DOWN.flatMap((y) => ACROSS.map((x) => ({ x, y }))).sort((a, b) => lengthOf(a) - lengthOf(b));
/**
 * What it costs to cover a square em of a box, to leave the frame by one, and to go an em out of the way; a name costs
 * 1.
 */
const COSTS = { box: 0.3, outside: 3, way: 0.006 };
/** To stay quick, only the top of a large branch avoids other boxes, and only the nearest of them. */
const MOST_STEERED = 12;
const MOST_OBSTACLES = 120;

type Obstacle = Rectangle & { readonly cost: number };

interface Moment {
  readonly lift: number;
  readonly own: readonly Rectangle[];
  readonly obstacles: readonly Obstacle[];
}

/** For each group that travels, or for the branch, the step aside with which it hides least and stays in `frame`. */
export function detoursOf(before: CloneScene, after: CloneScene, travellers: Travellers, frame: Extent): Turn[] {
  const { groups } = travellers;
  const { left, right, top, bottom } = frame;
  const room = { x: (left + right) / 2, y: top, width: right - left, height: bottom - top };
  const detours: Turn[] = [];
  for (const rank of range(Math.max(1, groups.length))) {
    // Everything goes in a straight line, so two pictures tell where it all is at any moment.
    const [start, end] = [0, 1].map((share) => {
      const scene = glide(before, after, travellers, { ...gestureAt(0.5), glide: share }, detours);
      return partsOf(scene, groups[rank]);
    });
    const near = range(start.obstacles.length)
      .map((place) => [start.obstacles[place], end.obstacles[place]])
      .filter(([from, to]) => from.cost + to.cost > 0)
      .map(([from, to]) => ({ from, to, gap: Math.min(gapOf(from, start.own[0]), gapOf(to, end.own[0])) }))
      .sort((a, b) => a.gap - b.gap)
      .slice(0, MOST_OBSTACLES);
    const moments = PHASES.map(gestureAt).map(({ lift, glide: share }) => ({
      lift,
      own: start.own.map((box, place) => mixRectangles(box, end.own[place], share)),
      obstacles: near.map(({ from, to }) => ({
        ...mixRectangles(from, to, share),
        cost: mix(from.cost, to.cost, share),
      })),
    }));
    let best = { detour: DETOURS[0], cost: Number.POSITIVE_INFINITY };
    for (const detour of DETOURS) {
      // Squared, since a wide swing is harder to follow than a brief overlap.
      let cost = COSTS.way * lengthOf(detour) ** 2;
      for (const moment of moments) if (cost < best.cost) cost += costAt(moment, detour, room) / PHASES.length;
      if (cost < best.cost) best = { detour, cost };
    }
    detours.push(best.detour);
  }
  return detours;
}

function costAt({ lift, own, obstacles }: Moment, detour: Turn, room: Rectangle): number {
  let cost = 0;
  for (const { x, y, width, height } of own) {
    const moved = { x: x + lift * detour.x, y: y + lift * detour.y, width, height };
    cost += COSTS.outside * (width * height - overlapOf(moved, room));
    for (const obstacle of obstacles) cost += obstacle.cost * overlapOf(moved, obstacle);
  }
  return cost;
}

/** The boxes of one group, or else of the branch, and what they could hide. */
function partsOf({ boxes, landing }: CloneScene, group: readonly number[] | undefined): Omit<Moment, "lift"> {
  const isOwn = (box: SceneBox): boolean => Boolean(box.isLit) && (!group || box.leaves === group);
  // Names cannot help lying on the box that they leave, or the one that they join.
  const isHome = (box: SceneBox): boolean =>
    group !== undefined && (box === landing?.host || box.leaves.includes(group[0]));
  const obstacles = boxes
    .filter((box) => !isOwn(box))
    .flatMap((box) => [
      { ...box, cost: isHome(box) ? 0 : COSTS.box * box.opacity },
      ...box.names.map((name) => ({ ...frameOfName(name), cost: name.opacity })),
    ]);
  return { own: boxes.filter(isOwn).slice(0, MOST_STEERED), obstacles };
}

const gapOf = (a: Rectangle, b: Rectangle): number =>
  Math.hypot(a.x - b.x, Math.max(0, a.y - b.y, b.y - a.y - a.height));

function overlapOf(a: Rectangle, b: Rectangle): number {
  const across = Math.min(a.x + a.width / 2, b.x + b.width / 2) - Math.max(a.x - a.width / 2, b.x - b.width / 2);
  const down = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return across > 0 && down > 0 ? across * down : 0;
}
