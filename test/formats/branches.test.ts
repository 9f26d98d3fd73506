import { expect, test } from "vitest";
import { treeSetOf } from "../../src/analysis/dataset/selection.ts";
import { range, sumOf } from "../../src/core/collections.ts";
import { randomTree, seededRandom, shuffled } from "../../src/core/simulate/random.ts";
import { keepLeaves, rootOnBranch } from "../../src/core/tree/branches.ts";
import { leavesOf, rootOf } from "../../src/core/tree/tree.ts";
import { excerptOf } from "../../src/formats/excerpt.ts";
import { read, readDataset } from "../../src/index.ts";
import { readTrees } from "../support/read.ts";

/** Each branch as its leaves, with its length and its support. */
function branchesOf({ tree, branches, labels }) {
  return Object.fromEntries(
    range(rootOf(tree)).flatMap((node) => {
      const facts = [branches?.lengths?.[node], branches?.supports?.[node]].map((value) =>
        Number.isNaN(value) ? undefined : value,
      );
      const name = leavesOf(tree, node)
        .map((leaf) => labels[leaf])
        .sort()
        .join("");
      return facts.some((fact) => fact !== undefined) ? [[name, facts.map((fact) => fact ?? "-").join(" ")]] : [];
    }),
  );
}

const first = (text) => readTrees(text).records[0];
const WANTED = { A: "0.1 -", B: "0.2 -", AB: "0.5 95", C: "0.3 -", D: "0.4 -" };
const newick = (inner) => `((A:0.1,B:0.2)${inner},C:0.3,D:0.4);`;
const clade = (name, length) => `<clade><name>${name}</name><branch_length>${length}</branch_length></clade>`;
const edge = (source, target, length, more = "") =>
  `<edge source="${source}" target="${target}" length="${length}">${more}</edge>`;
const NEXML = `<nexml><trees><tree>${[..."ABCD"].map((id) => `<node id="${id}" label="${id}"/>`).join("")}<node id="r"/><node id="n"/>
  ${edge("r", "n", 0.5, '<meta property="cdao:has_Support_Value" content="95"/>')}
  ${edge("n", "A", 0.1)}${edge("n", "B", 0.2)}${edge("r", "C", 0.3)}${edge("r", "D", 0.4)}</tree></trees></nexml>`;
const leaf = (name, length) => ({ name, length });

test.each([
  ["RAxML", newick("95:0.5")],
  ["FastTree", newick("0.950:5e-1")],
  ["IQ-TREE", newick("80.5/95:0.5")],
  ["RAxML's branch labels", newick(":0.5[95]")],
  [
    "MrBayes",
    `#NEXUS\nbegin trees; tree t = ${newick('[&prob=9.5e-01,prob(percent)="95"]:0.5[&length_mean=0.4]')} end;`,
  ],
  ["BEAST", newick("[&height_95%_HPD={0.1,0.7},posterior=0.95,rate=1.0]:0.5")],
  ["ASTRAL", newick("'[q1=0.5;f1=9.0;pp1=0.95;pp2=0.04]':0.5")],
  ["ASTER", newick("'[CULength=0.5;localPP=0.95]':0.5")],
  ["NHX", newick(":0.5[&&NHX:S=x:B=95]")],
  ["our exports", newick("[&support=95]:0.5")],
  [
    "phyloXML",
    `<phyloxml><phylogeny><clade><clade branch_length="0.5"><confidence type="bootstrap">95</confidence>${clade("A", 0.1)}${clade("B", 0.2)}</clade>${clade("C", 0.3)}${clade("D", 0.4)}</clade></phylogeny></phyloxml>`,
  ],
  ["NeXML", NEXML],
  [
    "JSON",
    JSON.stringify({
      children: [
        { length: 0.5, support: 95, children: [leaf("A", 0.1), leaf("B", 0.2)] },
        leaf("C", 0.3),
        leaf("D", 0.4),
      ],
    }),
  ],
])("lengths and support are read as %s writes them", (_, text) => expect(branchesOf(first(text))).toEqual(WANTED));

test("the quick reader's lengths are those of Number, to 15 digits", () => {
  const random = seededRandom(3);
  const digits = (count) =>
    range(count)
      .map(() => random(10))
      .join("");
  for (let round = 0; round < 2000; round++) {
    const length = `${["", "-"][random(2)]}${digits(1 + random(18))}.${"0".repeat(random(12))}${digits(1 + random(20))}${["", `e-${random(30)}`, `E+${random(9)}`][random(3)]}`;
    const [read] = first(`(A:${length},B:1.0);`).branches.lengths;
    expect(Math.abs(read - Number(length)), length).toBeLessThanOrEqual(1e-14 * Math.abs(read));
  }
});

test("numbers that only number the nodes are no support", () => {
  expect(first("(((A,B)8,C)7,(D,E)9)6;").branches).toBeUndefined();
  expect(branchesOf(first("(((A,B)98,C)99,(D,E)100);"))).toEqual({ AB: "- 98", ABC: "- 99", DE: "- 100" });
});

test("support stays on its branch when the tree is rooted, and lengths add where branches become one", async () => {
  const adjusted = async (text, options) => treeSetOf(await readDataset(text, options)).records.map(branchesOf)[0];
  expect(await adjusted("((C,D)61,(A,(B,X)83)72,E);", { root: "X" })).toEqual({
    CD: "- 61",
    CDE: "- 72",
    ACDE: "- 83",
  });
  expect(await adjusted("(((A:1,B:1)60:2,X:1)90:3,C:1,D:1); ((A,B),C,D);", { sharedLeaves: true })).toMatchObject({
    AB: "5 90",
  });
  expect(await adjusted("(((A:1,B:1)60:0.5,X:1)90:3,C:1,D:1);", { collapse: 0.5 })).toMatchObject({
    A: "1.5 -",
    X: "1 -",
  });
});

test("rooting and pruning keep the distance between any two leaves", () => {
  const random = seededRandom(5);
  const between = ({ tree, branches }, a, b) => {
    const above = (start) => range(rootOf(tree)).filter((node) => leavesOf(tree, node).includes(start));
    return sumOf([...new Set(above(a)).symmetricDifference(new Set(above(b)))].map((node) => branches.lengths[node]));
  };
  for (let round = 0; round < 200; round++) {
    const tree = randomTree(4 + random(8), "mixed", random);
    const given = { tree, branches: { lengths: Float64Array.from(tree.parents, () => 1 + random(9)) } };
    const kept = shuffled(range(tree.leafCount), random).slice(random(tree.leafCount - 2));
    const made = keepLeaves(rootOnBranch(given, random(rootOf(tree))), kept);
    for (const [a, b] of [
      [0, 1],
      [1, 2],
    ])
      expect(between(made, a, b)).toBe(between(given, kept[a], kept[b]));
  }
});

test("a branch of length 0 is collapsed in NeXML too", async () => {
  const { trees } = await read(await readDataset(NEXML.replace('length="0.5"', 'length="0"'), { collapse: 0 }));
  expect(trees[0].newick).toBe("(A,B,C,D);");
});

test("they survive a copy, and an excerpt that is sent", () => {
  const { records } = readTrees("((1:0.1,2:0.2)80.5/95:0.5,3:0.3,(4,5)1/1); ((a,b)1:1e-9,c,(d,e)0.5);");
  const [copied, sent] = [structuredClone(records), readTrees([excerptOf(records, [])]).records];
  for (const again of [copied, sent])
    expect(again.map(({ branches }) => branches)).toEqual(records.map(({ branches }) => branches));
});
