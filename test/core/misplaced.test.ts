import { expect, test } from "vitest";
import { range, sumOf, without } from "../../src/core/collections.ts";
import { carryRoute } from "../../src/core/distance/favourLeaves.ts";
import { quickDistance } from "../../src/core/distance/quick/quickPlanner.ts";
import { thoroughSequence } from "../../src/core/distance/thoroughPlanner.ts";
import { reportMoves } from "../../src/core/moves/reportMoves.ts";
import { seededRandom } from "../../src/core/simulate/random.ts";
import { heaviestMatching } from "../../src/core/tree/agreement/agreementTable.ts";
import { restrictTree } from "../../src/core/tree/buildTree.ts";
import { misplacedLeaves } from "../../src/core/tree/misplacedLeaves.ts";
import { sameTree } from "../../src/core/tree/tree.ts";
import { describeDifference } from "../../src/wording/describeDifference.ts";
import { expectLegalSequence } from "../support/sequences.ts";
import { numbered, randomPairs, treeSet, trees } from "../support/trees.ts";
import { swappedPair } from "./swaps.ts";

const agreeOn = (from, to, kept) => kept.length < 2 || sameTree(restrictTree(from, kept), restrictTree(to, kept));

function fewestByBruteForce(from, to) {
  const leaves = range(from.leafCount);
  let most = 0;
  for (let mask = 0; mask < 2 ** leaves.length; mask++) {
    const kept = leaves.filter((leaf) => (mask >> leaf) & 1);
    if (kept.length > most && agreeOn(from, to, kept)) most = kept.length;
  }
  return leaves.length - most;
}

function movesBy(from, moves, leaves) {
  return [...reportMoves(from, moves)].filter((step) => without(step.leaves, leaves).length === 0).length;
}

test("the misplaced leaves are as few as brute force finds, and the same in either direction", () => {
  const wide = trees("((a,b,c),(d,e,f),(g,h,i),(j,k,l)); ((a,d,e),(b,c,g),(f,h,j),(i,k,l));");
  for (const [from, to] of [wide, ...randomPairs(600, 11, 5)]) {
    const misplaced = misplacedLeaves(from, to);
    expect(agreeOn(from, to, without(range(from.leafCount), misplaced))).toBe(true);
    expect(misplaced).toHaveLength(fewestByBruteForce(from, to));
    expect(misplacedLeaves(to, from)).toEqual(misplaced.toSorted((a, b) => a - b));
  }
});

test("larger trees agree without them, and on no further leaf", () => {
  for (const [from, to] of randomPairs(40, 120, 6)) {
    const misplaced = misplacedLeaves(from, to);
    const kept = without(range(from.leafCount), misplaced);
    expect(agreeOn(from, to, kept)).toBe(true);
    expect(misplaced.filter((leaf) => agreeOn(from, to, [...kept, leaf]))).toEqual([]);
  }
});

test("a node with many children is not the same as a resolution of it", () => {
  expect(misplacedLeaves(...trees("(a,b,c,d); ((a,b),(c,d));"))).toHaveLength(2);
});

test("a matching is as heavy as any choice of links", () => {
  const random = seededRandom(1);
  const weightOf = (links) => sumOf(links.map(({ weight }) => weight));
  const isMatching = (links) =>
    ["row", "column"].every((end) => new Set(links.map((link) => link[end])).size === links.length);
  for (let round = 0; round < 100; round++) {
    const links = range(12)
      .filter(() => random(3) > 0)
      .map((cell) => ({ row: cell % 3, column: Math.floor(cell / 3), weight: 1 + random(9) }));
    const choices = range(2 ** links.length).map((mask) => links.filter((_, rank) => (mask >> rank) & 1));
    const matching = heaviestMatching(links);
    expect(isMatching(matching)).toBe(true);
    expect(weightOf(matching)).toBe(Math.max(...choices.filter(isMatching).map(weightOf)));
  }
});

test.each([
  "(((x,a),c),b); (((x,b),c),a);",
  "((((x,y),a),c),b); ((((x,y),b),c),a);",
  "((a,x),(b,(y,z))); ((b,x),(a,(y,z)));",
])("of equally few, the swapped leaves are named: %s", (text) => {
  const { trees: pair, labels } = treeSet(text);
  expect(misplacedLeaves(...pair).map((leaf) => labels[leaf])).toEqual(["a", "b"]);
});

test.each([40, 300])("with two pairs swapped among %i leaves, no other leaf is named", (leafCount) => {
  const random = seededRandom(leafCount);
  for (const shape of ["binary", "mixed", "ladder"]) {
    for (let round = 0; round < 10; round++) {
      const { from, to, swapped } = swappedPair(leafCount, shape, 2, random);
      const misplaced = misplacedLeaves(from, to);
      if (misplaced.length === swapped.length) expect(without(misplaced, swapped)).toEqual([]);
      else expect(misplaced.length).toBeLessThan(swapped.length);
    }
  }
});

test("the misplaced leaves alone can make the whole way", () => {
  for (const [from, to] of randomPairs(150, 14, 7)) {
    const misplaced = misplacedLeaves(from, to);
    const moves = carryRoute(from, to, misplaced);
    expectLegalSequence(from, to, moves);
    expect(movesBy(from, moves, misplaced)).toBe(moves.length);
  }
});

test.each([40, 300])("of %i leaves, two that are swapped make every move of the shortest sequence", (leafCount) => {
  const random = seededRandom(leafCount + 1);
  for (let round = 0; round < 4; round++) {
    const { from, to, swapped } = swappedPair(leafCount, "binary", 1, random);
    const { moves } = thoroughSequence(from, to);
    expect(moves.length).toBeLessThanOrEqual(quickDistance(from, to));
    expect(movesBy(from, moves, swapped)).toBe(moves.length);
  }
});

test("where the ways of two swapped pairs cross, they make most moves, and cost none", { tags: "slow" }, () => {
  const random = seededRandom(42);
  let [theirs, all] = [0, 0];
  for (let round = 0; round < 2; round++) {
    const { from, to, swapped } = swappedPair(40, "binary", 2, random);
    const { moves } = thoroughSequence(from, to);
    expectLegalSequence(from, to, moves);
    expect(moves.length).toBeLessThanOrEqual(quickDistance(from, to));
    theirs += movesBy(from, moves, swapped);
    all += moves.length;
  }
  expect(theirs / all).toBeGreaterThan(0.6);
});

test("the sentence names a few, counts many, and claims only the branching of mutation trees", () => {
  const labels = numbered(20);
  expect(describeDifference([], { kind: "cells", labels })).toBe("The trees are the same.");
  expect(describeDifference([2, 4], { kind: "cells", labels })).toBe("Without 3 and 5 the trees are the same.");
  expect(describeDifference(range(12), { kind: "cells", labels })).toBe(
    "Without 12 leaves (1, 2, 3 and 9 more) the trees are the same.",
  );
  expect(describeDifference([0], { kind: "mutations", labels: ["{A,B}", "C"], units: [["A", "B"], ["C"]] })).toBe(
    "Without A and B the trees have the same branching, though orders at the tips may differ.",
  );
});
