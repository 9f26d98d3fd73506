import { cheapest } from "../collections.ts";
import { NONE, type Tree } from "../tree/tree.ts";
import type { Clade, Move, MoveKind } from "./move.ts";
import { MovingTree, type NodeMove } from "./movingTree.ts";

/** A move with what is needed to put it in words. */
export interface MoveReport {
  readonly kind: MoveKind;
  readonly subtree: Clade;
  /** The subtree that it joins (down, pair), or one that it ends up beside (up, lift). */
  readonly landmark: Clade;
}

/** Call before the move is made. */
export function reportMove(tree: MovingTree, { kind, node, sibling }: NodeMove): MoveReport {
  const parent = tree.parents[node];
  const subtree = tree.cladeOf(node);
  if (sibling !== NONE) return { kind, subtree, landmark: tree.cladeOf(sibling) };
  if (kind === "up") {
    const aunts = tree.children[tree.parents[parent]].filter((other) => other !== parent);
    return { kind, subtree, landmark: tree.cladeOf(cheapest(aunts, (aunt) => tree.sizes[aunt])) };
  }
  const staying = tree.children[parent].filter((other) => other !== node);
  const firstLeaf = Math.min(...staying.map((other) => tree.firstLeaves[other]));
  return { kind, subtree, landmark: { firstLeaf, size: tree.sizes[parent] - subtree.size } };
}

/** Plays a sequence. Each step gives the move, the leaves that made it, and the live tree just after it. */
export function* reportMoves(
  start: Tree,
  moves: readonly Move[],
): Generator<{ report: MoveReport; leaves: number[]; after: MovingTree }> {
  const tree = new MovingTree(start);
  for (const move of moves) {
    const located = tree.locate(move);
    const report = reportMove(tree, located);
    tree.apply(located);
    yield { report, leaves: tree.leavesOf(located.node), after: tree };
  }
}
