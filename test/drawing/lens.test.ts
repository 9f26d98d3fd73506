import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { range } from "../../src/core/collections.ts";
import { quickSequence } from "../../src/core/distance/quick/quickPlanner.ts";
import { planTour } from "../../src/core/distance/tour.ts";
import { mcatSequence } from "../../src/core/mcat/mcatSequence.ts";
import { perturbTree, randomTree, seededRandom } from "../../src/core/simulate/random.ts";
import { textWidth } from "../../src/drawing/marks.ts";
import { pairedBrackets } from "../../src/drawing/tree/cells/brackets.ts";
import { lensRoom } from "../../src/drawing/tree/cells/cellSequence.ts";
import { leavesUnder } from "../../src/drawing/tree/leafOrder.ts";
import { LensedScenes } from "../../src/drawing/tree/lens/lensedScenes.ts";
import { Timeline } from "../../src/drawing/tree/timeline.ts";
import { hasSharedData, sharedFile } from "../support/data.ts";
import { fittedMarks } from "../support/marks.ts";
import { numbered, randomPairs, treeSet, trees } from "../support/trees.ts";

const [DESK, PHONE] = [
  { width: 610, height: 560 },
  { width: 368, height: 280 },
];
const PLANS = [mcatSequence, (from, to) => ({ moves: quickSequence(from, to) })];

function filmOf(from, { moves, rounds }, size) {
  return new LensedScenes(new Timeline(from, moves), {
    rounds,
    room: size && lensRoom(from.leafCount, size, 16, false),
  });
}

function labelBoxes(marks) {
  return marks
    .filter(({ attributes }) => attributes.class === "label")
    .map(({ key, text, attributes: { x, y, "font-size": font, opacity = 1 } }) => ({
      leaf: Number(key.split("-")[1]),
      font,
      opacity,
      left: x,
      right: x + textWidth(text) * font,
      top: y - 0.86 * font,
      bottom: y + 0.14 * font,
    }));
}

/** What keeps one move from being seen: at its start, in flight, and as it lands. */
function faultsOf(film, step, size, labels) {
  const { mover, neighbours } = film.timeline.steps[step];
  const parts = [mover, ...neighbours].map((node) => leavesUnder(film.timeline.at(step + 1), node));
  return [0.15, 0.4, 0.6, 0.88].flatMap((share) => {
    const scene = film.at(film.positionInMove(step, share));
    const marks = fittedMarks(scene, size, { labels, fontSize: 16 });
    const boxes = labelBoxes(marks);
    const labelled = new Set(boxes.filter(({ opacity }) => opacity === 1).map(({ leaf }) => leaf));
    // A phone may have no lane for the mover's labels, and those that it passes then give way in mid-flight.
    if (size === PHONE && scene.lit.lift === 1) for (const leaf of scene.lit.passed) labelled.add(leaf);
    const [, x, y] = marks.find(({ key }) => key === "landing").attributes.d.match(/M([-\d.]+),([-\d.]+)/);
    const overlap = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    return [
      parts.some((leaves) => leaves.length > 0 && !leaves.some((leaf) => labelled.has(leaf))) && "a part has no label",
      (x < 0 || x > size.width || y < 0 || y > size.height) && "the landing is out of view",
      boxes.some(({ font }) => font < 12) && "small type",
      boxes.some((box) => box.left < 0 || box.top < 0 || box.right > size.width || box.bottom > size.height) &&
        "cut off",
      boxes.some((a) => boxes.some((b) => overlap(a, b))) && "overlap",
    ]
      .filter(Boolean)
      .map((fault) => `move ${step + 1} at ${share}, ${size.width} px wide: ${fault}`);
  });
}

function expectEveryMoveSeen(from, to, labels) {
  for (const sequence of PLANS.map((plan) => plan(from, to))) {
    for (const size of [DESK, PHONE]) {
      const film = filmOf(from, sequence, size);
      expect(range(sequence.moves.length).flatMap((step) => faultsOf(film, step, size, labels))).toEqual([]);
    }
  }
}

test.skipIf(!hasSharedData).each(["Hou78", "Navin"])(
  "every move from one of the first trees of %s to the next is plain to see",
  { tags: "slow" },
  (name) => {
    const set = treeSet(readFileSync(sharedFile(`datasets/Real_Data/data${name}.txt`), "utf8"));
    for (const [place, tree] of set.trees.slice(1, 7).entries())
      expectEveryMoveSeen(set.trees[place], tree, set.labels);
  },
);

test.each([
  [500, "binary", 20],
  [500, "shallow", 10],
  [2000, "ladder", 6],
  [2000, "mixed", 6],
])("every move between %i-leaf %s trees is plain to see", { tags: "slow" }, (leafCount, shape, noise) => {
  const random = seededRandom(leafCount);
  const from = randomTree(leafCount, shape, random);
  expectEveryMoveSeen(from, perturbTree(from, noise, random), numbered(leafCount));
});

const films = randomPairs(16, 40, 2).flatMap(([from, to]) =>
  PLANS.flatMap((plan) => [undefined, PHONE].map((size) => () => filmOf(from, plan(from, to), size))),
);
const leavesOn = (scene) => scene.nodes.filter(({ id, presence }) => id < scene.leafCount && presence > 0.99);

test("no label jumps, neither between moves nor as the lens glides or a match contracts", () => {
  for (const film of films.map((make) => make())) {
    for (let step = 0; step < Math.min(8, film.timeline.length); step++) {
      for (const position of [step, film.positionInMove(step, 0), film.positionInMove(step, 1)]) {
        for (const draw of [(at) => film.at(at), (at) => film.targetAt(at)]) {
          const [before, after] = [position - 1e-4, position + 1e-4].map(draw);
          expect(
            leavesOn(after)
              .map(({ id }) => id)
              .sort(),
          ).toEqual(
            leavesOn(before)
              .map(({ id }) => id)
              .sort(),
          );
          const rows = new Map(leavesOn(before).map(({ id, y }) => [id, y]));
          expect(Math.max(...leavesOn(after).map(({ id, y }) => Math.abs(y - rows.get(id))))).toBeLessThan(0.01);
        }
      }
    }
  }
});

test("the lens and the rounds depend on the position alone", () => {
  for (const make of films.slice(0, 24)) {
    const [played, scrubbed] = [make(), make()];
    const positions = range(3 * played.timeline.length + 1).map((third) => third / 3);
    const pictures = positions.map((position) => fittedMarks(played.at(position), PHONE, { labels: numbered(40) }));
    for (let rank = positions.length - 1; rank >= 0; rank -= 7)
      expect(fittedMarks(scrubbed.at(positions[rank]), PHONE, { labels: numbered(40) })).toEqual(pictures[rank]);
  }
});

test("the lens holds still while the moves stay in one place, and the target shows the same leaves", () => {
  const ladder = (order) => `${"(".repeat(order.length - 1)}${order[0]},${order.slice(1).join("),")});`;
  const order = numbered(200);
  const [from, to] = trees(ladder(order) + ladder(order.toSpliced(100, 1).toSpliced(108, 0, order[100])));
  const film = filmOf(from, PLANS[1](from, to), DESK);
  const shown = (scene) =>
    leavesOn(scene)
      .map(({ id }) => id)
      .filter((leaf) => scene.folds[leaf] === 1)
      .sort();
  expect(film.timeline.length).toBeGreaterThan(7);
  expect(new Set(range(film.timeline.length + 1).map((step) => shown(film.at(step)).join())).size).toBe(1);
  expect(shown(film.targetAt(5))).toEqual(shown(film.at(5)));
  const framed = film.at(5).overview.windows.reduce((rows, { first, last }) => rows + last - first + 1, 0);
  expect(framed).toBe(shown(film.at(5)).length);
});

test("a round lights its match, marks who travels, contracts in both trees, and the end shows all again", () => {
  const [from, to] = trees("(((a,b),c),(d,e),f,g); ((((a,c),b),f),(d,e,g));");
  const film = filmOf(from, mcatSequence(from, to));
  const [first, second] = film.stretches;
  expect([...film.at(0.2).match.leaves]).toEqual([0, 1, 2, 5]);
  expect([...film.at(0.2).match.travellers].sort()).toEqual([1, 2, 5]);
  expect(film.at(first.end)).toMatchObject({ rows: 7, match: { travellers: new Set() } });
  const next = film.positionInMove(second.start, 0.01);
  for (const scene of [film.at(next), film.targetAt(next)])
    expect(scene).toMatchObject({ rows: 4, flagged: new Set([0]) });
  const opened = new LensedScenes(film.timeline, { ...film.choices, isOpen: (round) => round === 0 });
  expect(opened.at(opened.positionInMove(second.start, 0.01)).rows).toBe(7);
  expect(film.at(film.timeline.length)).toMatchObject({ rows: 7, match: { glow: 0 } });
});

test("brackets are paired as the round maps them", () => {
  const [from, to] = trees("((a,b,c),(d,e,f)); ((a,e,f),(b,c,d));");
  const { timeline, stretches, choices: staging } = filmOf(from, mcatSequence(from, to));
  const partner = pairedBrackets(timeline, stretches[0], staging.rounds[0], 0).get(from.parents[0]);
  expect(leavesUnder(timeline.at(timeline.length), partner).sort()).toEqual([1, 2, 3]);
});

test("a tour passes each tree in turn, and ends early rather than grow too long", () => {
  const random = seededRandom(3);
  const set = range(5).map(() => randomTree(9, "mixed", random));
  const { moves, moveCounts } = planTour(set, 1000);
  const film = new LensedScenes(new Timeline(set[0], moves), {
    legs: moveCounts.map((moveCount, leg) => ({ moveCount, tree: set[leg + 1] })),
  });
  expect(film.stretches.map(({ goal }) => goal)).toEqual(set.slice(1));
  for (const { start, end } of film.stretches) {
    expect(film.at(end).nodes.filter(({ tone }) => tone === "conflict")).toEqual([]);
    expect(film.at(start + 0.1).nodes.some(({ tone }) => tone === "conflict")).toBe(true);
  }
  expect(planTour(set, moves.length - 1).moveCounts).toEqual(moveCounts.slice(0, -1));
});
