import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { namesOf } from "../../src/formats/meaning/units.ts";
import { writeNewick } from "../../src/formats/writers/writeNewick.ts";
import { asClones, testCases } from "../support/cases.ts";
import { hasSharedData, sharedFile } from "../support/data.ts";
import { parseClones } from "../support/mutations.ts";
import { readTrees } from "../support/read.ts";

/** The fixture states each cause in its own words; these are ours. A case that is not here has no note. */
const MESSAGES = {
  "dot-gene-mutated-twice": /label A names two nodes/,
  "dot-html-labels-and-cell-counts": /cell counts, not as mutations: 10 cells 25% and 30 cells 75%/,
  "dot-summary-nodes": /cell counts, not as mutations: 120 and 55/,
  "dot-mutations-on-edges": /cells at the leaves were left out: c1, c2 and c3/,
  "dot-node-without-edges": /not joined to the tree, so left out: z/,
  "edges-other-comments-and-weights": /third column were not used/,
  "edge-table-child-first": /taken for cancer cell fractions/,
  "numbered-tree-headers": /add CONIPHER's treeTable.tsv/,
  "parent-vectors-root-first": /root first/,
  "conflict-free-matrix": /not in the tree are the cells.*c1, c2 and c3/,
  "matrix-with-a-conflict": /A and B conflict.*c2 has both, c3 only B/,
  "raw-genotypes": /this looks like a genotype matrix, not a tree/,
  "generated-inner-names": /not mutations.*internal_node1/,
  "json-with-brackets": /this JSON is not a tree format that is read/,
};

testCases("tumour-cases.json", MESSAGES);

describe.skipIf(!hasSharedData)("files as tumour pipelines write them", () => {
  const open = (name, reading) =>
    readTrees([{ name, text: readFileSync(sharedFile(`tumour-files/${name}`), "utf8") }], reading);
  const nodesOf = ({ names, children }) =>
    children.reduce((sum, child) => sum + nodesOf(child), Number(names.length > 0));

  test.each([
    ["caset_real_tree1.dot", 1, 21, 10],
    ["caset_real_tree2.dot", 1, 20, 7],
    ["caset_real_tree3.dot", 1, 22, 22],
    ["mp3_tree1.gv", 1, 18, 13],
    ["compass_tree.gv", 1, 8, 6],
    ["sasc_simulated_losses.gv", 1, 82, 82],
    ["sasc_mgh36_muts.gv", 1, 78, 78],
    ["sphyr_CRC1_k1.dot", 1, 30, 10],
    ["infscite_230cells.gv", 1, 17, 17],
    ["scicone_tree.graphviz", 1, 6, 6],
    ["sapling_full_trees.tsv", 100, 5, 5],
    ["scphylo_fig3c.CFMatrix", 1, 528, 19],
    ["trees_AML_R.csv", 123, 6, 6],
  ])("%s holds %i trees, the first of %i mutations on %i nodes", (name, ...counts) => {
    const { records: trees } = open(name);
    expect([trees.length, namesOf(trees[0]).length, nodesOf(parseClones(asClones(trees[0])))]).toEqual(counts);
  });

  test("losses, repeats and cells are all there", () => {
    const count = (name, pattern) =>
      open(name).records.filter((tree) => namesOf(tree).some((one) => pattern.test(one))).length;
    expect(namesOf(open("sphyr_CRC1_k1.dot").records[0]).filter((name) => name.endsWith("(lost)"))).toHaveLength(14);
    expect(count("trees_AML_R.csv", / \(2\)$/)).toBe(11);
    expect(nodesOf(parseClones(asClones(open("machina_T_seed8.tree").records[0])))).toBe(32);
    expect(open("sphyr_CRC1_k1.dot", "leaf-labelled").records[0].labels).toHaveLength(178);
    expect(open("scphylo_fig3c.CFMatrix").warnings.join()).toMatch(/in no cell left out: .* and 5 more/);
    expect(open("scphylo_fig3c.CFMatrix", "leaf-labelled").records[0].labels).toHaveLength(11);
  });

  test("XML gives the trees that Newick gives", () => {
    const [xml, newick] = ["xml", "new"].map((ending) => open(`medicc2_OV03-04.${ending}`));
    expect([xml.reading, xml.records[0].labels.length]).toEqual(["leaf-labelled", 20]);
    expect([xml.records[0].labels, xml.records[0].tree]).toEqual([newick.records[0].labels, newick.records[0].tree]);
    const { records: trees, warnings } = open("nexml_trees.xml");
    expect(trees.map(({ tree, labels }) => writeNewick(tree, labels))).toEqual(
      Array(2).fill("(t1,((t2,t3),(t4,t5)));"),
    );
    expect(warnings.join()).toMatch(/<network>/);
  });
});
