import type { Move } from "../../core/moves/move.ts";
import { reportMoves } from "../../core/moves/reportMoves.ts";
import type { Phylogeny } from "../../core/tree/branches.ts";
import { rootOf, type Tree } from "../../core/tree/tree.ts";
import { computeIndex } from "../../core/tree/treeIndex.ts";

const PLAIN = /^[\p{L}\p{N}_.|/+*&-]+$/u;

export function quoteLabel(label: string): string {
  return PLAIN.test(label) ? label : `'${label.replaceAll("'", "''")}'`;
}

/** The bare topology, children in canonical order. `innerLabel` may add something after a bracket, such as support. */
export function writeNewick(tree: Tree, labels: readonly string[], innerLabel?: (node: number) => string): string {
  const labelOf = (node: number): string =>
    node < tree.leafCount ? quoteLabel(labels[node]) : (innerLabel?.(node) ?? "");
  return nest(rootOf(tree), computeIndex(tree).children, labelOf);
}

/** Sums of lengths have traces of rounding, which no file had. */
const asWritten = (value: number): number => Number(value.toPrecision(12));

/**
 * With lengths, and with support in percent as inner labels. `isExact` puts the support in comments instead, in a form
 * that we read back as it is, whatever the leaves are called.
 */
export function writeFullNewick(
  { tree, branches = {} }: Phylogeny,
  labels: readonly string[],
  isExact = false,
): string {
  const { lengths, supports, supportLabels } = branches;
  return nest(rootOf(tree), computeIndex(tree).children, (node) => {
    const [length = Number.NaN, value = Number.NaN] = [lengths?.[node], supports?.[node]];
    const support = Number.isNaN(value)
      ? ""
      : isExact
        ? `[&support=${supportLabels?.[node] ?? `${value}%`}]`
        : asWritten(value);
    return `${node < tree.leafCount ? quoteLabel(labels[node]) : support}${Number.isNaN(length) ? "" : `:${asWritten(length)}`}`;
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
