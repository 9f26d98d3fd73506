import { range } from "../../src/core/collections.ts";
import { thoroughSequence } from "../../src/core/distance/thoroughPlanner.ts";
import { countMovesBy } from "../../src/core/moves/smoothMoves.ts";
import { perturbTree, randomTree, seededRandom, shuffled, TREE_SHAPES } from "../../src/core/simulate/random.ts";
import { buildTree } from "../../src/core/tree/buildTree.ts";
import { misplacedLeaves } from "../../src/core/tree/misplacedLeaves.ts";
import { NONE } from "../../src/core/tree/tree.ts";
import { swappedPair } from "../core/swaps.ts";
import { duration, fixed, rowsOf, sum, table, timed } from "./report.ts";

const LEAF_COUNT = 2000;

/** Groups of leaves of one size, all under the root or each a level above the last. */
function grouped(size, isLadder, random) {
  const count = Math.ceil(LEAF_COUNT / size);
  const spine = LEAF_COUNT + count;
  return buildTree(LEAF_COUNT, [
    ...shuffled(range(LEAF_COUNT), random).map((place) => LEAF_COUNT + Math.floor(place / size)),
    ...range(count).map((group) => spine + (isLadder ? group >> 1 : 0)),
    ...range(count).map((level) => (level === 0 ? NONE : spine + level - 1)),
  ]);
}

export function misplaced() {
  const random = seededRandom(4);
  const shapes = [
    ...TREE_SHAPES.map((shape) => [shape, () => randomTree(LEAF_COUNT, shape, random)]),
    ["star of cherries", () => grouped(2, false, random)],
    ["star of 45 stars", () => grouped(45, false, random)],
    ["ladder, two cherries a level", () => grouped(2, true, random)],
  ];
  table(
    "Misplaced leaves",
    ["2,000 leaves", "50 moves apart", "Unrelated"],
    rowsOf(shapes, ([name, make]) => {
      const from = make();
      const others = [perturbTree(from, 50, random), make()];
      return [name, ...others.map((to) => duration(timed(() => misplacedLeaves(from, to)).ms))];
    }),
  );
  const cases = [40, 300].flatMap((leafCount) => [1, 2].map((pairCount) => [leafCount, pairCount]));
  table(
    "Who moves",
    ["Leaves", "Pairs swapped", "Mean length", "Made by misplaced leaves"],
    rowsOf(cases, ([leafCount, pairCount]) => {
      const own = seededRandom(leafCount + pairCount);
      const runs = range(10).map((round) => {
        const { from, to } = swappedPair(leafCount, round % 2 ? "mixed" : "binary", pairCount, own);
        const { moves } = thoroughSequence(from, to);
        return { length: moves.length, theirs: countMovesBy(from, moves, new Set(misplacedLeaves(from, to))) };
      });
      const length = sum(runs.map((run) => run.length));
      const share = sum(runs.map((run) => run.theirs)) / length;
      return [leafCount, pairCount, fixed(length / runs.length, 1), `${fixed(100 * share)}%`];
    }),
  );
}
