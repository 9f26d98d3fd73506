import { expandMoves, invertMoves, type Move } from "../moves/movingTree.ts";
import type { Tree } from "../tree/tree.ts";
import { cutOf, type Piece } from "./cut.ts";
import { type BeamSettings, beamSearch } from "./steering/beamSearch.ts";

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

/** The shortest sequence found so far for one piece, over searches from either end. */
export class PieceSearch {
  length = Number.POSITIVE_INFINITY;
  /** No sequence is shorter. At first: each move changes one cluster. */
  lowerBound: number;
  /** What the latest search cost, and all of them. */
  lastWork = 0;
  work = 0;
  private best: readonly Move[] = [];
  private bestIsBackwards = false;

  constructor(readonly piece: Piece) {
    this.lowerBound = Math.max(piece.first.parents.length, piece.second.parents.length) - piece.first.leafCount - 1;
  }

  get isSolved(): boolean {
    return this.length <= this.lowerBound;
  }

  /** From `piece.first` to `piece.second`. */
  get moves(): readonly Move[] {
    return this.bestIsBackwards ? invertMoves(this.piece.second, this.best) : this.best;
  }

  /** Searches, unless that cannot help, and returns the length that this search reached. */
  steer(settings: BeamSettings, backwards: boolean): number {
    this.lastWork = 0;
    if (this.isSolved) return this.length;
    const { first, second } = this.piece;
    const { moves, work } = backwards ? beamSearch(second, first, settings) : beamSearch(first, second, settings);
    this.lastWork = work;
    this.work += work;
    this.consider(moves, backwards);
    return moves.length;
  }

  consider(moves: readonly Move[], backwards: boolean): void {
    if (moves.length >= this.length) return;
    this.length = moves.length;
    this.best = moves;
    this.bestIsBackwards = backwards;
  }
}
