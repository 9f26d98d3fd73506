import { expect, test } from "vitest";
import { range } from "../../src/core/collections.ts";
import { largestExcess, lowerBound } from "../../src/core/distance/bounds/lowerBound.ts";
import { nestingBound } from "../../src/core/distance/bounds/nestingBound.ts";
import { dissolveRoute } from "../../src/core/distance/dissolveRoute.ts";
import { exactSearch } from "../../src/core/distance/exact/exactSearch.ts";
import { distanceMatrix, measureBatch, measureHere } from "../../src/core/distance/measure.ts";
import { createPool } from "../../src/core/distance/pool.ts";
import { forgetPieces, quickDistance, quickSequence } from "../../src/core/distance/quick/quickPlanner.ts";
import { guideTo } from "../../src/core/distance/steering/guide.ts";
import { toSlots } from "../../src/core/distance/steering/position.ts";
import { claimedMcatSequence, thoroughSequence } from "../../src/core/distance/thoroughPlanner.ts";
import { mcatSequence } from "../../src/core/mcat/mcatSequence.ts";
import { applyMoves } from "../../src/core/moves/movingTree.ts";
import { perturbTree, randomTree, seededRandom, TREE_SHAPES } from "../../src/core/simulate/random.ts";
import { clusterKeys } from "../../src/core/tree/clusterKeys.ts";
import { largestDegree, leavesOf } from "../../src/core/tree/tree.ts";
import { APPENDIX_FIGURE, PAPER_PAIR } from "../../src/ui/examples/examples.ts";
import { describeDistance, describeKeepingShared } from "../../src/wording/words.ts";
import { exactPairs } from "../support/data.ts";
import { distancesFrom, nestedNewick, wholeSpace } from "../support/oracle.ts";
import { expectLegalSequence } from "../support/sequences.ts";
import { nestedOf, numbered, randomPairs, trees } from "../support/trees.ts";

const space = wholeSpace(numbered(6));
const all = trees(space.trees.map(nestedNewick).join(""));

test("on six leaves, the bounds hold and the searches find what exhaustive search finds", { tags: "slow" }, () => {
  const random = seededRandom(1);
  for (let source = 0; source < 30; source++) {
    const start = random(all.length);
    const distances = distancesFrom(start, space.links);
    for (let end = random(90); end < all.length; end += 90) {
      const [from, to, distance] = [all[start], all[end], distances[end]];
      expect(lowerBound(from, to)).toBeLessThanOrEqual(distance);
      const { moves, lowerBound: proven } = thoroughSequence(from, to);
      expect([moves.length, proven]).toEqual([distance, distance]);
      if (distance === 0) continue;
      const proof = exactSearch(from, to, 1, 99, { left: 1e9 });
      expect(proof.moves).toHaveLength(distance);
      expectLegalSequence(from, to, proof.moves);
    }
  }
});

test("the nesting bound holds for every six-leaf target, and charges for a difference that is no subtree", () => {
  const random = seededRandom(2);
  let tight = 0;
  for (let source = 0; source < 12; source++) {
    const start = random(all.length);
    const distances = distancesFrom(start, space.links);
    const bounds = all.map((tree) => nestingBound(all[start], tree));
    expect(bounds.filter((bound, end) => bound > distances[end])).toEqual([]);
    tight += bounds.filter((bound, end) => bound === distances[end]).length;
  }
  expect(tight).toBeGreaterThan(all.length);
  for (const { from, to, distance } of exactPairs()) expect(nestingBound(from, to)).toBeLessThanOrEqual(distance);
  expect(nestingBound(...trees("((a,b),c,d,e); ((a,b,c,d),e);"))).toBe(2);
  expect(nestingBound(...trees("((a,b),(c,d),e); ((a,b,(c,d)),e);"))).toBe(1);
});

test("a tree is as far from the star as its widest node is from having all the leaves", () => {
  const distances = distancesFrom(0, space.links);
  expect(all.map((tree) => dissolveRoute(tree, all[0]).length)).toEqual([...distances]);
  expect(all.map((tree) => 6 - largestDegree(tree))).toEqual([...distances]);
});

test("a sequence is exact among those that keep the shared clusters just when exhaustive search says so", () => {
  const random = seededRandom(3);
  for (let run = 0; run < 40; run++) {
    const [start, end] = [random(all.length), random(all.length)];
    const shared = clusterKeys(all[start]).filter((key) => clusterKeys(all[end]).includes(key));
    const keeps = all.map((tree) => shared.every((key) => clusterKeys(tree).includes(key)));
    const distance = distancesFrom(
      start,
      space.links.map((links) => links.filter((next) => keeps[next])),
    )[end];
    for (const { moves, exactKeepingShared } of [thoroughSequence, claimedMcatSequence].map((plan) =>
      plan(all[start], all[end]),
    ))
      expect(exactKeepingShared).toBe(moves.length <= distance);
  }
});

test("many small, separate differences are solved exactly without being called the shortest", () => {
  const joined = (shape) => `(${range(12).map((copy) => shape.replace(/[a-e]/g, `$&${copy}`))});`;
  const found = thoroughSequence(...trees(joined("((a,b,c,d),e)") + joined("((a,e,c),b,d)")));
  expect(found.exactKeepingShared).toBe(true);
  expect(found.lowerBound).toBeLessThan(found.moves.length);
  expect([describeDistance(found.moves.length, found.lowerBound), describeKeepingShared(found)].join()).toMatch(
    /^between.*keeps the shared/,
  );
  const [far, other] = [1, 2].map((seed) => randomTree(40, "mixed", seededRandom(seed)));
  expect(thoroughSequence(far, other).exactKeepingShared).toBe(false);
});

test("each bound sees what the other cannot", () => {
  const [a, b] = trees(PAPER_PAIR.join(""));
  const [c, d] = trees("((1,2,3,4,5,6),7,8); (1,2,3,4,5,6,7,8);");
  expect([nestingBound(a, b), largestExcess(a, b), nestingBound(c, d), largestExcess(c, d)]).toEqual([8, 2, 1, 2]);
});

test("the thorough planner is optimal and proven on the reference pairs, and the quick one close", {
  tags: "slow",
}, () => {
  const totals = { quick: 0, true: 0 };
  for (const { from, to, distance } of exactPairs()) {
    const { moves, lowerBound: proven } = thoroughSequence(from, to);
    expectLegalSequence(from, to, moves);
    expect([moves.length, proven]).toEqual([distance, distance]);
    totals.quick += quickDistance(from, to);
    totals.true += distance;
  }
  expect(totals.quick / totals.true).toBeLessThan(1.03);
});

test("the appendix figure's ends are 5 apart", () => {
  const { moves, lowerBound: proven } = thoroughSequence(...trees(APPENDIX_FIGURE[0] + APPENDIX_FIGURE[6]));
  expect([moves.length, proven]).toEqual([5, 5]);
});

test("a search without budget proves nothing", () => {
  expect(exactSearch(...trees(PAPER_PAIR.join("")), 3, 8, { left: 0 })).toEqual({ lowerBound: 3 });
});

test("a quick distance is the length of a legal sequence, the same both ways, remembered or not", {
  tags: "slow",
}, () => {
  for (const [from, to] of randomPairs(140, 24, 2)) {
    const moves = quickSequence(from, to);
    expectLegalSequence(from, to, moves);
    expectLegalSequence(from, to, dissolveRoute(from, to));
    const remembered = quickDistance(to, from);
    forgetPieces();
    expect([remembered, quickDistance(from, to), quickSequence(to, from).length]).toEqual(Array(3).fill(moves.length));
    expect(moves.length).toBeLessThanOrEqual(2 * from.leafCount - 4);
  }
});

test("the thorough planner only improves, is the same both ways, and beats the other planners", {
  tags: "slow",
}, () => {
  for (const [from, to] of randomPairs(24, 14, 3)) {
    const gaps = [];
    const { moves, lowerBound: proven } = thoroughSequence(from, to, (soFar) =>
      gaps.push(soFar.moves.length - soFar.lowerBound - Number(soFar.exactKeepingShared) / 2),
    );
    expectLegalSequence(from, to, moves);
    expect(gaps).toEqual([...new Set(gaps)].sort((a, b) => b - a));
    expect(Math.ceil(gaps.at(-1)) + 0).toBe(moves.length - proven);
    expect(proven).toBeLessThanOrEqual(moves.length);
    expect(moves.length).toBeLessThanOrEqual(Math.min(quickDistance(from, to), mcatSequence(from, to).moves.length));
    expect(thoroughSequence(to, from)).toMatchObject({ moves: { length: moves.length }, lowerBound: proven });
  }
});

test.each(TREE_SHAPES)("large %s trees get a sequence that arrives, and a short one when they are near", (shape) => {
  const random = seededRandom(5);
  const from = randomTree(400, shape, random);
  const [near, far] = [perturbTree(from, 40, random), randomTree(400, shape, random)];
  for (const to of [near, far]) expect(applyMoves(from, quickSequence(from, to))).toEqual(to);
  expect(quickDistance(from, near)).toBeLessThanOrEqual(44);
});

/** Sankoff's parsimony, straight from the definition. */
function excess(leaves, tree) {
  const costs = (node) =>
    [false, true].map((inside) => {
      if (typeof node === "string") return leaves.includes(node - 1) === inside ? 0 : 1e6;
      return below.get(node).reduce((sum, cost) => sum + Math.min(cost[+inside], cost[+!inside] + 1), 0);
    });
  const below = new Map();
  const visit = (node) => {
    if (typeof node !== "string") below.set(node, node.map(visit));
    return costs(node);
  };
  const [outside, inside] = visit(nestedOf(tree));
  return Math.min(outside, inside + 1) - 1;
}

test("the guide's bit-parallel change of excess is the true one", () => {
  const summed = (tree, other) =>
    Array.from(tree.parents, (_, node) => excess(leavesOf(tree, node), other)).reduce((a, b) => a + b);
  let checked = 0;
  for (const [from, to] of randomPairs(24, 44, 6)) {
    const guide = guideTo(to, { ownExcess: 1000, ownCluster: 0, targetExcess: 1, targetCluster: 0 });
    const value = (tree) => 1000 * summed(tree, to) + summed(to, tree);
    const before = value(from);
    guide.load(toSlots(from));
    guide.offerMoves({
      offer(kind, node, sibling, change) {
        if (checked++ % 3 === 0)
          expect(value(applyMoves(from, [guide.position.name(kind, node, sibling)])) - before).toBe(change);
      },
    });
  }
  expect(checked).toBeGreaterThan(500);
});

function poolOf(helperCount, helper) {
  let clock = 0;
  const breathe = () => new Promise((resolve) => setImmediate(resolve));
  return createPool({ helperCount, startHelper: async () => helper, now: () => 25 * clock++, breathe });
}

test("a matrix is the same whatever the number of helpers, and a helper's failure is not swallowed", async () => {
  const random = seededRandom(7);
  const set = Array.from({ length: 25 }, () => randomTree(12, "mixed", random));
  let helped = 0;
  const helper = async (batch) => {
    helped++;
    return measureBatch(structuredClone(batch));
  };
  const alone = await distanceMatrix(measureHere, set);
  for (const helperCount of [0, 1, 5]) expect(await distanceMatrix(poolOf(helperCount, helper), set)).toEqual(alone);
  expect(helped).toBeGreaterThan(0);
  await expect(
    distanceMatrix(
      poolOf(1, () => Promise.reject(new Error("gone"))),
      set,
    ),
  ).rejects.toThrow("gone");
});
