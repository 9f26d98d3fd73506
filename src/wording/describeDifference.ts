import { groupBy, range, sumOf } from "../core/collections.ts";
import type { Naming } from "../core/tree/tree.ts";
import { spokenNames } from "./shortNames.ts";
import { counted, countedNames, listed, shareText, shortened } from "./words.ts";

/** Where there are more leaves than this, a few are named and all are counted. */
const MOST_NAMED = 5;

export const MISPLACED_LIMIT =
  "The misplaced leaves are not listed, since the trees differ in a part with more than about 4,000 branches.";

/**
 * What differs between two trees, in one sentence, given their `misplacedLeaves`. Those are found in the cell trees,
 * which say nothing of the order at the tips of a mutation tree.
 */
export function describeDifference(misplaced: readonly number[] | null, naming: Naming): string {
  if (!misplaced) return MISPLACED_LIMIT;
  const { kind, units } = naming;
  const alike = kind === "mutations" ? "have the same branching, though orders at the tips may differ" : "are the same";
  if (misplaced.length === 0) return `The trees ${alike}.`;
  const names = misplaced.flatMap((leaf) => spokenNames(leaf, naming));
  const subject =
    names.length <= MOST_NAMED
      ? listed(names, MOST_NAMED)
      : `${countedNames(sumOf(misplaced.map((leaf) => units?.[leaf].length ?? 1)), kind === "mutations")} (${listed(names)})`;
  return `Without ${subject} the trees ${alike}.`;
}

/** The same for trees that face each other, where the picture shows which leaves are meant. */
export function describeAgreeing(misplaced: readonly number[] | null, naming: Naming): string {
  if (!misplaced || misplaced.length <= MOST_NAMED || naming.kind === "mutations")
    return describeDifference(misplaced, naming);
  const total = naming.labels.length;
  const agreeing = total - misplaced.length;
  return `The trees agree on ${agreeing.toLocaleString("en")} of their ${counted(total, "leaf", "leaves")} (${shareText(agreeing, total)}). Without the other ${misplaced.length.toLocaleString("en")} they are the same.`;
}

/** A claim, and whom it is about where it does not name them. */
export function describeMisplacedGroup(leaves: readonly number[], naming: Naming): [claim: string, names?: string] {
  const names = leaves.flatMap((leaf) => spokenNames(leaf, naming));
  if (names.length === 1) return [`${names[0]} hangs elsewhere`];
  const subject = countedNames(names.length, naming.kind === "mutations");
  return [`These ${subject} hang elsewhere`, listed(names, names[0].length > 8 ? 1 : 3)];
}

const GROUPS_NAMED = 6;

/** How the misplaced leaves fall among the groups that a table gives, the most affected first. */
export function describeByGroup(misplaced: readonly number[], { labels, annotations }: Naming): string | undefined {
  const groupOf = (leaf: number): string | undefined => annotations?.byName.get(labels[leaf])?.group;
  const strays = groupBy(misplaced, groupOf);
  const groups = [...groupBy(range(labels.length), groupOf)].flatMap(([name, { length }]) =>
    name === undefined ? [] : { name, size: length, count: strays.get(name)?.length ?? 0 },
  );
  if (groups.length < 2 || misplaced.length === 0) return undefined;
  const parts = groups
    .sort((a, b) => b.count / b.size - a.count / a.size || b.size - a.size)
    .map(
      ({ name, size, count }) =>
        `${count.toLocaleString("en")} of ${size.toLocaleString("en")} in ${shortened(name, 24)} (${shareText(count, size)})`,
    );
  return `Misplaced by group: ${listed(parts, GROUPS_NAMED)}.`;
}
