import { groupBy } from "../../core/collections.ts";
import { formUnits, namesOf } from "../../formats/meaning/units.ts";
import type { OldRules } from "../../formats/oldRules.ts";
import type { TreeRecord } from "../../formats/records.ts";

/** Trees that can be compared as they are: the same leaves and, in a cohort file, the same patient. */
interface TreeGroup {
  readonly name: string;
  readonly records: readonly TreeRecord[];
}

export const leafCountOf = ({ records }: TreeGroup): number =>
  Math.max(...new Set(formUnits(records).map(({ labels }) => labels.length)));

/** Clone 2 of one patient has nothing to do with clone 2 of another. */
export const hasNumberedClones = ([first]: readonly TreeRecord[]): boolean =>
  first.kind === "mutations" &&
  namesOf(first).filter((name) => !/^\d+$/.test(name)).length <= 1 &&
  namesOf(first).length > 2;

export interface Grouping extends OldRules {
  /** In a benchmark, a replicate stays one group, though a method leaves out some of its mutations. */
  readonly isBenchmark?: boolean;
}

export function groupsOf(trees: readonly TreeRecord[], { byWrittenLabels, isBenchmark }: Grouping = {}): TreeGroup[] {
  const leafSets = new Map<readonly string[], number>();
  for (const { labels } of trees) if (!leafSets.has(labels)) leafSets.set(labels, leafSets.size);
  const keyOf = ({ labels, group, writtenLabels }: TreeRecord): string =>
    `${isBenchmark && group !== undefined ? "" : leafSets.get(labels)} ${byWrittenLabels && writtenLabels} ${group}`;
  return [...groupBy(trees, keyOf).values()].map((members) => {
    const [{ group, name }] = members;
    return {
      name: group ?? (members.length === 1 ? name : `${name} and ${members.length - 1} more`),
      records: members,
    };
  });
}
