import { expect, test } from "vitest";
import { comparisonOf, excursionOf } from "../../src/analysis/paths.ts";
import { range, without } from "../../src/core/collections.ts";
import { foldRepeats } from "../../src/core/consensus/inputs.ts";
import { greedyConsensus, majorityConsensus } from "../../src/core/consensus/methods/baselines.ts";
import { quickDistance, quickSequence } from "../../src/core/distance/quick/quickPlanner.ts";
import { trimClusters } from "../../src/core/distance/quick/trimClusters.ts";
import { applyMoves } from "../../src/core/moves/movingTree.ts";
import { randomTree, seededRandom } from "../../src/core/simulate/random.ts";
import { AgreementTable } from "../../src/core/tree/agreement/agreementTable.ts";
import { bestMatches } from "../../src/core/tree/agreement/bestMatches.ts";
import { restrictTree } from "../../src/core/tree/buildTree.ts";
import { misplacedLeaves } from "../../src/core/tree/misplacedLeaves.ts";
import { robinsonFoulds, unsharedCount } from "../../src/core/tree/sharedClusters.ts";
import { leavesOf, treeKey } from "../../src/core/tree/tree.ts";
import { withLeavesMoved } from "../support/samples.ts";
import { randomPairs } from "../support/trees.ts";

const random = seededRandom(27);
const nearPairs = range(120).map((rank) => {
  const tree = randomTree(8 + random(50), rank % 3 ? "binary" : "ladder", random);
  return [withLeavesMoved(tree, random(4), random), withLeavesMoved(tree, 1 + random(4), random)];
});
const pairs = [...nearPairs, ...randomPairs(120, 24, 27)];

test("each node's match has the highest Jaccard index of all, wherever that is above a half", () => {
  for (const [tree, other] of pairs) {
    const { partners, fits } = bestMatches(tree, other);
    const theirs = range(other.parents.length).map((node) => leavesOf(other, node));
    fits.forEach((fit, node) => {
      const own = leavesOf(tree, node);
      const indices = theirs.map((leaves) => {
        const onlyOurs = without(own, leaves).length;
        return (own.length - onlyOurs) / (leaves.length + onlyOurs);
      });
      const best = Math.max(...indices);
      expect([fit, indices[partners[node]] ?? 0]).toEqual(best > 0.5 ? [best, best] : [0, 0]);
    });
  }
});

test("piece by piece, as few leaves are misplaced as by one table of the whole trees", () => {
  for (const [from, to] of pairs) {
    const kept = without(range(from.leafCount), misplacedLeaves(from, to));
    expect(restrictTree(from, kept)).toEqual(restrictTree(to, kept));
    expect(kept).toHaveLength(new AgreementTable(from, to, Array(from.leafCount).fill(1)).agreeingLeaves().length);
  }
});

test("each listed group is misplaced, and its moves lead to the target without the other groups", () => {
  for (const [from, to] of nearPairs.slice(0, 30)) {
    const { leaves, groups } = comparisonOf({ tree: from }, { tree: to });
    expect(groups.flatMap((group) => group.leaves).sort((a, b) => a - b)).toEqual(leaves);
    for (const group of groups.slice(0, 2)) {
      const { start, moves, target } = excursionOf(from, to, leaves, group.leaves);
      expect(moves.length).toBeGreaterThan(0);
      expect(applyMoves(start, moves)).toEqual(target);
    }
  }
});

test("trimming is legal, and leaves near trees with fewer clusters to differ in", () => {
  const gains = pairs.map(([from, to]) => robinsonFoulds(from, to) - robinsonFoulds(...trimClusters(from, to).trees));
  expect(gains.filter((gain) => gain > 0).length).toBeGreaterThan(nearPairs.length / 2);
});

test("a piece of thousands of leaves gets a legal way, far shorter than that through the star", () => {
  const from = randomTree(12_000, "binary", random);
  const to = withLeavesMoved(from, 400, random);
  const moves = quickSequence(from, to);
  expect(applyMoves(from, moves)).toEqual(to);
  expect(quickDistance(to, from)).toBe(moves.length);
  expect(moves.length).toBeLessThan(1.6 * unsharedCount(from, to));
});

test("a ladder of 50,000 leaves has a key of its own, and is the majority of three", () => {
  const ladder = randomTree(50_000, "ladder", random);
  const other = withLeavesMoved(ladder, 1, random);
  expect(treeKey(ladder) === treeKey(other)).toBe(false);
  const inputs = foldRepeats([other, ladder, ladder]);
  for (const consensus of [majorityConsensus, greedyConsensus])
    expect(robinsonFoulds(consensus(inputs), ladder)).toBe(0);
});
