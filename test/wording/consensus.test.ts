import { expect, test } from "vitest";
import { describeMethods } from "../../src/wording/describeMethods.ts";
import { compareWithBestInput } from "../../src/wording/describeScore.ts";
import { describeVerdict } from "../../src/wording/describeVerdict.ts";
import { describeDistance, describeKeepingShared, listed, roughTime, shortened } from "../../src/wording/words.ts";

test.each([
  [1, 0, "the whole tree."],
  [1, 1, "nearly all of the tree and leave 1 question open."],
  [0.89, 2, "most of the tree and leave 2 questions open."],
  [0.59, 2, "only part of the tree and leave 2 questions open."],
  [0.19, 2, "little of the tree and leave 2 questions open."],
])("with %d settled and %i questions, the trees settle %s", (settledShare, count, end) => {
  const openQuestions = { settledShare, questions: Array(count) };
  expect(describeVerdict({ treeCount: 1200, level: 80, openQuestions })).toBe(
    `At 80% agreement, the 1,200 trees settle ${end}`,
  );
});

test.each([
  [90, 100, "median", "10% closer to the inputs than the best of them"],
  [1001, 1000, "median", "less than 1% further from the inputs than the best of them"],
  [7, 7, "closest", "as close to its farthest input as the best input is"],
  [3, 0, "median", "further from the inputs than the best of them"],
])("a score of %i against the best input's %i", (value, bestInput, objective, phrase) => {
  expect(compareWithBestInput(value, { bestInput }, objective)).toBe(phrase);
});

test("a distance is called proven only where it meets its bound", () => {
  expect([describeDistance(0, 0), describeDistance(1, 1), describeDistance(1200, 1100)]).toEqual([
    "the same tree",
    "1 move, proven shortest",
    "between 1,100 and 1,200 moves",
  ]);
  const said = (lowerBound, exactKeepingShared) =>
    describeKeepingShared({ moves: Array(5), lowerBound, exactKeepingShared }) !== undefined;
  expect([said(4, true), said(4, false), said(5, true)]).toEqual([true, false, false]);
});

test("the methods text names the inputs, what was left out, the rule and its references", () => {
  const methods = {
    version: "1.2.3",
    treeCount: 84,
    isWeighted: true,
    counting: { isWeighted: true },
    files: ["run.samples"],
    nameCount: 18,
    areMutations: true,
    provenance: [
      { kind: "earlier", clause: "the first 10% were dropped" },
      { kind: "thin", every: 2 },
    ],
    choice: { method: "settled", objective: "median", level: 90 },
    questionCount: 3,
  };
  expect(describeMethods(methods)).toMatch(
    /^We summarised 84 weighted mutation trees of 18 mutations from run.samples with SBM Explorer 1.2.3. Before that, the first 10% were dropped and one tree in 2 was kept.*at least 90% of the trees' weight.*none of the input.*3 questions open.*Reference: Cunha/,
  );
  const cells = { ...methods, areMutations: false, provenance: [], inputName: "tree 4", questionCount: 0 };
  expect(describeMethods(cells)).toMatch(/18 leaves.*No tree was left out.*\(tree 4\).*no question open.*Margush/);
  const refined = { ...cells, choice: { method: "refined", objective: "closest", level: 80 } };
  expect(describeMethods(refined)).toMatch(/the least largest distance(?!.*Margush)/);
});

test("a list never hides just one item, a cut keeps both ends and whole characters, and a time is rough", () => {
  expect(["", "a", "abcd", "abcde"].map((items) => listed([...items]))).toEqual([
    "",
    "a",
    "a, b, c and d",
    "a, b, c and 2 more",
  ]);
  expect([shortened("abcdefghij", 7), shortened("🌳".repeat(9), 7).isWellFormed()]).toEqual(["abc…hij", true]);
  expect([1, 32, 100, 1400, 9000].map(roughTime).join()).toBe(
    "about 5 s,about 30 s,about 2 min,about 25 min,about 3 hours",
  );
});
