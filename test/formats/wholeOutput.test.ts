import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { consensus, read, readDataset } from "../../src/index.ts";
import { hasSharedData, sharedFile } from "../support/data.ts";
import { readTrees } from "../support/read.ts";

const asFiles = (texts) => Object.entries(texts).map(([name, content]) => ({ name, content }));
const opened = async (texts, options) =>
  read(await readDataset(typeof texts === "string" ? texts : asFiles(texts), options));
const clonesIn = ({ trees }) => trees.map(({ mutationTree }) => mutationTree);
const nexus = (...trees) =>
  `#NEXUS\nbegin trees;\n${trees.map((tree, at) => `tree gen.${at} = ${tree}`).join("\n")}\nend;`;
const [AB, AC] = ["((a,b),c);", "((a,c),b);"];

test("a pipeline's other files are passed over in one note, unless just a summary was picked with the sample", async () => {
  const picked = { "x.run1.t": nexus(AB, AB), "x.con.tre": nexus(AC) };
  expect((await opened(picked)).trees).toHaveLength(3);
  const whole = await opened({ ...picked, "x.tstat": "ID\tobs\n1\t2\n1\t3\n", "y.con.tre": nexus(AC) });
  expect(whole.trees.map(({ run }) => run)).toEqual(["x.run1.t", "x.run1.t", "y.con.tre"]);
  expect(whole.warnings).toEqual([expect.stringMatching(/MrBayes.*x.con.tre and x.tstat/)]);
  await expect(opened({ "consensusRelationships.txt": "1\t2\n1\t3\n" })).rejects.toThrow("allTrees.txt");
});

test("an unknown file beside good trees is not guessed into a tree, and does not stop them", async () => {
  const found = await opened({
    "t.nwk": AB,
    "stats.txt": "1 2\n1 3\n3 4\n",
    "steps.txt": "align -> call\ncall -> filter\n",
    "run.out": "done (in 3 s, or ((so",
    empty: " ",
    "settings.txt": "range: (1,2)",
    "alignment.nex": "#NEXUS\nbegin data;\nend;",
  });
  expect(found.trees).toHaveLength(1);
  expect(found.warnings.join(" ")).toMatch(
    /^(?=.*stats.txt)(?=.*steps.txt)(?=.*run.out)(?=.*empty)(?=.*settings)(?=.*alignment)/,
  );
  for (const edges of ["r a\na b\na c\n", "r -> a\na -> b\na -> c\n"])
    expect((await opened({ "t.nwk": "((b)a,c)r;", "mine.txt": edges })).trees).toHaveLength(2);
});

test.each([
  ["Newick", `${AB}\n((a,b),c;\n${AC}\n${AC}`, /tree 2, line 2.*closing bracket/],
  ["a leaf twice", `${AB}\n((a,a),c);\n${AC}\n${AC}`, /tree 2.*occurs twice/],
  ["NEXUS", nexus(AB, "((a,b)),c));", AC, AC), /tree 2, line 4/],
  ["a table", "patient,parent,child\nP,r,a\nP,a,b\nQ,a,b\nQ,b,a\nR,r,b\nR,b,a\nS,r,a\n", /cycle.*of Q/],
  [
    "edge lists",
    "# tree 1\nr a\na b\n# tree 2\nr a\nb a\n# tree 3\nr b\nb a\n# tree 4\nr a\nr b",
    /tree 2.*two parents/,
  ],
])("one bad tree costs only itself, and is named: %s", async (_, text, note) => {
  const { trees, warnings } = await opened({ "trees.txt": text });
  expect(trees).toHaveLength(3);
  expect(warnings.join()).toMatch(note);
});

test("in typed text, and where many trees are bad, a fault is an error", async () => {
  await expect(opened(`${AB}\n((a,b),c;\n${AC}\n${AC}`)).rejects.toThrow("Tree 2");
  await expect(opened({ "t.nwk": `${AB}\n((a,b),c;\n` })).rejects.toThrow("tree 2");
});

test("a weight is a share or a count, and an empty field costs no weights", async () => {
  const weightsOf = async (text) => (await opened(text)).trees.map(({ weight }) => weight);
  expect(await weightsOf(`posterior\tnewick\n3.5\t${AB}\n0.5\t${AC}`)).toEqual([1, 1]);
  expect(await weightsOf(`posterior\tnewick\n0.75\t${AB}\n0.25\t${AC}`)).toEqual([0.75, 0.25]);
  expect(await weightsOf("tree,parent,child,weight\n1,r,a,\n1,a,b,0.7\n2,r,b,0.3\n2,b,a,0.3")).toEqual([0.7, 0.3]);
});

test("Pairtree's phi is divided by the purity, and a tree JSON that may be renumbered says so", async () => {
  const params = JSON.stringify({ samples: ["S"], clusters: [["s0"], ["s1"]] });
  const tree = JSON.stringify({ samples: ["S"], parents: [0, 1], phi: [[1], [0.4], [0.1]] });
  const { chosen, warnings } = await readDataset(asFiles({ "p.params.json": params, "p.tree.json": tree }));
  expect(["s0", "s1"].map((name) => chosen[0].annotations.byName.get(name).fractions)).toEqual([[1], [0.25]]);
  expect(warnings.join()).toContain("--reorder-subclones");

  const results = JSON.stringify({
    samples: ["S"],
    clusters: [["s0"], ["s1"]],
    structures: [[2, 0]],
    ccf: [[1], [0.25], [1]],
  });
  expect(clonesIn(await opened({ "p.results.json": results, "p.tree.json": tree }))).toEqual(["(s0)s1;", "(s0)s1;"]);
});

test("an edge list runs no formula, shows emoji, and reads back", async () => {
  const text = "(('=SUM(1)','+MYC'),('🧬 é','@x'),'-1');";
  const { text: edges } = await consensus(await readDataset(text), { write: "edges" });
  expect(edges).toContain("🧬 é");
  expect(edges).not.toMatch(/(^|\t)"?[=+@-]/m);
  expect((await opened(edges)).trees[0].newick).toBe((await opened(text)).trees[0].newick);
});

describe.skipIf(!hasSharedData)("the faults that were reported", () => {
  const fileOf = (name) => ({ name, content: readFileSync(sharedFile(`faults/${name}`)) });
  const folder = (name) => readdirSync(sharedFile(`faults/${name}`)).map((file) => fileOf(`${name}/${file}`));
  const readFault = async (name) => read(await readDataset(name.endsWith("-folder") ? folder(name) : [fileOf(name)]));

  test("MrBayes's folder gives the consensus of sumt", async () => {
    const dataset = await readDataset(folder("mrbayes-folder"), { burnIn: "25%" });
    expect((await consensus(dataset, { method: "majority", write: "newick" })).text).toBe("(a,b,((c,d,e)86,f)97);\n");
  });

  test.each([
    ["conipher-folder", 2, /1:100/],
    ["phylogic-folder", 2, /^(?=.*loss_17p)(?=.*gain_8q)(?=(.*\d:\d){8})/],
    ["orchard-truth.npz", 1, /3/],
    ["oncotreevis.json", 1, /^\(\(APC,NF1\)KRAS\)Root;$/],
    ["space-pax.tar.gz", 2, /^\(APC,KRAS\)TP53; \(\(PTEN\)RB1\)EGFR;$/],
    ["edge-column.csv", 1, /^\(\(B,C\)A\)root;$/],
  ])("%s", async (name, count, clones) => {
    const found = await readFault(name);
    expect(found.trees).toHaveLength(count);
    expect(clonesIn(found).join(" ")).toMatch(clones);
  });

  test("the rest", async () => {
    expect((await readFault("oncotreevis.json")).warnings.join()).toContain("P2");
    for (const name of ["ancestors-always.nwk", "ancestors-sometimes.nwk"])
      expect((await readFault(name)).trees[0].newick).toBe("((a,b),((c,d),f));");
    expect((await readFault("ancestors-sometimes.nwk")).groups).toHaveLength(1);
    expect((await readFault("empty-weight.csv")).trees.map(({ weight }) => weight)).toEqual([0.7, 0.3]);
    await expect(readFault("conet-edges.txt")).rejects.toThrow("CONET");
    const [{ annotations }] = (await readDataset([fileOf("impure.results.npz")])).chosen;
    expect(annotations.byName.get("s0").fractions).toEqual([1, 1]);
    const [cells] = (await readDataset(["cells.nwk", "cells-metadata.csv"].map(fileOf))).chosen;
    expect(cells.annotations.byName.get("L1.GGT-1").group).toBe("Liver");
  });
});

test.each(["[Simulated, not patient data.]", "# patient 7", "Trees of patient 7"])(
  "the sentence %j above named trees is no row of titles",
  (sentence) => {
    const { records } = readTrees(`${sentence}\nfirst = ((a,b),c);\nsecond = ((a,c),b);`);
    expect(records.map(({ name, group }) => [name, group])).toEqual([
      ["first", undefined],
      ["second", undefined],
    ]);
  },
);

test.each(["NA", "", "<b>((a,b),c);</b>", "((a,b),c"])("a first row whose tree is %j costs only itself", (bad) => {
  const good = ["r1\ttruth", "r2\tfast", "r2\ttruth"].map((start) => `${start}\t((a,b),c);`);
  const { records, warnings } = readTrees(["replicate\tmethod\tnewick", `r1\tfast\t${bad}`, ...good].join("\n"));
  expect(records.map(({ group, run }) => `${group} ${run.name}`)).toEqual(["r1 truth", "r2 fast", "r2 truth"]);
  expect(warnings).toEqual([expect.stringMatching(/line 2\b/i)]);
});

test("a weight that is no number yields to the other rows of its tree", () => {
  const rows = ["1,r,a,#DIV/0!", "1,a,b,0.7", "2,r,b,0.3", "2,b,a,0.3"];
  const { records } = readTrees(["tree,parent,child,weight", ...rows].join("\n"));
  expect(records.map(({ weight }) => weight)).toEqual([0.7, 0.3]);
});

test("a row that names no tree, among rows that do, is pointed out", () => {
  const { warnings } = readTrees("tree,parent,child\n1,r,a\n,a,b\n1,a,c");
  expect(warnings).toEqual([expect.stringMatching(/line 3.*does not say which tree/i)]);
});

describe("columns of words beside the trees", () => {
  const vectors = { "run.samples": "3 0 1\n3 0 0\n" };
  const strangers = { "samples.txt": "S1\nS2\nS3\nS4\nS5\n", "contigs.txt": "c1\nc2\nc3\nc4\nc5\nc6\n" };
  const genes = "APC\nKRAS\nTP53\n";

  test("do not stop them, and are named", async () => {
    for (const trees of [vectors, { "run.nwk": AB }]) {
      const found = await opened({ ...trees, ...strangers });
      expect(found.trees).toEqual((await opened(trees)).trees);
      expect(found.warnings.join()).toMatch(/Passed over.*samples.txt and contigs.txt/);
    }
  });

  test("do not hide the list of genes, which may come twice", async () => {
    for (const lists of [{ "list.txt": genes }, { "a.geneNames": genes, "b.geneNames": genes, "x.txt": "A\nB\nC\n" }])
      expect(clonesIn(await opened({ ...vectors, ...strangers, ...lists }))[0]).toBe("(((TP53)KRAS)APC)Root;");
  });

  test("name no mutation where two fit", async () => {
    const other = "A\nB\nC\n";
    const found = await opened({ ...vectors, "a.txt": genes, "b.txt": other });
    expect(found.trees).toEqual((await opened(vectors)).trees);
    await expect(opened({ ...vectors, "a.geneNames": genes, "b.geneNames": other })).rejects.toThrow("open only one");
  });

  test("are a table if semicolons part them", async () => {
    const files = { "run.nwk": AB, "cells.csv": "cellBC;tissue;lane\na;Lung;L1\nb;Lung;L2\nc;Liver;L1\n" };
    const [{ annotations }] = (await readDataset(asFiles(files))).chosen;
    expect(annotations.byName.get("c").group).toBe("Liver");
  });
});
