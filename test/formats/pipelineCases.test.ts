import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { collectTrees } from "../../src/formats/collectTrees.ts";
import { namesOf } from "../../src/formats/meaning/units.ts";
import { READERS } from "../../src/formats/readers/readers.ts";
import { mutationTree, readTreeSet } from "../../src/index.ts";
import { asClones, testCases } from "../support/cases.ts";
import { hasSharedData, sharedFile } from "../support/data.ts";
import { sameClones } from "../support/mutations.ts";
import { readTrees } from "../support/read.ts";

testCases("pipeline-cases.json", {
  "parent-vector-fits-both-conventions": /fit two conventions.*root last/,
  "generated-inner-names-under-a-stem": /Inner labels .*I1.* were read as annotations/,
  "newick-column-with-weights": /column probability gives the trees their weights/,
  "edge-lists-then-frequencies": /taken for cancer cell fractions/,
  "cohort-with-a-one-clone-patient": /single clone.*P2/,
  "parent-vector-as-printed": /root first/,
  "dot-samples-under-several-clones": [/undirected/, /samples.*were left out: R1 and R2/],
  "gml-with-a-comment-first": /this GML is not/,
  "assignment-table-alone": /assign/,
  "frequency-table-alone": /frequenc|fraction|prevalence/,
  "phylogicndt-posteriors": [/n_iter gives the trees their weights/, /add PhylogicNDT's mut_ccfs/],
  "phylowgs-summary": /mutass/,
  "pairtree-params": /add the run.s .ssm file/,
  "pairtree-tree-json": [/add its params.json and .ssm/, /divided by each sample/],
});

const clones = (text, reading) =>
  readTrees([{ name: "f", text }], reading)
    .records.map(asClones)
    .map(sameClones);

test.each([
  ["[1] 0 1\n[3] 1 3\n[1] 0 1\n[3] 2 3", "((2,(4)3)1)0; ((((4)3)2)1)0;"],
  ["     [,1] [,2]\n[1,] 0 1\n[2,] 0 1\n     [,3]\n[1,] 1\n[2,] 2", "((2,3)1)0; (((3)2)1)0;"],
  ["> parents\n[[1]]\n[1] 0 1 1\n\n[[2]]\n[1] 0 1 2", "((2,3)1)0; (((3)2)1)0;"],
  ["[[0 1\n  1]\n [0 1\n  2]]", "((2,3)1)0; (((3)2)1)0;"],
  ["array([-1.,  0.,  1.,\n   1.], dtype=float32)", "((2,3)1)0;"],
  ["[0, 1, 1, 3]", "((2,(4)3)1)0;"],
  ["r: a, b\na: c d", "((c,d)a,b)r;"],
  ["0 1 2\n1 3", "((3)1,2)0;"],
  ["0 1 2\n1 3 4", "((3)1)0;"],
  ["r->a\na->b\na->c", "((b,c)a)r;"],
  ["r → a → b\na → TP53 R1H;", "((b,'TP53 R1H')a)r;"],
  ["# tree 1\nr -> a 0.5\na -> b 0.2\n# tree 2\nr -> b\nb -> a", "((b)a)r; ((a)b)r;"],
  ["r 1A->T\n1A->T b", "((b)'1A->T')r;"],
  ["r a {'weight': 1, 'n': 2}\na b {}", "((b)a)r;"],
  ["r x,a y,\n,,\na y,b,", "((b)'a y')'r x';"],
  ["a,b c\na,b d", "(c,d){a,b};"],
  ["((#4,#5#6)#3)#1;", "((4,{5,6})3)1;"],
  ["(((M4,M5)M2,M3)M1)M0;", "(((M4,M5)M2,M3)M1)M0;"],
  ["((APC,KRAS)TP53)germline;", "((APC,KRAS)TP53)germline;"],
  [
    'digraph {a [label="Clone 1: x, y"]; b [label="Clone 2:"]; c [label="Loss: x, y"]; a -> {b c}}',
    "('Clone 2',{'x (lost)','y (lost)'}){x,y};",
  ],
])("%j", (text, trees) => expect(clones(text)).toEqual(trees.split(/(?<=;) /).map(sameClones)));

test.each([
  "count\tnewick\n3\t((a,b),c);\n1\t((a,c),b);",
  "id,tree,weight\nx,((a,b),c);,3\ny,((a,c),b);,1",
  '"tree";"prob"\n"1";"((a,b),c);";0,75\n"2";"((a,c),b);";0,25',
  "0.75 ((a,b),c);\n0.25 ((a,c),b);",
  "((a,b),c);\t75%\n((a,c),b);\t25%",
])("the weights of %j are used", (text) => {
  const { weights, labels } = readTreeSet(text);
  expect([labels, weights[0] / weights[1]]).toEqual([["a", "b", "c"], 3]);
});

test.each([
  ["tree,weight\n(a,b);,1\n(a,b);,many", /line 3.*weight many is not a number/],
  ["[0 1 1 ... 7 8 9]", /numpy has printed/],
  ["0 1 2\n1 2 3\n2\n3", /line 2.*2 has two parents/],
  ["digraph {a -> {b c} -> d}", /d has two parents/],
])("%j is refused", (text, message) => expect(() => readTrees(text)).toThrow(message));

test("the switch settles only vectors that fit both conventions", () => {
  const read = (text, rootFirst) => mutationTree(readTreeSet(text, "auto", { rootFirst }).trees[0]);
  expect([read("4 0 1 2"), read("4 0 1 2", true), read("3 3 0", true)]).toEqual([
    "((((4)3)2)1)5;",
    "((((3)1)4)2)0;",
    "((1,2)3)0;",
  ]);
  expect(read("3 0 3", true)).toBe(read("3 0 3"));
  expect(readTreeSet("3 0 3").warnings).toEqual([]);
});

test("RECAP's indices announce no trees", () => {
  const patient = (number) =>
    `2 # cluster index for patient ${number}, distance 0.5\n3 # selected input tree index for patient ${number}\n` +
    `2 # edges in selected input tree for patient ${number}\nGL a\na b\n`;
  const { records: trees, warnings } = readTrees(
    `1 # clusters\n2 # edges in consensus tree 1\nGL a\nGL b\n2 # patients\n${patient(0)}${patient(1)}`,
  );
  expect([trees.map(({ group }) => group), warnings]).toEqual([[undefined, "patient 0", "patient 1"], []]);
});

test("titles, cell counts and frequencies stay with their nodes", () => {
  const factsOf = (text, kind) => {
    const { trees, labels } = collectTrees({ readers: READERS }, [{ name: "", text }], false, {}).collector;
    return Object.fromEntries([...trees[0].labels].map((label, node) => [labels[label], trees[0].facts[kind][node]]));
  };
  const dot = 'digraph {z; b [label="Clone 7:\\nB\\n25%"]; a -> b; a -> n; n [label="1,200 cells\\n75%"]}';
  expect([factsOf(dot, "names"), factsOf(dot, "cells")]).toEqual([{ B: "7" }, { a: 1200, B: 0.25 }]);
  const table = "#sample_index sample_label site_index site_label character_index character_label f- f+";
  const edges = `1 #edges\nb a\n2 #characters\n${table}\n0 s 0 p 0 a 0.25 0.75\n0 s 0 p 1 b 1 1`;
  expect(factsOf(edges, "fractions")).toEqual({ a: [0.5], b: [1] });
});

describe.skipIf(!hasSharedData)("public files", () => {
  test.each([
    ["fastbe_tree.dot", 1, /\{APPL1,PLEKHA6\}.*\)IL17RB/],
    ["fastbe_tree.txt", 1, /\)6.*\)0;/],
    ["phydose_exampleTrees.txt", 2, /^\(\(\(2,4\)1\)3\)0;/],
    ["scarlet.dot", 1, /\(\(s,t\)r\)'e \(lost\)'/],
    ["bscite.matrices", 6, /\)3\)51;/],
  ])("%s", (name, count, pattern) => {
    const { records: trees, warnings } = readTrees([
      { name, text: readFileSync(sharedFile(`pipelines/${name}`), "utf8") },
    ]);
    expect([trees.length, asClones(trees[0])]).toEqual([count, expect.stringMatching(pattern)]);
    expect(warnings.join() + namesOf(trees[0]).join()).not.toMatch(/skipped|announce|Clone \d/);
  });

  test("LAML's is a cell tree", () => {
    const { reading, records: trees } = readTrees(readFileSync(sharedFile("pipelines/laml2_annotations.txt"), "utf8"));
    expect([reading, trees.map(({ labels }) => labels.length)]).toEqual(["leaf-labelled", [64]]);
  });
});
