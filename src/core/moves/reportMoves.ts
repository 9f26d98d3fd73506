import { cheapest, range, sumOf } from "../collections.ts";
import { NONE, type Tree } from "../tree/tree.ts";
import { type Move, type MoveKind, MovingTree, type NodeMove } from "./movingTree.ts";

/** A subtree as a reader finds it: no other has this size and holds these leaves. */
export interface Group {
  readonly size: number;
  /** All of a small group, in order, and of a larger one a leaf near its top. */
  readonly leaves: readonly number[];
  /** The nodes that make it up, before the move. */
  readonly tops: readonly number[];
  /** Where there is a picture of a large group: the leaves that it begins and ends with there. */
  readonly ends?: readonly [number, number];
}

/** A move with what is needed to put it in words. No group but `subtree` counts the leaves that move. */
export interface MoveReport {
  readonly kind: MoveKind;
  readonly subtree: Group;
  /** What stays of its parent, for up and lift. The other two leave no group. */
  readonly left?: Group;
  /** A new sibling (up), the new parent (down), or the only sibling under a new node (pair, lift). */
  readonly goal: Group;
}

/** The part of a round that tells which leaves are drawn as one from then on. */
interface Contraction {
  readonly leaves: readonly number[];
  readonly moveCount: number;
  readonly carriedTo?: readonly number[];
}

const MOST_SPELLED_OUT = 5;

/** The group that some children of one node make up. `shownAs` has for each leaf the one that is drawn in its place. */
export function groupOf(
  tree: MovingTree,
  tops: readonly number[],
  shownAs?: readonly number[],
  size = sumOf(tops.map((top) => tree.sizes[top])),
): Group {
  const { sizes, firstLeaves, children, parents } = tree;
  const leaves = size <= MOST_SPELLED_OUT ? tops.flatMap((top) => tree.leavesOf(top)).sort((a, b) => a - b) : undefined;
  if (leaves) return { size, leaves, tops };
  let leaf = plainest(tree, tops, shownAs);
  while (leaf >= tree.leafCount) leaf = plainest(tree, someOf(children[leaf]), shownAs);
  const shown = shownAs?.[leaf] ?? leaf;
  let above = shown;
  while (parents[above] !== parents[tops[0]] && sizes[above] < size) above = parents[above];
  return { size, tops, leaves: [tops.includes(above) ? shown : Math.min(...tops.map((top) => firstLeaves[top]))] };
}

/** Among thousands of children, a few are enough to choose a name from. */
const someOf = (nodes: readonly number[]): readonly number[] => (nodes.length > 2000 ? nodes.slice(0, 50) : nodes);

/** The smallest of some nodes, but rather one that is drawn under its own name. */
function plainest(
  { sizes, firstLeaves, leafCount }: MovingTree,
  nodes: readonly number[],
  shownAs?: readonly number[],
): number {
  return cheapest(nodes, (node) => {
    const first = firstLeaves[node];
    const isHidden = shownAs !== undefined && shownAs[first] !== first;
    return (isHidden ? leafCount : 0) + sizes[node] + first / leafCount;
  });
}

/** Call before the move is made. */
export function reportMove(
  tree: MovingTree,
  { kind, node, sibling }: NodeMove,
  shownAs?: readonly number[],
): MoveReport {
  const group = (nodes: readonly number[]): Group => groupOf(tree, nodes, shownAs);
  const siblingsOf = (one: number): number[] =>
    someOf(tree.children[tree.parents[one]]).filter((other) => other !== one);
  const subtree = group([node]);
  if (sibling !== NONE) return { kind, subtree, goal: group([sibling]) };
  const left = groupOf(tree, siblingsOf(node), shownAs, tree.sizes[tree.parents[node]] - tree.sizes[node]);
  const goal = kind === "lift" ? left : group([plainest(tree, siblingsOf(tree.parents[node]), shownAs)]);
  return { kind, subtree, left, goal };
}

/** For each move in turn, the leaf that stands for each leaf while the matches of the earlier rounds are contracted. */
export function* namesInSight(
  leafCount: number,
  moveCount: number,
  rounds?: readonly Contraction[],
): Generator<readonly number[], undefined> {
  const shownAs = range(leafCount);
  for (const round of rounds ?? [{ leaves: [], moveCount }]) {
    for (let left = round.moveCount; left > 0; left--) yield shownAs;
    if (!round.carriedTo) for (const leaf of round.leaves) shownAs[leaf] = round.leaves[0];
  }
}

/** With `rounds`, groups are named by leaves that stay in sight when the earlier matches are contracted. */
export function reportSequence(start: Tree, moves: readonly Move[], rounds?: readonly Contraction[]): MoveReport[] {
  const tree = new MovingTree(start);
  const inSight = namesInSight(start.leafCount, moves.length, rounds);
  return moves.map((move) => {
    const located = tree.locate(move);
    const report = reportMove(tree, located, inSight.next().value);
    tree.apply(located);
    return report;
  });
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
