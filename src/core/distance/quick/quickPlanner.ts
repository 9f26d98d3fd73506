import { range } from "../../collections.ts";
import { invertMoves } from "../../moves/applyMoves.ts";
import type { Move } from "../../moves/move.ts";
import { scramble } from "../../simulate/random.ts";
import { restrictTree } from "../../tree/buildTree.ts";
import { compareTrees, rootOf, type Tree } from "../../tree/tree.ts";
import { cutOf, type Piece } from "../cut.ts";
import { dissolveRoute } from "../dissolveRoute.ts";
import { PieceSearch } from "../pieceSearch.ts";
import { cutIntoPieces, movesOnWholeTree } from "../pieces.ts";
import { EVEN, GATHERING } from "../steering/beamSearch.ts";
import { dissolveLength, isBeyondSteering } from "./beyondSteering.ts";
import { remembered, rememberedInPlace } from "./pieceLengths.ts";
import { trimClusters } from "./trimClusters.ts";

const SEARCH_BUDGET = 10_000_000;
const NARROW_BEAM = 4;
/** Pieces of up to this many leaves are cheap and recur, so they always get the beam. */
export const SMALL_PIECE = 10;
/** A piece whose greedy descent cost more than this does not get the beam. */
const BEAM_WORK_LIMIT = 30_000;

/** The guide's tables grow with the square of a piece's leaves. */
export const LARGEST_STEERED = 2000;
/** A trimmed piece falls into many, which cannot each have the whole budget. */
const BUDGET_AFTER_TRIMMING = 300_000;

export function searchQuickly(piece: Piece): PieceSearch {
  if (isBeyondSteering(piece)) return dissolved(piece);
  if (piece.first.leafCount > LARGEST_STEERED) {
    const search = dissolved(piece);
    search.consider(trimmedRoute(piece), false);
    return search;
  }
  return descend(piece.first.leafCount <= SMALL_PIECE ? anonymise(piece) : piece);
}

/** For a piece that is too large to steer: it is trimmed until it falls apart, and the parts are searched. */
export function trimmedRoute({ first, second }: Piece, readiness = 1, budget = BUDGET_AFTER_TRIMMING): Move[] {
  const { trees, moves } = trimClusters(first, second, readiness);
  const between = cutIntoPieces(...trees).flatMap((part) => {
    const isSteered = part.first.leafCount <= LARGEST_STEERED && !isBeyondSteering(part);
    return movesOnWholeTree(part, (isSteered ? descend(part, budget) : dissolved(part)).moves);
  });
  return moves[0].concat(between, invertMoves(second, moves[1]));
}

function dissolved(piece: Piece): PieceSearch {
  const search = new PieceSearch(piece);
  search.consider(dissolveRoute(piece.first, piece.second), false);
  return search;
}

/** Greedy descent from both ends. If the two disagree, the piece is a hard one and gets a narrow beam as well. */
function descend(piece: Piece, budget = SEARCH_BUDGET): PieceSearch {
  const search = new PieceSearch(piece);
  const greedy = { weights: GATHERING, width: 1, budget };
  const isHard = search.steer(greedy, false) !== search.steer(greedy, true);
  if ((isHard || piece.first.leafCount <= SMALL_PIECE) && search.lastWork <= BEAM_WORK_LIMIT) {
    const beam = { weights: EVEN, width: NARROW_BEAM, budget };
    search.steer(beam, false);
    search.steer(beam, true);
  }
  return search;
}

/** A short legal sequence. Swapping the trees gives the same sequence backwards. */
export function quickSequence(from: Tree, to: Tree): Move[] {
  if (compareTrees(from, to) > 0) return invertMoves(to, quickSequence(to, from));
  return quickSequenceByPiece(from, to).flat();
}

/** The moves of each piece. Those of different pieces can be made in any order. */
export function quickSequenceByPiece(from: Tree, to: Tree): Move[][] {
  return cutIntoPieces(from, to)
    .map(searchQuickly)
    .map(({ piece, moves }) => movesOnWholeTree(piece, moves));
}

/** The length of `quickSequence`. Similar trees share most of their pieces, so their lengths are remembered. */
export function quickDistance(from: Tree, to: Tree): number {
  const cut = cutOf(from, to);
  let distance = 0;
  for (const top of cut.tops) distance += rememberedInPlace(cut, top, pieceLength);
  return distance;
}

function pieceLength(piece: Piece): number {
  if (isBeyondSteering(piece)) return dissolveLength(piece);
  if (piece.first.leafCount > LARGEST_STEERED) return searchQuickly(piece).length;
  return remembered(piece, piece.first.leafCount <= SMALL_PIECE ? smallPieceLength : searchedLength);
}

const searchedLength = (piece: Piece): number => descend(piece).length;
const smallPieceLength = (piece: Piece): number => remembered(anonymise(piece), searchedLength, "anonymous");

/**
 * Renumbers a piece's leaves by where they sit rather than by their labels. Pieces that differ only in their labels
 * then mostly become equal, and are solved once.
 */
function anonymise(piece: Piece): Piece {
  const { first, second } = piece;
  const places = [placesOf(first), placesOf(second)];
  const total = (tree: number): number => places[tree].reduce((sum, place) => sum + place, 0);
  const swaps = total(0) > total(1);
  const [major, minor] = swaps ? places.reverse() : places;
  const order = range(first.leafCount).sort((a, b) => major[a] - major[b] || minor[a] - minor[b]);
  return {
    first: restrictTree(swaps ? second : first, order),
    second: restrictTree(swaps ? first : second, order),
    reversed: piece.reversed !== swaps,
    leafClades: order.map((leaf) => piece.leafClades[leaf]),
  };
}

/** For each node, a hash of the sizes of its ancestors. */
function placesOf(tree: Tree): number[] {
  const { leafCount, parents } = tree;
  const sizes = range(parents.length).map((node) => Number(node < leafCount));
  for (let node = 0; node < rootOf(tree); node++) sizes[parents[node]] += sizes[node];
  const places = sizes.map(() => 0);
  for (let node = rootOf(tree) - 1; node >= 0; node--) {
    places[node] = scramble(places[parents[node]] + sizes[parents[node]]) >>> 4;
  }
  return places;
}
