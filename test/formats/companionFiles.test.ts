import { existsSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { select, splitByGroup } from "../../src/analysis/dataset/selection.ts";
import { toTreeSet } from "../../src/analysis/dataset/treeSet.ts";
import { sameTree } from "../../src/core/tree/tree.ts";
import { sharedFile } from "../support/data.ts";
import { readTrees } from "../support/read.ts";

function open(prefix, ...names) {
  const sources = names.map((name) => {
    const bytes = readFileSync(sharedFile(`pipelines/${prefix}${name}`));
    return { name: prefix + name, text: String(name.endsWith(".gz") ? gunzipSync(bytes) : bytes) };
  });
  return readTrees(sources);
}

const byClone = ({ units, annotations }) =>
  Object.fromEntries(
    units.map((unit) => {
      const { clone, fractions } = annotations.byName.get(unit[0]);
      return [clone, { size: unit.length, percents: fractions.map((fraction) => Math.round(100 * fraction)) }];
    }),
  );

describe.skipIf(!existsSync(sharedFile("pipelines/index.json")))("the results of pipelines", () => {
  test("CONIPHER", () => {
    const others = ["alternativeTreeMetrics.txt", "cloneProportionsMinErrorTrees.txt"];
    const { records: trees, warnings } = open(
      "conipher_",
      ...others,
      "allTrees.txt",
      "clusterInfo.txt",
      "treeTable.tsv",
    );
    const clones = byClone(toTreeSet(trees));
    expect(Object.values(clones).map(({ size }) => size)).toEqual([100, 78, 68, 65, 52, 48, 40, 25, 8]);
    expect(Object.values(clones).map(({ percents }) => percents[0])).toEqual([99, 81, 61, 10, 0, 20, 0, 0, 0]);
    expect(warnings.join()).toContain("84 mutations of clones that are in no tree: 9, 10, 11, 12, 14 and 15");
  });

  test("PhylogicNDT", () => {
    const set = toTreeSet(
      open("phylogic_patient1", "_build_tree_posteriors.tsv", ".mut_ccfs.txt.gz", ".cluster_ccfs.txt").records,
    );
    expect(set.weights).toEqual([52, 40, 39, 36, 29, 29, 24]);
    expect(Object.values(byClone(set)).map(({ size }) => size)).toEqual([12, 16, 11, 14, 14, 14]);
    expect(set.annotations.byName.get("9:32633172").clone).toBe("3");
  });

  test("two runs of PhyClone that number their clones differently are one tree", () => {
    const { trees } = toTreeSet(
      open("phyclone", "_map.nwk", "2_map.nwk", "2_map_table.tsv", "_map_table.tsv", "_map_prev.tsv").records,
    );
    expect([trees[0].leafCount, sameTree(trees[0], trees[1])]).toEqual([7, true]);
    expect(open("phyclone", "_map.nwk", "2_map.nwk").warnings.join()).toContain("afresh");
  });

  test("timescape", () => {
    const clones = byClone(toTreeSet(open("timescape_AML_", "tree_edges.csv", "clonal_prev.csv").records));
    expect([clones[1].percents, clones[2].percents, clones[3].percents].join(" ")).toBe("100,100 53,0 34,100");
  });

  test("jellyfish", () => {
    const [{ name, set }] = splitByGroup(select(open("jellyfish_", "phylogeny.tsv", "compositions.tsv"), {}));
    expect([name, set.annotations.samples.length, set.annotations.byName.get("2").colour]).toEqual([
      "EOC3",
      5,
      "#a6cee3",
    ]);
  });
});
