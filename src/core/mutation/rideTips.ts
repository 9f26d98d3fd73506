import { cheapest, groupBy, range } from "../collections.ts";
import { applyMoves, type Move, MovingTree, type NodeMove } from "../moves/movingTree.ts";
import { equivalents } from "../moves/smoothMoves.ts";
import type { Tree } from "../tree/tree.ts";
import { isMutationTree, type MutationTree } from "./mutationTree.ts";

/** A change of order at one node, which the cell tree does not show and which is no SBM move. */
export interface Reordering {
  /** Tips that go up into the node's clone, leaves that come down from it to be tips, and leaves that stay in it. */
  readonly rising: readonly number[];
  readonly sinking: readonly number[];
  readonly staying: readonly number[];
}

/** What happens to the tips along a sequence of moves, and after it. */
interface TipRide {
  /** For each move, the leaves that it makes a tip or stops being one. */
  readonly flips: readonly (readonly number[])[];
  readonly reorderings: readonly Reordering[];
  /** The tips after the last move, before any reordering. */
  readonly tips: Uint8Array;
}

/**
 * A clone that loses its last child becomes a tip, and a tip that gains a child stops being one. Where the move leaves
 * open which tip gains a child, or whether an unobserved ancestor does, the tips of `target` decide.
 */
export function rideTips(start: MutationTree, moves: readonly Move[], target?: MutationTree): TipRide {
  const tree = new MovingTree(start);
  const events = moves.map((move) => {
    const located = tree.locate(move);
    const event = eventOf(tree, located);
    tree.apply(located);
    return event;
  });
  const { flips, tips } = ride(start, events, target);
  return { flips, tips, reorderings: target ? reorderingsTo(target, tips) : [] };
}

export function ride(
  start: MutationTree,
  events: readonly TipEvent[],
  target?: MutationTree,
): Omit<TipRide, "reorderings"> {
  const lastFreed = new Map(events.map(({ freed }, step) => [freed, step]));
  const tips = start.tips.slice();
  const flips = events.map(({ freed, gatherings }, step) => {
    const flipped = freed !== undefined && !tips[freed] ? [freed] : [];
    const mustStayTip = (leaf: number): boolean => target?.tips[leaf] === 1 && (lastFreed.get(leaf) ?? -1) < step;
    for (const leaves of gatherings) {
      const free = leaves.filter((leaf) => !mustStayTip(leaf));
      if (free.length === 0 || !leaves.every((leaf) => tips[leaf])) continue;
      flipped.push(cheapest(free, (leaf) => target?.tips[leaf] ?? 0));
    }
    for (const leaf of flipped) tips[leaf] ^= 1;
    return flipped;
  });
  return { flips, tips };
}

/** What a move can do to tips, whichever leaves are tips at the time. */
interface TipEvent {
  /** The leaf that is all that is left of a node. */
  readonly freed?: number;
  /** For each node that the move forms, its leaves, with the mover last. */
  readonly gatherings: readonly (readonly number[])[];
}

function eventOf(tree: MovingTree, move: NodeMove): TipEvent {
  const { kind, node, sibling } = move;
  const staying = tree.children[tree.parents[node]].filter((other) => other !== node);
  const leavesAmong = (nodes: readonly number[]): number[] => nodes.filter((other) => other < tree.leafCount);
  if (kind === "pair") return { gatherings: [leavesAmong([sibling, node])] };
  // Lifting one of three is also pairing the other two.
  if (kind === "lift") return { gatherings: [[node], staying.length === 2 ? staying : []].map(leavesAmong) };
  return { freed: staying.length === 1 ? leavesAmong(staying)[0] : undefined, gatherings: [] };
}

function reorderingsTo(target: MutationTree, tips: Uint8Array): Reordering[] {
  return [...groupBy(range(target.leafCount), (leaf) => target.parents[leaf])]
    .sort(([a], [b]) => b - a)
    .map(([, leaves]) => ({
      rising: leaves.filter((leaf) => tips[leaf] && !target.tips[leaf]),
      sinking: leaves.filter((leaf) => !tips[leaf] && target.tips[leaf]),
      staying: leaves.filter((leaf) => !tips[leaf] && !target.tips[leaf]),
    }))
    .filter(({ rising, sinking }) => rising.length + sinking.length > 0);
}

export function afterMoves(start: MutationTree, moves: readonly Move[]): MutationTree {
  return { ...applyMoves(start, moves), tips: rideTips(start, moves).tips };
}

/** Cell trees have none. */
export function countReorderings(start: Tree, moves: readonly Move[], target: Tree): number {
  return isMutationTree(start) && isMutationTree(target) ? rideTips(start, moves, target).reorderings.length : 0;
}

/** In moves and leaves ridden over. Longer sequences are improved as far as this goes. */
const BUDGET = 3_000_000;

/**
 * The same cell trees, by moves that suit the tips. When `(a,b)` dissolves, it is all one to the cell tree which of the
 * two goes up; but if `a` is the parent of `b`, one move regrafts `b` and the other merges `a` into the clone above.
 * This takes the move that leaves less to reorder, and of equals the regraft.
 */
export function fitToTips<Sequence extends { readonly moves: readonly Move[] }>(
  start: Tree,
  sequence: Sequence,
  target: Tree,
): Sequence {
  if (!isMutationTree(start) || !isMutationTree(target)) return sequence;
  const tree = new MovingTree(start);
  const options = sequence.moves.map((move) => {
    const located = tree.locate(move);
    const alike = move.kind === "up" || move.kind === "down" ? equivalents(tree, located) : [];
    const named = [located, ...alike].map((option) => ({ move: tree.name(option), event: eventOf(tree, option) }));
    tree.apply(located);
    return [...groupBy(named, ({ event }) => event.freed).values()].map(([first]) => first);
  });

  const events = options.map(([planned]) => planned.event);
  let spent = 0;
  const moves = options.map((choices, step) => {
    if (choices.length === 1 || spent > BUDGET) return choices[0].move;
    spent += choices.length * (events.length + start.leafCount);
    const { move, event } = cheapest(choices, (choice) => {
      const { flips, tips } = ride(start, events.with(step, choice.event), target);
      return 2 * tips.filter((isTip, leaf) => isTip !== target.tips[leaf]).length - flips[step].length;
    });
    events[step] = event;
    return move;
  });
  return { ...sequence, moves };
}
