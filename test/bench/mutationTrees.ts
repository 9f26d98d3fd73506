import { join } from "node:path";
import { Analysis } from "../../src/analysis/consensus/analysis.ts";
import { groupBy, range } from "../../src/core/collections.ts";
import { ancestryConsensus } from "../../src/core/consensus/ancestry/ancestryConsensus.ts";
import { foldRepeats } from "../../src/core/consensus/inputs.ts";
import { orderIn } from "../../src/core/mutation/orders.ts";
import { seededRandom, shuffled } from "../../src/core/simulate/random.ts";
import { randomTumour, toMutationTree, withMistakes } from "../../src/core/simulate/tumour.ts";
import { writeMutationNewick } from "../../src/formats/writers/writeNewick.ts";
import { readTable } from "../support/data.ts";
import { mutationSet } from "../support/mutations.ts";
import { against } from "./against.ts";
import { duration, fixed, inNewProcess, median, printCost, sum, table } from "./report.ts";

const SHUFFLES = 3;
const mean = (values) => sum(values) / values.length;

/** In the published sets an ancestor has the lower number, which no method may profit from. */
function withShuffledNames({ truth, inputs }, random) {
  const names = truth.match(/\w+/g);
  const renamed = new Map(shuffled(names, random).map((name, rank) => [name, `m${rank}`]));
  const rename = (newick) => newick.replace(/\w+/g, (name) => renamed.get(name));
  return { truth: rename(truth), inputs: inputs.map(rename) };
}

/** The inputs are read on their own, so that the truth has no part in forming their units. */
async function judge({ truth, inputs }) {
  const [set, trueSet] = [inputs.join("\n"), truth].map(mutationSet);
  const errorsOf = (tree) => {
    const { caset, disc } = against(trueSet, set)(tree);
    return [caset, disc];
  };
  const study = new Analysis(set);
  const [ancestry, majority] = await Promise.all(["ancestry", "majority"].map((method) => study.tree({ method })));
  const pairs = range(set.labels.length).flatMap((leaf) => range(leaf).map((other) => [leaf, other]));
  const isTogether = (tree, pair) => orderIn(tree, ...pair) === "together";
  const held = pairs.filter(
    (pair) => 10 * set.trees.filter((tree) => isTogether(tree, pair)).length >= 9 * inputs.length,
  );
  return {
    inputs: set.trees.map(errorsOf),
    majority: [errorsOf(majority)],
    ancestry: [errorsOf(ancestry)],
    kept: held.map((pair) => isTogether(ancestry, pair)),
  };
}

async function rowFor(name, sets) {
  const random = seededRandom(1);
  const results = [];
  for (let shuffle = 0; shuffle < SHUFFLES; shuffle++)
    for (const set of sets) results.push(await judge(withShuffledNames(set, random)));
  const cellOf = (method) => {
    const meanOf = (value) => mean(results.map((result) => mean(result[method].map(value))));
    const exact = sets.length * meanOf(([, disc]) => Number(disc === 0));
    return `${meanOf(([caset]) => caset).toFixed(4)} / ${meanOf(([, disc]) => disc).toFixed(4)} / ${fixed(exact)}`;
  };
  const kept = results.flatMap((result) => result.kept);
  return [
    name,
    sets.length,
    ...["inputs", "majority", "ancestry"].map(cellOf),
    kept.length > 0 ? `${fixed(100 * mean(kept.map(Number)))}%` : "",
  ];
}

function publishedSets(path) {
  return [...groupBy(readTable(path), (row) => row.set).values()].map((rows) => {
    const newicksOf = (role) => rows.filter((row) => row.role === role).map((row) => row.newick);
    return { truth: newicksOf("true")[0], inputs: newicksOf("input") };
  });
}

/** 5, 10 or 20 copies of a tumour of 12 clones, each with three mistakes. */
function simulatedSets(mutationCount, kinds) {
  const random = seededRandom(mutationCount);
  const units = range(mutationCount).map((name) => [`m${name}`]);
  const write = (tumour) => writeMutationNewick(toMutationTree(tumour), units);
  return range(150).map((rank) => {
    const tumour = randomTumour(mutationCount, 12, random);
    return {
      truth: write(tumour),
      inputs: range([5, 10, 20][rank % 3]).map(() => write(withMistakes(tumour, 3, kinds, random))),
    };
  });
}

export async function truth({ truthFolder }) {
  const published = truthFolder ? { ConTreeDP: "contreedp.tsv", Orchard: "inferred.tsv" } : {};
  const kinds = {
    ...Object.fromEntries(
      Object.entries(published).map(([name, file]) => [name, publishedSets(join(truthFolder, file))]),
    ),
    "Clones; split, regrafted": simulatedSets(20, ["split", "regraft"]),
    "Clones; swapped, regrafted": simulatedSets(20, ["swap", "regraft"]),
    "Clones; all four mistakes": simulatedSets(20, ["swap", "regraft", "split", "merge"]),
    "No clones; swapped, regrafted": simulatedSets(12, ["swap", "regraft"]),
    "No clones; merged, regrafted": simulatedSets(12, ["merge", "regraft"]),
  };
  const rows = [];
  for (const [name, sets] of Object.entries(kinds)) rows.push(await rowFor(name, sets));
  table(
    "Distance to the true tree: CASet / DISC / exactly right",
    ["Data", "Sets", "Mean input", "Majority rule", "Ancestry", "Clones kept"],
    rows,
  );
}

export function timeOneAncestry(treeCount, mutationCount) {
  const random = seededRandom(1);
  const tumour = randomTumour(mutationCount, mutationCount, random);
  const trees = range(treeCount).map(() =>
    toMutationTree(withMistakes(tumour, mutationCount / 5, ["swap", "regraft", "merge"], random)),
  );
  const start = performance.now();
  ancestryConsensus(
    foldRepeats(trees),
    range(mutationCount).map(() => 1),
  );
  printCost(start);
}

export function ancestry() {
  const rows = [
    [20, 30],
    [1000, 500],
    [100, 2000],
  ].map((size) => {
    const runs = range(size[0] === 20 ? 15 : 3).map(() => inNewProcess(["ancestry", ...size.map(String)]));
    return [
      ...size.map((count) => fixed(count)),
      duration(median(runs.map(({ ms }) => ms))),
      `${fixed(Math.max(...runs.map(({ megabytes }) => megabytes)))} MB`,
    ];
  });
  table("Ancestry, in a new process", ["Trees", "Mutations", "Time", "Peak memory"], rows);
}
