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

/** The moves of one subtree take one line, unless they start at one of `opened`. */
export function listRows(
  { moves, labels, rounds, legs, stretches, length }: Steps,
  opened: readonly number[],
  units?: Units,
): ListRow[] {
  const rows: ListRow[] = [];
  const names = new Map(legs?.map(({ tree, name }) => [tree, name]));
  for (const stretch of moves.length > 0 ? stretches : []) {
    if (rounds) {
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
  const reorderings = length - moves.length;
  if (reorderings > 0) rows.push({ kind: "note", title: counted(reorderings, "reordering"), detail: "not SBM moves" });
  for (let step = moves.length; step < length; step++) rows.push({ kind: "steps", start: step, end: step + 1 });
  return rows;
}
