import type { Move } from "../moves/movingTree.ts";
import { smoothMoves } from "../moves/smoothMoves.ts";
import type { Tree } from "../tree/tree.ts";
import { quickSequence } from "./quick/quickPlanner.ts";

/** A way through some trees in turn. */
export interface Tour {
  readonly moves: readonly Move[];
  /** For each tree after the first, as far as the tour goes, the number of moves that lead to it. */
  readonly moveCounts: readonly number[];
}

/** By the quick planner. It ends early rather than pass `mostMoves`. */
export function planTour(trees: readonly Tree[], mostMoves: number, onProgress?: (share: number) => void): Tour {
  const moves: Move[] = [];
  const moveCounts: number[] = [];
  for (let place = 1; place < trees.length; place++) {
    const leg = quickSequence(trees[place - 1], trees[place]);
    if (moves.length + leg.length > mostMoves) break;
    for (const move of leg) moves.push(move);
    moveCounts.push(leg.length);
    onProgress?.(Math.max(place / trees.length, moves.length / mostMoves));
  }
  return { moves: smoothMoves(trees[0], moves), moveCounts };
}
