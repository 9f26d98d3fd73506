import { clamp, sumOf } from "../../collections.ts";
import { EVEN } from "../../distance/steering/beamSearch.ts";
import { guideTo } from "../../distance/steering/guide.ts";
import { toSlots } from "../../distance/steering/position.ts";
import type { Move } from "../../moves/move.ts";
import type { Tree } from "../../tree/tree.ts";

interface Forecast {
  readonly move: Move;
  /** The sum, over the inputs, of each one's stake times the expected change of its distance, from −1 to 1. */
  change: number;
}

/** A steering change of this size or more is taken for a sure step. */
const SURE_STEP = 8;

/**
 * Guesses how each move from `tree` would change its distances to the inputs, at about the cost of scoring one tree.
 * A move that no input's guide offers takes the tree further from all of them, and is left out.
 */
export function forecastMoves(tree: Tree, inputs: readonly Tree[], stakes: readonly number[]): Forecast[] {
  const slots = toSlots(tree);
  const totalStake = sumOf(stakes);
  const forecasts = new Map<number, Forecast>();
  inputs.forEach((input, place) => {
    const guide = guideTo(input, EVEN);
    guide.load(slots);
    guide.offerMoves({
      offer(kind, node, sibling, change, hashChange) {
        const forecast = forecasts.get(hashChange) ?? {
          move: guide.position.name(kind, node, sibling),
          change: totalStake,
        };
        forecast.change += stakes[place] * (clamp(change / SURE_STEP, -1, 1) - 1);
        forecasts.set(hashChange, forecast);
      },
    });
  });
  return [...forecasts.values()];
}
