import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { withThreads } from "../../src/cli/threads.ts";
import { ConsensusStudy } from "../../src/core/consensus/consensusStudy.ts";
import { generalizedMcat } from "../../src/core/consensus/generalizedMcat.ts";
import { foldRepeats } from "../../src/core/consensus/inputs.ts";
import { readTrees } from "../../src/formats/readTrees.ts";
import { noisyCopies } from "../support/samples.ts";
import { trees } from "../support/trees.ts";
import { duration, fixed, median, table, timed } from "./report.ts";

/** In a process of its own, so that nothing is compiled or remembered, and the peak memory is this job's. */
export async function timeOneJob(method, objective) {
  const set = trees(readFileSync(0, "utf8"));
  const start = performance.now();
  if (method === "mcat") generalizedMcat(foldRepeats(set));
  else
    await withThreads((measure) =>
      new ConsensusStudy({ trees: set }, measure).candidate({ method, objective, planner: "shortest" }),
    );
  console.log(JSON.stringify({ ms: performance.now() - start, megabytes: process.resourceUsage().maxRSS / 1024 }));
}

const cold = (text, method, objective = "median") =>
  JSON.parse(
    execFileSync(process.execPath, [process.argv[1], "--job", method, "--objective", objective], {
      input: text,
      encoding: "utf8",
    }),
  );

export function speed(data) {
  const rows = Object.entries({ ...data.sets, ...data.posterior }).map(([name, text]) => {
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

export function reading() {
  const bare = noisyCopies({ leafCount: 2000, treeCount: 680, noise: 5, shape: "ladder" });
  const withLengths = noisyCopies({ leafCount: 100, treeCount: 2100, noise: 20 }).replace(
    /[,)]/g,
    ":[&rate=1.0]0.0123456$&",
  );
  const texts = {
    "Newick ladders, 2,000 leaves": bare,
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
}
