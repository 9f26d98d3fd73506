import type { Round } from "../../core/mcat/mcatSequence.ts";

export type Band = "matched" | "contracted";

/** How many moves come before each round. */
export function roundStarts(rounds: readonly Round[]): number[] {
  const starts = [0];
  for (const { moveCount } of rounds) starts.push(starts[starts.length - 1] + moveCount);
  return starts.slice(0, -1);
}

/** The round of the move that is under way or comes next; `rounds.length` at the end. */
export function roundAt(rounds: readonly Round[], starts: readonly number[], position: number): number {
  const round = rounds.findIndex(({ moveCount }, rank) => starts[rank] + moveCount > position);
  return round < 0 ? rounds.length : round;
}

/** For each leaf: whether it is in the match of round `current` or was contracted earlier, and in which round. */
export type Bands = readonly ({ readonly band: Band; readonly round: number } | undefined)[];

export function bandsAt(
  rounds: readonly Pick<Round, "leaves" | "carriedTo">[],
  current: number,
  leafCount: number,
): Bands {
  const bands = new Array<Bands[number]>(leafCount).fill(undefined);
  rounds.slice(0, current + 1).forEach(({ leaves, carriedTo }, round) => {
    if (carriedTo && round < current) return;
    const band = { band: round === current ? "matched" : "contracted", round } as const;
    for (const leaf of leaves) bands[leaf] = band;
  });
  return bands;
}
