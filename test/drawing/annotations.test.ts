import { expect, test } from "vitest";
import { range } from "../../src/core/collections.ts";
import { quickSequence } from "../../src/core/distance/quick/quickPlanner.ts";
import { unzoomed } from "../../src/drawing/marks.ts";
import { colouringOf, legendOf } from "../../src/drawing/tree/colouring.ts";
import { drawingOf } from "../../src/drawing/tree/drawingOf.ts";
import { stepsOf } from "../../src/drawing/tree/playedSequence.ts";
import { treeSet } from "../support/trees.ts";

const SIZE = { width: 700, height: 700 };
const passengers = (clone, count) => range(count).map((rank) => `chr${clone}_${100 + rank}`);
const CLONES = {
  1: ["TP53", ...passengers(1, 40)],
  2: ["KRAS", "APC", ...passengers(2, 9)],
  3: passengers(3, 7),
  4: ["NF1"],
};
const FRACTIONS = { 1: [1, 1.02], 2: [0.5, 0], 3: [0.25, Number.NaN], 4: [0.1, 0.6] };
const annotations = {
  samples: ["R1", "R2"],
  byName: new Map(
    Object.entries(CLONES).flatMap(([clone, names]) =>
      names.map((name) => [name, { clone, fractions: FRACTIONS[clone], isDriver: !name.startsWith("chr") }]),
    ),
  ),
};
const plain = treeSet("((3)2,4)1; (2,(3)4)1;".replace(/\d/g, (clone) => `{${CLONES[clone]}}`));
const set = { ...plain, annotations };
const marksOf = (still) => still.marks(unzoomed(SIZE));
const textsOf = (marks) => marks.flatMap(({ text }) => text ?? []);
const ofClass = (marks, name) => marks.filter(({ attributes }) => attributes.class === name);

test("a clone shows its name, its drivers and its number of mutations, with the whole list on pointing", () => {
  const marks = marksOf(drawingOf(set).still(set.trees[0]));
  expect(textsOf(marks).sort()).toEqual(
    [
      "Clone 1",
      "TP53",
      "41 mutations",
      "Clone 2",
      "APC",
      "KRAS",
      "11 mutations",
      "Clone 3",
      "7 mutations",
      "Clone 4",
      "NF1",
    ].sort(),
  );
  expect(marks.find(({ text }) => text === "7 mutations").tooltip).toBe(CLONES[3].join(", "));
  expect(textsOf(marksOf(drawingOf(plain).still(set.trees[0])))).toContain("chr3_100");
});

test("a bar is as tall as its fraction, up to 1, and an unknown one is left out", () => {
  const bars = ofClass(marksOf(drawingOf(set).still(set.trees[0])), "bars");
  const heights = new Map(
    bars.map(({ tooltip, attributes: { d } }) => [
      tooltip,
      [...d.matchAll(/v(-?[\d.]+)/g)].map(([, height]) => -height),
    ]),
  );
  const [whole] = heights.get("R1: 1.00\nR2: 1.02");
  const shares = (tooltip) => heights.get(tooltip).map((height) => Math.abs(Number((height / whole).toFixed(2))));
  expect(["R1: 1.00\nR2: 1.02", "R1: 0.50\nR2: 0.00", "R1: 0.25\nR2: unknown"].map(shares)).toEqual([
    [1, 1],
    [0.5, 0],
    [0.25],
  ]);
  expect(textsOf(legendOf(annotations, true))).toEqual([
    "Bold: driver",
    "Bars: cancer cell fraction, from 0 to 1, in R1 and R2",
  ]);
});

test("a colour and a name stay with their clone through every move, in both drawings", () => {
  const [start, target] = set.trees;
  const steps = stepsOf({ ...set, start, target, moves: quickSequence(start, target) });
  const colours = Object.values(CLONES).map(([name]) => colouringOf(annotations).colourOf(name));
  expect(new Set(colours).size).toBe(4);
  for (const isAsCells of [false, true]) {
    const played = drawingOf(set, false, isAsCells).played(steps, { size: SIZE, fontSize: 16 });
    expect(played.sentenceOf(0)).toMatch(/Clone \d/);
    expect(played.sentenceOf(0)).not.toContain("chr");
    for (const position of range(5 * steps.length + 1).map((fifth) => fifth / 5)) {
      const marks = marksOf(played.now(position));
      const dots = ofClass(marks, "clone-colour");
      expect(dots.map(({ attributes }) => attributes.fill).sort()).toEqual(colours.toSorted());
      if (isAsCells) continue;
      const title = marks.find(({ text }) => text === "Clone 3");
      expect(dots.find(({ key }) => key === `dot ${title.key}`).attributes.fill).toBe(colours[2]);
    }
  }
});

test("leaves take names and colours from a table, with a key of the groups", () => {
  const cells = treeSet("((a,b),(c,d));");
  const byName = new Map([
    ["a", { shownName: "First", group: "liver", colour: "#112233" }],
    ["b", { group: "liver" }],
    ["c", { group: "colon" }],
  ]);
  const named = { ...cells, annotations: { samples: [], byName } };
  const marks = marksOf(drawingOf(named).still(cells.trees[0]));
  expect(textsOf(marks).sort()).toEqual(["First", "b", "c", "d"]);
  const legend = legendOf(named.annotations, false);
  expect(legend).toEqual([
    { text: "colon", colour: expect.any(String) },
    { text: "liver", colour: "#112233" },
  ]);
  const dots = ofClass(marks, "clone-colour").map(({ attributes: { fill, d } }) => [fill, d.split("M").length - 1]);
  expect(Object.fromEntries(dots)).toEqual({ "#112233": 2, [legend[0].colour]: 1 });
});
