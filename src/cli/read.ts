import { groupsOf } from "../formats/meaning/leafSets.ts";
import { adjustTrees } from "../formats/meaning/selection.ts";
import { writeNewick } from "../formats/writers/writeNewick.ts";
import { counted } from "../wording/words.ts";
import type { Input } from "./input.ts";
import { type Answer, mapped } from "./output.ts";

export function read({ reading, trees: picked, allTrees, selection }: Input): Answer {
  const trees = adjustTrees(picked, selection);
  const numbers = new Map(allTrees.map((tree, place) => [tree, place + 1]));
  const groups = groupsOf(allTrees).map(({ name, trees: members }) => ({
    name,
    leafCount: members[0].labels.length,
    trees: members.map((tree) => numbers.get(tree)),
  }));
  return {
    json: () => ({
      reading,
      trees: mapped(trees, ({ name, tree, labels, unrooted }) => ({
        name,
        newick: writeNewick(tree, labels),
        unrooted,
      })),
      groups,
    }),
    *text() {
      yield `${counted(trees.length, "tree")}, ${reading} reading`;
      for (const [rank, { name, tree, labels, unrooted }] of trees.entries()) {
        yield `${numbers.get(picked[rank])}\t${name.replaceAll("\t", " ")}${unrooted ? " (unrooted)" : ""}\t${writeNewick(tree, labels)}`;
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
