import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { consensus, read, readDataset, runs } from "../../src/index.ts";
import { hasSharedData, sharedFile } from "../support/data.ts";

const [AB, AC] = ["((a,b),(c,d));", "((a,c),(b,d));"];
const log = (titles, rows) => [titles, ...rows].map((row) => row.join("\t")).join("\n");
const nexus = (trees) =>
  `#NEXUS\nbegin trees;\n${trees.map((tree, at) => `tree STATE_${at}0 = ${tree}`).join("\n")}\nend;\n`;
const treesIn = async (files, options) => (await read(await readDataset(files, options))).trees;
const majority = async (files, options) =>
  (await consensus(await readDataset(files, options), { method: "majority", write: "newick" })).text.trim();

test("joined files and states that start again are runs, each with its own burn-in", async () => {
  const restarted = log(
    ["Iteration", "psi"],
    [0, 1].flatMap(() => [AC, AC, AB, AB].map((tree, at) => [at, tree])),
  );
  for (const text of [nexus([AC, AC, AB, AB]).repeat(2), restarted]) {
    expect(new Set((await treesIn(text)).map(({ run }) => run))).toEqual(new Set(["part 1", "part 2"]));
    expect(await majority(text, { burnIn: "50%" })).toBe("((a,b)100,(c,d)100);");
  }
});

test("interleaved runs are thinned each for itself, and a log's posterior is a score and no weight", async () => {
  const rows = [0, 1, 2, 3, 4, 5, 6, 7].map((at) => [at, at % 2, at - 1.5, at % 2 ? AC : AB]);
  const text = log(["Iteration", "Replicate_ID", "Posterior", "psi"], rows);
  expect((await treesIn(text, { thin: 2 })).map(({ run, weight }) => `${run} ${weight}`)).toEqual([
    "run 0 1",
    "run 1 1",
    "run 0 1",
    "run 1 1",
  ]);
  expect((await runs(await readDataset(text))).runs.map(({ meanScore }) => meanScore)).toEqual([1.5, 2.5]);
});

test("of a resumed run, the later copies count", async () => {
  const text = log(
    ["Iteration", "psi"],
    [
      [0, AB],
      [1, AC],
      [2, AC],
      [1, AB],
      [2, AB],
    ],
  );
  const { trees, warnings } = await read(await readDataset(text));
  expect(trees.map(({ newick }) => newick)).toEqual([AB, AB, AB]);
  expect(warnings).toEqual([expect.stringMatching(/resumed.*2 trees/)]);
});

test("a list sorted by probability has no burn-in, and says so", async () => {
  const { trees, warnings } = await read(await readDataset(`[&W 0.7]${AB}[&W 0.3]${AC}`, { burnIn: "50%" }));
  expect([trees.length, warnings]).toEqual([2, [expect.stringMatching(/no burn-in/)]]);
});

test("a table of replicates and methods gives groups and runs", async () => {
  const text = log(
    ["replicate", "method", "newick"],
    [
      ["r1", "truth", AB],
      ["r1", "fast", AC],
      ["r2", "fast", AB],
    ],
  );
  expect((await treesIn(text)).map(({ group, run }) => `${group} ${run}`)).toEqual(["r1 truth", "r1 fast", "r2 fast"]);
});

test("one tree written from several roots gets the remedy, and small trees that differ do not", async () => {
  const rerooted = "(a,(b,(c,(d,e))));((a,b),(c,(d,e)));(((a,b),c),(d,e));";
  expect((await read(await readDataset(rerooted))).warnings).toEqual([
    expect.stringMatching(/different roots.*--unrooted/),
  ]);
  expect((await read(await readDataset("((a,b),c);((a,c),b);((b,c),a);"))).warnings).toEqual([]);
});

test("pooled runs that disagree get a warning; kept apart, the larger does not outvote the smaller", async () => {
  const dataset = await readDataset([
    { name: "long.nwk", content: AB.repeat(90) },
    { name: "short.nwk", content: AC.repeat(10) },
  ]);
  expect(await consensus(dataset, { method: "settled" })).toMatchObject({
    newick: AB,
    warnings: [expect.stringMatching(/disagree/)],
  });
  const apart = await consensus(dataset, { method: "settled", runs: "apart" });
  expect(apart).toMatchObject({ newick: "(a,b,c,d);", warnings: [] });
  expect(apart.questions[0].answers.map(({ shares }) => shares).sort()).toEqual([
    [0, 1],
    [1, 0],
  ]);
  expect(await runs(dataset)).toMatchObject({
    agree: false,
    suggestedBurnIn: null,
    runs: [{ ess: null }, { ess: null }],
  });
});

describe.skipIf(!hasSharedData)("real runs", () => {
  const scite = (name, numbers) => numbers.map((number) => `runs/${name}.run${number}.samples`);
  test.each([
    [scite("Hou18", [1, 2]), 0, 0.0114, 0, [112, 154]],
    [scite("Navin", [1, 2, 3, 4]), 0, 0.0865, 95, [65, 42, 204, 127]],
    [scite("Hou78", [1, 2]), 0, 0.2623, 1327, [55, 23]],
    [["files/mrbayes-woodmouse.run1.t", "runs/mrbayes-woodmouse.run2.t"], "25%", 0.0081, 0, [751, 748]],
    [["runs/hibbett.run1.t.gz", "runs/hibbett.run2.t.gz"], "25%", 0.2199, 8, [13, 125]],
  ])("%s", async (names, burnIn, asdsf, disputed, sizes) => {
    const files = names.map((name) => ({ name, content: readFileSync(sharedFile(name)) }));
    const found = await runs(await readDataset(files, { burnIn }));
    expect(found.asdsf).toBeCloseTo(asdsf, 4);
    expect([found.disputed.length, found.agree]).toEqual([disputed, disputed === 0]);
    expect(found.runs.map(({ ess }) => Math.round(ess))).toEqual(sizes);
  });
});
