import { cheapest, range } from "../../collections.ts";
import { applyMoves, invertMoves } from "../../moves/applyMoves.ts";
import { movesOfNode } from "../../moves/listMoves.ts";
import type { Move } from "../../moves/move.ts";
import { MovingTree } from "../../moves/movingTree.ts";
import { countMovesBy, smoothMoves } from "../../moves/smoothMoves.ts";
import { robinsonFoulds } from "../../tree/sharedClusters.ts";
import type { Tree } from "../../tree/tree.ts";
import type { Piece } from "../cut.ts";
import type { Budget } from "../exact/exactSearch.ts";
import { quickDistance, quickSequence } from "../quick/quickPlanner.ts";
import { carryRoute } from "./carryRoute.ts";

/**
 * A way through a piece that is no longer than `moves`, with as many of its moves as can be found made by the
 * `misplaced` leaves of `whole`, one of the trees that the piece was cut from.
 */
export function favourLeaves(
  { first, second, leafClades }: Piece,
  moves: readonly Move[],
  whole: MovingTree,
  misplaced: ReadonlySet<number>,
  budget: Budget,
): readonly Move[] {
  const travellers = range(first.leafCount).filter((leaf) =>
    whole.leavesOf(whole.find(leafClades[leaf])).every((own) => misplaced.has(own)),
  );
  // Where most leaves are misplaced, there is nobody in particular to follow.
  if (travellers.length === 0 || first.leafCount - travellers.length < Math.max(2, travellers.length)) return moves;
  const carried = carryRoute(first, second, travellers);
  if (carried.length <= moves.length) return carried;
  const favoured = new Set(travellers);
  return cheapest(
    [moves, travellersFirst(first, second, moves, travellers, budget)],
    (way) => way.length - countMovesBy(first, smoothMoves(first, way, favoured), favoured),
  );
}

/** Works inwards from both ends, by a move of a traveller wherever the rest of the way is then shorter. */
function travellersFirst(
  from: Tree,
  to: Tree,
  moves: readonly Move[],
  travellers: readonly number[],
  budget: Budget,
): Move[] {
  const ends = [from, to];
  const made: Move[][] = [[], []];
  // From `ends[side]` to the other end.
  let rest = moves;
  let side = 0;
  for (let isStuck = false; rest.length > 0 && budget.left > 0; ) {
    const [here, there] = [ends[side], ends[1 - side]];
    const free = freeMove(here, there, rest.length, travellers, budget);
    if (free || isStuck) {
      const move = free ?? rest[0];
      made[side].push(move);
      ends[side] = applyMoves(here, [move]);
      rest = free ? quickSequence(ends[side], there) : rest.slice(1);
      isStuck = false;
    } else {
      rest = invertMoves(here, rest);
      side = 1 - side;
      isStuck = true;
    }
  }
  return [...made[0], ...(side === 0 ? rest : invertMoves(ends[1], rest)), ...invertMoves(to, made[1])];
}

/** A move of a traveller after which the quick planner needs fewer than `length` moves. */
function freeMove(
  here: Tree,
  there: Tree,
  length: number,
  travellers: readonly number[],
  budget: Budget,
): Move | undefined {
  const moving = new MovingTree(here);
  const difference = robinsonFoulds(here, there);
  for (const option of travellers.flatMap((leaf) => movesOfNode(moving, leaf))) {
    if (budget.left <= 0) break;
    budget.left -= here.leafCount;
    const move = moving.name(option);
    const next = applyMoves(here, [move]);
    if (robinsonFoulds(next, there) > difference) continue;
    budget.left -= here.leafCount * length;
    if (quickDistance(next, there) < length) return move;
  }
  return undefined;
}
