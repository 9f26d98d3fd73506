// Gene trees that each lack some leaves may have none in common. They can still judge one tree that has them all.

import { cheapest, sumOf } from "../../core/collections.ts";
import type { TreeRecord } from "../../formats/records.ts";
import type { Note } from "../../wording/notes/note.ts";
import { leavesDiffer, sharedLabels } from "./sharedLeaves.ts";

export const fullestOf = (trees: readonly TreeRecord[]): TreeRecord => cheapest(trees, ({ labels }) => -labels.length);

/**
 * Where cutting cell trees to their shared leaves would lose most of them, though one tree has most of the leaves of
 * each.
 */
export function noteOnPatchy(trees: readonly TreeRecord[], judged?: TreeRecord): Note | undefined {
  if (trees.length < 3 || trees[0].kind === "mutations" || !leavesDiffer(trees)) return undefined;
  const fullest = judged ?? fullestOf(trees);
  const known = new Set(fullest.labels);
  const lists = [...new Set(trees.map(({ labels }) => labels))];
  const shared = sharedLabels(trees).length;
  const isCovered = lists.every((labels) => 2 * labels.filter((label) => known.has(label)).length > labels.length);
  const isMostlyLost = 2 * shared * trees.length < sumOf(trees.map(({ labels }) => labels.length));
  return isCovered && isMostlyLost
    ? { kind: "patchy", shared, of: new Set(lists.flat()).size, fullest: fullest.name }
    : undefined;
}
