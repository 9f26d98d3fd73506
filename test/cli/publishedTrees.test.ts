import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { consensus, path, read, readDataset, score } from "../../src/index.ts";
import { hasSharedData, sharedFile } from "../support/data.ts";

const treesIn = async (files, options) => (await read(await readDataset(files, options))).trees;
const pathOf = async (files, options) => path(await readDataset(files, options), { method: "shortest" });
const shared = (...names) =>
  names.map((name) => ({ name: name.split("/").at(-1), content: readFileSync(sharedFile(name)) }));
const star = (names) => `(${names.map((name) => `'${name}'`)});`;

test.each([
  [
    ["Aus bus", "s1|UK"],
    ["aus_bus", "s1_UK"],
  ],
  [
    ["ampcit", "andcoe"],
    ["ampcit_spc", "andcoe_spc"],
  ],
  [
    ["Nasoniav", "Apismelli"],
    ["Nasonia", "Apismel"],
  ],
])("%s are matched with %s, but only when that is asked for", async (...lists) => {
  const text = lists.map(star).join("");
  const [first, second] = await treesIn(text, { matchNames: true });
  expect(second.newick).toBe(first.newick);
  expect((await readDataset(text)).warnings).toEqual([expect.stringContaining("--match-names")]);
});

test.each([
  ["cell_12", "cell_13"],
  ["cell_12", "cell_123"],
  ["cell_12", "cell_1_2"],
  ["CD4+", "CD4-"],
  ["AAACCTGAGAAGGCCT-1", "AAACCTGAGAAGGCCA-1"],
])("%s is neither matched with %s nor proposed", async (...names) => {
  const dataset = await readDataset(names.map((name) => star(["a", "b", name])).join(""), { matchNames: true });
  const { trees, warnings } = await read(dataset);
  expect([trees[0].newick === trees[1].newick, warnings]).toEqual([false, []]);
});

test("a slip of the pen is proposed, and matched only by a table", async () => {
  const text = star(["a", "b", "Dipsacus_fullonum"]) + star(["a", "b", "Dipsacus_fullomum"]);
  expect((await readDataset(text, { matchNames: true })).warnings).toEqual([expect.stringContaining("--rename")]);
  expect((await pathOf(text, { rename: [["Dipsacus_fullomum", "Dipsacus_fullonum"]] })).distance).toBe(0);
});

test("support stays on its branch when the tree is rooted", async () => {
  const [{ fullNewick }] = await treesIn("((C,D)61,(A,(B,X)83)72,E);", { root: "X" });
  expect(fullNewick).toBe("(((A,((C,D)61,E)72)83,B),X);");
});

test("an outgroup is as much of it as each tree has, and a tree that does not keep it together is named", async () => {
  const text = "(o1,o2,(a,(b,c))); (a,(o1,(b,c)));";
  expect((await treesIn(text, { root: ["o1", "o2"] })).map(({ newick }) => newick)).toEqual([
    "((a,(b,c)),(o1,o2));",
    "((a,(b,c)),o1);",
  ]);
  const { warnings } = await read(await readDataset("((o1,a),(o2,b),(c,d));", { root: "o1,o2" }));
  expect(warnings).toEqual([expect.stringMatching(/No branch of .* parts the outgroup/)]);
});

test.each([
  [{ root: "nobody" }, /nobody.*no such leaf/],
  [{ minSupport: 700 }, /minSupport.*100/],
])("%o is refused with its cause", async (options, message) => {
  await expect(treesIn("((a,b)90,(c,d)80);", options)).rejects.toThrow(message);
});

test("trees with no split in common are as far apart as can be, after rooting too", async () => {
  const text = "truth = (o,(a,b),(c,(d,e))); guess = (o,(a,d),(c,(b,e)));";
  for (const options of [{ root: "o" }, { unrooted: true }]) {
    const { scores } = await score(await readDataset(text, { reference: "truth", ...options }));
    expect(scores[0].normalizedRf).toBe(1);
  }
});

test("a consensus has the mean length over the trees that have the branch, and a lone tree its own support", async () => {
  const written = async (text) =>
    (await consensus(await readDataset(text), { method: "majority", write: "newick", lengths: true })).text.trim();
  expect(await written("((a:1,b:1):2,c:3); ((a:2,b:1):4,c:3); ((a:3,c:3):9,b:1);")).toMatch(
    /^\(\(a:2,b:1\)6\d:3,c:3\);$/,
  );
  expect(await written("((a:1,b:1)71:2,c:3,d:1);")).toBe("((a:1,b:1)71:2,c:3,d:1);");
});

describe.skipIf(!hasSharedData)("published pairs", () => {
  test.each([
    [["pairs/bird_examl.tre", "pairs/bird_raxml.tre"], 0, [0, 0], [0, 0], null],
    [["pairs/bird_astral.tre", "pairs/bird_examl.tre"], 4, [0, 0], [2, 2], 96],
    [["pairs/RAxML_bipartitions.woodmouse", "pairs/woodmouse.mrbayes.nex.con"], 3, [3, 0], [0, 0], null],
    [["pairs/fungi_raxml.nwk", "pairs/fungi_mrbayes_figtree.nex"], 15, [11, 0], [3, 1], 34],
    [["faults/primates.nwk"], 2, [0, 0], [1, 1], 38],
    [["faults/unrooted-and-rooted.nwk"], 0, [0, 0], [0, 0], null],
    [["faults/piped.nwk", "faults/mangled.treefile"], 0, [0, 0], [0, 0], null],
  ])("%s differ as an independent count has it", async (names, ...expected) => {
    const { rf, branches, strongestConflict } = await pathOf(shared(...names), { unrooted: true, matchNames: true });
    const counts = (kind) => [branches.from[kind], branches.to[kind]];
    expect([rf, counts("compatible"), counts("conflicting"), strongestConflict]).toEqual(expected);
  });
});
