import { groupsOf, leafCountOf } from "../analysis/dataset/groups.ts";
import { adjustTrees } from "../analysis/dataset/selection.ts";
import type { Input } from "../cli/input.ts";
import { mapped, type Output } from "../cli/output.ts";
import type { ReadTree } from "../formats/readSources.ts";
import { writeMutationNewick } from "../formats/writers/writeMutationNewick.ts";
import { writeNewick } from "../formats/writers/writeNewick.ts";
import { counted } from "../wording/words.ts";

function written({ name, tree, labels, units, unrooted, weight }: ReadTree): {
  name: string;
  newick: string;
  mutationTree?: string;
  unrooted: boolean;
  weight: number;
} {
  const mutationTree = units && writeMutationNewick(tree, units);
  return { name, newick: writeNewick(tree, labels), mutationTree, unrooted, weight };
}

export function read({ reading, trees: picked, allTrees, selection }: Input): Output {
  const trees = adjustTrees(picked, selection);
  const groups = groupsOf(allTrees).map((group) => ({
    name: group.name,
    leafCount: leafCountOf(group),
    trees: group.trees.map(({ place }) => place + 1),
  }));
  return {
    json: () => ({ reading, trees: mapped(trees, written), groups }),
    *text() {
      yield `${counted(trees.length, "tree")}, ${reading} reading`;
      for (const { place, name, tree, labels, unrooted, weight } of trees) {
        const title =
          name.replaceAll("\t", " ") + (unrooted ? " (unrooted)" : "") + (weight === 1 ? "" : ` (weight ${weight})`);
        yield [place + 1, title, writeNewick(tree, labels)].join("\t");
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
