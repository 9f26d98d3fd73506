import { Analysis } from "../../src/analysis/consensus/analysis.ts";
import { withThreads } from "../../src/cli/threads.ts";
import { METHODS } from "../../src/core/consensus/choices.ts";
import { normalizedScore, OBJECTIVES } from "../../src/core/consensus/scores.ts";
import { METHOD_NAMES } from "../../src/wording/describeScore.ts";
import { exactConsensusSets } from "../support/data.ts";
import { trees } from "../support/trees.ts";
import { fixed, progress, sum, table } from "./report.ts";

const CHOICES = {
  ...Object.fromEntries(METHODS.map((method) => [METHOD_NAMES[method], { method, planner: "shortest" }])),
  "Pair merging by MCAT": { method: "pair-merging", planner: "mcat" },
};

/** For each row of the table, the value of each objective. */
async function valuesOf(set, measure, names = Object.keys(CHOICES)) {
  const study = new Analysis({ kind: "cells", trees: set }, { measure });
  const values = { "Lower bound": [], "Best input": [], ...Object.fromEntries(names.map((name) => [name, []])) };
  for (const objective of OBJECTIVES) {
    const { lowerBound, bestInput } = await study.scale(objective);
    values["Lower bound"].push(lowerBound);
    values["Best input"].push(bestInput);
    for (const name of names) values[name].push((await study.candidate({ ...CHOICES[name], objective }))[objective]);
  }
  return values;
}

export const quality = (data) =>
  withThreads(async (measure) => {
    const columns = {};
    for (const [name, sets] of Object.entries({
      ...data.series,
      ...Object.fromEntries(Object.entries(data.sets).map(([key, text]) => [key, [trees(text)]])),
    })) {
      columns[name] = [];
      for (const [rank, set] of sets.entries()) {
        if (rank % 10 === 0) progress(`Every method on ${name}, set ${rank + 1} of ${sets.length}`);
        columns[name].push(await valuesOf(set, measure));
      }
    }
    const both = (valueFor) => [0, 1].map(valueFor).join(" / ");
    const means = (row) =>
      Object.values(columns).map((results) =>
        both((objective) => fixed(sum(results.map((values) => values[row][objective])) / results.length, 2)),
      );
    table(
      "Consensus, median / closest",
      ["", ...Object.keys(columns)],
      ["Lower bound", "Best input", ...Object.keys(CHOICES)].map((row) => [row, ...means(row)]),
    );

    const normalised = (row, results) =>
      both((objective) => {
        const scores = results.flatMap(
          (values) =>
            normalizedScore(values[row][objective], {
              lowerBound: values["Lower bound"][objective],
              bestInput: values["Best input"][objective],
            }) ?? [],
        );
        return fixed(sum(scores) / scores.length, 2);
      });
    table(
      "The paper's normalised score, median / closest",
      ["", ...Object.keys(columns)],
      ["Generalized MCAT", "Pair merging by MCAT", "Refined"].map((row) => [
        row,
        ...Object.values(columns).map((results) => normalised(row, results)),
      ]),
    );

    const wins = (row, results) =>
      both((objective) => results.filter((values) => values[row][objective] < values["Best input"][objective]).length);
    const groups = [
      ...Object.keys(data.series).map((name) => [name, columns[name]]),
      ["the other sets", Object.keys(data.sets).flatMap((name) => columns[name])],
    ];
    table(
      "Sets in which a method beats the best input, median / closest",
      ["", ...groups.map(([name, results]) => `${name}, of ${results.length}`)],
      Object.keys(CHOICES).map((row) => [row, ...groups.map(([, results]) => wins(row, results))]),
    );

    const optimal = [0, 0];
    const exactSets = exactConsensusSets();
    for (const set of exactSets) {
      const { Refined } = await valuesOf(set.trees, measure, ["Refined"]);
      for (const [rank, objective] of OBJECTIVES.entries()) optimal[rank] += Number(Refined[rank] === set[objective]);
    }
    table(
      "Refined against the true optimum",
      ["Sets", "Optimal median", "Optimal closest"],
      [[exactSets.length, ...optimal]],
    );
  });
