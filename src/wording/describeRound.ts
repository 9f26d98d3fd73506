import type { Round } from "../core/mcat/mcatSequence.ts";
import type { Move } from "../core/moves/move.ts";
import { describeRound } from "./describeMove.ts";

export interface RoundNote {
  readonly title: string;
  readonly text: string;
}

interface Rounds {
  readonly rounds?: readonly Round[];
  readonly moves: readonly Move[];
  readonly labels: readonly string[];
  /** Of the moves and the reorderings together. */
  readonly length: number;
}

/** "Round 3", or "Rounds 3 to 57". */
export const nameRounds = (first: number, last: number): string =>
  first === last ? `Round ${first + 1}` : `Rounds ${first + 1} to ${last + 1}`;

/** `isIdle` while the first rounds, which have no moves, are on show. */
export function noteOfRound(
  { rounds, moves, labels, length }: Rounds,
  position: number,
  round: number,
  isIdle = false,
): RoundNote | undefined {
  if (!rounds) return undefined;
  if (position >= moves.length) {
    return {
      title: "Done",
      text: `Everything matches, and the ${length > moves.length ? "cell trees" : "trees"} are the same.`,
    };
  }
  if (!isIdle) return { title: `Round ${round + 1} of ${rounds.length}`, text: describeRound(rounds[round], labels) };
  const title = `${nameRounds(0, round - 1)} of ${rounds.length}`;
  return { title, text: "What is lit matches already, and is contracted without a move." };
}
