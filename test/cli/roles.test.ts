import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { consensus, read, readDataset, runs, score, support } from "../../src/index.ts";
import { hasSharedData, sharedFile } from "../support/data.ts";

const [AB, AC] = ["((a,b),(c,d),e);\n", "((a,c),(b,d),e);\n"];
const filesOf = (texts) => Object.entries(texts).map(([name, content]) => ({ name, content }));
const SAMPLE = filesOf({ best: AB, boots: AB.repeat(6) + AC.repeat(4) });
const majority = async (files, options, mode) =>
  (await consensus(await readDataset(files, options), { method: "majority", write: "newick", runs: mode })).text.trim();
const treesIn = async (files, options) => (await read(await readDataset(files, options))).trees;
const distinct = (trees, field) => [...new Set(trees.map((tree) => tree[field]))];

test.each(["pooled", "apart"])(
  "a lone tree beside a sample has no vote, or if told to, only one (%s)",
  async (mode) => {
    expect(await majority(SAMPLE, {}, mode)).toBe("((a,b)60,(c,d)60,e);");
    expect(await majority(SAMPLE, { role: "best=input" }, mode)).toBe("((a,b)64,(c,d)64,e);");
    expect((await runs(await readDataset(SAMPLE, { role: { best: "input" } }))).agree).toBeNull();
  },
);

test("a summary is listed, outlives a burn-in, and is shown with the sample's support", async () => {
  expect((await treesIn(SAMPLE)).map(({ role }) => role)).toEqual(["summary", ...Array(10).fill("input")]);
  expect(await support(await readDataset(SAMPLE, { burnIn: 2 }))).toMatchObject({
    newick: "((a,b)50,(c,d)50,e);",
    branches: expect.arrayContaining([{ leaves: ["a", "b"], agree: 4, conflict: 4, unresolved: 0 }]),
  });
});

test("two runs that found the same few trees both vote, and their sum does not", async () => {
  const run = AB.repeat(8) + AC.repeat(4);
  expect(distinct(await treesIn(filesOf({ x: run, y: run })), "role")).toEqual(["input"]);
  const trees = await treesIn(filesOf({ both: run + run, x: run, y: run }));
  expect(
    distinct(
      trees.filter(({ role }) => role === "spare"),
      "run",
    ),
  ).toEqual(["both"]);
});

test.each([
  ["nobody=spare", /names no file or run/],
  ["best=king", /input, summary or spare/],
])("the role %s is refused", async (role, message) => {
  await expect(readDataset(SAMPLE, { role })).rejects.toThrow(message);
});

test.each(["\t", ","])("a name in a table may hold brackets, and a method may change its case", async (sign) => {
  const rows = [
    ["patient", "newick", "method"],
    ['"P1 (relapse)"', '"((a,b),c);"', "SCITE (MAP)"],
    ['"P1 (relapse)"', '"((a,c),b);"', "truth"],
    ["(P2)", '"((b,c),a);"', "TRUTH"],
  ];
  const trees = await treesIn(rows.map((row) => row.join(sign)).join("\n"));
  expect(trees.map(({ group, run, newick }) => [group, run, newick])).toEqual([
    ["P1 (relapse)", "SCITE (MAP)", "((a,b),c);"],
    ["P1 (relapse)", "truth", "((a,c),b);"],
    ["(P2)", "truth", "(a,(b,c));"],
  ]);
});

test("columns of unknown title sort the trees, until the user says otherwise", async () => {
  const table = filesOf({ "t.tsv": `set\twho\tnewick\nx\ttrue\t${AB}x\tmine\t${AC}y\ttrue\t${AB}y\tmine\t${AB}` });
  const trees = await treesIn(table);
  expect([distinct(trees, "group"), distinct(trees, "run")]).toEqual([
    ["x", "y"],
    ["true", "mine"],
  ]);
  expect(distinct(await treesIn(table, { columns: "set=unused" }), "group")).toHaveLength(1);
});

test("neither an alignment nor a column of unknown text renames leaves", async () => {
  for (const content of ["5 12\na ACGTACGTACGT\nb ACGTACGTACGA\nc ACGTACGTACGC\n", "a\tfirst\nb\tsecond\nc\tthird\n"]) {
    const { text } = await consensus(await readDataset(filesOf({ "t.nwk": AB, other: content })), { write: "svg" });
    expect(text).toContain(">a<");
  }
});

test("a tree that lacks half the mutations says so in its row and its figure", async () => {
  const dataset = await readDataset("truth = (((c)b,((f)e)d)a)root; lazy = (((c)b)a)root;", { reference: "truth" });
  expect((await score(dataset)).scores).toMatchObject([{ coverage: 0.5, rf: 0 }]);
  expect((await score(dataset, { write: "svg" })).text).toMatch(/only 3 of the reference.*>f</s);
});

describe.skipIf(!hasSharedData)("whole folders", () => {
  const folder = (name, isRenamed) =>
    readdirSync(sharedFile(`faults/${name}`)).map((file, rank) => ({
      name: isRenamed ? `file_${"abcdefghijklmnop"[rank]}` : file,
      content: readFileSync(sharedFile(`faults/${name}/${file}`)),
    }));

  test.each([
    ["raxml-folder", {}, ["55", "60", "70", "100"]],
    ["beast-folder", {}, ["73", "75", "86", "96", "98"]],
    ["raxml-ng-folder", { root: "cell_1" }, ["100"]],
    ["mrbayes-folder", { burnIn: "25%" }, ["86", "97"]],
  ])("%s has the program's own support, whatever its files are called", async (name, options, numbers) => {
    for (const isRenamed of [false, true])
      for (const mode of ["pooled", "apart"])
        expect(new Set((await majority(folder(name, isRenamed), options, mode)).match(/(?<=\))\d+/g))).toEqual(
          new Set(numbers),
        );
  });

  test.each([
    ["revbayes-folder", {}, 0.0707],
    ["phylobayes-folder", {}, 0.0707],
    ["mrbayes-unlinked", { group: "tree1", burnIn: "25%" }, 0.0114],
    ["mrbayes-unlinked", { group: "tree2", burnIn: "25%" }, 0.0525],
  ])("%s holds two runs", async (name, options, asdsf) => {
    for (const isRenamed of [false, true]) {
      const found = await runs(await readDataset(folder(name, isRenamed), options));
      expect([found.runs.length, Number(found.asdsf.toFixed(4))]).toEqual([2, asdsf]);
    }
  });

  test("patients whose clones have the same numbers are not pooled", async () => {
    const dataset = await readDataset(readFileSync(sharedFile("faults/two-patients.json"), "utf8"));
    await expect(consensus(dataset)).rejects.toThrow("PA and PB each number their own clones");
  });

  test("the wasps' gene trees give IQ-TREE's counts", async () => {
    const files = ["wasp_gcf.cf.tree", "wasp_genes.tree.gz"].map((name) => ({
      name,
      content: readFileSync(sharedFile(`pairs/${name}`)),
    }));
    const { branches } = await support(await readDataset(files, { unrooted: true }));
    const rows = readFileSync(sharedFile("pairs/wasp_gcf.cf.stat"), "utf8")
      .match(/^\d.*/gm)
      .map((row) => row.split("\t"));
    expect(branches.map((one) => `${one.agree}/${one.agree + one.conflict + one.unresolved}`).sort()).toEqual(
      rows.map((row) => `${row[2]}/${row[9]}`).sort(),
    );
  });
});
