import { range, sumOf } from "../../collections.ts";
import { invertMoves, type Move } from "../../moves/movingTree.ts";
import { scramble } from "../../simulate/random.ts";
import { restrictTree } from "../../tree/buildTree.ts";
import { compareTrees, largestDegree, rootOf, type Tree, treeKey } from "../../tree/tree.ts";
import { excessesIn } from "../bounds/lowerBound.ts";
import { type Cut, type Piece, reusedCut } from "../cut.ts";
import { dissolveRoute } from "../dissolveRoute.ts";
import { cutIntoPieces, movesOnWholeTree, PieceSearch } from "../pieceSearch.ts";
import { EVEN, GATHERING } from "../steering/beamSearch.ts";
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

/** The search of a large piece cuts other trees, while this cut is still being read. */
const measuredCutOf = reusedCut();

/** The length of `quickSequence`. Similar trees share most of their pieces, so their lengths are remembered. */
export function quickDistance(from: Tree, to: Tree): number {
  const cut = measuredCutOf(from, to);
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

/** Smaller pieces are cheap to search, and chance alone leaves something to find in them. */
const FEWEST_LEAVES = 21;
/** The share of the dissolving route that goes to single clusters, from which on the trees count as nearly binary. */
const NEARLY_BINARY = 0.8;
/** From so many leaves on, a search is too dear where it can gain no more than 1%. Each move changes one cluster. */
const DEAR_LEAVES = 500;
const NEARLY_SHORTEST = 1.01;
const SCATTERED_EXCESS = 3;
const CLUSTERS_JUDGED = 12;

/** The length of `dissolveRoute` for a piece. */
const dissolveLength = ({ first, second }: Piece): number =>
  2 * first.leafCount - largestDegree(first) - largestDegree(second);

/**
 * Whether a search would only come back with the way through the star. That is proven where one tree is the star. It
 * is also what happens to nearly binary trees of which each scatters the other's clusters.
 */
export function isBeyondSteering(piece: Piece): boolean {
  const { first, second } = piece;
  const [own, theirs] = [first, second].map((tree) => rootOf(tree) - tree.leafCount);
  if (own === 0 || theirs === 0) return true;
  if (first.leafCount >= DEAR_LEAVES && dissolveLength(piece) <= NEARLY_SHORTEST * Math.max(own, theirs)) return true;
  if (first.leafCount < FEWEST_LEAVES || own + theirs < NEARLY_BINARY * dissolveLength(piece)) return false;
  return Math.min(typicalExcess(first, second), typicalExcess(second, first)) >= SCATTERED_EXCESS;
}

/** The mean over an even sample of the clusters of `tree`. */
function typicalExcess(tree: Tree, other: Tree): number {
  const stride = Math.ceil((rootOf(tree) - tree.leafCount) / CLUSTERS_JUDGED);
  const nodes: number[] = [];
  for (let node = tree.leafCount + (stride >> 1); node < rootOf(tree); node += stride) nodes.push(node);
  return sumOf(excessesIn(other, tree, nodes)) / nodes.length;
}

const TABLE_BITS = 18;
const MOST_KEY_CHARACTERS = 20_000_000;

/** Two words of a piece's fingerprint and its length, which is never 0. A newer piece takes the place of an older. */
const byPrint = new Int32Array(3 << TABLE_BITS);
const byShape = new Map<string, number>();
let keyCharacters = 0;

/** Knows a piece that was met with the same leaves, without the cost of taking it out of its trees. */
function rememberedInPlace(cut: Cut, top: number, lengthOf: (piece: Piece) => number): number {
  const low = cut.printOf(top, 0);
  const high = cut.printOf(top, 1);
  const at = 3 * (low >>> (32 - TABLE_BITS));
  if (byPrint[at] !== low || byPrint[at + 1] !== high || byPrint[at + 2] === 0) {
    byPrint[at + 2] = lengthOf(cut.piece(top));
    byPrint[at] = low;
    byPrint[at + 1] = high;
  }
  return byPrint[at + 2];
}

/** Knows a piece that was met anywhere. Each `kind` is remembered apart. */
export function remembered(piece: Piece, lengthOf: (piece: Piece) => number, kind = ""): number {
  const key = treeKey(piece.first) + treeKey(piece.second) + kind;
  let length = byShape.get(key);
  if (length === undefined) {
    length = lengthOf(piece);
    keyCharacters += key.length + 40;
    if (keyCharacters > MOST_KEY_CHARACTERS) forgetPieces();
    byShape.set(key, length);
  }
  return length;
}

export function forgetPieces(): void {
  byPrint.fill(0);
  byShape.clear();
  keyCharacters = 0;
}
