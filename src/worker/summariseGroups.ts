import type { StudiedSet } from "../core/consensus/countedSet.ts";
import { CountedSet } from "../core/consensus/countedSet.ts";
import type { Support } from "../core/consensus/support/support.ts";
import type { Tree } from "../core/tree/tree.ts";

/** What a group's card in the gallery shows. */
export interface GroupSummary {
  readonly tree: Tree;
  readonly support: Support;
  readonly questionCount: number;
}

const GROUPS_PER_NEWS = 25;

/** The settled tree of each set in turn, told a few at a time. */
export function summariseGroups(
  sets: readonly (StudiedSet | undefined)[],
  level: number,
  tell: (summaries: (GroupSummary | undefined)[]) => void,
): void {
  for (let first = 0; first < sets.length; first += GROUPS_PER_NEWS) {
    tell(sets.slice(first, first + GROUPS_PER_NEWS).map((set) => set && summaryOf(new CountedSet(set), level)));
  }
}

function summaryOf(counts: CountedSet, level: number): GroupSummary {
  const tree = counts.settled(level);
  return { tree, support: counts.support(tree), questionCount: counts.doubts(level).questions.length };
}
