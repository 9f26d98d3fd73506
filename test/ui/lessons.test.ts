// The lessons' sentences make claims about their trees. These are those claims.
import { describe, expect, test } from "vitest";
import { runTrial, TRIED_METHODS } from "../../src/analysis/experiment.ts";
import { range, sumOf } from "../../src/core/collections.ts";
import { CountedSet } from "../../src/core/consensus/countedSet.ts";
import { measureHere } from "../../src/core/distance/measure.ts";
import { quickSequence } from "../../src/core/distance/quick/quickPlanner.ts";
import { thoroughSequence } from "../../src/core/distance/thoroughPlanner.ts";
import { applyMoves } from "../../src/core/moves/movingTree.ts";
import { treeSpace } from "../../src/core/moves/treeSpace.ts";
import { fullKey } from "../../src/core/mutation/mutationTree.ts";
import { bestFittingTrees, fitOf } from "../../src/core/simulate/treeFit.ts";
import { sameTree } from "../../src/core/tree/tree.ts";
import { writeMutationNewick } from "../../src/formats/writers/writeNewick.ts";
import * as material from "../../src/ui/learn/lessons/material.ts";
import { WORKED_EXAMPLE } from "../../src/ui/learn/lessons/workedExample.ts";
import { handInPage, parsePuzzles, readAddress } from "../../src/ui/learn/puzzles/homework.ts";
import {
  GRADED_PUZZLES,
  ownPuzzlePage,
  parsePuzzle,
  puzzleAt,
  seededPuzzle,
} from "../../src/ui/learn/puzzles/puzzles.ts";
import { summariseConsensus } from "../support/consensus.ts";
import { leavesOfNested, nestedNewick, wholeSpace } from "../support/oracle.ts";
import { canonical, toNested, trees as treesIn } from "../support/trees.ts";

function provenDistance(from, to) {
  const { moves, lowerBound } = thoroughSequence(from, to);
  expect(moves).toHaveLength(lowerBound);
  return lowerBound;
}
const parOf = ({ trees }) => provenDistance(...trees);
const bestFor = ({ start, moves }) => provenDistance(start, applyMoves(start, moves));
const lengthsOf = (ways) => Object.values(ways).map(({ moves }) => moves.length);

test("the noisy matrix contradicts itself, and several trees fit it equally well", () => {
  const { errors, trees } = bestFittingTrees(material.NOISY_MATRIX, treeSpace(5).trees);
  expect([errors, trees.length]).toEqual([2, 5]);
});

describe("the search for the best fit", () => {
  const { FIT_MATRIX, FIT_START, BEST_FITS } = material;
  const { labels } = FIT_START;
  const { trees: all, links } = wholeSpace([...labels]);
  const placeOf = (tree) => all.findIndex((other) => canonical(other) === canonical(toNested({ tree, labels })));
  // The fit again, on nested lists.
  const groupsOf = (node) => [leavesOfNested(node), ...(Array.isArray(node) ? node.flatMap(groupsOf) : [])];
  const wrongIn = (row, group) =>
    labels.filter((cell, column) => row[column] !== "?" && (row[column] === "1") !== group.includes(cell)).length;
  const errors = all.map((tree) =>
    sumOf(FIT_MATRIX.map((row) => Math.min(...[[], ...groupsOf(tree)].map((group) => wrongIn(row, group))))),
  );

  test("of all 2,752 trees, just the lesson's three have the fewest errors, which is 3", () => {
    expect([all.length, Math.min(...errors), errors[placeOf(FIT_START.trees[0])]]).toEqual([2752, 3, 10]);
    expect(range(all.length).filter((place) => errors[place] === 3)).toEqual(
      BEST_FITS.map(placeOf).sort((a, b) => a - b),
    );
    expect(treesIn(all.map(nestedNewick).join("")).map((tree) => fitOf(FIT_MATRIX, tree).errors)).toEqual(errors);
  });

  test("each best tree blames other readings", () => {
    expect(BEST_FITS.map((tree) => fitOf(FIT_MATRIX, tree).misread)).toEqual([
      [[2, 4], [], [], [], [3], []],
      [[2, 4], [], [3], [], [], []],
      [[5], [3], [], [], [3], []],
    ]);
  });

  test("moves that each fit better reach a best tree, but no single move leads on to another", () => {
    const reached = new Set([placeOf(FIT_START.trees[0])]);
    for (const place of reached) for (const next of links[place]) if (errors[next] < errors[place]) reached.add(next);
    expect(BEST_FITS.some((tree) => reached.has(placeOf(tree)))).toBe(true);
    for (const tree of BEST_FITS) expect(Math.min(...links[placeOf(tree)].map((next) => errors[next]))).toBe(4);
  });
});

test("the sequences are as long, and as short, as the lessons say", () => {
  expect([material.APPENDIX_WAY.moves.length, parOf(material.APPENDIX_ENDS)]).toEqual([6, 5]);
  expect([WORKED_EXAMPLE.moves.length, bestFor(WORKED_EXAMPLE)]).toEqual([8, 8]);
  expect(WORKED_EXAMPLE.moves.map(({ subtree }) => WORKED_EXAMPLE.labels[subtree.firstLeaf]).join("")).toBe("33335555");
  expect(parOf(material.FOUR_LEAF_WALK)).toBe(4);
  expect(lengthsOf(material.OTHER_EDITS)).toEqual(Object.values(material.OTHER_EDITS).map(bestFor));
  expect(lengthsOf(material.BUNDLING)).toEqual([8, 6]);
  expect(material.MCAT_DETOUR_WAY.moves.length).toBeGreaterThan(parOf(material.MCAT_DETOUR));
  expect(material.CONTRACTION.rounds.filter((round) => round.moveCount > 0).length).toBeGreaterThan(1);
});

test("merged sequences sort for the price of one, but merging does not pay at this size", () => {
  const [apart, merging] = lengthsOf(material.TWO_SEQUENCES);
  expect(parOf(material.MERGED_SORT)).toBe(apart / 2);
  expect(merging).toBeGreaterThan(apart);
});

test("each breakpoint is one move", () => {
  expect(material.breakpointsOf(material.SHUFFLED_ORDER)).toEqual([
    [2, 5],
    [3, 6],
  ]);
  expect(parOf(material.breakpointTrees(material.SHUFFLED_ORDER))).toBe(2);
});

test("the median sides with the majority, and the closest tree goes to meet the outlier", async () => {
  const of = (choice) => summariseConsensus(material.SPLIT_OPINION, choice);
  const [median, closest] = [await of({ objective: "median" }), await of({ objective: "closest" })];
  expect(median.distances).toEqual([1, 1, 1, 5]);
  expect([closest.max, closest.distances[3], closest.sum > median.sum]).toEqual([3, 3, true]);
  expect((await of({ method: "pair-merging" })).normalized).toBeGreaterThan(1);
});

test("greedy does badly unless there is a true tree and it is binary", { tags: "slow" }, async () => {
  const rankOfGreedy = async (change) => {
    const design = { shape: "mixed", leafCount: 10, treeCount: 7, noise: 5, seed: 1, objective: "median", ...change };
    const trials = await Promise.all(range(6).map((trial) => runTrial(design, trial, measureHere)));
    const total = (method) => sumOf(trials.map(({ results }) => results[method]));
    return TRIED_METHODS.filter((method) => total(method) <= total("greedy")).length;
  };
  expect(await rankOfGreedy({ kind: "random", treeCount: 4 })).toBe(6);
  expect(await rankOfGreedy({ kind: "noisy" })).toBe(5);
  expect(await rankOfGreedy({ kind: "noisy", shape: "binary" })).toBe(1);
});

test("graded puzzles get no easier, and every puzzle has a proven par", () => {
  expect(GRADED_PUZZLES.map((text) => parOf(parsePuzzle(text)))).toEqual([1, 2, 3, 4, 4, 5, 6, 6, 8, 10]);
  for (let seed = 0; seed < 30; seed++) expect(parOf(parsePuzzle(seededPuzzle(seed)))).toBeGreaterThan(1);
});

test("links to puzzles keep their meaning", () => {
  expect([1, 2, 12_345].map(seededPuzzle)).toMatchInlineSnapshot(`
    [
      "(((a,c),(b,g)),d,(e,f));((a,c,e),b,d,f,g);",
      "((a,(b,e,f),d),c);((((a,c),f),d),b,e);",
      "((((a,c),e),b),d);(((a,b),e),c,d);",
    ]
  `);
  const own = parsePuzzle("(('a/b','50%'),c); (('a/b',c),'50%');");
  expect(ownPuzzlePage(own)).toMatchInlineSnapshot(
    `"puzzles/v1/%28%28%2750%25%27%2Ca%2Fb%29%2Cc%29%3B%28%2750%25%27%2C%28a%2Fb%2Cc%29%29%3B"`,
  );
  expect(puzzleAt(ownPuzzlePage(own).split("/").slice(1))).toEqual(own);
  expect(() => puzzleAt(["v1", "%28%28a%2"])).toThrow(/damaged/);
});

test("as the level rises, first an order and then a place is left open", () => {
  const counted = new CountedSet(material.RIVAL_HISTORIES);
  const openAt = (level) => counted.openQuestions(level).questions.map(({ kind }) => kind);
  expect([55, 60, 65, 80, 85].map(openAt)).toEqual([[], [], ["order"], ["order"], ["order", "place"]]);
});

test("three histories share a cell tree, and the settled tree outvotes only the mistakes that are not shared", async () => {
  const [first, ...others] = material.HISTORIES.trees;
  expect(others.map((tree) => sameTree(tree, first))).toEqual([true, false, true]);
  const consensusOf = async ({ trees: [truth, ...trees], units }) => {
    expect(trees.map(fullKey)).not.toContain(fullKey(truth));
    return writeMutationNewick(
      (await summariseConsensus({ kind: "mutations", trees, units }, { method: "settled", level: 55 })).tree,
      units,
    );
  };
  expect(await consensusOf(material.ERRORS.own)).toBe("((((PTEN)SMAD4,TP53)KRAS)APC)Root;");
  expect(await consensusOf(material.ERRORS.shared)).toBe("((((PTEN)SMAD4,TP53)APC)KRAS)Root;");
});

test("moves that are handed in come back as they were made, and an illegal one is named", () => {
  const puzzles = parsePuzzles(GRADED_PUZZLES.join(""));
  const moves = puzzles.map(({ trees }) => quickSequence(...trees));
  const [, , ...parts] = handInPage({ puzzles, moves, student: "é/%" }).split("/");
  expect(readAddress(parts, true)).toMatchObject({ moves, student: "é/%" });
  expect(() => readAddress(parts.with(1, `u99-${parts[1]}`), true)).toThrow("Move 1 of puzzle 1 is no legal move");
  expect(() => readAddress(parts.slice(0, 2), true)).toThrow("cut off");
});
