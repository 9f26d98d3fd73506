import { type HierarchyNode, hierarchy } from "d3-hierarchy";
import { NONE } from "../../../core/tree/tree.ts";
import { type OrderedTree, preorder } from "../leafOrder.ts";
import type { Folds } from "./folds.ts";

export interface Placed {
  readonly id: number;
  readonly parent: number;
  /** From 0 at the root to 1 at the leaves. */
  readonly x: number;
  /** In rows, from 0. */
  readonly y: number;
}

/** A horizontal cladogram with aligned leaves. */
export interface Layout {
  /** By id, parents first and top to bottom. */
  readonly nodes: ReadonlyMap<number, Placed>;
  readonly leafCount: number;
  readonly rows: number;
  /** How many levels share the width. */
  readonly levels: number;
  readonly folds?: Folds;
  /** With folds: the node that is drawn in the place of each node. */
  readonly standIns?: ReadonlyMap<number, number>;
  /** With folds: the inner nodes that are drawn in the place of others above them. */
  readonly shortened?: ReadonlySet<number>;
}

/**
 * A node's x follows from its height alone, so a subtree keeps its shape wherever it hangs. `minLevels` holds the
 * scale still over a sequence.
 */
export function layOut(ordered: OrderedTree, folds?: Folds, minLevels = 1): Layout {
  const { shown, standIns } = folds ? withoutFolded(ordered, folds) : { shown: ordered };
  const root = hierarchy(shown.root, (node) => shown.children[node]);
  const levels = Math.max(minLevels, root.height);
  const rowsOf = new Map<HierarchyNode<number>, number>();
  let rows = 0;
  root.eachAfter((node) => {
    const [first, last] = [node.children?.[0], node.children?.at(-1)].map((child) => child && rowsOf.get(child));
    rowsOf.set(node, first === undefined || last === undefined ? rows++ : (first + last) / 2);
  });
  const nodes = new Map<number, Placed>();
  root.eachBefore((node) => {
    const x = node.parent || !node.children ? 1 - node.height / levels : 0;
    nodes.set(node.data, { id: node.data, parent: node.parent?.data ?? NONE, x, y: rowsOf.get(node) as number });
  });
  const shortened = new Set<number>();
  for (const [node, standIn] of standIns ?? [])
    if (standIn !== node && standIn >= ordered.leafCount) shortened.add(standIn);
  return { nodes, leafCount: ordered.leafCount, rows, levels, folds, standIns, shortened };
}

function withoutFolded(ordered: OrderedTree, folds: Folds): { shown: OrderedTree; standIns: Map<number, number> } {
  const children: number[][] = [];
  const standIns = new Map<number, number>();
  for (const node of preorder(ordered).reverse()) {
    children[node] = ordered.children[node].flatMap((child) => standIns.get(child) ?? []);
    if (children[node].length === 1) standIns.set(node, children[node][0]);
    else if (children[node].length > 1 || folds[node] > 0) standIns.set(node, node);
  }
  return { shown: { leafCount: ordered.leafCount, root: standIns.get(ordered.root) as number, children }, standIns };
}

/** The node and everything drawn below it. Parents must come first. */
export function subtreeOf(nodes: Iterable<Placed>, top: number): Set<number> {
  const members = new Set([top]);
  for (const { id, parent } of nodes) if (members.has(parent)) members.add(id);
  return members;
}
