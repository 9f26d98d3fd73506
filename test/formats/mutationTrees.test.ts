import { readFileSync } from "node:fs";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { adjustTrees, select } from "../../src/analysis/dataset/selection.ts";
import { toTreeSet } from "../../src/analysis/dataset/treeSet.ts";
import { fullKey } from "../../src/core/mutation/mutationTree.ts";
import { randomTree, seededRandom } from "../../src/core/simulate/random.ts";
import { writeMutationNewick } from "../../src/formats/writers/writeNewick.ts";
import { TREE_FORMATS, writeSupported } from "../../src/formats/writers/writeSupported.ts";
import { hasSharedData, sharedFile } from "../support/data.ts";
import { canonicalClones, clonesNewick, mutationSet, randomClones, sameClones } from "../support/mutations.ts";
import { readTrees } from "../support/read.ts";
import { canonical, toNested } from "../support/trees.ts";

const written = (trees) => trees.map(({ tree, units }) => writeMutationNewick(tree, units));
const expectTrees = (trees, expected) => expect(written(trees).map(sameClones)).toEqual(expected.map(sameClones));

test.each([
  ["line breaks, commas and semicolons", 'digraph{r->x; x[label="A\\nB; C,D"]; x->y}', "((y){A,B,C,D})r;"],
  ["spaces only between plain numbers", 'digraph{r->"1 2"; r->"TP53 p.R1H"}', "({1,2},'TP53 p.R1H')r;"],
  ["a comma within brackets", 'digraph{r->"CN(1,2), A"; r->b}', "({'CN(1,2)',A},b)r;"],
  ["a quoted Newick label as one name", "(('A,B')C){D,'E;F'};", "(('A,B')C){D,'E;F'};"],
  ["a loss with two dashes", "r A\nA --A;B", "(({'A (lost)',B})A)r;"],
  ["a red node that is no loss", "digraph{r->a; a[color=indianred1]; a->b}", "((b)a)r;"],
  ["a repeat on two leaves", "(((N)a)b,(N)c)r;", "((('N (2)')a)b,(N)c)r;"],
  ["a repeat whose number is taken", "(((A)'A (2)')A)r;", "((('A (3)')'A (2)')A)r;"],
  ["an unobserved ancestor", "((a,b),c){r,s};", "((a,b),c){r,s};"],
  ["a chain with spaces in its names", "((TP53 R1H)KRAS G12D)Root;", "(('TP53 R1H')'KRAS G12D')Root;"],
  ["a tree of one clone", "{a,b};\n(a)b;", "{a,b};"],
])("reads %s", (_, text, expected) => expectTrees(readTrees(text).records.slice(0, 1), [expected]));

test("a repeat is numbered with a note, and alike whatever the order of the children", () => {
  const {
    reading,
    records: trees,
    warnings,
  } = readTrees("digraph{0[label=A];1[label=B];2[label=A];3[label=C];4[label=Root];4->0;0->1;1->2;0->3}");
  expect([reading, trees[0].labels.length, warnings]).toEqual([
    "mutation",
    5,
    [expect.stringContaining("A names two nodes")],
  ]);
  const mirrored = mutationSet("((N)a,(N)b)r; ((N)b,(N)a)r;");
  expect(fullKey(mirrored.trees[0])).toBe(fullKey(mirrored.trees[1]));
});

test("an open brace is an error with its place", () => {
  expect(() => readTrees("((a){b,c,d)r;")).toThrow(/column 5: a brace is opened and never closed/);
});

test("units are what shares a clone in all the trees in use, under the label that was written", () => {
  const read = readTrees("3 #edges\nr b;a\nb;a d;c\nr e\n4 #edges\nr a;b\nr c\nc d\nr e");
  const trees = read.records;
  expect(toTreeSet(trees).labels).toEqual(["a;b", "c", "d", "e", "r"]);
  expect(toTreeSet(select(read, { leftOut: [1] }).chosen).labels).toEqual(["b;a", "d;c", "e", "r"]);
  expect(mutationSet("({a,b,c})r; (({a,b})c)r; ({c,a,b})r;").units).toEqual([["c"], ["r"], ["a", "b"]]);
});

test("each patient keeps the spelling of its own clones, and a repeat leaves a label as it is", () => {
  const { records: trees } = readTrees("2 #edges\nr b;a\nr x\n2 #edges\nr a;b\na;b b;y");
  expect(trees.map(({ labels }) => labels.join(" "))).toEqual(["b;a r x", "a;b b;y r"]);
});

test("thousands of mutations in a few clones are few leaves", () => {
  const names = Array.from({ length: 5000 }, (_, name) => `m${name}`);
  expect(mutationSet(`(a,b){${names}};`).labels).toHaveLength(3);
});

test("the shared mutations and a new root keep clones and tips", () => {
  const { records: trees } = readTrees("(((x)c,d){a,b,y})r; (({c,z}){a,b},d)r;");
  expect(() => toTreeSet(trees)).toThrow(/lacks x and y and has z/);
  expectTrees(adjustTrees(trees, { sharedLeaves: true }), ["((c,d){a,b})r;", "((c){a,b},d)r;"]);
  expectTrees(adjustTrees(readTrees("(((c)b)a)r;").records, { rootOn: "c" }), ["(((r)a)b)c;"]);
});

test("the comma-free form names nodes only in the mutation reading, which is offered where it fits", () => {
  const text = "( ( 1 ( 2 ) 3 ) 4 ) 5";
  expect(readTrees(text)).toMatchObject({ reading: "leaf-labelled", fitsMutations: true, warnings: [] });
  expectTrees(readTrees(text, "mutation").records, ["((1,(2)3)4)5;"]);
  expect(readTrees("4 ( 2 1 ) 3").fitsMutations).toBe(false);
});

const AWKWARD = [
  ..."()[]{},:;'\"‘’“” \t\r\n#=-\\&_0\u00a0\u200b",
  "--",
  "1 2",
  "\\n",
  "\\N",
  "internal_node1",
  "2 #edges",
  "A (lost)",
  "s1",
];
const snippet = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.constantFrom(..."abc123"),
  fc.string({ unit: "binary", minLength: 1, maxLength: 2 }),
);
const someNames = fc.uniqueArray(
  fc.array(snippet, { minLength: 1, maxLength: 3 }).map((parts) => parts.join("").replace(/[\r\n]/g, " ")),
  { minLength: 2, maxLength: 7 },
);

describe.each(TREE_FORMATS)("what is written as %s reads back, for any names", (format) => {
  const readBack = (set, tree, isOpen = []) => {
    const percents = Array.from(tree.parents, () => 50);
    const marking = { percents, isLoose: percents.map((_, node) => node % 2 === 0), isOpen };
    return readTrees(writeSupported({ ...set, tree, marking }, format).join("\n"));
  };

  test("an open box, with a note that it is no clone", () => {
    const set = mutationSet("((c){a,b})r; (((c)a)b)r;");
    const { records: trees, warnings } = readBack(
      set,
      set.trees[0],
      Array.from(set.trees[0].parents, (_, node) => node === set.trees[0].parents[0]),
    );
    expect([written(trees), warnings[0]]).toEqual([["((c){a,b})r;"], expect.stringContaining("no clones")]);
  });

  test("a mutation tree", async () => {
    const property = fc.property(someNames, fc.nat(), (names, seed) => {
      const nested = randomClones(names, seededRandom(seed));
      const set = mutationSet(`[mutation tree] (${clonesNewick(nested)});`);
      const { reading, records: trees, warnings } = readBack(set, set.trees[0]);
      expect([reading, written(trees).map(sameClones), warnings]).toEqual(["mutation", [canonicalClones(nested)], []]);
    });
    await fc.assert(property, { seed: 1, numRuns: 600 });
  });

  test("a cell tree", async () => {
    const property = fc.property(someNames, fc.nat(), (labels, seed) => {
      const tree = randomTree(labels.length, "mixed", seededRandom(seed));
      const { reading, records: trees } = readBack({ kind: "cells", labels }, tree);
      expect([reading, canonical(toNested(trees[0]))]).toEqual([
        "leaf-labelled",
        canonical(toNested({ tree, labels })),
      ]);
    });
    await fc.assert(property, { seed: 2, numRuns: 500 });
  });
});

describe.skipIf(!hasSharedData)("public files", () => {
  const open = (names, reading) =>
    readTrees(
      names.map((name) => ({ name, text: readFileSync(sharedFile(name), "utf8") })),
      reading,
    );

  test("the three caset_real trees share 16 mutations, and differ on them", () => {
    const { records: trees } = open([1, 2, 3].map((number) => `tumour-files/caset_real_tree${number}.dot`));
    const set = toTreeSet(adjustTrees(trees, { sharedLeaves: true }));
    expect([set.units.flat().length, new Set(set.trees.map(fullKey)).size]).toEqual([16, 3]);
  });

  test("SASC's loss and MP3's repeat leave the other mutations in place", () => {
    const [sasc, mp3] = ["sasc_simulated_losses.gv", "mp3_tree1.gv"].map((name) =>
      open([`tumour-files/${name}`]).records[0].units.flat(),
    );
    expect([sasc.length, sasc.filter((name) => name.endsWith("(lost)")).length, mp3.length]).toEqual([82, 1, 18]);
  });

  test("the paper's real data are SCITE's trees, with one mutation on every node", () => {
    for (const name of ["Hou18", "Hou78", "Navin", "Xu"]) {
      const file = `datasets/Real_Data/data${name}.txt`;
      expect(open([file]).fitsMutations).toBe(true);
      for (const newick of written(open([file], "mutation").records)) expect(newick).not.toMatch(/[{}]|\)[,);]/);
    }
  });
});
