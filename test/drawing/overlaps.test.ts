import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { range } from "../../src/core/collections.ts";
import { quickSequence } from "../../src/core/distance/quick/quickPlanner.ts";
import { mcatSequence } from "../../src/core/mcat/mcatSequence.ts";
import { MovingTree, movesOfNode } from "../../src/core/moves/movingTree.ts";
import { randomTree, seededRandom } from "../../src/core/simulate/random.ts";
import { textWidth, unzoomed } from "../../src/drawing/marks.ts";
import { lensRoom } from "../../src/drawing/tree/cells/cellSequence.ts";
import { placeDestinations } from "../../src/drawing/tree/cells/destinations.ts";
import { MoveScenes } from "../../src/drawing/tree/cells/moveScenes.ts";
import { project } from "../../src/drawing/tree/cells/projection.ts";
import { CloneScenes, CloneTimeline } from "../../src/drawing/tree/clones/cloneScenes.ts";
import { LensedScenes } from "../../src/drawing/tree/lens/lensedScenes.ts";
import { stepsOf } from "../../src/drawing/tree/playedSequence.ts";
import { Timeline } from "../../src/drawing/tree/timeline.ts";
import { hasSharedData, sharedFile } from "../support/data.ts";
import { fittedMarks } from "../support/marks.ts";
import { mutationSet, randomMutationSets } from "../support/mutations.ts";
import { numbered, randomPairs } from "../support/trees.ts";

const STAGE = { width: 610, height: 580 };
const SMALL = { width: 300, height: 220 };
const PHASES = range(19).map((tick) => (tick + 1) / 20);

const around = (x, y, across, down = across) => ({
  left: x - across,
  right: x + across,
  top: y - down,
  bottom: y + down,
});
const shared = (a, b) =>
  Math.max(0, Math.min(a.right, b.right) - Math.max(a.left, b.left)) *
  Math.max(0, Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top));

function labelBox({ text, attributes: { x, y, "font-size": size, "text-anchor": anchor, transform } }) {
  const length = textWidth(text) * size;
  const middle = y - 0.36 * size;
  if (transform) return around(x, middle + length / 2, 0.45 * size, length / 2);
  return around(anchor === "middle" ? x : x + length / 2, middle, length / 2, 0.45 * size);
}

describe.each([false, true])("a cell tree, root on top: %s", (isRootOnTop) => {
  test.each([
    [8, 0, STAGE, 16],
    [8, 0, SMALL, 14],
    [8, 12, SMALL, 14],
    [8, 0, { width: 1000, height: 700 }, 34],
    [30, 6, STAGE, 16],
    [40, 38, STAGE, 16],
    [200, 0, STAGE, 16],
    [200, 38, STAGE, 16],
  ])(
    "of %i leaves with %i more letters keeps labels clear of each other, the branches and the ring",
    (count, letters, size, fontSize) => {
      const random = seededRandom(count + letters + 1);
      const from = randomTree(count, "mixed", random);
      const timeline = new Timeline(from, mcatSequence(from, randomTree(count, "mixed", random)).moves.slice(0, 60));
      const scenes = new LensedScenes(timeline, { room: lensRoom(count, size, fontSize, isRootOnTop) });
      const style = { labels: numbered(count).map((label) => "n".repeat(letters) + label), fontSize, isRootOnTop };
      const passing = range(timeline.length).filter(
        (step) => scenes.at(scenes.positionInMove(step, 0.5)).lit.passed.size,
      );
      expect(passing).not.toEqual([]);
      for (const position of [0, ...passing.slice(0, 4)].flatMap((step) =>
        PHASES.map((phase) => scenes.positionInMove(step, phase)),
      )) {
        const scene = scenes.at(position);
        const marks = fittedMarks(scene, size, style);
        const labels = marks.filter(({ attributes }) => attributes.class === "label");
        const boxes = labels.map(labelBox);
        expect(boxes.filter((a) => boxes.some((b) => a !== b && shared(a, b) > 0))).toEqual([]);
        expect(boxes.filter(({ right, bottom }) => right > size.width || bottom > size.height)).toEqual([]);

        const { x } = project(scene, unzoomed(size), style);
        const [, ringX, ringY, radius] = marks
          .find(({ key }) => key === "landing")
          .attributes.d.match(/M(.+?),(.+?)a(.+?),/)
          .map(Number);
        const furthest = Math.max(
          ...scene.nodes.map((node) => x(node.x)),
          (isRootOnTop ? ringY : ringX) + 2 * radius + 1,
        );
        expect(Math.min(...boxes.map((box) => (isRootOnTop ? box.top : box.left)))).toBeGreaterThan(furthest);

        // Only a long label may give way, and only while it is being passed.
        const missing = scene.nodes.filter(({ id }) => id < count && !labels.some(({ key }) => key === `label-${id}`));
        expect(missing.filter(({ id }) => letters < 10 || !scene.lit.passed.has(id))).toEqual([]);
      }
    },
  );

  test("has no tag over another destination's ring, another tag or the labels", () => {
    const half = isRootOnTop ? [12.6, 24.5] : [24.5, 12.6];
    for (const [tree] of randomPairs(40, 8, 5)) {
      const scenes = new MoveScenes(new Timeline(tree, []));
      const lettering = { labels: numbered(tree.leafCount), fontSize: 17, isRootOnTop };
      const projection = project(scenes.at(0), unzoomed({ width: 360, height: 320 }), lettering);
      for (const { id } of scenes.at(0).nodes.slice(1)) {
        const places = placeDestinations(movesOfNode(new MovingTree(tree), id), scenes.layoutAt(0), projection);
        for (const place of places) {
          const tag = around(place.tagX, place.tagY, ...half);
          const others = places
            .filter((other) => other !== place)
            .flatMap(({ x, y, radius, tagX, tagY }) => [around(x, y, radius), around(tagX, tagY, ...half)]);
          expect(others.filter((other) => shared(tag, other) > 0.01)).toEqual([]);
          expect(Math.max(tag.right, place.x + place.radius)).toBeLessThan(projection.labelX(0));
        }
      }
    }
  });

  test("of six leaves fills the stage, in larger type", () => {
    const scene = new MoveScenes(new Timeline(randomTree(6, "ladder", seededRandom(1)), [])).at(0);
    const lettering = { labels: numbered(6), fontSize: 16, isRootOnTop };
    const { x, rowHeight, fontSize } = project(scene, unzoomed(STAGE), lettering);
    expect(Math.min(6 * rowHeight, x(1) - x(0))).toBeGreaterThan(470);
    expect(fontSize).toBeGreaterThan(20);
  });
});

/** At each moment of each move, the largest share of any name that a moving box hides. No such box may leave the frame. */
function hiddenShares({ trees: [from, to], units }) {
  const clones = new CloneTimeline(
    stepsOf({ kind: "mutations", start: from, moves: quickSequence(from, to), target: to, units }),
    units,
  );
  const scenes = new CloneScenes(clones, STAGE, 16);
  return range(clones.steps.length).flatMap((step) =>
    PHASES.map((phase) => {
      const { scene, font, origin } = scenes.at(step + phase);
      const shares = scene.boxes
        .filter(({ isLit }) => isLit)
        .flatMap((mover) => {
          const cover = around(mover.x, mover.y + mover.height / 2, mover.width / 2, mover.height / 2);
          expect(Math.abs(origin.x + font * mover.x - STAGE.width / 2) + (font * mover.width) / 2).toBeLessThan(
            STAGE.width / 2 + 3,
          );
          const names = scene.boxes.flatMap((box) =>
            box === mover || (box.isLit && box.opacity > 0) ? [] : box.names,
          );
          return names.map(
            ({ x, y, text, opacity }) =>
              (opacity * shared(cover, around(x, y, textWidth(text) / 2, 0.5))) / textWidth(text),
          );
        });
      return Math.max(0, ...shares);
    }),
  );
}

describe("a moving box", () => {
  const shareOfMoments = (shares) => shares.filter((share) => share > 0.25).length / shares.length;

  test.each([
    ["two mutations that swap", "((((d)SECOND)FIRST)a)r; ((((d)FIRST)SECOND)a)r;"],
    ["a tip that climbs past its parent", "(((PABPC1)RETSAT)MLL3)r; ((PABPC1,RETSAT)MLL3)r;"],
  ])("hides no name: %s", (_, text) => {
    const shares = hiddenShares(mutationSet(text));
    expect(shares.length).toBeGreaterThan(0);
    expect(Math.max(...shares)).toBeLessThan(0.05);
  });

  test("seldom hides a name in random trees", () => {
    expect(shareOfMoments(randomMutationSets(12, 2, 14, 7).flatMap(hiddenShares))).toBeLessThan(0.015);
  });

  test.skipIf(!hasSharedData).each(["Hou18", "Navin"])("seldom hides a name in %s", (name) => {
    const set = mutationSet(readFileSync(sharedFile(`datasets/Real_Data/data${name}.txt`), "utf8"));
    expect(shareOfMoments(hiddenShares({ ...set, trees: [set.trees[0], set.trees.at(-1)] }))).toBeLessThan(0.015);
  });
});
