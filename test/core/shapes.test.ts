import { expect, test } from "vitest";
import { range } from "../../src/core/collections.ts";
import { quickDistance, quickSequence } from "../../src/core/distance/quick/quickPlanner.ts";
import { applyMoves } from "../../src/core/moves/movingTree.ts";
import { misplacedLeaves } from "../../src/core/tree/misplacedLeaves.ts";
import { ladder, star } from "../support/shapes.ts";
import { trees } from "../support/trees.ts";

test("the distance is the length of a sequence, also when a piece is too large to steer and others follow it", () => {
  const [from, to] = trees(
    ladder(2600, [[10, 2200]]) +
      ladder(2600, [
        [2300, 2305],
        [2400, 2407],
      ]),
  );
  const distance = quickDistance(from, to);
  const moves = quickSequence(from, to);
  expect(applyMoves(from, moves)).toEqual(to);
  expect(distance).toBe(moves.length);
});

test("a wide star agrees with one leaf from each child of the widest node, in either direction", () => {
  const triples = range(50).map((triple) => `(${range(3).map((leaf) => `t${3 * triple + leaf}`)})`);
  const [flat, nested, rungs] = trees(`${star(150)}((${triples.slice(0, 40)}),(${triples.slice(40)}));${ladder(150)}`);
  expect(misplacedLeaves(flat, nested)).toHaveLength(110);
  expect(misplacedLeaves(nested, flat)).toHaveLength(110);
  expect(misplacedLeaves(flat, rungs)).toHaveLength(148);
});
