import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { range } from "../../src/core/collections.ts";
import { writeSupported } from "../../src/formats/writers/writeSupported.ts";
import { asClones } from "../support/cases.ts";
import { hasDot } from "../support/graphviz.ts";
import { sameClones } from "../support/mutations.ts";
import { NEWICK_PROGRAMS } from "../support/newickPrograms.ts";
import { readTrees } from "../support/read.ts";

function written(text, format, isOpen = false) {
  const [read] = readTrees(text).records;
  const all = (value) => Array.from(read.tree.parents, () => value);
  const marking = { percents: all(50), isLoose: all(true), isOpen: all(isOpen) };
  return `${writeSupported({ ...read, marking, title: "Ann's; (1)" }, format).join("\n")}\n`;
}

const TUMOUR = `((('a,b','x_1')7,{'c d','e[1]','f(2);'},'5''UTR','"q":1'){KRAS,TP53})root;`;

for (const { name, isInstalled, edgesOf } of NEWICK_PROGRAMS) {
  test.skipIf(!isInstalled())(`${name} reads plain Newick rightly`, { timeout: 60_000 }, () => {
    const trees = [
      written(TUMOUR, "plain-newick"),
      written("(h){i,j};", "plain-newick", true),
      written("{k,l};", "plain-newick"),
      written("('cell_1','cell 2','it''s');", "plain-newick"),
    ];
    const children = {
      root: ["KRAS|TP53"],
      "KRAS|TP53": ["7|", "c d|e[1]|f(2);", "5%27UTR", '"q":1'],
      "7|": ["a,b", "x_1"],
      "i?j": ["h"],
      "": ["k|l", "cell_1", "cell 2", "it%27s"],
    };
    const edges = Object.entries(children).flatMap(([parent, own]) => own.map((child) => `${parent}\t${child}`));
    expect(edgesOf(trees.join(""))).toEqual(edges.sort());
  });
}

test("plain Newick has no braces, and reads back under a title", () => {
  const text = written(TUMOUR, "plain-newick");
  expect(text).not.toMatch(/[{}]/);
  expect(readTrees(text).records.map(asClones)).toEqual(readTrees(TUMOUR).records.map(asClones));
});

test.skipIf(!hasDot)("dot draws a clone of 5,000 mutations, and it reads back", { timeout: 60_000 }, () => {
  const clone = (prefix) => `{${range(5000).map((rank) => `'${prefix}${rank}'`)}}`;
  const tumour = `((a,b)${clone("GENE")},${clone('é"\\,')})r;`;
  const input = written(tumour, "dot");
  const { status, stdout, stderr } = spawnSync("dot", ["-Tsvg"], { input, encoding: "utf8", maxBuffer: 2 ** 26 });
  expect([status, stderr, stdout.includes(">GENE4999<")]).toEqual([0, "", true]);
  const [back, original] = [input, tumour].map((text) => sameClones(asClones(readTrees(text).records[0])));
  expect(back).toBe(original);
});
