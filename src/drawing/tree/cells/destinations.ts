import { clamp } from "../../../core/collections.ts";
import type { NodeMove } from "../../../core/moves/movingTree.ts";
import { circlePath, type Mark, stroked, tidy } from "../../marks.ts";
import type { Layout, Placed } from "./layout.ts";
import type { Projection } from "./projection.ts";
import { ROOT_STUB } from "./scene.ts";
import { turnPoint } from "./turning.ts";

/** Where a legal move would hang the subtree, and where its tag goes so that no two overlap. In pixels. */
export interface Destination {
  readonly move: NodeMove;
  readonly x: number;
  readonly y: number;
  readonly tagX: number;
  readonly tagY: number;
}

export function placeDestinations(
  moves: readonly NodeMove[],
  { nodes }: Layout,
  projection: Projection,
): Destination[] {
  const { width, height } = projection.viewport;
  const em = Math.max(14, projection.fontSize * 0.8);
  const tagSize = turnPoint(projection, { x: 3.5 * em, y: 1.8 * em });
  const tag = { width: tagSize.x, height: tagSize.y };
  const at = (node: number): Placed => nodes.get(node) as Placed;
  const placed: Destination[] = [];
  for (const move of moves) {
    const parent = at(at(move.node).parent);
    // Up and down join a node that is there; pair and lift make a new one, on the edge above a node.
    const anchor = move.kind === "up" ? at(parent.parent) : move.kind === "lift" ? parent : at(move.sibling);
    const isOnEdge = move.kind === "pair" || move.kind === "lift";
    const x = projection.x(isOnEdge ? (anchor.x + (nodes.get(anchor.parent)?.x ?? 2 * ROOT_STUB)) / 2 : anchor.x);
    const y = projection.y(anchor.y);
    if (y < 0 || y > height) continue;
    const tagX = clamp(isOnEdge ? x : x + 12 + tag.width / 2, tag.width / 2 + 2, width - tag.width / 2);
    const isFree = (tagY: number): boolean =>
      tagY > tag.height / 2 &&
      tagY < height - tag.height / 2 &&
      placed.every((other) => Math.abs(other.tagX - tagX) >= tag.width || Math.abs(other.tagY - tagY) >= tag.height);
    const offsets = isOnEdge && Math.abs(tagX - x) > 1 ? [-1, 1, -2, 2] : [0, -1, 1, -2, 2];
    placed.push({ move, x, y, tagX, tagY: offsets.map((offset) => y + offset * tag.height).find(isFree) ?? y });
  }
  return placed;
}

export function destinationMarks(destinations: readonly Destination[]): Mark[] {
  const rings = destinations.map(
    ({ x, y, tagX, tagY }) => `${circlePath(x, y, 7)}M${tidy(x)},${tidy(y)}L${tidy(tagX)},${tidy(tagY)}`,
  );
  return [stroked("destinations", rings.join(""), "destination", 1.6)];
}
