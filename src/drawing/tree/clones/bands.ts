import type { Round } from "../../../core/mcat/mcatSequence.ts";

type Band = "matched" | "contracted";

/** For each leaf: whether it is in the match of round `current` or was contracted earlier, and in which round. */
export type Bands = readonly ({ readonly band: Band; readonly round: number } | undefined)[];

export function bandsAt(
  rounds: readonly Pick<Round, "leaves" | "carriedTo">[],
  current: number,
  leafCount: number,
): Bands {
  const bands = new Array<Bands[number]>(leafCount).fill(undefined);
  rounds.slice(0, current + 1).forEach(({ leaves, carriedTo }, round) => {
    // A round that only carries a piece has no match.
    if (carriedTo) return;
    const band = { band: round === current ? "matched" : "contracted", round } as const;
    for (const leaf of leaves) bands[leaf] = band;
  });
  return bands;
}
