import { lastThat } from "../../../core/collections.ts";
import type { Round } from "../../../core/mcat/mcatSequence.ts";
import type { Stretch } from "../stretches.ts";

type Band = "matched" | "contracted";

/** The round of the move that is under way or comes next. */
export function roundAt(stretches: readonly Stretch[], position: number): number {
  return stretches[lastThat(0, stretches.length - 1, (rank) => stretches[rank].start <= position)].round;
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
