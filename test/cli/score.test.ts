import { expect, test } from "vitest";
import { consensus, matrix, readDataset, score } from "../../src/index.ts";
import { noisyCopies } from "../support/samples.ts";

const TREES = {
  r1: { truth: "(((c)b,d)a)root;", fast: "(((b)c,d)a)root;", slow: "((b,c,d)a)root;" },
  r2: { truth: "(((c,d)b)a)root;", fast: "((((d)c)b)a)root;", slow: "(((c,d)b)a)root;" },
};
const CELLS = Object.entries(TREES).flatMap(([group, own]) => Object.entries(own).map((cell) => [group, ...cell]));
const filesBy = (nameOf, cells = CELLS) =>
  cells.map(([group, run, content]) => ({ name: nameOf(group, run), content }));
const scoresOf = async (files, options) => score(await readDataset(files), { reference: "truth", ...options });

test.each([
  ["a table", ["replicate\tmethod\tnewick", ...CELLS.map((cell) => cell.join("\t"))].join("\n"), /^$/],
  [
    "a folder for each replicate",
    filesBy((group, run) => `b/${group}/${group}_${run}.nwk`),
    /folder was taken for a replicate/,
  ],
  ["a folder for each method", filesBy((group, run) => `b/${run}/${group}.nwk`), /folder was taken for a method/],
])("%s gives groups and runs", async (_, files, note) => {
  const { scores, warnings } = await scoresOf(files);
  expect(scores.map(({ group, run, orders }) => `${group} ${run} ${Object.values(orders)}`)).toEqual([
    "r1 fast 3,1,1,1",
    "r1 slow 3,0,1,0",
    "r2 fast 5,1,0,0",
    "r2 slow 5,0,0,0",
  ]);
  expect(scores[0]).toMatchObject({ distance: 0, reorderings: 1 });
  expect(warnings.filter((warning) => warning.includes("taken for")).join()).toMatch(note);
});

test("a replicate without a method or a reference is named, and the rest go on", async () => {
  const cells = [...CELLS.slice(0, 5), ["r3", "fast", TREES.r1.fast]];
  const { scores, warnings } = await scoresOf(filesBy((group, run) => `${group}/${run}.nwk`, cells));
  expect(scores).toHaveLength(3);
  expect(warnings.join(" ")).toMatch(/r3 has no reference.*no tree of slow for r2/);
});

test("a name suggests the reference and never decides it, and any file can be one", async () => {
  const dataset = await readDataset(filesBy((_, run) => `${run}.nwk`, CELLS.slice(0, 3)));
  await expect(score(dataset)).rejects.toThrow(/reference is needed.*such as truth.nwk/);
  await expect(score(dataset, { reference: "none" })).rejects.toThrow("names no run");
  expect((await score(dataset, { reference: "slow.nwk" })).scores.map(({ name }) => name)).toEqual([
    "truth.nwk",
    "fast.nwk",
  ]);
  expect((await score(dataset, { reference: "truth", write: "svg" })).text).toMatch(
    /2 trees scored against truth.*>fast.nwk</s,
  );
});

test("a reference has no vote and no burn-in, and may have leaves of its own", async () => {
  const files = [
    { name: "truth.nwk", content: "((a,c),(b,(d,x)));" },
    { name: "mine.nwk", content: "((a,c),(b,d)); ((a,b),(c,d));" },
  ];
  const dataset = await readDataset(files, { reference: "truth.nwk", burnIn: 1 });
  expect((await consensus(dataset, { method: "strict" })).newick).toBe("((a,b),(c,d));");
  expect(await score(dataset)).toMatchObject({
    scores: [{ branches: { right: 0, false: 2, missed: 2 }, normalizedRf: 1, orders: null }],
    warnings: [expect.stringContaining("names that they share")],
  });
});

test("a matrix says when trees that are 0 apart differ, and when its distances are only upper bounds", async () => {
  expect((await matrix(await readDataset("((b)a)r; ((a)b)r;"))).warnings).toEqual([
    expect.stringContaining("reorderings"),
  ]);
  const far = noisyCopies({ leafCount: 30, treeCount: 3, noise: 25 });
  expect((await matrix(await readDataset(far))).warnings).toEqual([expect.stringContaining("upper bounds")]);
});
