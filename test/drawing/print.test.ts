import { execFileSync } from "node:child_process";
import { inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { range } from "../../src/core/collections.ts";
import { heatOf, printedHeat } from "../../src/drawing/charts/heatMarks.ts";
import { svgText } from "../../src/drawing/print/svgText.ts";
import { drawingOf } from "../../src/drawing/tree/drawingOf.ts";
import { stepsOf } from "../../src/drawing/tree/playedSequence.ts";
import { consensus, readTreeSet, shortestPath } from "../../src/index.ts";
import { findOnPath } from "../support/programs.ts";

const NAMES = range(40).map((rank) => `ENSMUSG00000005899.14_chr16_17625997_${rank}`);
const SWAPPED = [...NAMES.slice(0, 3).reverse(), ...NAMES.slice(3)];
const ladder = (names) => `${names.reduce((below, name) => `(${below},${name})`)};`;
const chain = (names) => `${names.reduce((below, name) => `(${below})${name}`)};`;
const figureOf = async (write) =>
  (await consensus(readTreeSet(write(NAMES) + write(SWAPPED)).trees, { method: "settled", write: "svg" })).text;
const labelsIn = (svg) => [...svg.matchAll(/class="label"[^>]*>([^<]*)/g)].map(([, text]) => text).sort();

test.each([
  ["cell", ladder],
  ["mutation", chain],
])("a consensus of %s trees has every name in full, its questions and its key, in plain SVG", async (_, write) => {
  const svg = await figureOf(write);
  expect(labelsIn(svg)).toEqual(NAMES.toSorted());
  expect(svg).toMatch(/>Settled consensus of 2 trees<\/text>.*>Open questions<.*>1 of 2<.*>How many/s);
  expect(svg).not.toMatch(/…|href|paint-order|var\(|NaN/);
});

test.each([false, true])("a sequence seen through a lens prints whole (root on top: %s)", (isRootOnTop) => {
  const set = readTreeSet(ladder(NAMES) + ladder(SWAPPED));
  const steps = stepsOf({ ...set, start: set.trees[0], moves: shortestPath(...set.trees).moves });
  const played = drawingOf(set, isRootOnTop).played(steps, { size: { width: 300, height: 300 }, fontSize: 16 });
  expect(played.isCrowded).toBe(true);
  for (const tree of [played.whole().target(0), played.whole().now(0.9)])
    expect(labelsIn(svgText({ ...tree.printed(), title: "" }))).toEqual(NAMES.toSorted());
});

test("a legend is printed with its colours", () => {
  const legend = [
    { colour: "#123456", text: "Primary" },
    { colour: "var(--clone-rose)", text: "Liver" },
    { text: "Bars" },
  ];
  expect(svgText({ marks: [], width: 0, height: 0, title: "", legend })).toMatch(
    /#123456.*Primary.*#e07b91.*Liver.*Bars/s,
  );
});

/** The red of each pixel, by row, as librsvg draws it: without the page's typeface. */
function rendered(svg) {
  const png = execFileSync("rsvg-convert", { input: svg });
  const [width, chunks] = [png.readUInt32BE(16), []];
  const step = png[25] === 6 ? 4 : 3;
  for (let at = 8; at < png.length; at += 12 + png.readUInt32BE(at))
    if (png.toString("latin1", at + 4, at + 8) === "IDAT")
      chunks.push(png.subarray(at + 8, at + 8 + png.readUInt32BE(at)));
  const bytes = inflateSync(Buffer.concat(chunks));
  const rows = [];
  for (let at = 0; at < bytes.length; at += 1 + step * width) {
    const [row, above] = [new Uint8Array(width), rows.at(-1) ?? new Uint8Array(width)];
    for (let x = 0; x < width; x++)
      row[x] = bytes[at + 1 + step * x] + predicted(bytes[at], row[x - 1] ?? 0, above[x], above[x - 1] ?? 0);
    rows.push(row);
  }
  return rows;
}

/** PNG's five filters. */
function predicted(filter, left, up, corner) {
  if (filter < 4) return [0, left, up, (left + up) >> 1][filter];
  const [a, b, c] = [Math.abs(up - corner), Math.abs(left - corner), Math.abs(left + up - 2 * corner)];
  return a <= b && a <= c ? left : b <= c ? up : corner;
}

test.skipIf(!findOnPath(["rsvg-convert"]))("librsvg cuts nothing off, and draws a sharp heat map", async () => {
  const heat = printedHeat(
    heatOf(
      [
        [0, 5],
        [5, 0],
      ],
      [0, 1],
    ),
    NAMES.slice(0, 2),
    { measure: "sbm" },
  );
  const pictures = [
    await figureOf(ladder),
    svgText({ ...heat, title: "WWW ".repeat(40), axes: ["Trees", "Trees"] }),
  ].map(rendered);
  for (const rows of pictures) {
    const rim = rows.flatMap((row, y) =>
      y < 8 || y >= rows.length - 8 ? [...row] : [...row.slice(0, 8), ...row.slice(-8)],
    );
    expect(new Set(rim)).toEqual(new Set([255]));
    expect(rows.filter((row) => row.some((grey) => grey < 100)).length).toBeGreaterThan(400);
  }
  const darkest = pictures[1].flatMap((row) => [...row].filter((grey) => grey === 40));
  expect(darkest.length).toBeGreaterThan(0.98 * 2 * 200 * 200);
});
