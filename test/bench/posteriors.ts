import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { Analysis } from "../../src/analysis/consensus/analysis.ts";
import { range } from "../../src/core/collections.ts";
import { CountedSet } from "../../src/core/consensus/countedSet.ts";
import { LEVELS } from "../../src/core/consensus/settled/level.ts";
import { seededRandom } from "../../src/core/simulate/random.ts";
import { randomTumour, toMutationTree, withMistakes } from "../../src/core/simulate/tumour.ts";
import { METHOD_NAMES } from "../../src/wording/describeScore.ts";
import { mutationSet } from "../support/mutations.ts";
import { treeSet } from "../support/trees.ts";
import { against } from "./against.ts";
import { duration, fixed, rowsOf, sum, table, timed } from "./report.ts";

const mean = (values) => sum(values) / values.length;
const columnMeans = (rows) => rows[0].map((_, column) => mean(rows.map((row) => row[column])));
const settledAt = (level) => ({ method: "settled", level });
const nameOf = ({ method, level }) => METHOD_NAMES[method] + (level ? ` at ${level}%` : "");

function setsIn(folder, name) {
  const lines = String(gunzipSync(readFileSync(join(folder, `${name}.jsonl.gz`))));
  return lines
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

/** For the inputs, the sets' peers and each choice, the mean over the sets of what `errorsOf` gives. */
async function judge(sets, read, choices, errorsOf) {
  const results = [];
  for (const { truth, trees, peers = {} } of sets) {
    const [set, trueSet] = [read(trees.join("\n")), read(truth)];
    const errorsOfOwn = (tree, own = set) => errorsOf(against(trueSet, own)(tree));
    const errors = { "Mean input": columnMeans(set.trees.map((tree) => errorsOfOwn(tree))) };
    for (const [name, newick] of Object.entries(peers))
      errors[`Its own ${name}`] = errorsOfOwn(read(newick).trees[0], read(newick));
    const study = new Analysis(set);
    for (const choice of choices)
      errors[nameOf(choice)] = errorsOfOwn(await study.tree({ objective: "median", planner: "shortest", ...choice }));
    results.push(errors);
  }
  return Object.keys(results[0]).map((name) => [name, columnMeans(results.map((errors) => errors[name]))]);
}

const orderErrors = ({ orders, disc }) => [
  orders.false,
  orders.right,
  orders.right + orders.missed,
  Number(orders.false === 0),
  disc,
];

export async function posteriors({ truthFolder }) {
  if (!truthFolder) return;
  const methods = (names) => names.map((method) => ({ method }));
  const levels = [80, 90, 95].map(settledAt);
  for (const name of ["scite", "wancilp"]) {
    const sets = setsIn(truthFolder, name);
    const rows = await judge(
      sets,
      mutationSet,
      [...methods(["typical", "majority", "ancestry"]), ...levels],
      orderErrors,
    );
    table(
      `Against the true mutation tree: ${name}, ${sets.length} sets`,
      ["", "False orders", "True orders shown", "Sets with no false order", "DISC"],
      rows.map(([method, [wrong, found, real, clean, disc]]) => [
        method,
        wrong.toFixed(2),
        `${((100 * found) / real).toFixed(1)}%`,
        fixed(clean * sets.length),
        disc.toFixed(3),
      ]),
    );
  }
  const sets = setsIn(truthFolder, "phylonco");
  const branchErrors = ({ branches }) => [branches.false, branches.missed];
  const rows = await judge(
    sets,
    treeSet,
    [...methods(["typical", "greedy", "refined", "majority"]), ...levels],
    branchErrors,
  );
  table(
    `Against the true cell tree: phylonco, ${sets.length} sets`,
    ["", "False branches", "Missed branches"],
    rows.map(([method, errors]) => [method, ...errors.map((error) => error.toFixed(2))]),
  );
}

/** The first level pays for counting the inputs. Each later one is a step of the slider that nothing has prepared. */
export function sliding() {
  const rows = rowsOf([50, 500], (mutationCount) => {
    const random = seededRandom(1);
    const tumour = randomTumour(mutationCount, mutationCount, random);
    const trees = range(1000).map(() =>
      toMutationTree(withMistakes(tumour, mutationCount / 5, ["swap", "regraft", "merge"], random)),
    );
    const units = range(mutationCount).map((name) => [`m${name}`]);
    const { result: counts, ms: first } = timed(() => {
      const counted = new CountedSet({ kind: "mutations", trees, units });
      counted.openQuestions(80);
      return counted;
    });
    const others = LEVELS.filter((level) => level !== 80).sort((a, b) => Math.abs(a - 80) - Math.abs(b - 80));
    const steps = others.map((level) => timed(() => counts.openQuestions(level)).ms);
    return [mutationCount, duration(first), duration(mean(steps)), duration(Math.max(...steps))];
  });
  table(
    "The settled tree of 1,000 trees, with its questions",
    ["Mutations", "First level", "Another, mean", "Slowest"],
    rows,
  );
}
