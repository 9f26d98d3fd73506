import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Analysis } from "../../src/analysis/consensus/analysis.ts";
import { METHODS } from "../../src/core/consensus/choices.ts";
import { inspectBranch } from "../../src/core/consensus/findings/agreement.ts";
import { mapTrees, placeOnMap } from "../../src/core/consensus/findings/treeMap.ts";
import { foldRepeats } from "../../src/core/consensus/inputs.ts";
import { greedyConsensus, majorityConsensus } from "../../src/core/consensus/methods/baselines.ts";
import { sampleOf } from "../../src/core/consensus/sample.ts";
import { OBJECTIVES } from "../../src/core/consensus/scores.ts";
import { clusterShares } from "../../src/core/consensus/support/support.ts";
import { measureHere, PLANNERS } from "../../src/core/distance/measure.ts";
import { quickDistance } from "../../src/core/distance/quick/quickPlanner.ts";
import { perturbTree, randomTree, seededRandom, shuffled } from "../../src/core/simulate/random.ts";
import { buildTree } from "../../src/core/tree/buildTree.ts";
import { twinNodes, unsharedCount } from "../../src/core/tree/sharedClusters.ts";
import { leavesOf } from "../../src/core/tree/tree.ts";
import { writeNewick } from "../../src/formats/writers/writeNewick.ts";
import { summariseConsensus } from "../support/consensus.ts";
import { exactConsensusSets, hasSharedData, sharedFile } from "../support/data.ts";
import { randomPairs, treeSet, trees } from "../support/trees.ts";

const CHOICES = METHODS.flatMap((method) =>
  PLANNERS.flatMap((planner) => OBJECTIVES.map((objective) => ({ method, objective, planner }))),
);

function randomSets(count, seed) {
  const random = seededRandom(seed);
  return randomPairs(count, 11, seed).map(([tree, other]) => [
    other,
    ...Array.from({ length: 1 + random(5) }, () => perturbTree(tree, random(6), random)),
  ]);
}

async function consensusOf(text, choice) {
  const set = treeSet(text);
  const summary = await summariseConsensus(set, choice);
  return { ...summary, newick: writeNewick(summary.tree, set.labels) };
}

test("the consensus of identical trees is that tree, and has no normalised score", async () => {
  for (const [tree] of randomPairs(10, 30, 1)) {
    for (const choice of CHOICES)
      expect(await summariseConsensus({ kind: "cells", trees: [tree, tree, tree] }, choice)).toMatchObject({
        tree,
        sum: 0,
        normalized: null,
      });
  }
});

test("every consensus is a tree on the inputs' leaves, scored by one distance, and refined is never beaten", {
  tags: "slow",
}, async () => {
  for (const set of randomSets(14, 2)) {
    const study = new Analysis({ kind: "cells", trees: set });
    for (const choice of CHOICES) {
      const candidate = await study.candidate(choice);
      expect(buildTree(set[0].leafCount, candidate.tree.parents)).toEqual(candidate.tree);
      expect(candidate.tree.parents.filter((parent) => parent < 0)).toHaveLength(1);
      const distances = set.map((input) => quickDistance(candidate.tree, input));
      expect([candidate.median, candidate.closest]).toEqual([
        distances.reduce((a, b) => a + b),
        Math.max(...distances),
      ]);
      const refined = await study.candidate({ ...choice, method: "refined", planner: "shortest" });
      expect(refined[choice.objective]).toBeLessThanOrEqual(
        Math.min(candidate[choice.objective], (await study.scale(choice.objective)).bestInput),
      );
    }
  }
});

test("no method depends on the order of the inputs", { tags: "slow" }, async () => {
  for (const set of randomSets(10, 3)) {
    const [given, reordered] = [set, shuffled(set, seededRandom(1))].map(
      (order) => new Analysis({ kind: "cells", trees: order }),
    );
    for (const choice of CHOICES)
      expect((await reordered.candidate(choice)).tree).toEqual((await given.candidate(choice)).tree);
  }
});

test("refined finds the true optimum of at least nine sets in ten, and never claims better", {
  tags: "slow",
}, async () => {
  // The benchmark takes all of them.
  const sets = exactConsensusSets().filter((_, rank) => rank % 3 === 0);
  const optimal = { median: 0, closest: 0 };
  for (const set of sets) {
    const study = new Analysis(set);
    for (const objective of OBJECTIVES) {
      const value = (await study.candidate({ method: "refined", objective, planner: "shortest" }))[objective];
      expect(value).toBeGreaterThanOrEqual(set[objective]);
      if (value === set[objective]) optimal[objective]++;
    }
  }
  expect(Math.min(optimal.median, optimal.closest)).toBeGreaterThanOrEqual(0.9 * sets.length);
});

test("majority needs more than half, strict needs all, and a tree given twice counts twice", async () => {
  const [a, b] = ["(((a,b),c),d,e);", "(((a,c),b),(d,e));"];
  expect((await consensusOf(a + b, { method: "majority" })).newick).toBe("((a,b,c),d,e);");
  expect((await consensusOf(a + b + b, { method: "strict" })).newick).toBe("((a,b,c),d,e);");
  for (const method of ["majority", "mcat", "refined"])
    expect((await consensusOf(a + b + b, { method })).newick).toBe(b);
});

test("the scores are the paper's, unclamped", async () => {
  const text = "((a,b),c,d); ((a,c),b,d); ((a,d),b,c);";
  expect(await consensusOf(text, { method: "strict" })).toMatchObject({
    distances: [1, 1, 1],
    lowerBound: 3,
    lowerBoundProven: true,
    bestInput: 4,
    normalized: 0,
  });
  expect(await consensusOf(text, { method: "strict", objective: "closest" })).toMatchObject({
    max: 1,
    lowerBound: 1,
    bestInput: 2,
  });
  const lopsided = await consensusOf(`((a,b),c,d); ${text}`.repeat(2), { method: "strict" });
  expect(lopsided).toMatchObject({ sum: 8, bestInput: 8, normalized: 1 });
  expect((await consensusOf(`${"((a,b),c,d);".repeat(5)}${text}`, { method: "strict" })).normalized).toBeGreaterThan(1);
});

test("generalized MCAT builds a shape that no input has, and keeps what all of them share", async () => {
  const noisy = "(((a,b),c),((d,e),f),g,h); (((a,b),c),(d,e,f),(g,h)); ((a,b,c),((d,e),f),(g,h));";
  expect((await consensusOf(noisy, { method: "mcat" })).newick).toBe("(((a,b),c),((d,e),f),(g,h));");
  for (const set of randomSets(200, 4)) {
    const study = new Analysis({ kind: "cells", trees: set });
    const [strict, mcat] = [await study.candidate({ method: "strict" }), await study.candidate({ method: "mcat" })];
    expect(unsharedCount(strict.tree, mcat.tree)).toBe(0);
  }
});

test("pair merging always takes a closest pair, and the tree halfway between them", async () => {
  const random = seededRandom(5);
  const study = new Analysis(
    { kind: "cells", trees: Array.from({ length: 14 }, () => randomTree(7, "mixed", random)) },
    measureHere,
  );
  const { merges } = await study.candidate({ method: "pair-merging", planner: "shortest" });
  const live = new Map(study.inputs.trees.entries());
  expect(merges).toHaveLength(13);
  for (const [rank, { parts, distance, tree }] of merges.entries()) {
    const left = [...live.values()];
    expect(distance).toBe(Math.min(...left.flatMap((a, row) => left.slice(0, row).map((b) => quickDistance(a, b)))));
    for (const part of parts) {
      expect(Math.abs(quickDistance(tree, live.get(part)) - distance / 2)).toBeLessThanOrEqual(0.5);
      live.delete(part);
    }
    live.set(14 + rank, tree);
  }
});

test("of the trees halfway between two, pair merging takes the one that the others support", async () => {
  const [first, second] = ["((a,b),c),(d,e,f)", "(a,b,c),((d,e),f)"];
  for (const [third, expected] of [
    ["((a,b),c),((d,e),f)", "(((a,b),c),((d,e),f),g,h,i,j);"],
    ["(a,b,c),(d,e,f)", "((a,b,c),(d,e,f),g,h,i,j);"],
  ]) {
    const set = treeSet(`(${first},g,h,i,j); (${second},g,h,i,j); (${third},(((g,h),i),j));`);
    const { merges } = await new Analysis(set).candidate({
      method: "pair-merging",
      planner: "shortest",
    });
    expect(writeNewick(merges[0].tree, set.labels)).toBe(expected);
  }
});

test("greedy keeps the majority's clusters, adds the commonest that fit, and leaves out none that would", async () => {
  const text = "(((a,b),c),d,e); ((a,b),c,d,e); ((a,c),b,(d,e)); ((a,d),b,c,e); (a,b,c,d,e);";
  expect((await consensusOf(`${text}((a,b,c),d,e);`, { method: "greedy" })).newick).toBe("(((a,b),c),(d,e));");
  const clustersOf = (tree) => Array.from(tree.parents, (_, node) => leavesOf(tree, node));
  const overlap = (a, b) => ![0, a.length, b.length].includes(a.filter((leaf) => b.includes(leaf)).length);
  for (const set of randomSets(100, 7)) {
    const inputs = foldRepeats(set);
    const greedy = greedyConsensus(inputs);
    expect(unsharedCount(majorityConsensus(inputs), greedy)).toBe(0);
    expect(Math.min(...clusterShares(greedy, inputs))).toBeGreaterThan(0);
    for (const input of set) {
      const twins = twinNodes(input, greedy);
      const missing = clustersOf(input).filter((_, node) => twins[node] < 0);
      expect(missing.filter((cluster) => !clustersOf(greedy).some((own) => overlap(own, cluster)))).toEqual([]);
    }
  }
});

test("above 1,000 distinct trees the scale comes from a fixed sample, and the distances still from all", {
  tags: "slow",
}, async () => {
  const random = seededRandom(6);
  const truth = randomTree(24, "binary", random);
  const many = Array.from({ length: 1100 }, () => perturbTree(truth, 5, random));
  const summary = await summariseConsensus({ kind: "cells", trees: many });
  expect(summary).toMatchObject({ tree: truth, sampled: true, lowerBoundProven: false });
  expect(summary.distances).toEqual(many.map((tree) => quickDistance(truth, tree)));
  const again = await summariseConsensus({ kind: "cells", trees: many.toReversed() }, { method: "pair-merging" });
  expect([again.bestInput, again.lowerBound]).toEqual([summary.bestInput, summary.lowerBound]);
  const fewer = await summariseConsensus(
    { kind: "cells", trees: many.slice(0, 275) },
    { method: "majority", allPairs: true },
  );
  expect(fewer.sampled).toBe(false);
  expect(summary.lowerBound / (4 * fewer.lowerBound)).toBeCloseTo(1, 1);
  expect(summary.bestInput / (4 * fewer.bestInput)).toBeCloseTo(1, 0);
});

test("the sample shrinks as pairs get dearer, whatever the order of the inputs and whatever was measured before", () => {
  const random = seededRandom(8);
  const truth = randomTree(40, "binary", random);
  const [gentle, harsh] = [2, 40].map((noise) => Array.from({ length: 250 }, () => perturbTree(truth, noise, random)));
  expect(sampleOf(foldRepeats(gentle)).isPartial).toBe(false);
  const sample = sampleOf(foldRepeats(harsh));
  expect([sample.isPartial, sample.allPairsSeconds > 5]).toEqual([true, true]);
  for (const tree of harsh.slice(0, 20)) quickDistance(tree, harsh[0]);
  expect(sampleOf(foldRepeats(harsh.toReversed())).places).toEqual(sample.places);
  expect(sampleOf(foldRepeats(harsh), true).isPartial).toBe(false);
});

test.skipIf(!hasSharedData).each(["Hou18", "Hou78", "Navin", "Xu"])("all the pairs of %s are compared", (name) => {
  const text = readFileSync(sharedFile(`datasets/Real_Data/data${name}.txt`), "utf8");
  expect(sampleOf(foldRepeats(trees(text))).isPartial).toBe(false);
});

test("refined on a sample that misleads is still no worse than majority rule or greedy", async () => {
  for (const set of randomSets(12, 9)) {
    const study = new Analysis({ kind: "cells", trees: set });
    study.drawn = { ...study.sample, searched: foldRepeats(set.slice(0, 1)) };
    const scoreOf = async (method) =>
      (await study.candidate({ method, objective: "median", planner: "shortest" })).median;
    expect(await scoreOf("refined")).toBeLessThanOrEqual(Math.min(await scoreOf("majority"), await scoreOf("greedy")));
  }
});

test("a branch has its support, its holders, and what the others have instead", () => {
  const given = trees("((a,b,x),(c,d),(e,f)); ((a,b,x),(c,d),(e,f)); ((a,b),(c,d,x),(e,f)); ((a,b),(c,d),(e,f,x));");
  const [tree] = given;
  const inputs = foldRepeats(given);
  const support = clusterShares(tree, inputs);
  expect([0, 2, 4].map((leaf) => support[tree.parents[leaf]])).toEqual([2, 3, 3]);
  expect(inspectBranch(tree, tree.parents[0], inputs)).toEqual({
    holders: new Set([inputs.placeOf[0]]),
    alternatives: [{ gained: [], lost: [6], weight: 2 }],
  });
});

test("the map recovers distances that fit a plane, and admits to those that do not", () => {
  const rectangle = [
    [0, 3, 5, 4],
    [3, 0, 4, 5],
    [5, 4, 0, 3],
    [4, 5, 3, 0],
  ].map((row) => Int32Array.from(row));
  const map = mapTrees(rectangle);
  const gap = ([x, y], [otherX, otherY]) => Math.hypot(x - otherX, y - otherY);
  expect(gap(map.points[0], map.points[2])).toBeCloseTo(5);
  expect(gap(placeOnMap(map, rectangle[1]), map.points[1])).toBeCloseTo(0);
  expect(map.faithfulness).toBeCloseTo(1);
  expect(
    mapTrees(Array.from({ length: 12 }, (_, row) => new Int32Array(12).fill(2).fill(0, row, row + 1))).faithfulness,
  ).toBeLessThan(0.7);
});
