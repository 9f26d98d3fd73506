import { expect, test } from "vitest";
import { CountedSet } from "../../src/core/consensus/countedSet.ts";
import { edgesOf } from "../../src/core/consensus/findings/cloud.ts";
import { randomTree, seededRandom, TREE_SHAPES } from "../../src/core/simulate/random.ts";
import { cloudMarks } from "../../src/drawing/tree/cells/marks/cloudMarks.ts";
import { consensusSource } from "../../src/drawing/tree/clones/consensusSource.ts";
import { fittedScene } from "../../src/drawing/tree/clones/framedScene.ts";
import { defaultOrder, leafRows } from "../../src/drawing/tree/leafOrder.ts";
import { mutationSet } from "../support/mutations.ts";

test("no two edges of one tree cross in the overlay", () => {
  const random = seededRandom(1);
  const side = ([a, b], [x, y]) => (b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0]);
  const straddles = (line, [from, to]) => side(line, from) * side(line, to) < -1;
  for (const shape of [...TREE_SHAPES, ...TREE_SHAPES]) {
    const tree = randomTree(41, shape, random);
    const firm = edgesOf(tree, leafRows(defaultOrder(tree)), 1);
    const projection = { x: (share) => 400 * share, y: (row) => 10 * row, rowHeight: 10 };
    const [{ attributes }] = cloudMarks({ inputs: [], firm, loose: [] }, 41, projection);
    const lines = attributes.d
      .split("M")
      .slice(1)
      .map((line) => line.split("L").map((point) => point.split(",").map(Number)));
    expect(lines).toHaveLength(tree.parents.length - 1);
    expect(lines.filter((line) => lines.some((other) => straddles(line, other) && straddles(other, line)))).toEqual([]);
  }
});

test("an open box says so, loose tips are one list, and a clone stays solid", () => {
  const set = mutationSet("((({c,d})b)a,x,y,z)r; ((({c,d})a)b,x,y,z)r; ((({c,d},x,y,z)b)a)r;");
  const counts = new CountedSet(set);
  const tree = counts.settled(80);
  const source = consensusSource(tree, counts.support(tree), { level: 80, isSettled: true, units: set.units });
  const { boxes } = fittedScene(source, { width: 800, height: 600 }, { units: set.units, goodFont: 12 });
  const described = boxes.map(({ names, caption, look }) => [
    names.map(({ text }) => text).join(""),
    caption,
    look.isOpen,
    look.share,
  ]);
  expect(described.slice(1).sort()).toEqual([
    ["ab", "order open", true, undefined],
    ["cd", undefined, false, "3 of 3"],
    ["xyz", "each somewhere below", true, undefined],
  ]);
});
