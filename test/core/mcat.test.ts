import { expect, test } from "vitest";
import { balanceGroups } from "../../src/core/mcat/balanceGroups.ts";
import { findMcat } from "../../src/core/mcat/findMcat.ts";
import { mapBrackets } from "../../src/core/mcat/mapBrackets.ts";
import { mcatSequence } from "../../src/core/mcat/mcatSequence.ts";
import { Shapes } from "../../src/core/mcat/shapes.ts";
import { applyMoves } from "../../src/core/moves/movingTree.ts";
import { reportMoves } from "../../src/core/moves/reportMoves.ts";
import { perturbTree, randomTree, seededRandom } from "../../src/core/simulate/random.ts";
import { restrictTree } from "../../src/core/tree/buildTree.ts";
import { PAPER_PAIR } from "../../src/ui/examples/examples.ts";
import { exactPairs } from "../support/data.ts";
import { leavesOfNested } from "../support/oracle.ts";
import { expectLegalSequence } from "../support/sequences.ts";
import { nestedOf, randomPairs, trees } from "../support/trees.ts";

/** Every choice of a node and some of its children, by its leaves and shapes. */
function almostVTrees(nested, found = new Map()) {
  if (typeof nested === "string") return found;
  const shape = (node) => (typeof node === "string" ? "." : `(${node.map(shape).sort().join("")})`);
  for (let choice = 1; choice < 2 ** nested.length; choice++) {
    const kept = nested.filter((_, rank) => choice & (1 << rank));
    found.set(`${leavesOfNested(kept)} ${shape(kept)}`, leavesOfNested(kept).length);
  }
  for (const child of nested) almostVTrees(child, found);
  return found;
}

test("the MCAT has the size that brute force found for the reference pairs", () => {
  const pairs = exactPairs();
  expect(pairs.map(({ from, to }) => findMcat([from, to]).leaves.length)).toEqual(pairs.map(({ mcat }) => mcat));
});

test("the MCAT of two to five trees is the largest almost v-tree that all have", () => {
  const random = seededRandom(2);
  for (const [tree] of randomPairs(1500, 10, 2)) {
    const set = Array.from({ length: 2 + random(4) }, () => perturbTree(tree, random(4), random));
    const [first, ...others] = set.map((member) => almostVTrees(nestedOf(member)));
    const common = [...first].filter(([key]) => others.every((other) => other.has(key)));
    expect(findMcat(set).leaves).toHaveLength(Math.max(...common.map(([, size]) => size)));
  }
});

test("groups whose shapes do not match can cancel", () => {
  expect(findMcat(trees("(((1,2),3),(4,5,6),7,8); (((1,2,3),((4,5),6),7),8);")).leaves).toEqual([0, 1, 2, 3, 4, 5, 6]);
});

test("the search over groups says when it reaches its cap", () => {
  const groups = (count) =>
    [1, -1].flatMap((sign) =>
      Array.from({ length: count }, (_, shape) => ({ size: 3, surplus: new Map([[`s${shape}`, sign]]) })),
    );
  expect(balanceGroups(groups(5))).toEqual({ chosen: groups(5), capped: false });
  expect(balanceGroups(groups(13)).capped).toBe(true);
});

test("brackets are mapped so that the most leaves stay put", () => {
  const pair = trees("((a,b,c),(d,e,f),(g,h,i)); ((a,h,i),(b,c,d),(e,f,g));");
  const sourceOf = mapBrackets(...pair, findMcat(pair), new Shapes());
  const staying = [...Array(9).keys()].filter((leaf) => sourceOf.get(pair[1].parents[leaf]) === pair[0].parents[leaf]);
  expect(staying).toEqual([1, 2, 4, 5, 7, 8]);
});

test("the paper's example takes 8 moves, in one round", () => {
  expect(mcatSequence(...trees(PAPER_PAIR.join(""))).rounds).toMatchObject([
    { leaves: [0, 1, 2, 3, 4, 5], moveCount: 8 },
  ]);
});

test("the sequence is legal, starts from the true MCAT, and is never below the true distance", () => {
  for (const { from, to, distance, mcat } of exactPairs()) {
    const { moves, rounds } = mcatSequence(from, to);
    expectLegalSequence(from, to, moves);
    expect(moves.length).toBeGreaterThanOrEqual(distance);
    expect(rounds[0].leaves).toHaveLength(mcat);
  }
});

test("every move belongs to a round, and a round leaves its match as the target has it", () => {
  for (const [from, to] of randomPairs(400, 18, 3)) {
    const { moves, rounds } = mcatSequence(from, to);
    expectLegalSequence(from, to, moves);
    const movers = [...reportMoves(from, moves)].map(({ leaves }) => leaves);
    let made = 0;
    for (const { leaves, moveCount, bracket, carriedTo } of rounds) {
      const sorting = movers.slice(made, made + moveCount - (bracket?.moveCount ?? 0));
      expect(leaves).toEqual(expect.arrayContaining(sorting.flat()));
      made += moveCount;
      if (!carriedTo)
        expect(restrictTree(applyMoves(from, moves.slice(0, made)), leaves)).toEqual(restrictTree(to, leaves));
    }
    expect(made).toBe(moves.length);
  }
});

test("bundling keeps two unrelated ladders 2,000 deep within a few moves a leaf", () => {
  const random = seededRandom(4);
  const [from, to] = [0, 1].map(() => randomTree(2000, "ladder", random));
  const { moves } = mcatSequence(from, to);
  expect(applyMoves(from, moves)).toEqual(to);
  expect(moves.length).toBeLessThan(5 * 2000);
});
