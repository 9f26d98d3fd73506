import type { Move } from "../../core/moves/move.ts";
import { MovingTree } from "../../core/moves/movingTree.ts";
import type { CloneStep } from "../../core/mutation/cloneSteps.ts";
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

/** Every mutation on its node, with braces round a clone of several. `comment` may add something after a node. */
export function writeMutationNewick(tree: MutationTree, units: Units, comment?: (node: number) => string): string {
  const { members } = clonesOf(tree);
  const children = computeIndex(tree).children.map((nodes) => nodes.filter((node) => tree.tips[node] !== 0));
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

/** The start, and the tree after each step: the moves, and then the reorderings. */
export function* mutationNewickOfSteps(
  start: MutationTree,
  moves: readonly Move[],
  steps: readonly CloneStep[],
  units: Units,
): Generator<string> {
  const tree = new MovingTree(start);
  const tips = start.tips.slice();
  yield markedAsMutations(writeMutationNewick(start, units));
  for (const [step, { flips }] of steps.entries()) {
    if (step < moves.length) tree.apply(tree.locate(moves[step]));
    for (const leaf of flips) tips[leaf] ^= 1;
    yield writeMutationNewick({ ...tree.toTree(), tips }, units);
  }
}
