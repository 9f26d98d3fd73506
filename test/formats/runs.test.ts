import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { readTreeFiles } from "../../src/index.ts";
import { fromFragment, toFragment } from "../../src/state/saving/link.ts";
import { parseWork, toDocument } from "../../src/state/saving/workFormat.ts";
import { clonesOf, decode, npy, open, pairtreeResults, ssm, zip } from "../support/archives.ts";
import { fixture, hasSharedData, sharedFile } from "../support/data.ts";
import { sameClones } from "../support/mutations.ts";
import { readTrees } from "../support/read.ts";

const GENES = ssm(["APC", "KRAS", "TP53", "NF1", "TTN"]);
const OTHERS = ssm(["RB1", "KIT", "BRAF", "PMS2", "MUC4"]);
const NAMED = ["((TP53,NF1){APC,KRAS});", "(((NF1)TP53){APC,KRAS});"];
const namesIn = ({ units }) => units.flat().sort();
const factsOf = ({ records }, name) => records[0].annotations.byName.get(name);

describe("Pairtree", () => {
  test("results and their .ssm, under any names, give weighted trees of genes with frequencies", async () => {
    const result = await open({ one: GENES, two: pairtreeResults() });
    expect(clonesOf(result)).toEqual(clonesOf(readTrees(NAMED.join("\n"))));
    expect(result.records.map(({ weight }) => weight)).toEqual([0.75, 0.25]);
    expect(factsOf(result, "TP53")).toMatchObject({ clone: "2", fractions: [0.5556] });
    expect(result.warnings.join("\n")).toMatch(/together with one[\s\S]*garbage: TTN/);
  });

  test("a name that repeats is the same mutation in every tree", async () => {
    const struct = npy("<i8", [2, 3], [0, 1, 2, 0, 3, 1]);
    const result = await open({ a: pairtreeResults(["R1"], { "struct.npy": struct }), b: ssm([..."ABXXC"]) });
    expect(namesIn(result.records[0])).toEqual(["A", "B", "X (s2)", "X (s3)"]);
    expect(new Set(clonesOf(result)).size).toBe(2);
  });

  test("a missing companion is named, one alone is called what it is, and a pickle is skipped", async () => {
    const { warnings } = await open({ a: pairtreeResults(["R1"], { "sampnames.npy": npy("|O", [1], []) }) });
    expect(warnings.join()).toMatch(/pickled.*add the run's .ssm/);
    await expect(open({ a: GENES })).rejects.toThrow(/Pairtree's .ssm file.*holds no tree/);
    await expect(open({ a: { clusters: [["s0"]], samples: [] } })).rejects.toThrow(/Pairtree's params/);
  });

  test("a tree JSON takes the clusters of its params", async () => {
    const tree = { parents: [0, 1, 1], samples: ["R1"], phi: [[1], [0.9], [0.5], [0.3]] };
    const params = { samples: ["R1"], clusters: [["s0", "s1"], ["s2"], ["s3"]], garbage: ["s4"] };
    expect(clonesOf(await open({ a: GENES, b: tree, c: params }))).toEqual(clonesOf(readTrees(NAMED[0])));
    expect(clonesOf(await open({ tree }))).toEqual([sameClones("((2,3)1)0;")]);
  });

  test("patients with the same ids are told apart by their files' names, and never by a guess", async () => {
    const runs = { "P1.results.npz": pairtreeResults(["a"]), "P11.results.npz": pairtreeResults(["b"]) };
    const firstNames = async (files) => (await open({ ...files, ...runs })).records.map((tree) => namesIn(tree)[0]);
    expect(await firstNames({ "P11.ssm": OTHERS, "P1.ssm": GENES })).toEqual(["APC", "APC", "BRAF", "BRAF"]);
    expect(await firstNames({ "P11.ssm": OTHERS })).toEqual(["s0", "s0", "BRAF", "BRAF"]);
    expect(await firstNames({ x: OTHERS, y: GENES })).toEqual(["s0", "s0", "s0", "s0"]);
    expect((await open(runs)).records.map(({ group }) => group)).toEqual(["P1", "P1", "P11", "P11"]);
  });

  test.each([
    [{ structures: [[0, 5]] }, /tree 1 should list 2 parents/],
    [{ structures: [[0, 3, 2]] }, /cycle/],
    [{ structures: [[0, 1]], clusters: [["s0"]] }, /1 clusters, but the trees have 2/],
    [{ structures: [[0, 1]], prob: [1, 2] }, /prob should/],
  ])("fault %# is named", (params, message) => expect(open({ params })).rejects.toThrow(message));

  test("binary files survive a link and a saved file, and the library reads them", async () => {
    const given = { "a.npz": pairtreeResults(), "more.zip": zip({ "a.ssm": GENES, "note.txt": "So it was run." }) };
    const files = await decode(given);
    const blank = parseWork(readFileSync(fixture("version-3.sbm.json"), "utf8"), "");
    const work = { ...blank, input: { ...blank.input, files } };
    const { records: trees, warnings } = readTrees(files);
    for (const copy of [await fromFragment(await toFragment(work)), parseWork(JSON.stringify(toDocument(work)), "")]) {
      const again = readTrees(copy.input.files);
      expect([again.records, again.warnings]).toEqual([trees, warnings]);
    }
    const set = await readTreeFiles(Object.entries(given).map(([name, content]) => ({ name, content })));
    expect([namesIn(set), set.weights]).toEqual([
      ["APC", "KRAS", "NF1", "TP53"],
      [0.75, 0.25],
    ]);
  });
});

describe("PhyloWGS", () => {
  const populations = (...shares) => ({
    ...shares.map((share, node) => ({ num_ssms: Math.sign(node), cellular_prevalence: [share] })),
  });
  const tree = (...shares) => ({ structure: { 0: [1], 1: [2, 3] }, populations: populations(...shares) });
  const summ = gzipSync(JSON.stringify({ trees: { 0: tree(1, 0.5, 0.25, 0.125), 1: tree(1, 0.5, 0.125, 0.25) } }));
  const assigned = (...ids) => ({
    mut_assignments: Object.fromEntries(ids.map((id, at) => [at + 1, { ssms: [id], cnvs: [] }])),
  });
  const members = { "0.json": assigned("s0", "s1", "s2"), "1.json": assigned("s0", "s2", "s1") };
  const muts = { ssms: { s0: { name: "APC" }, s1: { name: "KRAS" }, s2: { name: "NF1" } } };
  const ssmData = "id\tgene\ta\td\ns0\tAPC\t1\t2\ns1\tKRAS\t1\t2\ns2\tNF1\t1\t2\n";

  test.each([
    ["mutass.zip and muts.json", { muts, packed: zip(members) }],
    ["unpacked members and ssm_data", { ssmData, ...members }],
  ])("populations are compared by their mutations, from %s", async (_, companions) => {
    const result = await open({ ...companions, summ });
    expect(clonesOf(result)).toEqual(Array(2).fill(sameClones("(KRAS,NF1)APC;")));
    expect(["APC", "KRAS", "NF1"].map((name) => factsOf(result, name).fractions)).toEqual([[1], [0.5], [0.25]]);
  });

  test("without its own assignments, a summary is refused", async () => {
    await expect(open({ summ })).rejects.toThrow(/afresh.*mutass.zip/);
    await expect(open({ summ, other: zip({ "0.json": assigned("s0") }) })).rejects.toThrow(
      /mutass.zip of the same run/,
    );
    await expect(open({ packed: zip(members) })).rejects.toThrow(/mutass.zip.*holds no tree/);
  });
});

test("COMPASS's nodes get their events, and their cells from its table", async () => {
  const nodes = [
    { name: "Node 0", parent: "-", SNV: ["TET2 p.A1B"], CNV: [] },
    { name: "Node 1", parent: "Node 0", SNV: [], CNV: ["-EZH2"] },
  ];
  const result = await open({
    tree: { nodes },
    cells: "cell\tnode\tdoublet\n0\t1\tno\n1\t1\tno\n2\t0\tno\n3\t0\tyes\n",
  });
  expect(["TET2 p.A1B", "-EZH2"].map((name) => factsOf(result, name).cells)).toEqual([1, 2]);
});

describe.skipIf(!hasSharedData)("public runs", () => {
  const openShared = (...names) =>
    open(Object.fromEntries(names.map((name) => [name, readFileSync(sharedFile(`pipelines/${name}`))])));

  test("Pairtree's L15", async () => {
    const result = await openShared("pairtree_L15.ssm", "pairtree_L15.results.npz");
    expect([result.records.length, result.records[0].weight]).toEqual([112, expect.closeTo(0.0511, 4)]);
    expect(clonesOf(result)[0]).toEqual(sameClones("((((((BRAF)NF1)NTRK3)PMS2)KIT)PDGFRB)RB1;"));
    expect(result.records[0].annotations.samples).toEqual(["L15B13I1", "L15B13I2"]);
  });

  test("PhyloWGS's 500 trees", async () => {
    const result = await openShared(
      ...["mutass.zip", "muts.json.gz", "summ.json.gz"].map((end) => `phylowgs_sim.${end}`),
    );
    expect([result.records.length, namesIn(result.records[0]).length]).toEqual([500, 50]);
    expect(clonesOf(result)[9]).toContain(sameClones("{s33,s43};"));
  });

  test.each([
    ["pairtree_L73.data.json", 1, 10],
    ["compass_tree.json", 1, 10],
    ["oncotreevis_aml_compass.json", 145, 7],
  ])("%s", async (name, treeCount, nameCount) => {
    const { records: trees } = await openShared(name);
    expect([trees.length, namesIn(trees[0]).length]).toEqual([treeCount, nameCount]);
  });
});
