import { clamp, without } from "../../../../core/collections.ts";
import { NONE } from "../../../../core/tree/tree.ts";
import { circlePath, colour, filled, type Mark, stroked, tidy } from "../../../marks.ts";
import type { Projection } from "../projection.ts";
import type { Scene } from "../scene.ts";
import { type DrawnEdge, levelOf, uprightOf } from "./edges.ts";

/** A band under the branches of the common shape. */
export function matchMarks(
  { match, nodes, leafCount }: Scene,
  edges: readonly DrawnEdge[],
  projection: Projection,
): Mark[] {
  if (!match?.glow) return [];
  const parentOf = new Map(nodes.map(({ id, parent }) => [id, parent]));
  const withAncestors = (isWanted: boolean): Set<number> => {
    const reached = new Set<number>();
    for (const { id } of nodes) {
      if (id >= leafCount || match.leaves.has(id) !== isWanted) continue;
      for (let node = id; node !== NONE && !reached.has(node); node = parentOf.get(node) ?? NONE) reached.add(node);
    }
    return reached;
  };
  const [aboveMatched, aboveOthers] = [withAncestors(true), withAncestors(false)];
  const inside = edges.filter(({ node }) => aboveMatched.has(node.id) && !aboveOthers.has(node.id));
  const tops = inside.filter(({ node }) => node.parent === NONE || aboveOthers.has(node.parent));
  // The edge above a whole v-tree is no part of it.
  const shape = tops.length === 1 && tops[0].node.id >= leafCount ? without(inside, tops) : inside;
  const d = shape.map((edge) => uprightOf(edge) + levelOf(edge)).join("");
  const width = clamp(0.4 * projection.rowHeight, 2, 0.65 * projection.fontSize);
  return [stroked("match", d, "matched-band", width, { class: "match", opacity: tidy(match.glow) })];
}

/** A ring at the tip of each leaf that still has to travel in this round. */
export function travellerMarks(
  { match }: Scene,
  edges: readonly DrawnEdge[],
  { rowHeight, fontSize }: Projection,
): Mark[] {
  if (!match?.travellersGlow) return [];
  const radius = clamp(0.24 * rowHeight, 2, 0.3 * fontSize);
  const d = edges.flatMap(({ node, x, y }) => (match.travellers.has(node.id) ? circlePath(x, y, radius) : [])).join("");
  const ring = {
    stroke: colour("moving"),
    "stroke-width": 2,
    class: "travellers",
    opacity: tidy(match.travellersGlow),
  };
  return [filled("travellers", d, "ground", ring)];
}
