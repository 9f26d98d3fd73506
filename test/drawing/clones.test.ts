import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { range } from "../../src/core/collections.ts";
import { quickSequence } from "../../src/core/distance/quick/quickPlanner.ts";
import { seededRandom } from "../../src/core/simulate/random.ts";
import { randomTumour, toMutationTree, withMistakes } from "../../src/core/simulate/tumour.ts";
import { textWidth } from "../../src/drawing/marks.ts";
import { CloneScenes, CloneTimeline } from "../../src/drawing/tree/clones/cloneScenes.ts";
import { fittedScene, stillSource } from "../../src/drawing/tree/clones/framedScene.ts";
import { cloneMarks } from "../../src/drawing/tree/clones/marks/cloneMarks.ts";
import { drawingOf } from "../../src/drawing/tree/drawingOf.ts";
import { stepsOf } from "../../src/drawing/tree/playedSequence.ts";
import { hasSharedData, sharedFile } from "../support/data.ts";
import { canonicalClones, mutationSet, randomMutationSets } from "../support/mutations.ts";

/** The stage at 1440 × 900. */
const STAGE = { width: 610, height: 580 };

function framesOf({ trees: [from, to], units }, size = STAGE) {
  const clones = new CloneTimeline(
    stepsOf({ kind: "mutations", start: from, moves: quickSequence(from, to), target: to, units }),
    units,
  );
  return { frames: new CloneScenes(clones, size, 16), length: clones.steps.length };
}

function labelsIn(marks) {
  return marks
    .filter(({ attributes }) => attributes.class === "label")
    .map(({ key, text, attributes: { x, y, "font-size": size, "font-weight": weight, opacity = 1 } }) => {
      const half = (textWidth(text) * size) / 2;
      return {
        key,
        text,
        x,
        y,
        size,
        opacity,
        isBold: weight !== undefined,
        left: x - half,
        right: x + half,
        top: y - 0.8 * size,
        bottom: y + 0.2 * size,
      };
    });
}

const isInside = ({ left, right, top, bottom }, { width, height }) =>
  left >= 0 && top >= 0 && right <= width && bottom <= height;

function expectLegible(marks, size, count, font) {
  const labels = labelsIn(marks);
  expect(labels).toHaveLength(count);
  expect(labels.filter((label) => label.size < font || !isInside(label, size))).toEqual([]);
  const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  expect(labels.filter((a, rank) => labels.slice(0, rank).some((b) => overlap(a, b)))).toEqual([]);
}

/** The tree as a reader would take it from the picture: an edge joins the boxes that its ends touch. */
function shownTree({ boxes }) {
  const touches = (edge, box) => Math.abs(edge.from.x - box.x) + Math.abs(edge.from.y - box.y - box.height) < 1e-6;
  const nested = (box) => ({
    names: box.names.map(({ text }) => text),
    children: boxes.filter(({ edge }) => edge && touches(edge, box)).map(nested),
  });
  return canonicalClones(nested(boxes.find(({ edge }) => !edge)));
}

test("the first and last frames show the two trees, with the root on top and nothing marked at the end", () => {
  for (const set of randomMutationSets(40, 2, 14, 1)) {
    const { frames, length } = framesOf(set);
    const scenes = [0, length].map((step) => frames.at(step).scene);
    expect(scenes.map(shownTree)).toEqual(set.nested.map(canonicalClones));
    expect(scenes[1].boxes.filter(({ look }) => look.box !== "quiet" || look.edge !== "quiet")).toEqual([]);
    expect(scenes[0].boxes.slice(1).every(({ y }) => y > scenes[0].boxes[0].y)).toBe(true);
  }
});

test("no name jumps, at the ends of a step or within it, and scrubbing draws what playing does", {
  tags: "slow",
}, () => {
  for (const set of randomMutationSets(12, 2, 10, 2)) {
    const { frames, length } = framesOf(set);
    const labelsAt = (position) => labelsIn(cloneMarks(frames.at(position), STAGE));
    const positions = range(50 * length + 1).map((tick) => tick / 50);
    const played = positions.map(labelsAt);
    for (const [tick, labels] of played.slice(1).entries()) {
      const jumps = labels.filter((label) => {
        const before = played[tick].find(({ key }) => key === label.key);
        const limit = tick % 50 === 0 || tick % 50 === 49 ? 0.1 : 60;
        return before && label.opacity > 0.5 && Math.hypot(label.x - before.x, label.y - before.y) > limit;
      });
      expect(jumps).toEqual([]);
    }
    const middle = played.length >> 1;
    expect(labelsIn(cloneMarks(framesOf(set).frames.at(positions[middle]), STAGE))).toEqual(played[middle]);
  }
});

test("a branch glides as one rigid piece, towards a marked place", () => {
  const { frames } = framesOf(mutationSet("((((x,y,{v,w})s,z)t)k)r; (((x,y,{v,w})s,(z)t)k)r;"));
  const offsetsAt = (position) => {
    const lit = frames.at(position).scene.boxes.filter((box) => box.isLit);
    return lit.map(({ x, y }) => [x - lit[0].x, y - lit[0].y].map((offset) => Math.round(1000 * offset)));
  };
  expect(offsetsAt(0.1)).toHaveLength(4);
  for (const position of [0.4, 0.6, 0.9]) expect(offsetsAt(position)).toEqual(offsetsAt(0.1));
  expect(frames.at(0.5).scene.landing.host.names.map(({ text }) => text)).toEqual(["k"]);
});

describe("every name is legible, on the stage and in print", () => {
  const genes = (count) => range(count).map((gene) => `GEN${gene}`);
  const chain = (names, end) => `${"(".repeat(names.length)}${end})${names.join(")")};`;
  test.each([
    ["a trunk of 70", chain(genes(70), "a,b") + chain(genes(70).with(30, "GEN33").with(33, "GEN30"), "(a)b")],
    ["a clone of 200", `(((b)a,c){${genes(200)}})r; (((GEN0)a,b,c){${genes(200).slice(1)}})r;`],
    ["20 children", `((${genes(20)})a)r; ((${genes(18)},(GEN18)GEN19)a)r;`],
    [
      "20 children with children",
      `(${genes(20).map((gene) => `(x${gene})${gene}`)})r; (${genes(20).map((gene, rank) => (rank ? `(x${gene})${gene}` : `x${gene},${gene}`))})r;`,
    ],
  ])("%s", (_, text) => {
    const set = mutationSet(text);
    const count = set.units.flat().length;
    const { frames, length } = framesOf(set);
    for (const step of range(length + 1)) expectLegible(cloneMarks(frames.at(step), STAGE), STAGE, count, 10);
    const printed = drawingOf(set).still(set.trees[0]).printed();
    expectLegible(printed.marks, printed, count, 12);
  });

  test.skipIf(!hasSharedData).each(["Hou18", "Hou78", "Navin", "Xu"])("%s", (name) => {
    const set = mutationSet(readFileSync(sharedFile(`datasets/Real_Data/data${name}.txt`), "utf8"));
    const { frames, length } = framesOf({ ...set, trees: [set.trees[0], set.trees.at(-1)] });
    for (const step of range(length + 1))
      expectLegible(cloneMarks(frames.at(step), STAGE), STAGE, set.labels.length, 9);
  });
});

test("where the tree cannot fit, the frame follows each move at a legible size", () => {
  const random = seededRandom(3);
  const truth = randomTumour(500, 500, random);
  const trees = [truth, withMistakes(truth, 6, ["swap", "regraft"], random)].map(toMutationTree);
  const { frames, length } = framesOf({ trees, units: range(500).map((gene) => [`GEN${gene}`]) });
  expect([frames.isCrowded, length > 5]).toEqual([true, true]);
  for (const position of range(length).flatMap((step) => [step + 0.3, step + 0.85])) {
    const lit = labelsIn(cloneMarks(frames.at(position), STAGE)).filter((label) => label.isBold);
    expect(lit.some((label) => label.size > 11 && isInside(label, STAGE))).toBe(true);
  }
});

test("a chain of 2,000 is laid out", () => {
  const set = mutationSet(
    `${"(".repeat(1999)}m0)${range(1999)
      .map((gene) => `m${gene + 1}`)
      .join(")")};`,
  );
  expect(fittedScene(stillSource(set.trees[0]), STAGE, { units: set.units, goodFont: 12 }).boxes).toHaveLength(2000);
});
