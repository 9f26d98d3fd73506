import { range, sumOf } from "../collections.ts";
import { fitsMcat } from "../mcat/limit.ts";
import { type McatSequence, mcatMovesBelow, mcatSequence } from "../mcat/mcatSequence.ts";
import { expandMoves, invertMoves, type Move, MovingTree } from "../moves/movingTree.ts";
import { smoothMoves } from "../moves/smoothMoves.ts";
import { restrictTree } from "../tree/buildTree.ts";
import { misplacedLeaves } from "../tree/misplacedLeaves.ts";
import { identicalSubtrees } from "../tree/sharedClusters.ts";
import { compareTrees, indexTree, rootOf, type Tree } from "../tree/tree.ts";
import { lowerBound } from "./bounds/lowerBound.ts";
import { type Budget, exactSearch } from "./exact/exactSearch.ts";
import { MAX_MASK_LEAVES } from "./exact/maskTree.ts";
import { favourLeaves } from "./favourLeaves.ts";
import { searchLargePiece } from "./largePieces.ts";
import { cutIntoPieces, movesOnWholeTree, type PieceSearch } from "./pieceSearch.ts";
import { LARGEST_STEERED, quickDistance, searchQuickly } from "./quick/quickPlanner.ts";
import { EVEN, GATHERING } from "./steering/beamSearch.ts";

export interface BoundedSequence {
  readonly moves: readonly Move[];
  /** Proven: no sequence is shorter. The sequence is exact when it is this long. */
  readonly lowerBound: number;
  /** Proven too: no shorter sequence keeps the clusters that the trees share. One that breaks them might exist. */
  readonly exactKeepingShared: boolean;
}

const BEAM_BUDGET = 3_500_000;
const PROOF_BUDGET = 14_000_000;
const LARGE_PIECES_BUDGET = 90_000_000;
const FAVOUR_BUDGET = 400_000;
const BEAM_WIDTHS = [12, 96, 768];

/**
 * The shortest sequence that a fixed amount of work can find, with a proven lower bound. It is never longer than the
 * quick or the MCAT-derived one. Of equally long ones it prefers that in which the misplaced leaves move. `onProgress`
 * hears of each improvement. `effort` scales the work.
 */
export function thoroughSequence(
  from: Tree,
  to: Tree,
  onProgress?: (soFar: BoundedSequence) => void,
  effort = 1,
): BoundedSequence {
  const isReversed = compareTrees(from, to) > 0;
  const misplaced = new Set(misplacedLeaves(from, to));
  const oriented = ({ moves, ...claims }: BoundedSequence): BoundedSequence => ({
    moves: smoothMoves(from, isReversed ? invertMoves(to, moves) : moves, misplaced),
    ...claims,
  });
  const report = (found: BoundedSequence): void => onProgress?.(oriented(found));
  return oriented(isReversed ? plan(to, from, misplaced, report, effort) : plan(from, to, misplaced, report, effort));
}

/** The MCAT-derived sequence, with what can be claimed for it. */
export function claimedMcatSequence(
  from: Tree,
  to: Tree,
  sequence = mcatSequence(from, to),
): McatSequence & BoundedSequence {
  const { length } = sequence.moves;
  const bound = lowerBound(from, to);
  const isAsShortAsProven = (): boolean => {
    const { moves, exactKeepingShared } = thoroughSequence(from, to);
    return exactKeepingShared && length <= moves.length;
  };
  const exactKeepingShared = length === bound || (length <= quickDistance(from, to) && isAsShortAsProven());
  return { ...sequence, lowerBound: bound, exactKeepingShared };
}

function plan(
  from: Tree,
  to: Tree,
  misplaced: ReadonlySet<number>,
  report: (soFar: BoundedSequence) => void,
  effort: number,
): BoundedSequence {
  const searches = cutIntoPieces(from, to).map(searchQuickly);
  const joined = joiner(from, searches, misplaced, effort);
  const claimed = (moves: readonly Move[], bound: number): BoundedSequence => ({
    moves,
    lowerBound: bound,
    // A way that keeps the shared clusters makes each of its moves within one piece.
    exactKeepingShared: moves.length <= Math.max(bound, sumOf(searches.map((search) => search.lowerBound))),
  });
  let best = claimed(joined(), lowerBound(from, to));
  const isExact = (): boolean => best.moves.length === best.lowerBound;
  const improve = ({ moves = best.moves, lowerBound = 0 }: Partial<BoundedSequence>): void => {
    const next = claimed(moves.length < best.moves.length ? moves : best.moves, Math.max(lowerBound, best.lowerBound));
    const isSame = next.moves === best.moves && next.lowerBound === best.lowerBound;
    if (isSame && next.exactKeepingShared === best.exactKeepingShared) return;
    best = next;
    report(best);
  };
  report(best);
  if (isExact()) return best;

  // Small pieces first: they are settled cheaply and leave their share of the work to the others.
  const bySize = searches.toSorted((a, b) => a.piece.first.leafCount - b.piece.first.leafCount);
  const beamBudget = { left: effort * BEAM_BUDGET };
  const proofBudget = { left: effort * PROOF_BUDGET };
  for (const search of bySize) search.lowerBound = lowerBound(search.piece.first, search.piece.second);
  for (const width of BEAM_WIDTHS) {
    for (const search of bySize) {
      widen(search, width, beamBudget);
      if (width === BEAM_WIDTHS[0]) prove(search, proofBudget);
    }
    // Deleting leaves never adds to a distance, so each piece's bound holds for the whole.
    improve({ moves: joined(), lowerBound: Math.max(...searches.map((search) => search.lowerBound)) });
  }
  const largeBudget = { left: effort * LARGE_PIECES_BUDGET };
  bySize.forEach((search, rank) => {
    // The largest must not find the work all spent.
    const share = { left: largeBudget.left / Math.min(2, bySize.length - rank) };
    largeBudget.left -= share.left;
    searchLargePiece(search, share);
    largeBudget.left += share.left;
  });
  improve({ moves: joined() });
  if (!isExact() && searches.length > 1) improve(proveWhole(from, to, searches, best, proofBudget));
  if (isExact() || !fitsMcat(from)) return best;
  improve({ moves: mcatMovesBelow(from, to, best.moves.length) });
  const backwards = mcatMovesBelow(to, from, best.moves.length);
  if (backwards) improve({ moves: invertMoves(to, backwards) });
  return best;
}

/** Joins the ways through the pieces as they stand, each made over to the misplaced leaves once for each length. */
function joiner(
  from: Tree,
  searches: readonly PieceSearch[],
  misplaced: ReadonlySet<number>,
  effort: number,
): () => Move[] {
  const whole = new MovingTree(from);
  const ways: (readonly Move[])[] = [];
  return () => {
    const budget = { left: effort * FAVOUR_BUDGET };
    return searches.flatMap((search, rank) => {
      if (!ways[rank] || search.length < ways[rank].length)
        ways[rank] = favourLeaves(search.piece, search.moves, whole, misplaced, budget);
      return movesOnWholeTree(search.piece, ways[rank]);
    });
  };
}

function widen(search: PieceSearch, width: number, budget: Budget): void {
  if (search.piece.first.leafCount > LARGEST_STEERED) return;
  for (const weights of [GATHERING, EVEN]) {
    for (const backwards of [false, true]) {
      if (budget.left <= 0) return;
      search.steer({ weights, width, budget: budget.left }, backwards);
      budget.left -= search.lastWork;
    }
  }
}

function prove(search: PieceSearch, budget: Budget): void {
  const { first, second } = search.piece;
  if (search.isSolved || first.leafCount > MAX_MASK_LEAVES) return;
  const proof = exactSearch(first, second, search.lowerBound, search.length, budget);
  search.lowerBound = proof.lowerBound;
  if (proof.moves) search.consider(proof.moves, false);
}

/** Pieces solved apart prove nothing about their sum: a sequence may win by breaking a shared cluster. */
function proveWhole(
  from: Tree,
  to: Tree,
  searches: readonly PieceSearch[],
  known: BoundedSequence,
  budget: Budget,
): Partial<BoundedSequence> {
  const involved = new Set(searches.flatMap(({ piece }) => piece.leafClades.map((clade) => clade.firstLeaf)));
  const kept = [...involved].sort((a, b) => a - b);
  if (kept.length > MAX_MASK_LEAVES) return {};
  const pieceTotal = sumOf(searches.map((search) => search.length));
  const onFewLeaves = exactSearch(
    restrictTree(from, kept),
    restrictTree(to, kept),
    known.lowerBound,
    pieceTotal,
    budget,
  );
  if (!onFewLeaves.moves) return onFewLeaves;

  // The shorter way may not fit around the deleted leaves. With only identical subtrees contracted, any way fits.
  const identical = identicalSubtrees(from, to);
  const { firstLeaves, sizes } = indexTree(from);
  const clades = range(rootOf(from))
    .filter((node) => identical[node] && !identical[from.parents[node]])
    .map((node) => ({ firstLeaf: firstLeaves[node], size: sizes[node] }))
    .sort((a, b) => a.firstLeaf - b.firstLeaf);
  if (clades.length > MAX_MASK_LEAVES) return { lowerBound: onFewLeaves.lowerBound };
  const [start, end] = [from, to].map((tree) =>
    restrictTree(
      tree,
      clades.map((clade) => clade.firstLeaf),
    ),
  );
  const proof = exactSearch(start, end, onFewLeaves.lowerBound, pieceTotal, budget);
  return { lowerBound: proof.lowerBound, moves: proof.moves && expandMoves(start, proof.moves, clades) };
}
