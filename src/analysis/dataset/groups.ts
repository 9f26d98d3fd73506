import { groupBy } from "../../core/collections.ts";
import { formUnits } from "../../formats/meaning/units.ts";
import type { OldRules } from "../../formats/oldRules.ts";
import type { TreeRecord } from "../../formats/records.ts";

/** Trees that can be compared as they are: the same leaves and, in a cohort file, the same patient. */
interface TreeGroup {
  readonly name: string;
  readonly records: readonly TreeRecord[];
}

export const leafCountOf = ({ records }: TreeGroup): number => formUnits(records)[0].labels.length;

export function groupsOf(trees: readonly TreeRecord[], { byWrittenLabels }: OldRules = {}): TreeGroup[] {
  const leafSets = new Map<readonly string[], number>();
  for (const { labels } of trees) if (!leafSets.has(labels)) leafSets.set(labels, leafSets.size);
  const keyOf = ({ labels, group, writtenLabels }: TreeRecord): string =>
    `${leafSets.get(labels)} ${byWrittenLabels && writtenLabels} ${group}`;
  return [...groupBy(trees, keyOf).values()].map((members) => {
    const [{ group, name }] = members;
    return {
      name: group ?? (members.length === 1 ? name : `${name} and ${members.length - 1} more`),
      records: members,
    };
  });
}
