import { groupBy, range } from "../collections.ts";
import { NONE } from "../tree/tree.ts";
import type { Remainder } from "./remainder.ts";

/** Finds the piece that is cheapest to carry to a sibling that it has in the target, and that sibling. */
export function nearestSiblings({ current, target, pieces }: Remainder): { carried: number; host: number } {
  let best = { carried: NONE, host: NONE, cost: Number.POSITIVE_INFINITY };
  for (const family of groupBy(range(pieces.length), (piece) => target.parents[pieces[piece][0]]).values()) {
    if (family.length < 2) continue;
    // Each piece climbs, leaving a mark, until it cannot beat the best. Two paths meet at the nodes that both mark.
    const marks = new Map<number, { piece: number; edges: number }>();
    for (const piece of family) {
      let node = current.parents[pieces[piece][0]];
      for (let edges = 0; node !== NONE && edges < best.cost; edges++, node = current.parents[node]) {
        const mark = marks.get(node);
        if (!mark || edges < mark.edges) marks.set(node, { piece, edges });
        if (!mark) continue;
        const atomsSaved = pieces[piece].length - pieces[mark.piece].length;
        // Where two pieces are equally light the higher one travels, which leaves the deeper structure in place.
        const markTravels = atomsSaved > 0 || (atomsSaved === 0 && mark.edges <= edges);
        const [carried, host] = markTravels ? [mark.piece, piece] : [piece, mark.piece];
        const cost = carryingCost(pieces[carried].length, edges + mark.edges);
        if (cost < best.cost) best = { carried, host, cost };
      }
    }
  }
  return best;
}

/** One by one, or bundled, carried and unbundled. */
function carryingCost(atomCount: number, edges: number): number {
  return Math.min(atomCount * edges, 2 * (atomCount - 1) + edges);
}
