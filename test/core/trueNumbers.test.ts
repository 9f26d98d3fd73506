import { expect, test } from "vitest";
import { range } from "../../src/core/collections.ts";
import { CountedSet } from "../../src/core/consensus/countedSet.ts";
import { isFirm } from "../../src/core/consensus/settled/level.ts";
import { markingOf, percentOf } from "../../src/core/consensus/support/support.ts";
import { quickSequence } from "../../src/core/distance/quick/quickPlanner.ts";
import { applyMoves } from "../../src/core/moves/movingTree.ts";
import { cloneSteps } from "../../src/core/mutation/cloneSteps.ts";
import { clonesOf } from "../../src/core/mutation/mutationTree.ts";
import { orderIn } from "../../src/core/mutation/orders.ts";
import { leavesOf } from "../../src/core/tree/tree.ts";
import { describeCloneStep } from "../../src/wording/describeClones.ts";
import { describeLevel, shareText } from "../../src/wording/words.ts";
import { randomMutationSets } from "../support/mutations.ts";
import { relatedSets } from "../support/orders.ts";

test("no number on an edge is above the share of an order that the edge draws", () => {
  for (const set of relatedSets(80, 12, 2)) {
    const counts = new CountedSet(set);
    const { trees, weights, totalWeight } = counts.variants;
    for (const tree of [counts.settled(60), counts.typical()]) {
      const { percents } = markingOf(counts.support(tree), 60);
      const { nodes, members, observedParents } = clonesOf(tree);
      for (const node of nodes)
        for (const later of members[node])
          for (const earlier of members[observedParents[node]] ?? []) {
            const weight = weights.reduce(
              (sum, own, place) => sum + (orderIn(trees[place], earlier, later) === "before" ? own : 0),
              0,
            );
            expect(percents[node]).toBeLessThanOrEqual((100 * weight) / totalWeight + 0.5);
          }
    }
  }
});

test("rounding never crosses the level, and a rare share is not made 1%", () => {
  for (const level of [55, 66.7, 80, 100])
    for (const weight of range(1001)) expect(percentOf(weight, 1000, level) >= level).toBe(isFirm(weight, 1000, level));
  expect([0, 1, 9999].map((weight) => shareText(weight, 10_000))).toEqual(["0%", "<1%", "99%"]);
});

test("a few trees are counted, and a share of weight is called one", () => {
  expect(shareText(2, 3, { count: 3 })).toBe("2 of 3");
  expect([55, 80].map((level) => describeLevel(level, { count: 3 }))).toEqual([
    "at least 2 of the 3 trees",
    "all 3 trees",
  ]);
  expect(describeLevel(80, { isWeighted: true })).toBe("at least 80% of the trees' weight");
});

test("a move's sentence names no fork that is gone after it", () => {
  let named = 0;
  for (const { trees, units } of randomMutationSets(150, 2, 12, 4)) {
    const [start, target] = trees;
    const moves = quickSequence(start, target);
    const tips = start.tips.slice();
    cloneSteps(start, moves, target)
      .slice(0, moves.length)
      .forEach((step, rank) => {
        for (const leaf of step.flips) tips[leaf] ^= 1;
        const after = { ...applyMoves(start, moves.slice(0, rank + 1)), tips };
        const { nodes, members } = clonesOf(after);
        const belowForks = nodes
          .flatMap((node) => (members[node].length === 0 ? leavesOf(after, node) : []))
          .flatMap((leaf) => units[leaf]);
        const sentence = describeCloneStep(step, units);
        for (const [, name] of sentence.matchAll(/fork above \{?(m\d+)/g)) {
          named++;
          expect(belowForks, sentence).toContain(name);
        }
      });
  }
  expect(named).toBeGreaterThan(10);
});
