import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { range } from "../../src/core/collections.ts";
import { seededRandom, shuffled } from "../../src/core/simulate/random.ts";
import { writeMutationNewick } from "../../src/formats/writers/writeNewick.ts";
import { hasDot } from "../support/graphviz.ts";
import { canonicalClones, sameClones } from "../support/mutations.ts";
import { readTrees } from "../support/read.ts";

/** A random tree, in a random choice of the ways that DOT has to say the same thing. */
function randomGraph(seed) {
  const random = seededRandom(seed);
  const pick = (choices) => choices[random(choices.length)];
  const gap = () => pick([" ", " ", "\n", "/* a -> b } */", " // x -> y\n", "\n# 1 {\n"]);
  const id = (node) => pick([`g${node}`, `"g${node}"`, `"g" + "${node}"`, `"g\\\n${node}"`]);
  const end = (node) => id(node) + pick(["", "", ":n", ":sw", ' : "p":e']);
  const count = 3 + random(8);
  const parents = range(count).map((node) => (node ? random(node) : undefined));
  const statements = range(count).flatMap((node) => {
    const children = range(count).filter((child) => parents[child] === node);
    const label = pick([`"M${node}"`, `M${node}`, `"\\N"`, `"M" + "${node}"`, `"x\\N"`]);
    const declaration = pick([
      [],
      [`${id(node)} [color=red][label=${label}; shape=box]`],
      [`{node [label="d\\N"] ${id(node)}}`],
    ]);
    if (children.length === 0) return declaration;
    const edges = pick([
      () => children.map((child) => `${end(node)}${gap()}->${gap()}${end(child)} [penwidth=2]`),
      () => [`${end(node)} -> ${children.map(end).join(",")}`],
      () => [`{${id(node)}} -> subgraph {${children.map(id).join(pick([" ", ";"]))}}`],
      () => [`SubGraph s${node} {rank=same ${children.map(id).join(" ")}}; ${id(node)} -> subgraph s${node} {}`],
      () => [`subgraph cluster_${node} { edge [color=blue]; ${id(node)} -> {{${children.map(id).join("} {")}}} }`],
    ])();
    return [...declaration, ...edges];
  });
  const body = shuffled(statements, random).map((statement) => statement + pick([";", "\n", ";\n"]) + gap());
  return `${gap()}${pick(["", "strict "])}${pick(["digraph", "DiGraph G", 'digraph "a {b}"'])}${gap()}{rankdir=LR;${body.join("")}}\n`;
}

function treesByDot(text) {
  const json = execFileSync("dot", ["-Tdot_json", "-Kneato"], {
    input: text,
    encoding: "utf8",
    stdio: "pipe",
    maxBuffer: 2 ** 26,
  });
  return json.split(/^(?=\{$)/m).map((one) => {
    const { objects, edges } = JSON.parse(one);
    const nested = (node) => ({
      names: [objects[node].label.replace("\\N", objects[node].name)],
      children: edges.filter(({ tail }) => tail === node).map(({ head }) => nested(head)),
    });
    return canonicalClones(nested(edges.find(({ tail }) => !edges.some(({ head }) => head === tail)).tail));
  });
}

test.skipIf(!hasDot)("reads the trees that dot reads, however they are written", () => {
  const graphs = range(200).map(randomGraph);
  const expected = treesByDot(graphs.join(""));
  for (const [rank, text] of graphs.entries()) {
    const { records: trees, warnings } = readTrees(text, "mutation");
    expect([trees.map(({ tree, units }) => sameClones(writeMutationNewick(tree, units))), warnings], text).toEqual([
      [expected[rank]],
      [],
    ]);
  }
});
