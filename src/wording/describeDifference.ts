import { groupBy, range, sumOf } from "../core/collections.ts";
import type { PairComparison } from "../core/tree/conflict/pairComparison.ts";
import type { Naming } from "../core/tree/tree.ts";
import { bare, spokenNames } from "./shortNames.ts";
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

export const supportText = (support: number): string => `${Math.floor(support + 1e-9)}%`;

/** What an expert would say first of two trees. `names` are theirs. */
export function describePair(
  compared: PairComparison,
  shortNames: readonly string[],
  given: Naming,
  isRerooted = false,
): string {
  const { compatible, conflicting, strongest, conflictCount, supportedCount, hasUnrated, leaves, groups } = compared;
  if (given.kind === "mutations" || !leaves) return describeDifference(leaves, given);
  const [names, naming] = [shortNames.map(bare), { ...given, isUncut: true }];
  const resolvers = [0, 1].filter((side) => compatible[side] > 0);
  const resolving = resolvers
    .map((side) => `${names[side]} resolves ${counted(compatible[side], "node")} that ${names[1 - side]} leaves open`)
    .join(", and ");
  if (conflicting[0] === 0)
    return resolving
      ? `No conflict: ${resolving}.`
      : `These are the same tree${isRerooted ? ", once they are rooted alike" : ""}.`;
  if (!strongest) return describeConflicting(compared, naming);
  const cluster = (side: number): string =>
    listed(
      strongest.clusters[side].flatMap((leaf) => spokenNames(leaf, naming)),
      3,
    );
  const [first, second] = strongest.supports.map(supportText);
  const movers = groups[0].leaves.flatMap((leaf) => spokenNames(leaf, naming));
  const what = strongest.clusters.every(({ length }) => length <= 4)
    ? `${names[0]} groups ${cluster(0)} (${first}), where ${names[1]} groups ${cluster(1)} (${second})`
    : `${listed(movers)} ${movers.length === 1 ? "hangs" : "hang"} elsewhere, with ${first} in ${names[0]} against ${second} in ${names[1]}`;
  const unrated = hasUnrated ? ", though some branches in conflict have no support to judge by" : "";
  if (supportedCount === 0)
    return `No well-supported conflict${unrated}. ${conflictCount === 1 ? "The only one is weak" : "The strongest"}: ${what}.`;
  const { supportedBranchCount: branches } = compared;
  const extent = branches > 2 * supportedCount ? `, between ${counted(branches, "branch", "branches")}` : "";
  return supportedCount > 1
    ? `${counted(supportedCount, "well-supported conflict")}${extent}${unrated}. The strongest: ${what}.`
    : `One well-supported conflict${extent}${unrated}${extent ? ". At its strongest, " : ": "}${what}.`;
}

/** Which leaves must go for the conflicts to end, where there are any. */
export function describeConflicting({ leaves, isFewest, isRestSame }: PairComparison, naming: Naming): string {
  if (!leaves || (isRestSame && isFewest && leaves.length <= MOST_NAMED)) return describeDifference(leaves, naming);
  const rest = isRestSame ? "the trees are the same" : "no branches conflict";
  if (leaves.length <= MOST_NAMED)
    return `Without ${listed(
      leaves.flatMap((leaf) => spokenNames(leaf, naming)),
      MOST_NAMED,
    )}, ${rest}.`;
  const total = naming.labels.length;
  return `Without ${leaves.length.toLocaleString("en")} of the ${counted(total, "leaf", "leaves")} (${shareText(leaves.length, total)}), ${rest}${isFewest ? "" : "; fewer may do"}.`;
}

/** How many branches are of each kind. */
export function describeBranchKinds(
  { shared, compatible, conflicting }: PairComparison,
  names: readonly string[],
): string {
  const own = [0, 1].flatMap((side) => {
    const kinds = Object.entries({ compatible, conflicting })
      .filter(([, counts]) => counts[side] > 0)
      .map(([kind, counts]) => `${counts[side].toLocaleString("en")} ${kind}`);
    return kinds.length > 0 ? `${bare(names[side])} has ${kinds.join(" and ")}` : [];
  });
  const besides = own.length > 0 ? ` Besides those, ${own.join("; ")}.` : "";
  return `${counted(shared, "branch is", "branches are")} shared.${besides}`;
}

export const ONLY_RESOLVES = "That undoes no conflict.";

/** The titles, and a row for each group of leaves that hangs elsewhere. */
export const differenceTable = ({ groups }: PairComparison, naming: Naming): (string | number)[][] => [
  ["rank", "strength", "leaf_count", "leaves"],
  ...groups.map(({ leaves, strength = "" }, rank) => {
    const names = leaves.flatMap((leaf) => naming.units?.[leaf] ?? naming.labels[leaf]);
    return [rank + 1, strength, names.length, names.join("; ")];
  }),
];

/** A claim, and whom it is about where it does not name them. */
export function describeMisplacedGroup(leaves: readonly number[], naming: Naming): [claim: string, names?: string] {
  const names = leaves.flatMap((leaf) => spokenNames(leaf, { ...naming, isUncut: naming.kind === "cells" }));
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
