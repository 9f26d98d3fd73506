import { clonesOf } from "../../core/mutation/clones.ts";
import type { MutationTree } from "../../core/mutation/mutationTree.ts";
import { compareNatural } from "../../core/tree/labels.ts";
import { rootOf, type Units } from "../../core/tree/tree.ts";
import { computeIndex } from "../../core/tree/treeIndex.ts";
import { MUTATION_TREE_MARK } from "../text/nameLists.ts";
import { nest, quoteLabel } from "./writeNewick.ts";

/** The mutations of some leaves, in natural order. */
export function mutationsIn(leaves: readonly number[], units: Units): string[] {
  return leaves.flatMap((leaf) => units[leaf]).sort(compareNatural);
}

/** The children of each node, without the leaves that only say which mutations it has. */
export function cloneChildren(tree: MutationTree): number[][] {
  return computeIndex(tree).children.map((nodes) => nodes.filter((node) => tree.tips[node] !== 0));
}

/** Every mutation on its node, with braces round a clone of several. `comment` may add something after a node. */
export function writeMutationNewick(tree: MutationTree, units: Units, comment?: (node: number) => string): string {
  const { members } = clonesOf(tree);
  const children = cloneChildren(tree);
  // Between braces, a bare name that starts like this is a loss.
  const quoted = (name: string): string =>
    name.startsWith("--") ? `'${name.replaceAll("'", "''")}'` : quoteLabel(name);
  return nest(rootOf(tree), children, (node) => {
    const names = mutationsIn(members[node], units).map(quoted);
    return (names.length > 1 ? `{${names.join(",")}}` : names.join("")) + (comment?.(node) ?? "");
  });
}

/** With the comment that makes the automatic reading take it for a mutation tree, whatever its shape. */
export const markedAsMutations = (newick: string): string => `[${MUTATION_TREE_MARK}] ${newick}`;
