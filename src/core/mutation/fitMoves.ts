import { cheapest, groupBy } from "../collections.ts";
import type { Move } from "../moves/move.ts";
import { MovingTree } from "../moves/movingTree.ts";
import { equivalents } from "../moves/smoothMoves.ts";
import type { Tree } from "../tree/tree.ts";
import { isMutationTree } from "./mutationTree.ts";
import { eventOf, ride } from "./rideTips.ts";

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
