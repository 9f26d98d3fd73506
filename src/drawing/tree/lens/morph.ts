import { easeCubicInOut } from "d3-ease";
import { NONE } from "../../../core/tree/tree.ts";
import type { Point, Tone } from "../../marks.ts";
import { type Layout, layOut, ROOT_STUB, type Scene, sceneNode } from "../cells/scene.ts";
import { mix } from "../gesture.ts";
import type { OrderedTree } from "../leafOrder.ts";
import type { Lens } from "./lens.ts";

/** A tree as one lens folds it. */
export interface Folded {
  readonly lens: Lens;
  readonly layout: Layout;
}

/**
 * The pictures between two ways to fold one tree, by the share of the change that is done. What is being folded
 * slides into its wedge, and what is being opened grows out of one.
 */
export function morph(
  ordered: OrderedTree,
  from: Folded,
  to: Folded,
  toneOf: (node: number) => Tone,
): (share: number) => Scene {
  const both = layOut(
    ordered,
    from.lens.folds.map((count, leaf) => count + to.lens.folds[leaf]),
  );
  const [origins, ends] = [placesIn(both, from), placesIn(both, to)];
  return (share) => {
    const eased = easeCubicInOut(share);
    const placeOf = (id: number): Point => {
      const [origin, end] = [origins.get(id) as Point, ends.get(id) as Point];
      return { x: mix(origin.x, end.x, eased), y: mix(origin.y, end.y, eased) };
    };
    // A label is gone before its row closes, and comes only once there is room.
    const presenceOf = (id: number): number => {
      if (!to.layout.nodes.has(id)) return from.layout.nodes.has(id) ? Math.max(0, 1 - 5 * share) : 0;
      return from.layout.nodes.has(id) ? 1 : Math.max(0, 5 * share - 4);
    };
    const nodes = [...both.nodes.values()].map(({ id, parent }) => {
      const place = placeOf(id);
      const start = parent === NONE ? { x: ROOT_STUB, y: place.y } : placeOf(parent);
      return sceneNode({ id, parent, ...place }, start, toneOf, presenceOf(id));
    });
    const nearer = share < 0.5 ? from : to;
    return {
      nodes,
      leafCount: both.leafCount,
      rows: mix(from.layout.rows, to.layout.rows, eased),
      levels: mix(from.layout.levels, to.layout.levels, eased),
      folds: nearer.lens.folds,
      flagged: nearer.lens.flagged,
    };
  };
}

/** Where each node of `both` is under one lens: at its own place, or at that of whatever hides it. */
function placesIn(both: Layout, { lens, layout }: Folded): Map<number, Point> {
  const places = new Map<number, Point>();
  for (const { id, parent } of [...both.nodes.values()].reverse()) {
    const shown = id < both.leafCount ? lens.rowLeaves[id] : layout.standIns?.get(id);
    const place = (shown !== undefined && layout.nodes.get(shown)) || (places.get(id) as Point);
    places.set(id, place);
    places.set(parent, place);
  }
  return places;
}
