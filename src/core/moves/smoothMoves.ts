import { cheapest, groupBy } from "../collections.ts";
import { NONE, type Tree } from "../tree/tree.ts";
import { isSameClade } from "./movers.ts";
import { type Clade, type Move, MovingTree, type NodeMove } from "./movingTree.ts";

/**
 * The same trees, by moves that are easier to follow. Often several moves have one effect; this takes the one whose
 * subtree also makes the move before or after it, and otherwise the one that moves the fewest leaves. Of
 * equals, it takes the subtree that could make the most moves of the whole sequence. Before all that, it takes
 * a subtree that has only `favoured` leaves.
 */
export function smoothMoves(tree: Tree, moves: readonly Move[], favoured: ReadonlySet<number> = new Set()): Move[] {
  const moving = new MovingTree(tree);
  const options = moves.map((move) => {
    const located = moving.locate(move);
    const all = equivalents(moving, located);
    const preferred = all.filter(({ node }) => hasOnly(moving, node, favoured));
    const named = (preferred.length > 0 ? preferred : all).map((option) => moving.name(option));
    moving.apply(located);
    return named;
  });
  const keyOf = ({ firstLeaf, size }: Clade): number => firstLeaf * tree.leafCount + size;
  const chances = groupBy(options.flat(), ({ subtree }) => keyOf(subtree));
  const busyness = (subtree: Clade): number => (chances.get(keyOf(subtree))?.length ?? 0) / (8 * moves.length);
  let previous: Clade | undefined;
  return options.map((choices, step) => {
    const forced = options[step + 1]?.length === 1 ? options[step + 1][0].subtree : undefined;
    const move = cheapest(choices, ({ subtree }) =>
      isSameClade(subtree, forced) ? -1 : subtree.size - (isSameClade(subtree, previous) ? 0.5 : 0) - busyness(subtree),
    );
    previous = move.subtree;
    return move;
  });
}

/** How many of the moves are made by subtrees that have only these leaves. */
export function countMovesBy(tree: Tree, moves: readonly Move[], leaves: ReadonlySet<number>): number {
  const moving = new MovingTree(tree);
  let count = 0;
  for (const move of moves) {
    const located = moving.locate(move);
    if (hasOnly(moving, located.node, leaves)) count++;
    moving.apply(located);
  }
  return count;
}

export function hasOnly(tree: MovingTree, node: number, leaves: ReadonlySet<number>): boolean {
  return (
    tree.sizes[node] <= leaves.size &&
    leaves.has(tree.firstLeaves[node]) &&
    tree.leavesOf(node).every((leaf) => leaves.has(leaf))
  );
}

/** The moves that give the same tree as `move`, itself among them. */
export function equivalents(tree: MovingTree, move: NodeMove): NodeMove[] {
  const { kind, node, sibling } = move;
  const siblings = tree.children[tree.parents[node]];
  const others = siblings.length > 3 ? [] : siblings.filter((other) => other !== node && other !== sibling);
  const pairs = (a: number, b: number): NodeMove[] => [
    { kind: "pair", node: a, sibling: b },
    { kind: "pair", node: b, sibling: a },
  ];
  if (kind === "pair")
    return others.length === 1
      ? [...pairs(node, sibling), { kind: "lift", node: others[0], sibling: NONE }]
      : pairs(node, sibling);
  if (kind === "lift") return others.length === 2 ? [move, ...pairs(others[0], others[1])] : [move];
  return siblings.length === 2 ? dissolving(tree, kind === "up" ? tree.parents[node] : sibling) : [move];
}

/** Every move that takes away the cluster of `inner` and does nothing else. */
function dissolving(tree: MovingTree, inner: number): NodeMove[] {
  const ifPair = (nodes: readonly number[]): readonly number[] => (nodes.length === 2 ? nodes : []);
  return [
    ...ifPair(tree.children[inner]).map((node): NodeMove => ({ kind: "up", node, sibling: NONE })),
    ...ifPair(tree.children[tree.parents[inner]])
      .filter((node) => node !== inner)
      .map((node): NodeMove => ({ kind: "down", node, sibling: inner })),
  ];
}
