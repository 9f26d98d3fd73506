import { lastThat } from "../../core/collections.ts";
import type { Round } from "../../core/mcat/mcatSequence.ts";
import { NONE, type Tree } from "../../core/tree/tree.ts";
import { leavesUnder } from "./leafOrder.ts";
import type { Timeline } from "./timeline.ts";

/** A stretch of a sequence's moves with one purpose: a round of the MCAT, or the way to the next tree of a tour. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
  /** `NONE` without rounds. */
  readonly round: number;
  /** The tree that it heads for, and the step at which that is reached. */
  readonly goal: Tree;
  readonly goalStep: number;
}

/** The way to one tree of a tour. */
export interface Leg {
  readonly tree: Tree;
  readonly moveCount: number;
  readonly name?: string;
}

/** Only those with moves, or one without for a sequence that has none. */
export function stretchesOf(timeline: Timeline, rounds?: readonly Round[], legs?: readonly Leg[]): Stretch[] {
  const whole = { start: 0, end: timeline.length, round: NONE, goal: timeline.end, goalStep: timeline.length };
  let end = 0;
  const stretches = (rounds ?? legs ?? []).map((part, rank): Stretch => {
    const start = end;
    end += part.moveCount;
    return "tree" in part
      ? { start, end, round: NONE, goal: part.tree, goalStep: end }
      : { ...whole, start, end, round: rank };
  });
  return timeline.length > 0 && stretches.length > 0
    ? stretches.filter((stretch) => stretch.end > stretch.start)
    : [whole];
}

/** That of the move which is under way or comes next. */
export const stretchAt = (stretches: readonly Stretch[], position: number): Stretch =>
  stretches[lastThat(0, stretches.length - 1, (rank) => stretches[rank].start <= position)];

/** For each leaf, the last round before `round` that contracted it and has not been opened again, or `NONE`. */
export function piecesBefore(
  rounds: readonly Round[],
  round: number,
  leafCount: number,
  isOpen: (round: number) => boolean = () => false,
): number[] {
  const pieces = new Array<number>(leafCount).fill(NONE);
  for (let earlier = round - 1; earlier >= 0; earlier--) {
    const { leaves, carriedTo } = rounds[earlier];
    if (carriedTo || isOpen(earlier) || pieces[leaves[0]] !== NONE) continue;
    for (const leaf of leaves) pieces[leaf] = earlier;
  }
  return pieces;
}

/** For each leaf that travels in a stretch, the last step that moves it. */
export function lastMoves(timeline: Timeline, { start, end }: Stretch): Map<number, number> {
  const steps = new Map<number, number>();
  for (let step = start; step < end; step++) {
    for (const leaf of leavesUnder(timeline.at(step), timeline.steps[step].mover)) steps.set(leaf, step);
  }
  return steps;
}
