import { expect, test } from "vitest";
import { quickSequence } from "../../src/core/distance/quick/quickPlanner.ts";
import { mcatSequence } from "../../src/core/mcat/mcatSequence.ts";
import { applyMoves } from "../../src/core/moves/movingTree.ts";
import { perturbTree, randomTree, seededRandom } from "../../src/core/simulate/random.ts";
import { buildTree } from "../../src/core/tree/buildTree.ts";
import { textWidth } from "../../src/drawing/marks.ts";
import { foldSettled } from "../../src/drawing/tree/cells/folds.ts";
import { MoveScenes } from "../../src/drawing/tree/cells/moveScenes.ts";
import { countCrossings, defaultOrder, leafRows, untangle } from "../../src/drawing/tree/leafOrder.ts";
import { Timeline } from "../../src/drawing/tree/timeline.ts";
import { fittedMarks } from "../support/marks.ts";
import { numbered, randomPairs } from "../support/trees.ts";

const animations = randomPairs(60, 16, 1).map(([from, to], rank) => {
  const moves = rank % 3 ? mcatSequence(from, to).moves : quickSequence(from, to);
  return { from, to, moves, frames: new MoveScenes(new Timeline(from, moves), to) };
});
const leafOrder = (scene) =>
  scene.nodes
    .filter(({ id }) => id < scene.leafCount)
    .sort((a, b) => a.y - b.y)
    .map(({ id }) => id);
const byId = (scene) => new Map(scene.nodes.map((node) => [node.id, node]));

test("each whole step draws the tree after that many moves, and the last has nothing in conflict", () => {
  for (const { from, moves, frames } of animations) {
    for (let step = 0; step <= moves.length; step++) {
      const parents = Array(2 * from.leafCount + moves.length).fill(-1);
      for (const { id, parent } of frames.layoutAt(step).nodes.values()) parents[id] = parent;
      expect(buildTree(from.leafCount, parents)).toEqual(applyMoves(from, moves.slice(0, step)));
    }
    expect(new Set(frames.at(moves.length).nodes.map(({ tone }) => tone))).toEqual(new Set(["quiet"]));
  }
});

test("only the moving subtree changes its place among the leaves, and it moves as one piece", () => {
  for (const { moves, frames } of animations) {
    for (let step = 0; step < moves.length; step++) {
      const [before, during, after] = [0, 0.5, 1].map((phase) => frames.at(step + phase));
      const staying = (scene) => leafOrder(scene).filter((leaf) => !during.lit.nodes.has(leaf));
      expect(staying(after)).toEqual(staying(before));
      const shifts = [...during.lit.nodes].map((id) => byId(during).get(id).y - byId(before).get(id).y);
      expect(Math.max(...shifts) - Math.min(...shifts)).toBeCloseTo(0);
    }
  }
});

test("no node jumps where one move ends and the next begins", () => {
  for (const { moves, frames } of animations) {
    for (let step = 0; step <= moves.length; step++) {
      for (const near of [step - 0.001, step + 0.001].map((position) => byId(frames.at(position)))) {
        for (const { id, x, y } of frames.at(step).nodes)
          expect(Math.hypot(near.get(id).x - x, near.get(id).y - y)).toBeCloseTo(0);
      }
    }
  }
});

test("scrubbing to a point draws what playing to it draws", () => {
  for (const { from, to, moves, frames } of animations) {
    const played = Array.from({ length: 3 * moves.length }, (_, third) => frames.at(third / 3));
    const scrubbed = new MoveScenes(new Timeline(from, moves), to);
    for (let third = played.length - 1; third >= 0; third -= 4) expect(scrubbed.at(third / 3)).toEqual(played[third]);
  }
});

test.each(["ladder", "binary", "shallow"])(
  "folding a large %s tree leaves the differences, and every move still draws",
  (shape) => {
    const random = seededRandom(2);
    const from = randomTree(1000, shape, random);
    const to = perturbTree(from, 4, random);
    const timeline = new Timeline(from, quickSequence(from, to));
    const folds = foldSettled(from, timeline.untouchedNodes());
    const frames = new MoveScenes(timeline, to, folds);
    expect(folds.reduce((a, b) => a + b)).toBe(1000);
    expect(frames.at(0).rows).toBeLessThan(80);
    for (let step = 0; step < timeline.length; step++)
      expect(byId(frames.at(step + 0.5)).has(frames.at(step + 0.5).lit.top)).toBe(true);
  },
);

test.each([
  [19, 0],
  [79, 0],
  [79, 60],
  [2000, 8],
])("%i labels with %i extra characters neither overlap nor leave the figure", (leafCount, padding) => {
  const random = seededRandom(3);
  const from = randomTree(leafCount, "ladder", random);
  const frames = new MoveScenes(new Timeline(from, quickSequence(from, perturbTree(from, 9, random))));
  const labels = numbered(leafCount).map((label) => "W".repeat(padding) + label);
  for (const size of [
    { width: 700, height: 600 },
    { width: 170, height: 220 },
  ]) {
    for (const position of [0, 1, frames.timeline.length]) {
      const boxes = fittedMarks(frames.at(position), size, { labels })
        .filter((mark) => mark.tag === "text")
        .map(({ text, attributes: { x, y, "font-size": height } }) => ({
          x,
          y,
          height,
          end: x + textWidth(text) * height,
        }));
      expect(boxes.length).toBeGreaterThan(8);
      expect(boxes.filter((box) => box.end > size.width || box.y > size.height)).toEqual([]);
      expect(
        boxes.filter((a) => boxes.some((b) => a !== b && Math.abs(a.y - b.y) < a.height && a.x < b.end && b.x < a.end)),
      ).toEqual([]);
    }
  }
});

test("untangling removes crossings, and all of them between equal trees", () => {
  const crossings = (orders) => countCrossings(...orders.map(leafRows));
  const pairs = randomPairs(40, 30, 4);
  const total = (order) => pairs.reduce((sum, pair) => sum + crossings(order(pair)), 0);
  expect(total((pair) => untangle(...pair))).toBeLessThan(0.7 * total((pair) => pair.map(defaultOrder)));
  expect(total(([tree]) => untangle(tree, tree))).toBe(0);
});
