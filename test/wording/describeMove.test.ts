import { expect, test } from "vitest";
import { quickSequence } from "../../src/core/distance/quick/quickPlanner.ts";
import { mcatSequence } from "../../src/core/mcat/mcatSequence.ts";
import { journeysIn } from "../../src/core/moves/movers.ts";
import { reportMoves, reportSequence } from "../../src/core/moves/reportMoves.ts";
import { leafRows, leavesUnder } from "../../src/drawing/tree/leafOrder.ts";
import { Timeline } from "../../src/drawing/tree/timeline.ts";
import { describeMove, phrasesOfMoves, sentenceFrom } from "../../src/wording/describeMove.ts";
import { isOneMove, leavesOfNested } from "../support/oracle.ts";
import { canonical, nestedOf, numbered, randomPairs, treeSet } from "../support/trees.ts";

const NAME = String.raw`(\d+|\{[\d, ]+\}|\{\d+ and \d+ more\})`;
const SENTENCE = new RegExp(String.raw`^(?:Leaf|Group) ${NAME} ([a-z, ]+?) ${NAME}(?:, in \d+ moves)?\.$`);

const subtrees = (tree) => (typeof tree === "string" ? [tree] : [tree, ...tree.flatMap(subtrees)]);
const parentOf = (tree, child) => subtrees(tree).find((node) => Array.isArray(node) && node.includes(child));

function find(tree, name) {
  const numbers = name.match(/\d+/g);
  const [size, ...held] = name.includes("more") ? [Number(numbers[1]) + 1, numbers[0]] : [numbers.length, ...numbers];
  const found = subtrees(tree).filter((node) => {
    const leaves = leavesOfNested(node);
    return leaves.length === Number(size) && held.every((leaf) => leaves.includes(leaf));
  });
  expect(found, name).toHaveLength(1);
  return found[0];
}

function replaced(tree, old, others) {
  const edited = (node) => {
    if (node === old) return others;
    if (typeof node === "string") return [node];
    const children = node.flatMap(edited);
    return children.length === 1 ? children : [children];
  };
  return edited(tree)[0];
}

/** Does what a sentence says, knowing nothing but the tree. */
function obey(tree, sentence) {
  expect(sentence).toMatch(SENTENCE);
  const [, moverName, deed, goalName] = sentence.match(SENTENCE);
  const mover = find(tree, moverName);
  const rest = replaced(tree, mover, []);
  const goal = find(rest, goalName);
  const siblings = parentOf(tree, mover).filter((other) => other !== mover);
  if (deed.includes("lifts")) expect(leavesOfNested(goal), sentence).toEqual(leavesOfNested(siblings));
  if (/moves.*into/.test(deed)) expect(siblings.map(canonical), sentence).toContain(canonical(goal));
  if (/pairs|lifts/.test(deed)) return replaced(rest, goal, [[goal, mover]]);
  return replaced(rest, goal, /into|joins/.test(deed) ? [[...goal, mover]] : [goal, mover]);
}

test("every move, and every journey, can be made from its words alone", () => {
  const endings = new Set();
  for (const [from, to] of randomPairs(60, 14, 19)) {
    const labels = numbered(from.leafCount);
    for (const { moves, rounds } of [mcatSequence(from, to), { moves: quickSequence(from, to) }]) {
      const trees = [nestedOf(from), ...Array.from(reportMoves(from, moves), ({ after }) => nestedOf(after.toTree()))];
      const reports = reportSequence(from, moves, rounds);
      reports.forEach((report, step) => {
        const [onTop, atSide] = [true, false].map((isRootOnTop) => describeMove(report, labels, isRootOnTop));
        expect(atSide).not.toMatch(/\b(up|down|above)\b/);
        const made = [onTop, atSide].map((sentence) => obey(trees[step], sentence));
        expect(made.map(canonical), onTop).toEqual(Array(2).fill(canonical(trees[step + 1])));
        expect(isOneMove(trees[step], made[0]), onTop).toBe(true);
      });
      for (const { start, end } of journeysIn(moves, 0, moves.length).filter((run) => run.end > run.start + 1)) {
        const sentence = sentenceFrom(phrasesOfMoves(reports.slice(start, end), labels));
        expect(canonical(obey(trees[start], sentence)), sentence).toBe(canonical(trees[end]));
        endings.add(moves[end - 1].kind);
      }
    }
  }
  expect(endings.size).toBe(4);
});

const upOf = (labels, name) => ({ kind: "up", subtree: { firstLeaf: labels.indexOf(name), size: 1 } });

test("words follow the direction of the drawing", () => {
  const { trees, labels } = treeSet("((((((a,x),b),c),d),e),f);");
  const reports = reportSequence(trees[0], Array(4).fill(upOf(labels, "x")));
  expect(describeMove(reports[1], labels, true)).toBe("Leaf x moves up, next to c.");
  expect(describeMove(reports[3], labels, false)).toBe("Leaf x moves out, next to e.");
  expect(sentenceFrom(phrasesOfMoves(reports, labels))).toBe("Leaf x goes next to e, in 4 moves.");
});

test("a contracted match goes by the leaf that its square shows", () => {
  const { trees, labels } = treeSet("(((((((a,b),c),d),e),f),x),y);");
  const rounds = [
    { leaves: [0, 1, 2, 3, 4, 5], moveCount: 0 },
    { leaves: [0, 1, 2, 3, 4, 5, 6, 7], moveCount: 1 },
  ];
  const [report] = reportSequence(
    trees[0],
    [{ ...upOf(labels, "x"), kind: "down", sibling: { firstLeaf: 0, size: 6 } }],
    rounds,
  );
  expect(describeMove(report, labels)).toContain("into {a and 5 more}");
});

test("in the picture, a subtree lands next to what its sentence names, and a large group goes by its two ends", () => {
  for (const [from, to] of randomPairs(40, 16, 36)) {
    const timeline = new Timeline(from, quickSequence(from, to));
    for (const [step, { report, mover }] of timeline.steps.entries()) {
      const { kind, goal } = report;
      const goalLeaves = goal.tops.flatMap((top) => leavesUnder(timeline.at(step), top));
      const after = timeline.at(step + 1);
      const rows = leafRows(after);
      const gaps = leavesUnder(after, mover).flatMap((own) =>
        goalLeaves.map((leaf) => Math.abs(rows[own] - rows[leaf])),
      );
      if (kind === "up") expect(Math.min(...gaps)).toBe(1);
      const span = goal.ends && rows[goal.ends[1]] - rows[goal.ends[0]] + 1;
      if (goal.ends && kind !== "down") expect(span).toBe(goal.size);
    }
  }
});
