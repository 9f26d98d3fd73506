import { range, sumOf } from "../../core/collections.ts";
import { RangeCounter } from "../../core/tree/agreement/rangeCounter.ts";
import { indexTree, rootOf, type Tree } from "../../core/tree/tree.ts";

/** A tree with its children in the order drawn, top to bottom. Nodes below `leafCount` are the leaves. */
export interface OrderedTree {
  readonly leafCount: number;
  readonly root: number;
  readonly children: readonly (readonly number[])[];
}

/** Up to this many leaves, a reader looks for labels in their natural order; above it, for the shape. */
const LISTED_BY_LABEL = 9;
const UNTANGLING_PASSES = 6;

function orderedBy(tree: Tree, keyOf: (node: number) => number): OrderedTree {
  const children = indexTree(tree).children.map((nodes) => nodes.toSorted((a, b) => keyOf(a) - keyOf(b)));
  return { leafCount: tree.leafCount, root: rootOf(tree), children };
}

/** Small subtrees first, which draws a ladder as an even staircase. */
export function defaultOrder(tree: Tree): OrderedTree {
  const { sizes, firstLeaves } = indexTree(tree);
  return orderedBy(tree, (node) => (tree.leafCount <= LISTED_BY_LABEL ? firstLeaves[node] : sizes[node]));
}

/** The nodes, parents first and top to bottom. */
export function preorder({ root, children }: OrderedTree): number[] {
  const nodes: number[] = [];
  const pending = [root];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    nodes.push(node);
    for (let rank = children[node].length - 1; rank >= 0; rank--) pending.push(children[node][rank]);
  }
  return nodes;
}

/** The row of each leaf. */
export function leafRows(ordered: OrderedTree): number[] {
  const rows = range(ordered.leafCount);
  let row = 0;
  for (const node of preorder(ordered)) if (node < ordered.leafCount) rows[node] = row++;
  return rows;
}

/** As near to the given rows as reordering children allows: each child goes by the mean row of its leaves. */
export function orderLike(tree: Tree, rows: readonly number[]): OrderedTree {
  const { sizes } = indexTree(tree);
  const totals = sizes.map((_, node) => rows[node] ?? 0);
  for (let node = 0; node < rootOf(tree); node++) totals[tree.parents[node]] += totals[node];
  return orderedBy(tree, (node) => totals[node] / sizes[node]);
}

/** Orders two facing trees so that few of the lines between their leaves cross. They take turns to follow each other. */
export function untangle(left: Tree, right: Tree): [OrderedTree, OrderedTree] {
  let leftOrder = defaultOrder(left);
  let best: [OrderedTree, OrderedTree] = [leftOrder, defaultOrder(right)];
  let fewest = Number.POSITIVE_INFINITY;
  for (let pass = 0; pass < UNTANGLING_PASSES; pass++) {
    const rightOrder = orderLike(right, leafRows(leftOrder));
    const crossings = countCrossings(leafRows(leftOrder), leafRows(rightOrder));
    if (crossings >= fewest) break;
    best = [leftOrder, rightOrder];
    fewest = crossings;
    leftOrder = orderLike(left, leafRows(rightOrder));
  }
  return best;
}

export function countCrossings(leftRows: readonly number[], rightRows: readonly number[]): number {
  const across = leftRows.slice();
  for (const [leaf, row] of leftRows.entries()) across[row] = rightRows[leaf];
  const counter = new RangeCounter(across);
  return sumOf(across.map((row, place) => counter.countBelow(place, across.length, row)));
}

/** The leaves at or below a node, top to bottom. */
export function leavesUnder(ordered: OrderedTree, top: number): number[] {
  return preorder({ ...ordered, root: top }).filter((node) => node < ordered.leafCount);
}
