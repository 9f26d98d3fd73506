import { invertMoves } from "../moves/applyMoves.ts";
import type { Move } from "../moves/move.ts";
import { compareTrees, type Tree, treeKey } from "../tree/tree.ts";
import { PieceSearch } from "./pieceSearch.ts";
import { cutIntoPieces, movesOnWholeTree, type Piece } from "./pieces.ts";
import { EVEN, GATHERING } from "./steering/beamSearch.ts";

const SEARCH_BUDGET = 10_000_000;
const NARROW_BEAM = 4;
/** Pieces of up to this many leaves are cheap and recur, so they always get the beam. */
const SMALL_PIECE = 10;
/** A piece whose greedy descent cost more than this does not get the beam. */
const BEAM_WORK_LIMIT = 30_000;
const CACHE_CHARACTERS = 20_000_000;

/** Greedy descent from both ends. If the two disagree, the piece is a hard one and gets a narrow beam as well. */
export function searchQuickly(piece: Piece): PieceSearch {
  const search = new PieceSearch(piece);
  const greedy = { weights: GATHERING, width: 1, budget: SEARCH_BUDGET };
  const isHard = search.steer(greedy, false) !== search.steer(greedy, true);
  if ((isHard || piece.first.leafCount <= SMALL_PIECE) && search.lastWork <= BEAM_WORK_LIMIT) {
    const beam = { weights: EVEN, width: NARROW_BEAM, budget: SEARCH_BUDGET };
    search.steer(beam, false);
    search.steer(beam, true);
  }
  return search;
}

/** A short legal sequence. Swapping the trees gives the same sequence backwards. */
export function quickSequence(from: Tree, to: Tree): Move[] {
  if (compareTrees(from, to) > 0) return invertMoves(to, quickSequence(to, from));
  return cutIntoPieces(from, to).flatMap((piece) => movesOnWholeTree(piece, searchQuickly(piece).moves));
}

const pieceLengths = new Map<string, number>();
let cachedCharacters = 0;

/** The length of `quickSequence`. Similar trees share most of their pieces, so their lengths are remembered. */
export function quickDistance(from: Tree, to: Tree): number {
  let distance = 0;
  for (const piece of cutIntoPieces(from, to)) {
    const key = treeKey(piece.first) + treeKey(piece.second);
    let length = pieceLengths.get(key);
    if (length === undefined) {
      length = searchQuickly(piece).length;
      cachedCharacters += key.length + 40;
      if (cachedCharacters > CACHE_CHARACTERS) forgetPieces();
      pieceLengths.set(key, length);
    }
    distance += length;
  }
  return distance;
}

export function forgetPieces(): void {
  pieceLengths.clear();
  cachedCharacters = 0;
}
