import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { consensus, matrix, path, readDataset } from "../../src/index.ts";
import { hasSharedData, sharedFile } from "../support/data.ts";
import { noisyCopies } from "../support/samples.ts";

const TIED = "(o:1,((a:1,b:1):0,(c:1,d:1):0.0):1);\n(o:1,((a:1,c:1):1e-6,(b:1,d:1)):1);";
const rfOf = async (files, options) => matrix(await readDataset(files, options), { measure: "rf" });

test("branches of length 0 are named, and collapse up to the length given", async () => {
  expect(await rfOf(TIED)).toMatchObject({
    distances: [
      [0, 4],
      [4, 0],
    ],
    warnings: [expect.stringMatching(/2 trees have 3 inner branches of length 0.*--collapse 0/)],
  });
  expect(await rfOf(TIED, { collapse: 0 })).toMatchObject({
    distances: [
      [0, 1],
      [1, 0],
    ],
    warnings: [],
  });
  expect((await rfOf(TIED, { collapse: 1e-6 })).distances[0][1]).toBe(0);
  await expect(readDataset(TIED, { collapse: -1 })).rejects.toThrow("must be a length of 0 or more");
});

test("a branch through a node of one child is as long as its parts, and trees without lengths stay whole", async () => {
  expect((await rfOf("(o:1,(((a:1,b:1):0):2,c:1):1); (o,((a,b),c));", { collapse: 1.5 })).distances[0][1]).toBe(1);
});

test("above 2,000 leaves, what has a limit says so and the rest still comes", async () => {
  const dataset = await readDataset(noisyCopies({ leafCount: 2500, treeCount: 3, noise: 3 }));
  const found = await path(dataset);
  expect(found).toMatchObject({ trees: null, warnings: [expect.stringContaining("MCAT is found for trees of up to")] });
  expect([found.rf > 0, found.moves.length]).toEqual([true, found.distance]);
  expect((await consensus(dataset, { write: "newick" })).warnings).toEqual([expect.stringContaining("settled")]);
  await expect(consensus(dataset, { method: "refined" })).rejects.toThrow("up to 2,000 leaves");
});

test("the overview is a figure that says where the trees differ, and how that falls among a table's groups", async () => {
  const files = [
    { name: "t.nwk", content: "(((L1.a,L1.b),L2.x),((L2.c,L2.d),L1.e)); ((L1.a,L1.b),(((L2.c,L2.x),L2.d),L1.e));" },
    { name: "cells.csv", content: "id,lane\nL1.a,L1\nL1.b,L1\nL2.x,L2\nL2.c,L2\nL2.d,L2\nL1.e,L1\n" },
    { name: "other.csv", content: "what,when,why\nx,y,z\nu,v,w\n" },
  ];
  const { text, warnings } = await path(await readDataset(files), { write: "svg" });
  const words = text.replace(/<[^>]*>\s*/g, " ").replace(/ +/g, " ");
  expect(words).toMatch(/Without L2.x the trees are the same.*1 of 3 in L2.*Robinson-Foulds distance: 6/);
  expect(warnings.join()).toMatch(/other.csv.*passed over/);
});

test("the figure of a star grows no faster than the star", async () => {
  const sizeOf = async (count) => {
    const star = `(${Array.from({ length: count }, (_, name) => `m${name}`)})root;`;
    return (await consensus(await readDataset(star, { reading: "mutation" }), { method: "settled", write: "svg" })).text
      .length;
  };
  expect(await sizeOf(800)).toBeLessThan(4.6 * (await sizeOf(200)));
});

test.skipIf(!hasSharedData)(
  "the real pair opens whole, and resolved ties collapse to the tree that had them",
  async () => {
    const [cassiopeia, startle, resolved] = ["cassiopeia.nwk.gz", "startle.nwk", "startle-resolved.nwk"].map(
      (name) => ({
        name,
        content: readFileSync(sharedFile(`lineage/${name}`)),
      }),
    );
    expect((await rfOf([cassiopeia, startle], { sharedLeaves: true })).distances[0][1]).toBe(483);
    expect((await rfOf([startle, resolved], { collapse: 0 })).distances[0][1]).toBe(0);
  },
);
