import { applyMoves, type Move } from "../moves/movingTree.ts";
import type { Tree } from "../tree/tree.ts";
import { dissolveRoute } from "./dissolveRoute.ts";
import type { Budget } from "./exact/exactSearch.ts";
import { cutIntoPieces, movesOnWholeTree, PieceSearch } from "./pieceSearch.ts";
import { isBeyondSteering, LARGEST_STEERED, trimmedRoute } from "./quick/quickPlanner.ts";
import { EVEN } from "./steering/beamSearch.ts";

/** In a smaller piece the beams see further than this does. */
const FEWEST_LEAVES = 97;
/** In moves. */
const STRETCHES = [50, 80, 130, 50, 200, 80];
const READINESSES = [0.5, 1, 2];
const BUDGET_OF_A_PART = 4_000_000;

/** The quick planner runs out of work in a large piece, and dissolves the rest. This goes on to the end. */
export function searchLargePiece(search: PieceSearch, budget: Budget): void {
  const { piece } = search;
  if (search.isSolved || piece.first.leafCount < FEWEST_LEAVES || isBeyondSteering(piece)) return;
  if (piece.first.leafCount > LARGEST_STEERED) {
    for (const readiness of READINESSES) search.consider(trimmedRoute(piece, readiness, BUDGET_OF_A_PART), false);
    return;
  }
  descendFully(search, budget);
  for (const length of STRETCHES)
    if (length < search.length) search.consider(shortened(piece.first, search.moves, length, budget), false);
}

function descendFully(search: PieceSearch, budget: Budget): void {
  for (const backwards of [true, false]) {
    if (budget.left <= 0) return;
    search.steer({ weights: EVEN, width: 1, budget: budget.left / 2 }, backwards);
    budget.left -= search.lastWork;
  }
}

/** Searches each stretch of a way anew. Its two ends share most clusters, so that costs little. */
function shortened(start: Tree, given: readonly Move[], length: number, budget: Budget): Move[] {
  const moves = given.slice();
  const stride = length / 2;
  for (let tree = start, at = 0; at + stride < moves.length && budget.left > 0; at += stride) {
    const stretch = moves.slice(at, at + length);
    const found = cutIntoPieces(tree, applyMoves(tree, stretch)).flatMap((piece) => {
      const search = new PieceSearch(piece);
      search.consider(dissolveRoute(piece.first, piece.second), false);
      descendFully(search, budget);
      return movesOnWholeTree(piece, search.moves);
    });
    // One of equal length is taken too, since it gives the next stretches something new.
    if (found.length <= stretch.length) moves.splice(at, stretch.length, ...found);
    tree = applyMoves(tree, moves.slice(at, at + stride));
  }
  return moves;
}
