import { invertMoves } from "../moves/applyMoves.ts";
import type { Move } from "../moves/move.ts";
import type { Piece } from "./cut.ts";

import { type BeamSettings, beamSearch } from "./steering/beamSearch.ts";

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
