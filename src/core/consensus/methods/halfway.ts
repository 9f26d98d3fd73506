import { sumOf, without } from "../../collections.ts";
import { quickSequenceByPiece } from "../../distance/quick/quickPlanner.ts";
import { applyMoves, type Move, MovingTree } from "../../moves/movingTree.ts";
import { keyOfLeaves } from "../../tree/clusterKeys.ts";
import { NONE, type Tree } from "../../tree/tree.ts";
import { clusterCountsOf } from "../clusterCounts.ts";
import type { Inputs } from "../inputs.ts";

/**
 * The tree `moveCount` moves along a shortest found way between two trees. The pieces of the way can be taken in any
 * order, so many trees lie there; this is the one whose clusters the inputs support most.
 */
export function bestSupportedBetween(from: Tree, to: Tree, moveCount: number, inputs: Inputs): Tree {
  const counts = clusterCountsOf(inputs);
  // A cluster pays from half of the inputs on, as in majority rule.
  const worthOf = (key: number): number => 2 * (counts.get(key)?.weight ?? 0) - inputs.totalWeight;
  const parts = quickSequenceByPiece(from, to);
  const walker = new KeyedTree(from);
  const gains = parts.map((moves) => {
    const running = [0];
    for (const move of moves) {
      const { made, lost } = walker.apply(move);
      running.push((running.at(-1) as number) + sumOf(made.map(worthOf)) - sumOf(lost.map(worthOf)));
    }
    return running;
  });
  const taken = bestShares(gains, moveCount);
  return applyMoves(
    from,
    parts.flatMap((moves, part) => moves.slice(0, taken[part])),
  );
}

/** How many steps to take in each part, `total` in all, for the largest sum of `gains[part][steps]`: a knapsack. */
function bestShares(gains: readonly (readonly number[])[], total: number): number[] {
  let best = [0];
  const choices = gains.map((gain) => {
    const next: number[] = [];
    const chosen: number[] = [];
    best.forEach((before, spent) => {
      for (let steps = 0; steps < gain.length && spent + steps <= total; steps++) {
        if (before + gain[steps] <= (next[spent + steps] ?? Number.NEGATIVE_INFINITY)) continue;
        next[spent + steps] = before + gain[steps];
        chosen[spent + steps] = steps;
      }
    });
    best = next;
    return chosen;
  });
  const taken: number[] = [];
  for (let part = gains.length - 1, left = total; part >= 0; left -= taken[part--]) taken[part] = choices[part][left];
  return taken;
}

/** Plays moves, and says which clusters each makes and takes away. */
class KeyedTree {
  private readonly moving: MovingTree;

  constructor(tree: Tree) {
    this.moving = new MovingTree(tree);
  }

  apply(move: Move): { made: number[]; lost: number[] } {
    const { moving } = this;
    const located = moving.locate(move);
    const parent = moving.parents[located.node];
    const keysOf = (nodes: readonly number[]): number[] =>
      [...new Set(nodes)]
        .filter((node) => node !== NONE && moving.children[node].length > 0)
        .map((node) => keyOfLeaves(moving.leavesOf(node)));
    const touched = [parent, located.kind === "up" ? moving.parents[parent] : located.sibling];
    const before = keysOf(touched);
    moving.apply(located);
    const after = keysOf([...touched, moving.parents[located.node]]);
    return { made: without(after, before), lost: without(before, after) };
  }
}
