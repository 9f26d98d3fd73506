import { readFileSync } from "node:fs";
import { Analysis } from "../../src/analysis/consensus/analysis.ts";
import { withThreads } from "../../src/cli/threads.ts";
import { foldRepeats } from "../../src/core/consensus/inputs.ts";
import { generalizedMcat } from "../../src/core/consensus/methods/generalizedMcat.ts";
import { trees } from "../support/trees.ts";
import { duration, fixed, inNewProcess, median, printCost, rowsOf, table, timed } from "./report.ts";

export async function timeOneJob(method, objective) {
  const set = trees(readFileSync(0, "utf8"));
  const start = performance.now();
  if (method === "mcat") generalizedMcat(foldRepeats(set));
  else
    await withThreads((measure) =>
      new Analysis({ kind: "cells", trees: set }, { measure }).candidate({ method, objective, planner: "shortest" }),
    );
  printCost(start);
}

const cold = (text, method, objective = "median") => inNewProcess([method, "--objective", objective], text);

export function speed(data) {
  const rows = rowsOf(Object.entries({ ...data.sets, ...data.posterior }), ([name, text]) => {
    const jobs = [
      cold(text, "mcat"),
      cold(text, "pair-merging"),
      cold(text, "refined"),
      cold(text, "refined", "closest"),
    ];
    const warm = median(
      Array.from({ length: 9 }, () => trees(text)).map((set) => timed(() => generalizedMcat(foldRepeats(set))).ms),
    );
    return [
      name,
      duration(warm),
      ...jobs.map(({ ms }) => duration(ms)),
      `${fixed(Math.max(...jobs.map(({ megabytes }) => megabytes)))} MB`,
    ];
  });
  table(
    "Consensus time",
    [
      "Data",
      "Generalized MCAT, warm",
      "Generalized MCAT",
      "Pair merging",
      "Refined median",
      "Refined closest",
      "Peak memory",
    ],
    rows,
  );
}
