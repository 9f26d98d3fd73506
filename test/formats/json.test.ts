import * as fc from "fast-check";
import { expect, test } from "vitest";
import { parseJson } from "../../src/formats/readers/json/parseJson.ts";
import { writeNewick } from "../../src/formats/writers/writeNewick.ts";
import { clonesOf } from "../support/archives.ts";
import { sameClones } from "../support/mutations.ts";
import { readTrees } from "../support/read.ts";

const read = (value) => readTrees(typeof value === "string" ? value : JSON.stringify(value));
const NESTED = { name: "r", children: [{ name: "a", children: [{ name: "b" }, { name: "c" }] }] };
const nodes = [..."rabc"].map((id) => ({ id }));
const links = (pairs) => pairs.map(([source, target]) => ({ source, target }));

test.each([
  ["nested", NESTED],
  ["wrapped", { tree: { label: "r", branchset: [{ id: "a", children: ["b", "c"] }] } }],
  ["behind a name", `var tree = ${JSON.stringify(NESTED)};`],
  ["with Python's NaN", JSON.stringify({ ...NESTED, size: 0 }).replace(":0", ":NaN")],
  [
    "with lists of mutations",
    { id: 0, muts: ["r"], children: [{ id: 1, muts: ["a"], children: [{ muts: ["b"] }, { muts: ["c"] }] }] },
  ],
  ["node-link", { nodes, links: links(["ra", "ab", "ac"]) }],
  [
    "links by place",
    {
      nodes,
      links: links([
        [0, 1],
        [1, 2],
        [1, 3],
      ]),
    },
  ],
  ["pairs as edges", { edges: ["ra", "ab", "ac"].map((pair) => [...pair]) }],
  [
    "parents",
    [
      { id: "r", parent: null },
      { id: "a", parent: "r" },
      { id: "b", parent: "a" },
      { id: "c", parent: "a" },
    ],
  ],
])("a JSON tree: %s", (_, value) => {
  const result = read(value);
  expect([clonesOf(result), result.warnings]).toEqual([[sameClones("((b,c)a)r;")], []]);
});

test("several trees come in their order, with their weights", () => {
  expect(read(`${JSON.stringify(NESTED)}\n`.repeat(3)).records).toHaveLength(3);
  const { records: trees } = read({ trees: [0.7, 0.3].map((prob) => ({ prob, tree: NESTED })) });
  expect(trees.map(({ weight }) => weight)).toEqual([0.7, 0.3]);
});

test("oncotreeVIS's patients are groups, and its events are mutations", () => {
  const patient = (gene_events) => ({ tree: { node_id: 0, label: "Root", children: [{ node_id: 1, gene_events }] } });
  const trees = { P1: patient({ TP53: { SNV: "p.V1M", CNA: "-" } }), P2: patient({ NPM1: { SNV: "" } }) };
  const result = read(`cohort=${JSON.stringify({ trees })}`);
  expect(result.records.map(({ group, units }) => [group, units.flat().sort()])).toEqual([
    ["P1", ["-TP53", "Root", "TP53 p.V1M"]],
    ["P2", ["NPM1", "Root"]],
  ]);
});

test.each([
  ["name", (tree) => ({ version: "v2", meta: {}, tree: { ...tree, node_attrs: {} } })],
  ["strain", (tree) => tree],
])("Auspice's tree by %s is one of leaves", (key, wrap) => {
  const node = (name, ...children) => ({ [key]: name, muts: ["A1T"], children });
  const { reading, records: trees } = read(
    wrap(node("top", node("stem", node("x", node("A/1"), node("B/2"))), node("C"))),
  );
  expect([reading, writeNewick(trees[0].tree, trees[0].labels)]).toEqual(["leaf-labelled", "((A/1,B/2),C);"]);
});

test("depth is no obstacle", () => {
  const text = `${'{"children":['.repeat(50_000)}{"name":"a"},{"name":"b"}${"]}".repeat(50_000)}`;
  expect(read(text).records[0].labels).toEqual(["a", "b"]);
  expect(() => read(text.slice(0, -1))).toThrow(/cut off/);
});

test.each([
  ['{"name": "r",\n "children": [{"name": "a"} {"name": "b"}]}', /Line 2, column 29: .*a comma/],
  ['{"name": "r", }', /column 15: .*a name in double quotes/],
  ['{"name": "r', /column 10: .*not closed/],
  [{ seed: 1, chains: 4 }, /not a tree format that is read: it has seed and chains/],
  [{ nodes, links: links(["ra", "rb", "ac", "bc"]) }, /c has two parents/],
  [{ nodes, links: links(["ra", "az"]) }, /z is linked, but is not among the nodes/],
])("faulty JSON %# is named", (value, message) => {
  expect(() => read(value)).toThrow(message);
});

test("the check that finds the place agrees with JSON.parse", async () => {
  const property = fc.property(fc.jsonValue(), (value) => {
    const text = JSON.stringify({ value });
    expect(parseJson({ name: "", text: `${text};` })).toEqual(JSON.parse(text));
  });
  await fc.assert(property, { seed: 1 });
});
