import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { decodeFiles } from "../../src/formats/text/decode.ts";
import { hasSharedData, sharedFile } from "../support/data.ts";
import { readTrees } from "../support/read.ts";

const open = async (name) => readTrees(await decodeFiles([{ name, blob: new Blob([readFileSync(sharedFile(name))]) }]));

describe.skipIf(!hasSharedData)("files as real programs write them", () => {
  const index = hasSharedData ? JSON.parse(readFileSync(sharedFile("files/index.json"), "utf8")) : [];
  test.each(index)("$file agrees with an independent reader", async (entry) => {
    const { reading, records: trees } = await open(`files/${entry.file}`);
    const [{ tree, labels }] = trees;
    expect({
      reading,
      trees: trees.length,
      firstTreeClusters: tree.parents.length - tree.leafCount,
      firstTreeLeaves: labels.toSorted(),
      sameLeafSet: trees.every((other) => other.labels === labels),
    }).toEqual({
      reading: entry.reading,
      trees: entry.trees,
      firstTreeClusters: entry.firstTreeClusters,
      firstTreeLeaves: entry.firstTreeLeaves.toSorted(),
      sameLeafSet: entry.sameLeafSet,
    });
  });

  test("the paper's datasets read whole and without warnings", async () => {
    const sets = [10, 20].flatMap((leaves) =>
      Array.from({ length: 100 }, (_, set) => [`${leaves}/${set}.txt`, 4, leaves]),
    );
    sets.push(["Real_Data/dataHou18.txt", 87, 19], ["Real_Data/dataHou78.txt", 6, 79]);
    sets.push(["Real_Data/dataNavin.txt", 20, 41], ["Real_Data/dataXu.txt", 241, 36]);
    for (const [name, treeCount, leafCount] of sets) {
      const { records: trees, warnings } = await open(`datasets/${name}`);
      expect([name, trees.map(({ labels }) => labels.length), warnings]).toEqual([
        name,
        Array(treeCount).fill(leafCount),
        [],
      ]);
    }
  });
});
