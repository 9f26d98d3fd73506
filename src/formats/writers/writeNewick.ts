import type { Move } from "../../core/moves/movingTree.ts";
import { reportMoves } from "../../core/moves/reportMoves.ts";
import { clonesOf, type MutationTree } from "../../core/mutation/mutationTree.ts";
import type { Phylogeny } from "../../core/tree/branches.ts";
import { compareNatural } from "../../core/tree/labels.ts";
import { computeIndex, rootOf, type Tree, type Units } from "../../core/tree/tree.ts";
import { MUTATION_TREE_MARK } from "../text/nameLists.ts";

const PLAIN = /^[\p{L}\p{N}_.|/+*&-]+$/u;

export function quoteLabel(label: string): string {
  return PLAIN.test(label) ? label : `'${label.replaceAll("'", "''")}'`;
}

/** The bare topology, with the children in canonical order. */
export const writeNewick = (tree: Tree, labels: readonly string[]): string => writeFullNewick({ tree }, labels);

/** Sums of lengths have traces of rounding, which no file had. */
const asWritten = (value: number): number => Number(value.toPrecision(12));

/**
 * With lengths, and with support in percent as inner labels. `isExact` puts the support in comments instead, in a form
 * that we read back as it is, whatever the leaves are called.
 */
export function writeFullNewick(
  { tree, branches = {} }: Phylogeny,
  labels: readonly string[],
  { isExact = false, quote = quoteLabel } = {},
): string {
  const { lengths, supports, supportLabels } = branches;
  return nest(rootOf(tree), computeIndex(tree).children, (node) => {
    const [length = Number.NaN, value = Number.NaN] = [lengths?.[node], supports?.[node]];
    const support = Number.isNaN(value)
      ? ""
      : isExact
        ? `[&support=${supportLabels?.[node] ?? `${value}%`}]`
        : asWritten(value);
    return `${node < tree.leafCount ? quote(labels[node]) : support}${Number.isNaN(length) ? "" : `:${asWritten(length)}`}`;
  });
}

/** Newick for any nodes, each with the text that `labelOf` gives it. */
export function nest(
  root: number,
  children: readonly (readonly number[])[],
  labelOf: (node: number) => string,
): string {
  const parts: string[] = [];
  const pending: (number | string)[] = [root];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === "string") parts.push(next);
    else if (children[next].length === 0) parts.push(labelOf(next));
    else {
      pending.push(`)${labelOf(next)}`);
      for (let rank = children[next].length - 1; rank >= 0; rank--)
        pending.push(children[next][rank], rank === 0 ? "(" : ",");
    }
  }
  return `${parts.join("")};`;
}

/** The start, and the tree after each move. */
export function* newickOfSteps(start: Tree, moves: readonly Move[], labels: readonly string[]): Generator<string> {
  yield writeNewick(start, labels);
  for (const { after } of reportMoves(start, moves)) yield writeNewick(after.toTree(), labels);
}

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
