import { quickSequence } from "../../src/core/distance/quick/quickPlanner.ts";
import { thoroughSequence } from "../../src/core/distance/thoroughPlanner.ts";
import { mcatSequence } from "../../src/core/mcat/mcatSequence.ts";
import { applyMoves } from "../../src/core/moves/movingTree.ts";
import { perturbTree, randomTree, seededRandom, TREE_SHAPES } from "../../src/core/simulate/random.ts";
import { sameTree } from "../../src/core/tree/tree.ts";
import { exactPairs } from "../support/data.ts";
import { misplaced } from "./misplaced.ts";
import { duration, fixed, median, rowsOf, sampleOf, sum, table, timed } from "./report.ts";

const PLANNERS = {
  mcat: mcatSequence,
  quick: (from, to) => ({ moves: quickSequence(from, to) }),
  thorough: thoroughSequence,
};
/** Nearly all 20-leaf pairs use the thorough planner's whole budget. */
const MOST_HARD_PAIRS = 150;

function plan(planner, { from, to }) {
  const { result, ms } = timed(() => PLANNERS[planner](from, to));
  if (!sameTree(applyMoves(from, result.moves), to)) throw new Error(`The ${planner} sequence does not arrive.`);
  return { length: result.moves.length, isProven: result.moves.length === result.lowerBound, ms };
}

export function pairs(data) {
  const rows = rowsOf(Object.entries({ "Exact pairs": exactPairs(), ...data.pairs }), ([name, all]) => {
    const measured = name === "20 leaves" ? sampleOf(all, MOST_HARD_PAIRS) : all;
    const runs = Object.keys(PLANNERS).map((planner) => measured.map((pair) => plan(planner, pair)));
    const thorough = runs.at(-1);
    const shortest = measured.map((pair, rank) => pair.distance ?? thorough[rank].length);
    return [
      name,
      fixed(measured.length),
      ...runs.map((run) => (sum(run.map(({ length }) => length)) / sum(shortest)).toFixed(3)),
      fixed(thorough.filter(({ length }, rank) => length <= shortest[rank]).length),
      fixed(thorough.filter(({ isProven }) => isProven).length),
      ...runs.map((run) => duration(Math.max(...run.map(({ ms }) => ms)))),
    ];
  });
  table(
    "One pair",
    [
      "Data",
      "Pairs",
      "MCAT",
      "Quick",
      "Thorough",
      "As short as known",
      "Proven",
      "Slowest MCAT",
      "Slowest quick",
      "Slowest thorough",
    ],
    rows,
  );
}

/** What is proven of pairs that are too far apart for a proof of their distance. */
export function bounds(data) {
  const random = seededRandom(2);
  const separate = (shape) => {
    const tree = randomTree(500, shape, random);
    return { from: perturbTree(tree, 150, random), to: perturbTree(tree, 150, random) };
  };
  const isFar = ({ from, to }) => quickSequence(from, to).length >= 30;
  const far = Object.entries(data.pairs).filter(([name]) => name !== "20 leaves");
  const cases = [
    ...far.map(([name, all]) => [`${name}, pairs 30 or more apart`, sampleOf(all.filter(isFar), 12)]),
    ...["binary", "mixed", "ladder"].map((shape) => [
      `500 leaves, ${shape}, 300 random moves`,
      [1, 2, 3].map(() => separate(shape)),
    ]),
  ];
  const rows = rowsOf(
    cases.filter(([, some]) => some.length > 0),
    ([name, some]) => {
      const found = some.map(({ from, to }) => thoroughSequence(from, to));
      const [length, bound] = [
        sum(found.map(({ moves }) => moves.length)),
        sum(found.map(({ lowerBound }) => lowerBound)),
      ];
      return [
        name,
        some.length,
        fixed(length / some.length),
        (bound / length).toFixed(2),
        found.filter((one) => one.exactKeepingShared).length,
      ];
    },
  );
  table("Proven bounds", ["Trees", "Pairs", "Mean length", "Bound over length", "Exact keeping shared"], rows);
}

export function large() {
  const random = seededRandom(1);
  const cases = [
    ["100 leaves, 50 moves apart", 100, 50],
    ["1,000 leaves, 50 moves apart", 1000, 50],
    ["500 leaves, unrelated", 500],
  ];
  const rows = rowsOf(cases, ([name, leafCount, moveCount]) => {
    const byShape = TREE_SHAPES.map((shape) =>
      Array.from({ length: 5 }, () => {
        const from = randomTree(leafCount, shape, random);
        return { from, to: moveCount ? perturbTree(from, moveCount, random) : randomTree(leafCount, shape, random) };
      }),
    );
    const cells = ["mcat", "quick"].flatMap((planner) => {
      const runs = byShape.map((ofShape) => ofShape.map((pair) => plan(planner, pair)));
      return [
        fixed(sum(runs.flat().map(({ length }) => length)) / runs.flat().length),
        duration(Math.max(...runs.map((run) => median(run.map(({ ms }) => ms))))),
      ];
    });
    return [name, ...cells];
  });
  table("Large trees", ["Trees", "MCAT moves", "MCAT time", "Quick moves", "Quick time"], rows);
  misplaced();
}
