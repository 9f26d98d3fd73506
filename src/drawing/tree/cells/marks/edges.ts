import { tidy } from "../../../marks.ts";
import type { Projection } from "../projection.ts";
import type { Scene, SceneNode } from "../scene.ts";

/** A node and the edge into it, in pixels. */
export interface DrawnEdge {
  readonly node: SceneNode;
  readonly x: number;
  readonly y: number;
  readonly fromX: number;
  readonly fromY: number;
}

/** Those in view, parents first. */
export function drawnEdges(scene: Scene, projection: Projection): DrawnEdge[] {
  const { x, y, viewport } = projection;
  const edges: DrawnEdge[] = [];
  for (const node of scene.nodes) {
    const [row, fromRow] = [tidy(y(node.y)), tidy(y(node.fromY))];
    if (Math.max(row, fromRow) < -20 || Math.min(row, fromRow) > viewport.height + 20) continue;
    edges.push({ node, x: tidy(x(node.x)), y: row, fromX: tidy(x(node.fromX)), fromY: fromRow });
  }
  return edges;
}

/** The part of an edge that belongs to its parent's bracket, and the rest. */
export const uprightOf = ({ fromX, fromY, y }: DrawnEdge): string => `M${fromX},${fromY}V${y}`;
export const levelOf = ({ fromX, x, y }: DrawnEdge): string => `M${fromX},${y}H${x}`;
