import { expect, test } from "vitest";
import { adjustTrees, select, splitByGroup } from "../../src/analysis/dataset/selection.ts";
import { toTreeSet } from "../../src/analysis/dataset/treeSet.ts";
import { colourIn } from "../../src/formats/columns/colours.ts";
import { writeMutationNewick } from "../../src/formats/writers/writeNewick.ts";
import { readTreeSet } from "../../src/index.ts";
import { checkPicks, picksIn, withPicks } from "../../src/library/columns.ts";
import { warningOf } from "../../src/library/dataset.ts";
import { readTrees } from "../support/read.ts";

const sourcesOf = (files) => Object.entries(files).map(([name, text]) => ({ name, text }));

function open(files) {
  const result = readTrees(Array.isArray(files) ? files : sourcesOf(files));
  const [{ annotations }] = result.records;
  return {
    ...result,
    notes: result.warnings.join("\n"),
    newicks: result.records.map(({ tree, units }) => units && writeMutationNewick(tree, units)),
    samples: annotations?.samples,
    of: (name) => annotations?.byName.get(name),
    percents: (name) => annotations.byName.get(name).fractions.map((fraction) => Math.round(100 * fraction)),
    guessed: result.tables.flatMap(({ columns }) => columns.filter((one) => one.isInDoubt).map((one) => one.title)),
  };
}

const CLONES = "parent,child\n1,2\n1,3\n";
const MUTATIONS = "(((NRAS)KRAS,TP53)APC)root;";
const CELLS = "((c1,c2),(c3,c_4));";

test.each([
  ["plainly", "mutation,clone\nAPC,1\nTP53,1\nKRAS,2\nNRAS,3\n"],
  ["in the other order", "Cluster\tGene\n1\tAPC\n1\tTP53\n2\tKRAS\n3\tNRAS\n"],
  ["by R", '"","mut","cluster"\n"1","APC",1\n"2","TP53",1\n"3","KRAS",2\n"4","NRAS",3\n'],
  ["as R's row names", '"cluster"\n"APC" 1\n"TP53" 1\n"KRAS" 2\n"NRAS" 3\n'],
  ["by pandas", ",mutation_id,clone_id\n0,APC,1.0\n1,TP53,1.0\n2,KRAS,2.0\n3,NRAS,3.0\n"],
  ["with exponents", "mutation,clone\nAPC,1e+00\nTP53,1e+00\nKRAS,2e+00\nNRAS,3e+00\n"],
  ["as an index", ",clone\nAPC,1\nTP53,1\nKRAS,2\nNRAS,3\n"],
  ["under a title", "Table S2;\n;\nMutation;Clone\nAPC;Clone 1\nTP53;Clone 1\nKRAS;Clone 2\nNRAS;Clone 3\n;\n"],
  ["for each sample", "mutation,sample,clone\nAPC,a,1\nAPC,b,1\nTP53,a,1\nKRAS,a,2\nKRAS,b,2\nNRAS,a,3\n"],
  ["as lists", 'clone,mutations\n1,"APC,TP53"\n2,KRAS\n3,NRAS\n'],
  ["without titles", "APC\t1\nTP53\t1\nKRAS\t2\nNRAS\t3\n"],
  ["under unknown titles", "what,k\nAPC,1\nTP53,1\nKRAS,2\nNRAS,3\n"],
])("an assignment written %s gives the clones their mutations", (_, text) => {
  const { newicks, of } = open({ "tree.csv": CLONES, "table.txt": text });
  expect(newicks).toEqual(["(KRAS,NRAS){APC,TP53};"]);
  expect(of("TP53")).toEqual({ clone: "1" });
});

test.each([
  ["long fractions", "sample,clone,ccf\nA,1,1\nA,2,0.6\nA,3,0.1\nB,1,0.9\nB,3,0.5\n", /cancer cell fractions\./],
  ["wide percentages", "Cluster,A,B\n1,100,90\n2,60,0\n3,10,50\n", /cancer cell fractions in percent/],
  ["decimal commas", "clone;A;B\n1;1;0,9\n2;0,6;0\n3;0,1;0,5\n", /cancer cell fractions\./],
  ["percent signs", "clone,CCF_A,CCF_B\n1,100%,90%\n2,60%,0%\n3,10%,50%\n", /in percent/],
  ["totals", "clone,A,B\n1,1,0.9\n2,0.6,0\n3,0.1,0.5\nTotal,1.7,1.4\n", /cancer cell fractions\.$/],
  ["row names", "A\tB\n1\t1\t0.9\n2\t0.6\t0\n3\t0.1\t0.5\n", /cancer cell fractions\./],
  ["a column for each clone", "sample,C1,C2,C3\nA,1,0.6,0.1\nB,0.9,0,0.5\n", /cancer cell fractions\./],
  ["long prevalences", "time,clone,prevalence\nA,1,0.3\nA,2,0.6\nA,3,0.1\nB,1,0.4\nB,3,0.5\n", /for prevalences/],
  ["wide prevalences", "clone,A,B\n1,0.3,0.4\n2,0.6,0\n3,0.1,0.5\n", /for prevalences/],
])("%s become cancer cell fractions", (_, text, note) => {
  const { samples, percents, notes, guessed } = open({ "tree.csv": CLONES, "table.txt": text });
  expect(samples).toEqual(["A", "B"]);
  expect(["1", "2", "3"].map(percents).join(" ")).toBe("100,90 60,0 10,50");
  expect(notes).toMatch(note);
  expect(notes).toMatch(/^table.txt: gives frequencies for tree.csv[^\n]*$/);
  expect(guessed).toEqual([]);
});

test("frequencies that could be either kind are a guess, which the user can overrule", () => {
  const sources = sourcesOf({ "tree.csv": CLONES, "f.csv": "clone,A,B\n1,0.5,0.4\n2,0.2,0.1\n3,0.1,0.1\n" });
  const guessed = open(sources);
  expect([guessed.guessed, guessed.percents("1")]).toEqual([
    ["A", "B"],
    [50, 40],
  ]);
  expect(warningOf(checkPicks([], guessed.tables)[0])).toContain('--columns "A=ccf"');
  const picked = open(withPicks(sources, picksIn("f.csv:A=prevalence", sources)));
  expect([picked.guessed, picked.percents("1")]).toEqual([[], [80, 60]]);
  expect(() => checkPicks(picksIn("Z=clone", sources), guessed.tables).map(warningOf)).toThrow(
    /names Z.*clone, A and B/,
  );
  expect(() => picksIn("A=size", sources)).toThrow(/the parts are/);
});

test("one table gives drivers and frequencies, and what does not match is named", () => {
  const table = "mutation,driver,S1,S2\nAPC,TRUE,1,0.9\nKRAS,FALSE,0.5,NA\nTP53,yes,0.3,0\nBRAF,TRUE,0,0\n";
  const { of, notes, newicks } = open({ "t.nwk": MUTATIONS, "a.csv": table });
  expect(newicks).toEqual(open({ "t.nwk": MUTATIONS }).newicks);
  expect(of("KRAS")).toEqual({ isDriver: false, fractions: [0.5, Number.NaN] });
  expect(of("TP53").isDriver).toBe(true);
  expect(notes).toMatch(
    /a.csv: gives frequencies and drivers for t.nwk.*nothing in the trees: BRAF. Without a row: NRAS/,
  );
});

test("cells take names, groups and colours", () => {
  const table = "cell,label,cell_type,color\nc1,First,T,steelblue\nc2,,T,#F00\nc 4,,B,blurple\n";
  const { of, notes } = open({ "t.nwk": CELLS, "a.csv": table });
  expect(of("c1")).toEqual({ shownName: "First", group: "T", colour: "#4682b4" });
  expect(of("c_4")).toEqual({ group: "B" });
  expect(notes).toMatch(/Not known as colours: blurple. Without a row: c3/);
  expect(["grey50", "red3", "#11223344", "rgb(1, 2, 3)"].map(colourIn).join()).toMatch(
    /^#(7f7f7f|808080),#cd0000,#112233,#010203$/,
  );
});

test("the clones of cells are groups in a cell tree, and counts in a clone tree", () => {
  const table = "cell,clone\nc1,1\nc2,1\nc3,2\nc_4,1\n";
  expect(open({ "t.nwk": CELLS, "a.csv": table }).of("c3").group).toBe("Clone 2");
  const { of, newicks } = open({ "t.csv": CLONES, "a.csv": table });
  expect([newicks, ["1", "2", "3"].map((name) => of(name).cells)]).toEqual([["(2,3)1;"], [3, 1, 0]]);
});

test("a column of unknown meaning is a guess", () => {
  const { of, guessed, notes } = open({
    "t.nwk": CELLS,
    "a.csv": "id,tissue\nc1,liver\nc2,liver\nc3,lung\nc_4,lung\n",
  });
  expect([of("c3"), guessed]).toEqual([{ group: "lung" }, ["tissue"]]);
  expect(notes).toContain("a guess to take tissue as “Group”");
});

test("a list of drivers finds mutations by their genes", () => {
  const table = "mutation_id,gene,clone\n5:112175,APC,1\n1:99000,Unknown,1\n12:25398,KRAS,2\nNRAS_Q61K,NRAS,3\n";
  const { of } = open({ "t.csv": CLONES, "m.csv": table, "drivers.txt": "APC\nNRAS\n" });
  expect(of("5:112175")).toEqual({ clone: "1", shownName: "APC", isDriver: true });
  expect(["1:99000", "12:25398", "NRAS_Q61K"].map((name) => of(name).isDriver)).toEqual([undefined, undefined, true]);
});

test("a clone's row holds for its mutations", () => {
  const { of } = open({
    "t.csv": CLONES,
    "m.csv": "mutation,clone\nAPC,1\nTTN,1\nKRAS,2\nNRAS,3\n",
    "c.csv": "clone,name,colour,drivers\n1,Trunk,gold,APC\n2,,red,\n3,,blue,\n",
  });
  expect(of("APC")).toEqual({ clone: "Trunk", colour: "#ffd700", isDriver: true });
  expect(of("TTN")).toEqual({ clone: "Trunk", colour: "#ffd700" });
});

test("numbered mutations are not taken for the clones that a table puts them in", () => {
  const { newicks, of } = open({
    "t.csv": "parent,child\n1,2\n2,3\n2,4\n",
    "m.csv": "mutation,clone\n1,1\n2,1\n3,2\n4,3\n",
  });
  expect([newicks, of("3")]).toEqual([["((3,4)2)1;"], { clone: "2" }]);
});

const phyClone = (clones) =>
  `mutation_id\tclone_id\tsample_id\tccf\n${clones.map((clone, at) => `m,${at}:1\t${clone}\tS\t${1 / (at + 1)}\n`).join("")}`;
const RUNS = { "a/t_0.nwk": "(((2)1)0)root;", "a/t_1.nwk": "(((1)2)0)root;" };

test("each of PhyClone's trees goes with its own table, and has its count as weight", () => {
  const {
    newicks,
    records: trees,
    of,
  } = open({
    ...RUNS,
    "a/t_1_results_table.tsv": phyClone([0, 2, 1]),
    "a/t_0_results_table.tsv": phyClone([0, 1, 2]),
    "report.tsv": "topology_id\tlog_p\tcount\nt_1\t-3.5\t4\nt_0\t-2.5\t9\n",
  });
  expect(newicks).toEqual(Array(2).fill("(('m,2:1')'m,1:1')'m,0:1';"));
  expect(trees.map(({ weight }) => weight)).toEqual([9, 4]);
  expect([of("m,0:1").clone, of("m,1:1")]).toEqual(["0", { fractions: [0.5] }]);
});

test("PhyClone's trees get a warning without their tables, and no table that could be either's", () => {
  expect(open(RUNS).notes).toMatch(/afresh/);
  const { notes, of } = open({ ...RUNS, "results.tsv": phyClone([0, 1, 2]) });
  expect(notes).toMatch(/afresh[\s\S]*results.tsv: not used, since its name does not say/);
  expect(of("1")).toBeUndefined();
});

test("a root without mutations still joins its clones", () => {
  expect(open({ "t.nwk": "((2)0,1)root;", "t.tsv": phyClone([0, 1, 2]) }).newicks).toEqual([
    "(('m,2:1')'m,0:1','m,1:1');",
  ]);
});

test("fractions are the weighted mean over the trees", () => {
  const {
    percents,
    records: trees,
    notes,
  } = open({
    "p_build_tree_posteriors.tsv": "n_iter\tlikelihood\tedges\n3\t[0.5]\t1-2,2-3,None-1\n1\t[0.5]\t1-2,1-3,None-1\n",
    "f.csv": "clone,sample,clonal_prev\n1,A,0.4\n2,A,0.2\n3,A,0.4\n",
  });
  expect([trees.map(({ weight }) => weight), percents("2")]).toEqual([[3, 1], [50]]);
  expect(notes).toContain("add PhylogicNDT's mut_ccfs.txt");
});

test("each patient has their own rows, and a pooled set only what they agree on", () => {
  const result = open({
    "t.tsv": "patient\tclone\tparent\tcolor\nP1\t1\t-1\tred\nP1\t2\t1\tblue\nP2\t1\t-1\tred\nP2\t2\t1\tgold\n",
    "f.csv": "patient,sample,clone,ccf\nP1,a,1,1\nP1,a,2,0.5\nP2,b,1,1\nP2,b,2,0.25\n",
  });
  const own = splitByGroup(select({ ...result, notes: [] }, {})).map(({ set }) => [
    set.annotations.samples,
    set.annotations.byName.get("2"),
  ]);
  expect(own).toEqual([
    [["a"], { clone: "2", colour: "#0000ff", fractions: [0.5] }],
    [["b"], { clone: "2", colour: "#ffd700", fractions: [0.25] }],
  ]);
  const { samples, byName } = toTreeSet(result.records).annotations;
  expect([samples, byName.get("1"), byName.get("2")]).toEqual([[], { clone: "1", colour: "#ff0000" }, { clone: "2" }]);
});

test("files of different patients go with the tables that are named like them", () => {
  const table = (gene) => `mutation,clone\nAPC,1\nTP53,2\n${gene},3\n`;
  const files = { "p1_tree.csv": CLONES, "p2_tree.csv": CLONES, "p2_muts.csv": table("B"), "p1_muts.csv": table("A") };
  const { newicks, records: trees } = open(files);
  expect(newicks).toEqual(["(A,TP53)APC;", "(B,TP53)APC;"]);
  expect(toTreeSet(adjustTrees(trees, { sharedLeaves: true })).annotations.byName.get("TP53")).toEqual({ clone: "2" });
});

test.each([
  ["mutation,clone\nTP53,1\nAPC,1\nKRAS,2\n", /no tree found: this table assigns mutations to clones/],
  ["Cluster,R1,R2\n1,0.9,0.8\n2,0,0.3\n", /no tree found: this table holds frequencies/],
  ["leaf,colour\na,red\nb,blue\n", /no tree found: this table gives names, groups, colours/],
])("a table alone is called what it is", (text, message) => expect(() => open({ "a.csv": text })).toThrow(message));

test("a broken list of edges beside other trees is named with its fault, not taken for a table", () => {
  const { notes } = open({ "a.txt": "r\ta\na\tb\nr\tc\n", "b.txt": "r\ta\na\tb\nc\tb\n" });
  expect(notes).toMatch(/b.txt.*two parents.*passed over/);
});

test("the library hands out annotations", () => {
  const { annotations } = readTreeSet("mutation,parent,driver\nAPC,,TRUE\nKRAS,APC,TRUE\nTTN,APC,FALSE\n");
  expect(["KRAS", "TTN"].map((name) => annotations.byName.get(name).isDriver)).toEqual([true, false]);
});

test("a sample keeps its place whatever it is called, and a field that is no number is named", () => {
  const table = "clone,Tumour,P,depth\n1,1,0.9,30\n2,#REF!,0,40\n3,0.1,0.5,50\n4,0.1,0.2,50\n";
  const { samples, notes } = open({ "t.csv": `${CLONES}3,4\n`, "f.csv": table });
  expect(samples).toEqual(["Tumour", "P"]);
  expect(notes).toContain("Not numbers: #REF!. Columns not used: depth");
});
