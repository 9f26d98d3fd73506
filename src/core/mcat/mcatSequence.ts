import { groupBy, range } from "../collections.ts";
import { finish, type InSteps } from "../inSteps.ts";
import { type Clade, type Move, MovingTree } from "../moves/movingTree.ts";
import { buildTree } from "../tree/buildTree.ts";
import { indexTree, leavesOf, NONE, type Tree } from "../tree/tree.ts";
import { carry } from "./carry.ts";
import { findMcat } from "./findMcat.ts";
import { mapBrackets } from "./mapBrackets.ts";
import { contract, flaggedView, type Remainder, wholeRemainder } from "./remainder.ts";
import { Shapes } from "./shapes.ts";
import { Skeleton } from "./skeleton.ts";

/** One round of the paper's distance theorem. Its moves follow those of the rounds before it. */
export interface Round {
  /** The leaves of the MCAT, with flagged nodes spelled out. */
  readonly leaves: readonly number[];
  /** How many leaves and flagged nodes that is in what remained of the trees. */
  readonly pieceCount: number;
  readonly moveCount: number;
  /** Where only one tree had a bracket around the match: what the round's last `moveCount` moves do about it. */
  readonly bracket?: { readonly change: "made" | "dissolved"; readonly moveCount: number };
  /** In a round with moves: which bracket of the tree at its start becomes which of the target. */
  readonly brackets?: readonly { readonly from: Clade; readonly to: Clade }[];
  /** Where the MCAT was a single piece: the leaves of the target sibling that it was carried to. Nothing contracts. */
  readonly carriedTo?: readonly number[];
  /** Whether the search for the MCAT reached its limit, so that a larger one may exist. */
  readonly capped: boolean;
}

export interface McatSequence {
  readonly moves: readonly Move[];
  readonly rounds: readonly Round[];
}

interface Played {
  readonly round: Round;
  readonly moves: readonly Move[];
  readonly remainder: Remainder;
}

/** The MCAT-derived sequence. */
export const mcatSequence = (from: Tree, to: Tree): McatSequence => finish(mcatInSteps(from, to));

/** The same, a round at a time. The share done is that of the leaves contracted. */
export function* mcatInSteps(from: Tree, to: Tree): InSteps<McatSequence> {
  const moves: Move[] = [];
  const rounds: Round[] = [];
  for (const played of playRounds(from, to)) {
    for (const move of played.moves) moves.push(move);
    rounds.push(played.round);
    yield 1 - (played.remainder.pieces.length - 1) / from.leafCount;
  }
  return { moves, rounds };
}

/** The MCAT-derived moves if there are fewer than `limit`, without playing on once there are not. */
export function mcatMovesBelow(from: Tree, to: Tree, limit: number): Move[] | undefined {
  const moves: Move[] = [];
  for (const played of playRounds(from, to)) {
    if (moves.length + played.moves.length >= limit) return undefined;
    for (const move of played.moves) moves.push(move);
  }
  return moves;
}

function* playRounds(from: Tree, to: Tree): Generator<Played> {
  for (let remainder = wholeRemainder(from, to); remainder.pieces.length > 1;) {
    const played = playRound(remainder);
    remainder = played.remainder;
    yield played;
  }
}

function playRound(remainder: Remainder): Played {
  const { current, target, pieces } = remainder;
  const source = flaggedView(current, pieces);
  const goal = flaggedView(target, pieces);
  const shapes = new Shapes();
  const mcat = findMcat([source.tree, goal.tree], shapes);
  if (mcat.leaves.length === 1) return carryToSibling(remainder, mcat.capped);

  const sourceOf = mapBrackets(source.tree, goal.tree, mcat, shapes);
  const destinations = new Map<number, number>();
  for (const piece of mcat.leaves) {
    const bracket = source.atomNodes[sourceOf.get(goal.tree.parents[piece]) as number];
    for (const atom of pieces[piece]) destinations.set(atom, bracket);
  }
  const skeleton = new Skeleton(current, remainder.atoms);
  carry(skeleton, current, destinations);

  const targetIndex = indexTree(target);
  const targetSiblings = targetIndex.children[goal.atomNodes[mcat.forests[1].node]];
  const targetForest = targetSiblings.filter((child) => destinations.has(targetIndex.firstLeaves[child]));
  const targetHasBracket = targetForest.length === targetSiblings.length;
  const sortingMoves = skeleton.moves.length;
  const top = source.atomNodes[mcat.forests[0].node];
  const { firstLeaves } = indexTree(current);
  // Brackets are known by a leaf that they held before the sorting; travellers and bundles all belong to the match.
  settleBracket(skeleton, top, (child) => destinations.has(firstLeaves[child]), targetHasBracket);
  const bracketMoves = skeleton.moves.length - sortingMoves;

  const newAtoms = targetHasBracket ? [[...destinations.keys()]] : targetForest.map((node) => leavesOf(target, node));
  const sorted = skeleton.moves.length > 0 ? buildTree(current.leafCount, skeleton.parents) : current;
  const next = contract(remainder, sorted, mcat.leaves, newAtoms);
  const round: Round = {
    leaves: next.pieceLeaves[mcat.leaves[0]],
    pieceCount: mcat.leaves.length,
    moveCount: skeleton.moves.length,
    ...(bracketMoves > 0 && { bracket: { change: targetHasBracket ? "made" : "dissolved", moveCount: bracketMoves } }),
    ...(skeleton.moves.length > 0 && { brackets: bracketPairs(sourceOf, source.tree, goal.tree, remainder) }),
    capped: mcat.capped,
  };
  return { round, moves: skeleton.moves, remainder: next };
}

/** `source` and `target` have one leaf for each piece. */
function bracketPairs(
  sourceOf: Map<number, number>,
  source: Tree,
  target: Tree,
  { pieceLeaves }: Remainder,
): Round["brackets"] {
  const clades = pieceLeaves.map((leaves) => ({ firstLeaf: leaves[0], size: leaves.length }));
  const [from, to] = [new MovingTree(source, clades), new MovingTree(target, clades)];
  return [...sourceOf].map(([partner, bracket]) => ({ from: from.cladeOf(bracket), to: to.cladeOf(partner) }));
}

/** Makes or dissolves the bracket around the match, by moving the match or what is beside it, whichever is less. */
function settleBracket(skeleton: Skeleton, top: number, isMatched: (child: number) => boolean, wanted: boolean): void {
  const matched = skeleton.liveChildren(top).filter(isMatched);
  const others = skeleton.liveChildren(top).filter((child) => !isMatched(child));
  const hopAll = (nodes: readonly number[], destination: number): void => {
    for (const node of nodes) skeleton.hop(node, destination);
  };
  if (wanted && others.length > 0) {
    if (matched.length - 1 <= others.length) hopAll(matched, skeleton.addBelow(top));
    else hopAll(others, skeleton.addAbove(top));
  } else if (!wanted && others.length === 0 && skeleton.parents[top] !== NONE) {
    const outside = skeleton.liveChildren(skeleton.parents[top]).filter((child) => child !== top);
    if (matched.length - 1 <= outside.length) hopAll(matched, skeleton.parents[top]);
    else hopAll(outside, top);
  }
}

function carryToSibling(remainder: Remainder, capped: boolean): Played {
  const { current, pieces, pieceLeaves } = remainder;
  const { carried, host } = nearestSiblings(remainder);
  const skeleton = new Skeleton(current, remainder.atoms);
  carry(skeleton, current, new Map(pieces[carried].map((atom) => [atom, current.parents[pieces[host][0]]])));
  const { moves } = skeleton;
  return {
    round: {
      leaves: pieceLeaves[carried],
      pieceCount: 1,
      moveCount: moves.length,
      carriedTo: pieceLeaves[host],
      capped,
    },
    moves,
    remainder: { ...remainder, current: buildTree(current.leafCount, skeleton.parents) },
  };
}

/** Finds the piece that is cheapest to carry to a sibling that it has in the target, and that sibling. */
function nearestSiblings({ current, target, pieces }: Remainder): { carried: number; host: number } {
  let best = { carried: NONE, host: NONE, cost: Number.POSITIVE_INFINITY };
  for (const family of groupBy(range(pieces.length), (piece) => target.parents[pieces[piece][0]]).values()) {
    if (family.length < 2) continue;
    // Each piece climbs, leaving a mark, until it cannot beat the best. Two paths meet at the nodes that both mark.
    const marks = new Map<number, { piece: number; edges: number }>();
    for (const piece of family) {
      let node = current.parents[pieces[piece][0]];
      for (let edges = 0; node !== NONE && edges < best.cost; edges++, node = current.parents[node]) {
        const mark = marks.get(node);
        if (!mark || edges < mark.edges) marks.set(node, { piece, edges });
        if (!mark) continue;
        const atomsSaved = pieces[piece].length - pieces[mark.piece].length;
        // Where two pieces are equally light the higher one travels, which leaves the deeper structure in place.
        const markTravels = atomsSaved > 0 || (atomsSaved === 0 && mark.edges <= edges);
        const [carried, host] = markTravels ? [mark.piece, piece] : [piece, mark.piece];
        const cost = carryingCost(pieces[carried].length, edges + mark.edges);
        if (cost < best.cost) best = { carried, host, cost };
      }
    }
  }
  return best;
}

/** One by one, or bundled, carried and unbundled. */
function carryingCost(atomCount: number, edges: number): number {
  return Math.min(atomCount * edges, 2 * (atomCount - 1) + edges);
}
