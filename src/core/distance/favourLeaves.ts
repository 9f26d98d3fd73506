import { cheapest, range, without } from "../collections.ts";
import { carry } from "../mcat/carry.ts";
import { Skeleton } from "../mcat/skeleton.ts";
import { applyMoves, invertMoves, type Move, MovingTree, movesOfNode } from "../moves/movingTree.ts";
import { countMovesBy, equivalents, hasOnly, smoothMoves } from "../moves/smoothMoves.ts";
import { onBackbone } from "../tree/agreement/backbone.ts";
import { robinsonFoulds } from "../tree/sharedClusters.ts";
import { indexTree, isWithin, type Tree } from "../tree/tree.ts";
import type { Piece } from "./cut.ts";
import type { Budget } from "./exact/exactSearch.ts";
import { LARGEST_STEERED, quickSequence } from "./quick/quickPlanner.ts";

/**
 * A way through a piece that is no longer than `moves`, with as many of its moves as can be found made by the
 * `misplaced` leaves of `whole`, one of the trees that the piece was cut from.
 */
export function favourLeaves(
  { first, second, leafClades }: Piece,
  moves: readonly Move[],
  whole: MovingTree,
  misplaced: ReadonlySet<number>,
  budget: Budget,
): readonly Move[] {
  const travellers = range(first.leafCount).filter(
    (leaf) => misplaced.has(leafClades[leaf].firstLeaf) && hasOnly(whole, whole.find(leafClades[leaf]), misplaced),
  );
  // Where most leaves are misplaced, there is nobody in particular to follow.
  if (travellers.length === 0 || first.leafCount - travellers.length < Math.max(2, travellers.length)) return moves;
  const carried = carryRoute(first, second, travellers);
  if (carried.length <= moves.length) return carried;
  if (first.leafCount > LARGEST_STEERED) return moves;
  const favoured = new Set(travellers);
  return cheapest(
    [moves, travellersFirst(first, second, moves, travellers, budget)],
    (way) => way.length - countMovesBy(first, smoothMoves(first, way, favoured), favoured),
  );
}

/** Works inwards from both ends, by a move of a traveller wherever the rest of the way is then shorter. */
function travellersFirst(
  from: Tree,
  to: Tree,
  moves: readonly Move[],
  travellers: readonly number[],
  budget: Budget,
): Move[] {
  const ends = [from, to];
  const made: Move[][] = [[], []];
  // From `ends[side]` to the other end.
  let rest = moves;
  let side = 0;
  for (let isStuck = false; rest.length > 0 && budget.left > 0;) {
    const [here, there] = [ends[side], ends[1 - side]];
    const led = ledByTraveller(here, there, rest, travellers, budget);
    if (led || isStuck) {
      const [move, ...after] = led ?? rest;
      made[side].push(move);
      ends[side] = applyMoves(here, [move]);
      rest = after;
      isStuck = false;
    } else {
      rest = invertMoves(here, rest);
      side = 1 - side;
      isStuck = true;
    }
  }
  return [...made[0], ...(side === 0 ? rest : invertMoves(ends[1], rest)), ...invertMoves(to, made[1])];
}

/** A way that is no longer than `way`, and starts with a move of a traveller. */
function ledByTraveller(
  here: Tree,
  there: Tree,
  way: readonly Move[],
  travellers: readonly number[],
  budget: Budget,
): readonly Move[] | undefined {
  const moving = new MovingTree(here);
  const asPlanned = equivalents(moving, moving.locate(way[0])).find(({ node }) => travellers.includes(node));
  if (asPlanned) return way.with(0, moving.name(asPlanned));
  const difference = robinsonFoulds(here, there);
  const options = travellers.flatMap((leaf) => movesOfNode(moving, leaf));
  budget.left -= options.length * here.leafCount;
  if (budget.left <= 0) return undefined;
  const promising = options
    .map((option) => {
      const move = moving.name(option);
      const next = applyMoves(here, [move]);
      return { move, next, gain: difference - robinsonFoulds(next, there) };
    })
    .filter(({ gain }) => gain > 0)
    .sort((a, b) => b.gain - a.gain);
  for (const { move, next } of promising) {
    if (budget.left <= 0) break;
    budget.left -= here.leafCount * way.length;
    const rest = quickSequence(next, there);
    if (rest.length < way.length) return [move, ...rest];
  }
  return undefined;
}

/**
 * A way on which only the `travellers` move. Without them the trees must be one tree, the backbone, of two leaves or
 * more. From both ends, each goes to the node of the backbone where its way turns, and there the halves meet.
 */
export function carryRoute(from: Tree, to: Tree, travellers: readonly number[]): Move[] {
  const kept = without(range(from.leafCount), travellers);
  const [start, end] = [from, to].map((tree) => onBackbone(tree, kept));
  const { backbone } = start;
  const index = indexTree(backbone);
  const turns = travellers.map((leaf) => {
    let turn = start.anchorOf(leaf);
    const other = end.anchorOf(leaf);
    while (turn < backbone.leafCount || !isWithin(index, other, turn)) turn = backbone.parents[turn];
    return turn;
  });
  const alone = range(from.leafCount).map((firstLeaf) => ({ firstLeaf, size: 1 }));
  const half = (tree: Tree, nodes: readonly number[]): Move[] => {
    const skeleton = new Skeleton(tree, alone);
    carry(skeleton, tree, new Map(travellers.map((leaf, rank) => [leaf, nodes[turns[rank]]])));
    return skeleton.moves;
  };
  return half(from, start.nodes).concat(invertMoves(to, half(to, end.nodes)));
}
