import { sumOf } from "../core/collections.ts";
import type { Clade, Move } from "../core/moves/move.ts";
import type { Mover } from "../core/moves/movers.ts";
import { rankMovers } from "../core/moves/movers.ts";
import { robinsonFoulds, unsharedCount } from "../core/tree/sharedClusters.ts";
import type { Tree } from "../core/tree/tree.ts";
import { rootOf } from "../core/tree/tree.ts";
import { nameLeaves } from "./describeMove.ts";
import { counted, listed } from "./words.ts";

const MOST_NAMED = 3;

/** What differs between two trees, and who does most of the moving, in one sentence. */
export function describeDifference(
  start: Tree,
  end: Tree,
  moves: readonly Move[],
  labels: readonly string[],
  areMutations: boolean,
): string {
  const lost = unsharedCount(start, end);
  const shared = rootOf(start) - start.leafCount - lost;
  const difference = `The trees share ${shared === 0 ? "no branch" : counted(shared, "branch", "branches")} and differ in ${robinsonFoulds(start, end).toLocaleString("en")}`;
  const movers = rankMovers([moves]);
  const busiest: Mover[] = [];
  const theirMoves = (): number => sumOf(busiest.map(({ moveCount }) => moveCount));
  while (busiest.length < MOST_NAMED && 2 * theirMoves() <= moves.length && movers[busiest.length])
    busiest.push(movers[busiest.length]);
  if (4 * theirMoves() < moves.length)
    return `${difference}; the moves are spread over ${counted(movers.length, "subtree")}.`;
  const names = listed(busiest.map(({ subtree }) => nameMover(subtree, labels, areMutations)));
  const share =
    theirMoves() === moves.length
      ? moves.length === 1
        ? "the one move"
        : "all the moves"
      : `${theirMoves()} of the ${counted(moves.length, "move")}`;
  return `${difference}; ${names} ${busiest.length === 1 ? "makes" : "make"} ${share}.`;
}

function nameMover({ firstLeaf, size }: Clade, labels: readonly string[], areMutations: boolean): string {
  const name = nameLeaves([firstLeaf], labels);
  if (size > 1) return `the ${areMutations ? "branch" : "subtree"} with ${name}`;
  return areMutations ? name : `leaf ${name}`;
}
