import { expect, test } from "vitest";
import { range } from "../../src/core/collections.ts";
import { barMarks } from "../../src/drawing/charts/barMarks.ts";
import { dotPlot } from "../../src/drawing/charts/dotPlot.ts";
import { heatOf } from "../../src/drawing/charts/heatMarks.ts";
import { mapMarks, mapScale } from "../../src/drawing/charts/mapMarks.ts";
import { scoreMarks } from "../../src/drawing/charts/scoreMarks.ts";

const SIZE = { width: 500, height: 300 };
const keyed = (marks) => Object.fromEntries(marks.map(({ key, attributes, text }) => [key, { ...attributes, text }]));
const numbersIn = (path) => path.match(/-?[\d.]+/g).map(Number);
/** Left, top, width and height of each box in a path. */
const boxesIn = (path) => path.split("M").slice(1).map(numbersIn);

test("a bar stands over its value, as tall as its weight, with the picked part solid", () => {
  const items = [
    { value: 1, weight: 3, isPicked: false },
    { value: 1, weight: 1, isPicked: true },
    { value: 4, weight: 2, isPicked: false },
  ];
  const marks = keyed(barMarks(items, SIZE));
  const [[one, four], [picked]] = [boxesIn(marks.all.d), boxesIn(marks.picked.d)];
  expect([one[3] / picked[3], four[3] / picked[3]]).toEqual([expect.closeTo(4), expect.closeTo(2)]);
  expect(one[1] + one[3]).toBeCloseTo(marks["level-4"].y, -1);
  expect([marks["tick-4"].text, marks["tick-4"].x]).toEqual(["4", expect.closeTo(four[0] + four[2] / 2, 0)]);
});

test("values of any range fit the histogram", () => {
  for (const largest of [0, 39, 40, 5000]) {
    const items = [0, largest].map((value) => ({ value, weight: 1, isPicked: true }));
    const [left, , width] = boxesIn(keyed(barMarks(items, SIZE)).all.d).at(-1);
    expect(left + width).toBeLessThanOrEqual(SIZE.width);
  }
});

test("the map has one scale for both axes, and its bar is true to it", () => {
  const points = [
    [0, 0],
    [30, 0],
    [0, 4],
  ];
  const content = { points, weights: [1, 1, 1], landmarks: [] };
  const [origin, far, near] = points.map(mapScale(content, SIZE).toPixels);
  const perMove = (far[0] - origin[0]) / 30;
  expect((near[1] - origin[1]) / 4).toBeCloseTo(perMove);
  expect([origin[0] > 0, far[0] < SIZE.width]).toEqual([true, true]);
  const marks = keyed(mapMarks(content, SIZE));
  expect(numbersIn(marks.scale.d)[3] / perMove).toBeCloseTo(Number.parseFloat(marks["scale-text"].text));
});

test("a score lies between the bound and the best input, is hollow beyond that, and an arrow off the scale", () => {
  const cells = [0.5, 1, 1.2, 9].map((normalized) => ({ value: 1200, normalized }));
  const rows = [...cells, undefined].map((cell) => ({ name: "A method", isChosen: false, cells: [cell] }));
  const marks = keyed(scoreMarks(rows, [{ title: "Median", isChosen: true }], 500));
  const [bound, best] = ["bound-0", "best-0"].map((key) => numbersIn(marks[key].d)[0]);
  expect(numbersIn(marks["track-0-0"].d)[2]).toBeCloseTo((bound + best) / 2, 1);
  const dots = range(4).map((row) => marks[`dot-0-${row}`]);
  expect(dots.map(({ fill }) => fill.includes("ground"))).toEqual([false, false, true, true]);
  expect(dots.map(({ d }) => /a/i.test(d))).toEqual([true, true, true, false]);
  expect([marks["value-0-0"].text, marks["value-0-4"].text, marks["dot-0-4"]]).toEqual(["1,200", "…", undefined]);
});

test("the heat map shades each cell by its distance, in the order given, and averages a large matrix", () => {
  const matrix = [
    [0, 2, 8],
    [2, 0, 6],
    [8, 6, 0],
  ];
  const { paths } = heatOf(matrix, [2, 0, 1]);
  const shadeAt = (x, y) =>
    paths.findIndex((path) => boxesIn(path).some(([left, top, width]) => top === y && left <= x && x < left + width));
  const darkest = paths.length - 1;
  expect([shadeAt(0, 0), shadeAt(1, 0), shadeAt(2, 1)]).toEqual([0, darkest, Math.round(darkest / 4)]);
  const large = range(450).map((row) => range(450).map((column) => Math.abs(row - column)));
  expect(heatOf(large, range(450))).toMatchObject({ rows: 450, cells: 200, widest: 449 });
});

test("the mean of a row of dots is written, and stands at its value", () => {
  const marks = keyed(
    dotPlot(
      [{ name: "Greedy", dots: [-7, -3, 0, 2].map((value) => ({ value })) }],
      { title: "moves", baseline: "The best input" },
      SIZE,
    ).marks,
  );
  expect(marks["detail-0"].text).toBe("mean -2");
  expect(numbersIn(marks["mean-0"].d)[0]).toBeCloseTo(marks["tick--2"].x, 1);
});
