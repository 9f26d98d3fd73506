import { readFileSync } from "node:fs";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { randomTree, seededRandom, TREE_SHAPES } from "../../src/core/simulate/random.ts";
import { readCellTree } from "../../src/formats/readCellTree.ts";
import { attempt, InputError } from "../../src/formats/text/source.ts";
import { writeNewick } from "../../src/formats/writers/writeNewick.ts";
import { fixture } from "../support/data.ts";
import { readTrees } from "../support/read.ts";
import { canonical, toNested } from "../support/trees.ts";

const AWKWARD = [
  ..."()[]{},:;'\"‘’“” \t#=->_0\u00a0\u200b",
  "#NEXUS",
  "digraph G {",
  "2 #edges",
  "#H1",
  "tree t =",
  "end;",
];
const snippet = fc.oneof(
  fc.constantFrom(...AWKWARD, "\r", "\n"),
  fc.string({ unit: "binary", minLength: 1, maxLength: 2 }),
);

test("writing then reading gives the same trees, for any labels on one line", async () => {
  const label = fc
    .array(snippet, { minLength: 1, maxLength: 4 })
    .map((parts) => parts.join("").replace(/[\r\n]/g, " "));
  await fc.assert(
    fc.property(fc.uniqueArray(label, { minLength: 2, maxLength: 9 }), fc.nat(), (labels, seed) => {
      const random = seededRandom(seed);
      const trees = TREE_SHAPES.map((shape) => ({ labels, tree: randomTree(labels.length, shape, random) }));
      const text = trees.map(({ tree }) => writeNewick(tree, labels)).join("\n");
      for (const { tree } of trees) expect(readCellTree(writeNewick(tree, labels), labels)).toEqual(tree);
      expect(readTrees(text).records.map((tree) => canonical(toNested(tree)))).toEqual(
        trees.map((tree) => canonical(toNested(tree))),
      );
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test.each(["(a,b);", "(a,b,c,d);", "(a,b,b,c);", "((a,b),c", "(a,b),c;", "(a,b,c));", ""])(
  "an old link's tree %j is none of the leaves a, b and c",
  (newick) => expect(readCellTree(newick, ["a", "b", "c"])).toBeUndefined(),
);

test("mangled text gives trees or an input error, never a crash", { tags: "slow" }, async () => {
  const cases = ["input-cases.json", "tumour-cases.json"].flatMap((name) =>
    JSON.parse(readFileSync(fixture(name), "utf8")),
  );
  const samples = cases.map((sample) => sample.text);
  const edit = fc.tuple(fc.nat(), fc.nat(6), fc.oneof(fc.constant(""), snippet));
  await fc.assert(
    fc.property(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: 4 }), (sample, edits) => {
      const text = edits.reduce((whole, [place, cut, put]) => {
        const at = place % (whole.length + 1);
        return whole.slice(0, at) + put + whole.slice(at + cut);
      }, sample);
      try {
        for (const { tree, labels } of readTrees(text).records) expect(new Set(labels).size).toBe(tree.leafCount);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }),
    { seed: 2, numRuns: 6000 },
  );
});

// A reader that is quadratic in any of these takes many minutes, and so fails by the test's time limit.
test.each([
  " ",
  "\n",
  ",",
  ";",
  "[",
  "(",
  "'",
  '"(',
  "’x",
  "1",
  "a=",
  "x\n",
  "#",
  "\t",
  "{",
  "<",
  "/*",
  "strict ",
  "digraph ",
  "a:",
  "a,",
])("300,000 characters of %j in any format is no trouble", { tags: "slow" }, (filler) => {
  const flood = filler.repeat(300_000 / filler.length);
  const frames = [
    "$",
    "$(A,B);",
    "(A:$,B);",
    "(A,$",
    "#NEXUS\nbegin trees;tree a=(A,B);tree b=(A,$",
    "$\ndigraph{a->b}",
    "digraph{a->b$",
    "1 #edges\n$",
    "( 1 $",
    "-1\t1\t2 0\n$",
    "digraph{a[label=<$>]; a->b}",
    "digraph $",
    "parent,child\nr,a\n$",
    "id\tA\tB\nc\t1\t0\n$",
    "# tree 1\nr a\n$",
    "<phyloxml><phylogeny><clade>$",
  ];
  for (const frame of frames) {
    const { value, problem } = attempt(() => readTrees(frame.replace("$", () => flood)));
    expect(value?.records.length ?? problem.length).toBeGreaterThan(0);
  }
});

test("a ladder 2,000 deep is written and read", () => {
  const tree = randomTree(2000, "ladder", seededRandom(1));
  const labels = Array.from({ length: 2000 }, (_, leaf) => `m${leaf}`);
  expect(readTrees(writeNewick(tree, labels)).records[0].tree).toEqual(tree);
});

test("the short cut for plain Newick reads what the full reader reads, and refuses what it refuses", async () => {
  const piece = fc.constantFrom("(", "(", ")", ")", ",", ",", "a", "b", "c", "d", "7", ":0.5", ":1e-3", ":0", ":", ";");
  const outcome = (text) => {
    const { value, problem } = attempt(() => readTrees(text));
    return problem?.replace(/column \d+/, "") ?? value.records.map(({ labels, tree }) => [labels, tree]);
  };
  // A blank after the first bracket means nothing, but keeps a tree from the short cut.
  const property = fc.property(fc.array(piece, { maxLength: 9 }), fc.array(piece, { maxLength: 3 }), (inner, after) => {
    const rest = `x,${inner.join("").replaceAll(";", "")}e)${after.join("")};`;
    expect(outcome(`(${rest}`)).toEqual(outcome(`( ${rest}`));
  });
  await fc.assert(property, { seed: 5, numRuns: 3000 });
});
