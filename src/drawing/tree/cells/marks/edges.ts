import { cheapest, groupBy } from "../../../../core/collections.ts";
import { NONE } from "../../../../core/tree/tree.ts";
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

/** In pixels. Nothing is drawn inside a subtree that is thinner than this, unless it stands out. */
const GRAIN = 3;
/** Rows that are further apart than this are all drawn. */
export const DENSE_ROW = 0.8;
const OVERHANG = 20;

const knownSpreads = new WeakMap<Scene["nodes"], Float32Array>();

/** By id: how many rows lie between the first and the last leaf of each node. */
function spreadsOf({ nodes }: Scene): Float32Array {
  let spreads = knownSpreads.get(nodes);
  if (!spreads) {
    const count = nodes.reduce((most, { id }) => Math.max(most, id + 1), 0);
    const [firsts, lasts] = [1, -1].map((sign) => new Float32Array(count).fill(sign * Number.POSITIVE_INFINITY));
    for (const { id, parent, y } of nodes.toReversed()) {
      firsts[id] = Math.min(firsts[id], y);
      lasts[id] = Math.max(lasts[id], y);
      if (parent === NONE) continue;
      firsts[parent] = Math.min(firsts[parent], firsts[id]);
      lasts[parent] = Math.max(lasts[parent], lasts[id]);
    }
    spreads = lasts.map((last, id) => last - firsts[id]);
    knownSpreads.set(nodes, spreads);
  }
  return spreads;
}

/** Those in view, parents first, and no more of them than the pixels can show. */
export function drawnEdges(scene: Scene, projection: Projection): DrawnEdge[] {
  const { x, y, viewport, rowHeight } = projection;
  const spreads = rowHeight < DENSE_ROW ? spreadsOf(scene) : undefined;
  const isThin = (id: number): boolean => spreads !== undefined && spreads[id] * rowHeight < GRAIN;
  const sideOf = (row: number): number => (row < -OVERHANG ? -1 : Number(row > viewport.height + OVERHANG));
  const edges: DrawnEdge[] = [];
  const taken = new Set<string | number>();
  const isFirst = (key: string | number): boolean => !taken.has(key) && taken.add(key).size > 0;
  for (const node of scene.nodes) {
    const { id, parent, tone } = node;
    const isPlain = (tone === "quiet" || tone === "plain") && id !== scene.lit?.top;
    if (isPlain && isThin(parent)) continue;
    const [row, fromRow] = [y(node.y), y(node.fromY)];
    const side = sideOf(row);
    // Edges that leave the view from one node lie on each other, so one is enough.
    if (side !== 0 && (side === sideOf(fromRow) || !isFirst(-3 * parent - side - 5))) continue;
    const fromX = x(node.fromX);
    const pixel = 4096 * Math.round(row / 1.5 + OVERHANG) + Math.round(fromX);
    if (side === 0 && isThin(id) && id !== scene.lit?.top && !isFirst(isPlain ? pixel : `${tone} ${pixel}`)) continue;
    const end = x(isPlain && isThin(id) ? 1 : node.x);
    edges.push({ node, x: tidy(end), y: tidy(row), fromX: tidy(fromX), fromY: tidy(fromRow) });
  }
  return edges;
}

/** The part of an edge that belongs to its parent's bracket, and the rest. */
export const uprightOf = ({ fromX, fromY, y }: DrawnEdge): string => `M${fromX},${fromY}V${y}`;
export const levelOf = ({ fromX, x, y }: DrawnEdge): string => `M${fromX},${y}H${x}`;

/** For each point that edges start from, those that reach furthest up and down. */
export function outermostOf(edges: readonly DrawnEdge[]): Set<DrawnEdge> {
  const bundles = [...groupBy(edges, ({ fromX, fromY }) => 1e4 * fromY + fromX / 1e4).values()];
  return new Set(bundles.flatMap((bundle) => [cheapest(bundle, ({ y }) => y), cheapest(bundle, ({ y }) => -y)]));
}
