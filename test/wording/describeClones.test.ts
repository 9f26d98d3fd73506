import { expect, test } from "vitest";
import { quickSequence } from "../../src/core/distance/quick/quickPlanner.ts";
import { mcatSequence } from "../../src/core/mcat/mcatSequence.ts";
import { MovingTree } from "../../src/core/moves/movingTree.ts";
import { cloneSteps } from "../../src/core/mutation/cloneSteps.ts";
import { fitToTips } from "../../src/core/mutation/rideTips.ts";
import { describeCloneStep } from "../../src/wording/describeClones.ts";
import { randomMutationSets } from "../support/mutations.ts";

const NAME = String.raw`(?:[Tt]he fork above )?(?:m\d+|\{[^}]*\})`;

/** The boxes of a tree: a tip is a box of its own, and any other leaf is in that of its parent. */
function boxesOf(tree, tips, units) {
  const parents = tree.parents.slice();
  const boxes = new Map(units.flatMap((names, leaf) => names.map((name) => [name, tips[leaf] ? leaf : parents[leaf]])));
  const isFork = (box) => ![...boxes.values()].includes(box);
  const above = (box) => (parents[box] < 0 ? [] : [parents[box], ...above(parents[box])]);
  // A name of a fork leaves open which, where several lie one above the other.
  const find = (name) => {
    const box = boxes.get(name.match(/m\d+/)[0]);
    return name.includes("fork") ? above(box).filter(isFork) : [box];
  };
  return { parents, isFork, above, find };
}

const follows = ({ parents }, a, b) => parents[a] === b;
const precedes = ({ above }, a, b) => above(b).includes(a);
const CLAIMS = [
  ["(X) (?:joins the clone of|now shares a clone with) (X)", (_, a, b) => a === b],
  ["(X) moves to the fork above (X)", precedes],
  ["(X) now comes before (X)(?: and the branches beside it)?", precedes],
  ["(X) no longer comes before (X)", (now, a, b) => !precedes(now, a, b)],
  ["(X) now comes between (X) and (X)", (now, a, b, c) => follows(now, a, b) && follows(now, c, a)],
  [
    "(X) still comes before (X), but no longer before (X)",
    (now, a, b, c) => follows(now, b, a) && !precedes(now, a, c),
  ],
  ["(X) (?:becomes a clone of its own, after|moves down and now follows) (X)", follows],
  ["(X) leaves X(?:'s branch)? and now follows (X)", follows],
  ["(X) (?:leaves .* and )?now follows an unobserved ancestor", ({ isFork, parents }, a) => isFork(parents[a])],
  [
    "(X) and (X) now share an unobserved ancestor",
    (now, a, b) => follows(now, a, now.parents[b]) && now.isFork(now.parents[a]),
  ],
  ["(X) now comes before the branches that were beside it", ({ parents }, a) => parents.includes(a)],
].map(([form, holds]) => [new RegExp(`^${form.replaceAll("X", NAME)}\\.$`), holds]);

test("what a sentence says of the mutations holds in the tree after its step", () => {
  const untrue = [];
  for (const {
    trees: [from, to],
    units,
  } of randomMutationSets(200, 2, 10, 19)) {
    for (const planned of [mcatSequence(from, to), { moves: quickSequence(from, to) }]) {
      const { moves } = fitToTips(from, planned, to);
      const tree = new MovingTree(from);
      const tips = from.tips.slice();
      cloneSteps(from, moves, to).forEach((step, rank) => {
        if (rank < moves.length) tree.apply(tree.locate(moves[rank]));
        for (const leaf of step.flips) tips[leaf] ^= 1;
        const now = boxesOf(tree, tips, units);
        const sentence = describeCloneStep(step, units);
        const [form, holds] = CLAIMS.find(([one]) => one.test(sentence)) ?? [/^/, () => false];
        const [first = [], second = [0], third = [0]] = sentence.match(form).slice(1).map(now.find);
        if (!first.some((a) => second.some((b) => third.some((c) => holds(now, a, b, c))))) untrue.push(sentence);
      });
    }
  }
  expect(untrue).toEqual([]);
});
