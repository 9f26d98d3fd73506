// Newick without braces, for other programs.

import { type Move, MovingTree } from "../../core/moves/movingTree.ts";
import { reportMoves } from "../../core/moves/reportMoves.ts";
import type { CloneStep } from "../../core/mutation/cloneSteps.ts";
import { clonesOf } from "../../core/mutation/mutationTree.ts";
import type { Phylogeny } from "../../core/tree/branches.ts";
import { type MutationTree, rootOf, type Tree, type Units } from "../../core/tree/tree.ts";
import { escapeName, joinClone, PLAIN_MARK, quotePlain } from "../text/plainLabels.ts";
import { cloneChildren, markedAsMutations, mutationsIn, nest, writeFullNewick } from "./writeNewick.ts";

/** The cell tree. It is marked only if a name had to be escaped. */
export function writePlainNewick(phylogeny: Phylogeny, labels: readonly string[]): string {
  const escaped = labels.map(escapeName);
  const newick = writeFullNewick(phylogeny, escaped, { quote: quotePlain });
  return escaped.some((label, leaf) => label !== labels[leaf]) ? `${PLAIN_MARK} ${newick}` : newick;
}

/** One label for each clone. `comment` may add something after a node. */
export function writePlainMutationNewick(
  tree: MutationTree,
  units: Units,
  isOpen: readonly boolean[] = [],
  comment?: (node: number) => string,
): string {
  const { members } = clonesOf(tree);
  const children = cloneChildren(tree);
  const newick = nest(rootOf(tree), children, (node) => {
    const label = joinClone(mutationsIn(members[node], units), children[node].length > 0, isOpen[node]);
    return quotePlain(label) + (comment?.(node) ?? "");
  });
  // To ape, a lone node is no tree.
  return markedAsMutations(`${PLAIN_MARK} ${newick.startsWith("(") ? newick : `(${newick.slice(0, -1)});`}`);
}

/** The start, and the tree after each move. */
export function* plainNewickOfSteps(start: Tree, moves: readonly Move[], labels: readonly string[]): Generator<string> {
  yield writePlainNewick({ tree: start }, labels);
  for (const { after } of reportMoves(start, moves)) yield writePlainNewick({ tree: after.toTree() }, labels);
}

/** The start, and the tree after each step: the moves, and then the reorderings. */
export function* mutationNewickOfSteps(
  start: MutationTree,
  moves: readonly Move[],
  steps: readonly CloneStep[],
  units: Units,
): Generator<string> {
  const tree = new MovingTree(start);
  const tips = start.tips.slice();
  yield writePlainMutationNewick(start, units);
  for (const [step, { flips }] of steps.entries()) {
    if (step < moves.length) tree.apply(tree.locate(moves[step]));
    for (const leaf of flips) tips[leaf] ^= 1;
    yield writePlainMutationNewick({ ...tree.toTree(), tips }, units);
  }
}

/**
 * A quote, semicolon or backslash in a comment would mislead ape or Biopython, and a bracket FigTree. The marks stay
 * first on the line.
 */
export function withComment(newick: string, comment?: string): string {
  const text = comment?.replaceAll(";", ",").replace(/[[\]()'\\\p{Cc}]/gu, " ");
  return text ? newick.replace("(", () => `[${text}] (`) : newick;
}
