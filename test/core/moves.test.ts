import { expect, test } from "vitest";
import { applyMoves, IllegalMoveError, invertMoves, listMoves } from "../../src/core/moves/movingTree.ts";
import { smoothMoves } from "../../src/core/moves/smoothMoves.ts";
import { treeSpace } from "../../src/core/moves/treeSpace.ts";
import { countTrees } from "../../src/core/tree/countTrees.ts";
import { robinsonFoulds } from "../../src/core/tree/sharedClusters.ts";
import { sameTree } from "../../src/core/tree/tree.ts";
import { APPENDIX_FIGURE } from "../../src/ui/examples/examples.ts";
import { distancesFrom, wholeSpace } from "../support/oracle.ts";
import { expectLegalSequence } from "../support/sequences.ts";
import { nestedOf, numbered, randomPairs, trees } from "../support/trees.ts";

const shapeOf = (nested) => (typeof nested === "string" ? "" : `(${nested.map(shapeOf).sort()})`);

test.each([
  [3, 4, 3, 2],
  [4, 26, 52, 4],
  [5, 236, 770, 6],
  [6, 2752, 12_491, 8],
])(
  "%i leaves give %i trees, %i pairs one move apart, and a largest distance of %i",
  { tags: "slow" },
  (leafCount, treeCount, pairs, largest) => {
    const { neighbours, trees: all } = treeSpace(leafCount);
    const oracle = wholeSpace(numbered(leafCount));
    for (const [links, nested] of [
      [neighbours, all.map(nestedOf)],
      [oracle.links, oracle.trees],
    ]) {
      expect(links).toHaveLength(treeCount);
      expect(links.flat()).toHaveLength(2 * pairs);
      expect(links.every((others, tree) => others.every((other) => links[other].includes(tree)))).toBe(true);
      // Trees of one shape differ only in their names, so one of each is enough to start from.
      const starts = new Map(nested.map((tree, place) => [shapeOf(tree), place]));
      expect(Math.max(...[...starts.values()].map((tree) => Math.max(...distancesFrom(tree, links))))).toBe(largest);
    }
  },
);

test("the formula counts the trees that search finds", () => {
  expect([2, 3, 4, 5, 6, 7, 8].map(countTrees).map(Number)).toEqual([1, 4, 26, 236, 2752, 39_208, 660_032]);
});

test("every listed move is legal, changes one cluster, survives JSON, and is undone by its inverse", () => {
  for (const [tree] of randomPairs(120, 9, 1)) {
    for (const move of listMoves(tree)) {
      const after = applyMoves(tree, [JSON.parse(JSON.stringify(move))]);
      expectLegalSequence(tree, after, [move]);
      expectLegalSequence(after, tree, invertMoves(tree, [move]));
      expectLegalSequence(tree, after, smoothMoves(tree, [move]));
      expect(robinsonFoulds(tree, after)).toBe(after.parents.length === tree.parents.length ? 2 : 1);
    }
  }
});

test("each of the appendix figure's six steps is one move", () => {
  const figure = trees(APPENDIX_FIGURE.join(""));
  const isOneMove = (step) =>
    listMoves(figure[step]).some((move) => sameTree(applyMoves(figure[step], [move]), figure[step + 1]));
  expect([0, 1, 2, 3, 4, 5].filter(isOneMove)).toHaveLength(6);
});

const leaf = (firstLeaf) => ({ firstLeaf, size: 1 });
test.each([
  ["up from the root", { kind: "up", subtree: leaf(2) }],
  ["down into a leaf", { kind: "down", subtree: leaf(0), sibling: leaf(1) }],
  ["a pair of two", { kind: "pair", subtree: leaf(0), sibling: leaf(1) }],
  ["a lift from two", { kind: "lift", subtree: leaf(0) }],
  ["a pair with a stranger", { kind: "pair", subtree: leaf(2), sibling: leaf(0) }],
  ["a subtree that is not there", { kind: "up", subtree: { firstLeaf: 1, size: 2 } }],
])("%s is refused", (_, move) => {
  expect(() => applyMoves(trees("((a,b),c,d);")[0], [move])).toThrow(IllegalMoveError);
});
