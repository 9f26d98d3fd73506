import { Analysis } from "../../src/analysis/consensus/analysis.ts";
import { range } from "../../src/core/collections.ts";
import { METHODS } from "../../src/core/consensus/choices.ts";
import { scoreAgainst } from "../../src/core/score/score.ts";
import { randomTree, seededRandom } from "../../src/core/simulate/random.ts";
import { METHOD_NAMES } from "../../src/wording/describeScore.ts";
import { bootstrapTree, sequenceCells } from "./inference.ts";
import { fixed, sum, table } from "./report.ts";

const SETS = 20;
const TREES = 30;
const DESIGNS = {
  "20 cells, 200 mutations, 10% dropout": { cellCount: 20, mutationCount: 200, dropout: 0.1 },
  "20 cells, 80 mutations, 25% dropout": { cellCount: 20, mutationCount: 80, dropout: 0.25 },
  "40 cells, 300 mutations, 20% dropout": { cellCount: 40, mutationCount: 300, dropout: 0.2 },
};

function errorsOf(tree, truth) {
  const { distance, branches } = scoreAgainst(tree, truth);
  return [distance, branches.false, branches.missed];
}
const means = (rows) => rows[0].map((_, column) => sum(rows.map((row) => row[column])) / rows.length);

async function oneSet(design, random) {
  const truth = randomTree(design.cellCount, "binary", random);
  const genotypes = sequenceCells(truth, design, random);
  const trees = range(TREES).map(() => bootstrapTree(genotypes, random));
  const study = new Analysis({ kind: "cells", trees });
  const errors = { "Mean input": means(trees.map((tree) => errorsOf(tree, truth))) };
  errors["Best input"] = errorsOf(study.inputs.trees[(await study.scale("median")).bestInputPlace], truth);
  for (const method of METHODS) {
    const { tree } = await study.candidate({ method, objective: "median", planner: "shortest" });
    errors[METHOD_NAMES[method]] = errorsOf(tree, truth);
  }
  return errors;
}

export async function cellTruth() {
  const columns = [];
  for (const design of Object.values(DESIGNS)) {
    const random = seededRandom(design.mutationCount);
    const sets = [];
    while (sets.length < SETS) sets.push(await oneSet(design, random));
    columns.push(sets);
  }
  const cell = (sets, name) =>
    means(sets.map((errors) => errors[name]))
      .map((mean) => fixed(mean, 1))
      .join(" / ");
  table(
    "Against the true cell tree: moves / false branches / missed branches",
    ["", ...Object.keys(DESIGNS)],
    Object.keys(columns[0][0]).map((name) => [name, ...columns.map((sets) => cell(sets, name))]),
  );
}
