import { journeysIn } from "../../../core/moves/movers.ts";
import type { Units } from "../../../core/tree/tree.ts";
import type { Steps } from "../../../drawing/tree/playedSequence.ts";
import type { Stretch } from "../../../drawing/tree/stretches.ts";
import { nameRounds, summariseRound } from "../../../wording/describeRound.ts";
import { counted } from "../../../wording/words.ts";

/** A line of the list of moves. Steps count from 0, and `end` is the one after the last. */
export type ListRow =
  | { readonly kind: "heading"; readonly stretch: Stretch; readonly title: string; readonly detail: string }
  | { readonly kind: "note"; readonly title: string; readonly detail: string }
  | { readonly kind: "steps"; readonly start: number; readonly end: number; readonly isInJourney?: boolean };

/** Rounds without moves take one line, and so do the moves of one subtree unless they start at one of `opened`. */
export function listRows(
  { moves, labels, rounds, legs, stretches, length }: Steps,
  opened: readonly number[],
  units?: Units,
): ListRow[] {
  const rows: ListRow[] = [];
  const noteIdle = (first: number, next: number): void => {
    if (next > first) rows.push({ kind: "note", title: nameRounds(first, next - 1), detail: "no moves" });
  };
  const names = new Map(legs?.map(({ tree, name }) => [tree, name]));
  let nextRound = 0;
  for (const stretch of moves.length > 0 ? stretches : []) {
    if (rounds) {
      noteIdle(nextRound, stretch.round);
      nextRound = stretch.round + 1;
      const detail = summariseRound(rounds[stretch.round], labels, units);
      rows.push({ kind: "heading", stretch, title: nameRounds(stretch.round, stretch.round), detail });
    }
    if (legs) rows.push({ kind: "heading", stretch, title: "To", detail: names.get(stretch.goal) as string });
    for (const { start, end } of journeysIn(moves, stretch.start, stretch.end)) {
      rows.push({ kind: "steps", start, end });
      if (!opened.includes(start)) continue;
      for (let step = start; step < end; step++)
        rows.push({ kind: "steps", start: step, end: step + 1, isInJourney: true });
    }
  }
  if (rounds && moves.length > 0) noteIdle(nextRound, rounds.length);
  const reorderings = length - moves.length;
  if (reorderings > 0) rows.push({ kind: "note", title: counted(reorderings, "reordering"), detail: "not SBM moves" });
  for (let step = moves.length; step < length; step++) rows.push({ kind: "steps", start: step, end: step + 1 });
  return rows;
}
