import { readFileSync } from "node:fs";
import { range } from "../../src/core/collections.ts";
import { readTrees } from "../../src/formats/readTrees.ts";
import { InputError } from "../../src/formats/text/source.ts";
import { noisyCopies } from "../support/samples.ts";
import { duration, fixed, inNewProcess, median, printCost, table, timed } from "./report.ts";

const lines = (count, lineOf) => range(count).map(lineOf).join("\n");
const PAST_A_LIMIT = {
  "Graphviz, one huge graph": () => `digraph {\n${lines(2_900_000, (n) => `n${n >> 1} -> n${n + 1};`)}}`,
  "The word strict, repeated": () => "strict ".repeat(23_000),
  "Newick, too many trees": () => noisyCopies({ leafCount: 100, treeCount: 100, noise: 5 }).repeat(1100),
  "A table, one huge tree": () => `parent,child\n${lines(3_000_000, (n) => `n${n >> 1},n${n + 1}`)}`,
  "A table, too many trees": () =>
    `tree,parent,child\n${lines(4_000_000, (n) => `${n >> 4},m${n % 16},m${(n % 16) + 1}`)}`,
  "phyloXML, one huge tree": () =>
    `<phyloxml><phylogeny><clade>${lines(1_500_000, (n) => `<clade><name>n${n}</name></clade>`)}</clade></phylogeny></phyloxml>`,
};

export function timeOneRefusal() {
  const text = readFileSync(0, "utf8");
  const start = performance.now();
  try {
    readTrees(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return printCost(start);
  }
  throw new Error("The text was not refused.");
}

export function reading() {
  const bare = noisyCopies({ leafCount: 2000, treeCount: 680, noise: 5, shape: "ladder" });
  const withLengths = noisyCopies({ leafCount: 100, treeCount: 2100, noise: 20 }).replace(
    /[,)]/g,
    ":[&rate=1.0]0.0123456$&",
  );
  const texts = {
    "Newick ladders, 2,000 leaves": bare,
    "Newick with lengths, 10,000 trees of 100 leaves": noisyCopies({ leafCount: 100, treeCount: 100, noise: 20 })
      .replace(/[,)]/g, ":0.01234567890123$&")
      .repeat(100),
    "NEXUS with lengths and comments": `#NEXUS\nbegin trees;\n${withLengths.replace(/^/gm, "tree t = ")}\nend;`,
  };
  table(
    "Reading",
    ["Text", "Size", "Time"],
    Object.entries(texts).map(([name, text]) => [
      name,
      `${fixed(text.length / 1e6, 1)} MB`,
      duration(median([0, 1, 2].map(() => timed(() => readTrees(text)).ms))),
    ]),
  );
  table(
    "Refusing",
    ["Text", "Size", "Time", "Peak memory"],
    Object.entries(PAST_A_LIMIT).map(([name, make]) => {
      const text = make();
      const { ms, megabytes } = inNewProcess(["refusal"], text);
      return [name, `${fixed(text.length / 1e6, 1)} MB`, duration(ms), `${fixed(megabytes)} MB`];
    }),
  );
}
