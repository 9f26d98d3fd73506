import { keyOfLeaves } from "../tree/clusterKeys.ts";
import type { Tree } from "../tree/tree.ts";
import type { Clade, Move } from "./movingTree.ts";
import { reportMoves } from "./reportMoves.ts";

export const isSameClade = (a: Clade, b: Clade | undefined): boolean =>
  a.firstLeaf === b?.firstLeaf && a.size === b.size;

interface Mover {
  readonly subtree: Clade;
  readonly moveCount: number;
  /** In how many of the sequences it moves at all. */
  readonly sequenceCount: number;
}

/** The subtrees that move in some sequences: first those that do so in most of them, then those with most moves. */
export function rankMovers(start: Tree, sequences: readonly (readonly Move[])[]): Mover[] {
  // A first leaf and a size name a subtree only within one tree, so each is known by all its leaves.
  const keys = Array.from(reportMoves(start, sequences.flat()), ({ leaves }) => keyOfLeaves(leaves));
  const all = sequences.flatMap((moves, sequence) => moves.map(({ subtree }) => ({ subtree, sequence })));
  return [...Map.groupBy(all, (_, step) => keys[step]).values()]
    .map((made) => ({
      subtree: made[0].subtree,
      moveCount: made.length,
      sequenceCount: new Set(made.map(({ sequence }) => sequence)).size,
    }))
    .sort((a, b) => b.sequenceCount - a.sequenceCount || b.moveCount - a.moveCount);
}

/** Cuts the moves from `start` to `end` into runs of one subtree each. */
export function journeysIn(moves: readonly Move[], start: number, end: number): { start: number; end: number }[] {
  const journeys: { start: number; end: number }[] = [];
  for (let step = start; step < end; step++) {
    if (step > start && isSameClade(moves[step].subtree, moves[step - 1].subtree)) journeys[journeys.length - 1].end++;
    else journeys.push({ start: step, end: step + 1 });
  }
  return journeys;
}
