import { groupsOf, leafCountOf } from "../analysis/dataset/groups.ts";
import { adjustTrees } from "../analysis/dataset/selection.ts";
import type { Reading } from "../formats/meaning/chooseReading.ts";
import type { TreeRecord } from "../formats/records.ts";
import type { Role } from "../formats/text/source.ts";
import { writeFullNewick, writeNewick } from "../formats/writers/writeNewick.ts";
import { counted } from "../wording/words.ts";
import { checkOneSet, type HandedDataset } from "./dataset.ts";
import { type Host, mapped, noteAdjustments, type Output, type WrittenTree, written } from "./verb.ts";

export interface ReadAnswer {
  readonly reading: Reading;
  readonly trees: (WrittenTree & {
    name: string;
    fullNewick: string;
    run: string;
    role: Role;
    group: string;
    unrooted: boolean;
    weight: number;
  })[];
  /** `trees` are numbered from 1. */
  readonly groups: { name: string; leafCount: number; trees: number[] }[];
}

export async function read(dataset: HandedDataset, _: unknown, host: Host): Promise<Output<ReadAnswer>> {
  checkOneSet(dataset);
  const { reading, chosen, records, selection } = dataset;
  const trees = adjustTrees(chosen, selection);
  const groups = groupsOf(records).map((group) => ({
    name: group.name,
    leafCount: leafCountOf(group),
    trees: group.records.map(({ id }) => id + 1),
  }));
  const groupOf = new Map(groups.flatMap(({ name, trees }) => trees.map((number) => [number - 1, name])));
  const listed = (record: TreeRecord): ReadAnswer["trees"][number] => {
    const { id, name, tree, unrooted, weight, run, role = "input" } = record;
    return {
      name,
      ...written(tree, record),
      fullNewick: writeFullNewick(record, record.labels),
      unrooted,
      weight,
      run: run.name,
      role,
      group: groupOf.get(id) as string,
    };
  };
  noteAdjustments(dataset, trees, host);
  return {
    json: () => ({ reading, trees: mapped(trees, listed), groups }),
    *text() {
      yield `${counted(trees.length, "tree")}, ${reading} reading`;
      for (const { id, name, tree, labels, unrooted, weight, role = "input" } of trees) {
        const title =
          name.replaceAll("\t", " ") +
          (unrooted ? " (unrooted)" : "") +
          (weight === 1 ? "" : ` (weight ${weight})`) +
          (role === "input" ? "" : ` (${role})`);
        yield [id + 1, title, writeNewick(tree, labels)].join("\t");
      }
      if (groups.length === 1) return;
      yield "";
      yield `${groups.length} groups, for --group:`;
      for (const [place, group] of groups.entries()) {
        yield `${place + 1}\t${group.name.replaceAll("\t", " ")}\t${counted(group.trees.length, "tree")}, ${group.leafCount} leaves`;
      }
    },
  };
}
