import { expandMoves, invertMoves } from "../moves/applyMoves.ts";
import type { Move } from "../moves/move.ts";
import type { Tree } from "../tree/tree.ts";
import { cutOf, type Piece } from "./cut.ts";

/** Cuts two trees at their shared clusters. The pieces can be solved one by one, in any order. */
export function cutIntoPieces(from: Tree, to: Tree): Piece[] {
  const cut = cutOf(from, to);
  return cut.tops.map((top) => cut.piece(top));
}

/** Turns a sequence from `first` to `second` into moves on the whole tree. */
export function movesOnWholeTree(piece: Piece, moves: readonly Move[]): Move[] {
  if (!piece.reversed) return expandMoves(piece.first, moves, piece.leafClades);
  return expandMoves(piece.second, invertMoves(piece.first, moves), piece.leafClades);
}
