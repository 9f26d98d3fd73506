import { expect, test } from "vitest";
import { treeLoader } from "../../src/analysis/dataset/loadTrees.ts";
import { ALL_FORMATS } from "../../src/formats/readTrees.ts";
import { EMPTY_WORK } from "../../src/state/work.ts";
import { changeSources, useWork } from "../../src/state/workStore.ts";

const loadTrees = treeLoader();
let revision = 0;
const load = (texts, selection = {}) =>
  loadTrees(
    {
      sources: Object.entries(typeof texts === "string" ? { "": texts } : texts).map(([name, text]) => ({
        name,
        text,
      })),
      revision: ++revision,
      reading: "auto",
      selection,
    },
    ALL_FORMATS,
  );

test("trees that differ a little are compared on what they share, with the others and their slips named", () => {
  const text = "((a,b),(c,q),d); ((a,c),b,(d,x_y)); (a,b,c,d,'x y');";
  const { set } = load(text, { matchNames: false });
  expect([set.labels, set.cut.others]).toEqual([[..."abcd"], ["q", "x y", "x_y"]]);
  expect(set.cut.slips).toEqual([expect.stringContaining("underscore and space")]);
  expect(load(text, { sharedLeaves: false, matchNames: false }).gallery.groups).toHaveLength(3);
});

test("trees with little in common are a gallery, until their shared leaves are asked for", () => {
  const text = "((a,b),(c,d),e); ((a,x),(y,z),b);";
  expect(load(text)).toMatchObject({ gallery: { isCohort: false } });
  expect(load(text, { sharedLeaves: true }).set.labels).toEqual(["a", "b"]);
});

test.each([
  "3 # patients\n2 # trees for A\n2 # edges\nGL x\nx y\n2 # edges\nGL y\ny x\n1 # trees for B\n0 # edges\n1 # trees for C\n1 # edges\nGL z",
  "patient,tree,parent,child\nA,1,GL,x\nA,1,x,y\nA,2,GL,y\nA,2,y,x\nB,3,GL,GL\nC,4,GL,z",
])("a cohort is a gallery, and a patient with a single clone holds up no other", (text) => {
  const { groups, isCohort } = load(text).gallery;
  expect([isCohort, groups.map(({ name, set }) => [name, set?.trees.length])]).toEqual([
    true,
    [
      ["A", 2],
      ["C", 1],
      ["B", undefined],
    ],
  ]);
  expect(groups[2].problem).toMatch(/single clone/);
  expect(load(text, { group: 0 }).set.trees).toEqual(groups[0].set.trees);
});

test.each([
  ["(A,B,(C,(D,E))); (D,E,(C,(A,B)));", "offered"],
  ["(A:1,B:1,(C:1,(D:1,E:1):1):1); ((D,E),(C,(A,B)));", "done"],
  ["[&U] ((A,B),(C,D)); [&U] (A,(B,(C,D)));", "done"],
  ["(A,B,(C,(D,E))); (A,C,(B,(D,E)));", "left"],
  ["((A,B),(C,(D,E))); (D,(E,(C,(A,B))));", "offered"],
  ["((A,B),C); (A,(B,C));", "left"],
])("rooting %s alike is %s", (text, outcome) => {
  const { notes, set } = load(text);
  const isOffered = notes.some(({ kind }) => kind === "roots-differ");
  expect(isOffered ? "offered" : set.records[0].isRootedAlike ? "done" : "left").toBe(outcome);
  if (outcome !== "left") expect(load(text, { unrooted: true }).distinctCount).toBe(1);
  expect(load(text, { unrooted: false }).distinctCount).toBe(2);
});

test("gene names are evidence of mutation trees, but not where the leaves are cells", () => {
  const names = { "run.geneNames": "APC\nKRAS\nTP53\nATM" };
  const doubtful = "( ( ( 3 ) 2 4 ) 1 ) 5";
  expect(load({ run: doubtful }).listing.reading).toBe("leaf-labelled");
  expect(load({ run: doubtful, ...names })).toMatchObject({
    listing: { reading: "mutation" },
    notes: [{ kind: "mutation-reading", method: undefined }],
  });
  expect(load({ run: "((1,2)4,3)5;", ...names }).listing.reading).toBe("leaf-labelled");
});

test("a root and a reading outlive an edit or an addition, but not other trees", () => {
  const text = "(A,B,(C,(D,(E,F))));";
  const after = (change) => {
    useWork.setState({ input: { ...EMPTY_WORK.input, text, reading: "leaf-labelled", selection: { rootOn: "A" } } });
    changeSources(change);
    const { reading, selection } = useWork.getState().input;
    return [reading, selection.rootOn];
  };
  for (const change of [
    { text: text.replace("D", "D:0.5") },
    { text: text.repeat(4) },
    { files: [{ name: "f", text }] },
  ])
    expect(after(change)).toEqual(["leaf-labelled", "A"]);
  for (const other of ["((A,B),(C,D)); (A,(B,(C,D)));", ""])
    expect(after({ text: other })).toEqual(["auto", undefined]);
});
