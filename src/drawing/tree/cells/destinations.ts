import { cheapest, clamp, range } from "../../../core/collections.ts";
import type { NodeMove } from "../../../core/moves/movingTree.ts";
import { circlePath, type Mark, type Point, stroked, tidy } from "../../marks.ts";
import { type Projection, ringRadius, turnPoint } from "./projection.ts";
import { type Layout, type Placed, ROOT_STUB } from "./scene.ts";

/**
 * Where a legal move would hang the subtree, and where its tag goes so that it covers no ring, tag or label. In
 * pixels.
 */
export interface Destination {
  readonly move: NodeMove;
  readonly x: number;
  readonly y: number;
  readonly radius: number;
  readonly tagX: number;
  readonly tagY: number;
}

const RING = 7;
/** The places to try for a tag, in half tags from its ring. */
const OFFSETS = range(9).flatMap((across) => range(13).map((down) => ({ x: across - 4, y: down - 6 })));

export function placeDestinations(
  moves: readonly NodeMove[],
  { nodes }: Layout,
  projection: Projection,
): Destination[] {
  const { height } = projection.viewport;
  const em = Math.max(14, projection.fontSize * 0.8);
  const half = turnPoint(projection, { x: 1.75 * em, y: 0.9 * em });
  const at = (node: number): Placed => nodes.get(node) as Placed;
  const rings = moves.flatMap((move) => {
    const parent = at(at(move.node).parent);
    // Up and down join a node that is there; pair and lift make a new one, on the edge above a node.
    const anchor = move.kind === "up" ? at(parent.parent) : move.kind === "lift" ? parent : at(move.sibling);
    const isOnEdge = move.kind === "pair" || move.kind === "lift";
    const x = projection.x(isOnEdge ? (anchor.x + (nodes.get(anchor.parent)?.x ?? 2 * ROOT_STUB)) / 2 : anchor.x);
    const y = projection.y(anchor.y);
    return y < 0 || y > height ? [] : { move, x, y, radius: ringRadius(projection, x, RING), isOnEdge };
  });
  const placed: Destination[] = [];
  for (const { isOnEdge, ...ring } of rings) {
    const spots = OFFSETS.map(({ x, y }) => ({
      x: clamp(ring.x + x * (half.x + RING + 3), half.x + 2, projection.labelX(0) - half.x - 2),
      y: clamp(ring.y + y * (half.y + RING + 3), half.y, height - half.y),
    }));
    const costOf = (spot: Point): number => {
      const isNear = (x: number, y: number, across: number, down = across): boolean =>
        Math.abs(x - spot.x) < half.x + across && Math.abs(y - spot.y) < half.y + down;
      // On an edge, a tag may stand in the place of its own ring. A node must stay in sight.
      const isInPlace = isOnEdge && isNear(ring.x, ring.y, -RING - 2);
      const hidden = rings.filter(({ move, x, y }) => !(isInPlace && move === ring.move) && isNear(x, y, RING + 2));
      const covered = placed.filter(({ tagX, tagY }) => isNear(tagX, tagY, half.x, half.y));
      return 1000 * hidden.length + 10_000 * covered.length + Math.hypot(spot.x - ring.x, spot.y - ring.y);
    };
    const { x: tagX, y: tagY } = cheapest(spots, costOf);
    placed.push({ ...ring, tagX, tagY });
  }
  return placed;
}

export function destinationMarks(destinations: readonly Destination[]): Mark[] {
  const rings = destinations.map(
    ({ x, y, radius, tagX, tagY }) => `${circlePath(x, y, radius)}M${tidy(x)},${tidy(y)}L${tidy(tagX)},${tidy(tagY)}`,
  );
  return [stroked("destinations", rings.join(""), "destination", 1.6)];
}
