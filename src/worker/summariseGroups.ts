import type { GroupSummary, StudiedSet } from "../core/consensus/countedSet.ts";
import { CountedSet } from "../core/consensus/countedSet.ts";

const GROUPS_PER_NEWS = 25;

/** The settled tree of each set in turn, told a few at a time. */
export function summariseGroups(
  sets: readonly (StudiedSet | undefined)[],
  level: number,
  tell: (summaries: (GroupSummary | undefined)[]) => void,
): void {
  for (let first = 0; first < sets.length; first += GROUPS_PER_NEWS) {
    tell(sets.slice(first, first + GROUPS_PER_NEWS).map((set) => set && new CountedSet(set).summary(level)));
  }
}
