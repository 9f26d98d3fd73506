import type { BranchKind } from "../../../core/tree/conflict/branchKinds.ts";
import { twinNodes } from "../../../core/tree/sharedClusters.ts";
import { indexTree, NONE, type Tree } from "../../../core/tree/tree.ts";
import type { Tone } from "../../marks.ts";
import { type OrderedTree, preorder } from "../leafOrder.ts";

/** A cluster is in the other tree if its leaves are one unbroken run there, and that run is a node's. */
export function tonesAgainst(ordered: OrderedTree, other: Tree | undefined): (node: number) => Tone {
  if (!other) return () => "plain";
  const { starts, sizes } = indexTree(other);
  const runs = new Set(starts.map((start, node) => start * (other.leafCount + 1) + sizes[node]));
  const spans = new Map<number, { low: number; high: number; size: number }>();
  const inConflict = new Set<number>();
  for (const node of preorder(ordered).reverse()) {
    const span =
      node < ordered.leafCount
        ? { low: starts[node], high: starts[node], size: 1 }
        : { low: other.leafCount, high: 0, size: 0 };
    for (const child of ordered.children[node]) {
      const { low, high, size } = spans.get(child) as typeof span;
      span.low = Math.min(span.low, low);
      span.high = Math.max(span.high, high);
      span.size += size;
    }
    spans.set(node, span);
    if (span.high - span.low >= span.size || !runs.has(span.low * (other.leafCount + 1) + span.size))
      inConflict.add(node);
  }
  return (node) => (inConflict.has(node) ? "conflict" : "quiet");
}

/** For a tree at rest: what all the `others` have is quiet. */
export function tonesAgainstAll(tree: Tree, others: readonly Tree[]): (node: number) => Tone {
  const twins = others.map((other) => twinNodes(tree, other));
  return (node) => (twins.every((twinOf) => twinOf[node] !== NONE) ? "quiet" : "conflict");
}

const TONES_OF_KINDS = { shared: "quiet", compatible: "compatible", conflicting: "conflict" } as const;

export const tonesOfKinds =
  (kinds: readonly BranchKind[]) =>
  (node: number): Tone =>
    TONES_OF_KINDS[kinds[node]];
