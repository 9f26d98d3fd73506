import { sumOf } from "../../collections.ts";
import type { Tree } from "../../tree/tree.ts";
import { cutIntoPieces } from "../pieceSearch.ts";
import { isBeyondSteering, SMALL_PIECE, searchQuickly } from "./quickPlanner.ts";

// Fitted to the time of many pairs of real and generated sets.
const PER_LEAF = 0.5;
const PER_PIECE_LEAF = 1;
const PER_STEP = 0.09;
/** Small pieces recur, and are mostly remembered. */
const PER_STEP_IN_SMALL_PIECE = 0.04;

/** What `quickDistance` costs, in about microseconds of one core. It counts steps, so it is the same on every machine. */
export function quickCost(from: Tree, to: Tree): number {
  const costs = cutIntoPieces(from, to).map((piece) => {
    const { leafCount } = piece.first;
    const steps = isBeyondSteering(piece) ? 0 : searchQuickly(piece).work;
    return PER_PIECE_LEAF * leafCount + (leafCount <= SMALL_PIECE ? PER_STEP_IN_SMALL_PIECE : PER_STEP) * steps;
  });
  return PER_LEAF * from.leafCount + sumOf(costs);
}
