import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Analysis } from "../../src/analysis/consensus/analysis.ts";
import { range } from "../../src/core/collections.ts";
import { seededRandom } from "../../src/core/simulate/random.ts";
import { randomTumour, toMutationTree, withMistakes } from "../../src/core/simulate/tumour.ts";
import { rootOnBranch } from "../../src/core/tree/branches.ts";
import { robinsonFoulds } from "../../src/core/tree/sharedClusters.ts";
import { writeMutationNewick } from "../../src/formats/writers/writeNewick.ts";
import { findOnPath } from "../support/programs.ts";
import { noisyCopies } from "../support/samples.ts";
import { treeSet } from "../support/trees.ts";
import { generatedData } from "./datasets.ts";
import { duration, fixed, inNewProcess, median, printCost, rowsOf, table, timed } from "./report.ts";

const run = (words, input) =>
  execFileSync(process.execPath, ["dist/node/cli.js", ...words.split(" ")], {
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    stdio: "pipe",
  });

/** Whole commands on samples of which only some pairs are compared. */
export function scale({ largePosterior }) {
  const noisy = (leafCount, treeCount, noise) => () => noisyCopies({ leafCount, treeCount, noise });
  const sets = {
    ...(largePosterior && { "Takazawa, 1,000 × 100": () => largePosterior }),
    "Half alike, 241 × 36": () => generatedData().sets["241 × 36"],
    "Half alike, 1,000 × 100": noisy(100, 1000, 150),
    "Gentle noise, 1,000 × 50": noisy(50, 1000, 15),
    "Gentle noise, 10,000 × 50": noisy(50, 10_000, 15),
  };
  const rows = rowsOf(Object.entries(sets), ([name, textOf]) => {
    const text = textOf();
    const [majority, refined] = ["majority", "refined"].map((method) =>
      timed(() => JSON.parse(run(`consensus - --json --method ${method}`, text))),
    );
    return [
      name,
      majority.result.sampleSize,
      duration(majority.ms),
      duration(refined.ms),
      (refined.result.sum / majority.result.sum).toFixed(3),
    ];
  });
  table("Large sets", ["Trees × leaves", "Sample", "Majority rule", "Refined", "Refined total over majority's"], rows);

  const random = seededRandom(1);
  const tumour = randomTumour(30, 30, random);
  const units = range(30).map((name) => [`m${name}`]);
  const text = range(100_000)
    .map(() => writeMutationNewick(toMutationTree(withMistakes(tumour, 6, ["swap", "regraft"], random)), units))
    .join("\n");
  const counting = rowsOf(["settled", "ancestry", "typical", "majority", "greedy"], (method) => {
    const { ms, megabytes } = inNewProcess(["counting", method], text);
    return [
      method,
      duration(ms),
      `${fixed(megabytes)} MB`,
      duration(timed(() => run(`consensus - --json --method ${method}`, text)).ms),
    ];
  });
  table(
    "100,000 trees of 30 mutations",
    ["Method", "Reading, tree and questions", "Peak memory", "Whole command, with every distance"],
    counting,
  );
}

export async function timeOneCounting(method) {
  const start = performance.now();
  const study = new Analysis(treeSet(readFileSync(0, "utf8")));
  await study.tree({ method });
  study.counts.openQuestions(80);
  printCost(start);
}

const PEERS = {
  RAxML: {
    program: "raxmlHPC",
    args: "-m GTRCAT -J MR -z trees -n out",
    output: "RAxML_MajorityRuleConsensusTree.out",
  },
  "IQ-TREE": { program: "iqtree2", args: "-con -t trees -minsup 0.5 -pre out", output: "out.contree" },
};

function runPeer({ program, args, output }, text) {
  const cwd = mkdtempSync(join(tmpdir(), "sbm-peer-"));
  try {
    writeFileSync(join(cwd, "trees"), text);
    const { ms } = timed(() => spawnSync(program, args.split(" "), { cwd, stdio: "ignore" }));
    return { ms, newick: readFileSync(join(cwd, output), "utf8") };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** Majority rule beside the programs that are installed. They count splits, so ours is checked under a common root. */
export function peers({ largePosterior }) {
  const installed = Object.entries(PEERS).filter(([, { program }]) => findOnPath([program]));
  const sets = {
    // IQ-TREE counts a two-way root as one more taxon, so an outgroup gives every root three children or more.
    "Gentle noise": `${noisyCopies({ leafCount: 99, treeCount: 10_000, noise: 20 }).replace(/^\(/gm, "(out,")}\n`,
    ...(largePosterior && { "Takazawa, ten times over": largePosterior.repeat(10) }),
  };
  const command = "consensus - --method majority --write newick";
  const rows = rowsOf(Object.entries(sets), ([name, text]) => {
    const runs = range(7).map(() => [
      timed(() => run(command, text)),
      ...installed.map(([, peer]) => runPeer(peer, text)),
    ]);
    const [ours, ...theirs] = runs[0].map((_, column) => median(runs.map((one) => one[column].ms)));
    const [root] = treeSet(text.slice(0, text.indexOf(";") + 1)).labels;
    const splitsOf = (newick) => rootOnBranch({ tree: treeSet(newick).trees[0] }, 0).tree;
    const own = splitsOf(run(`${command} --root ${root}`, text));
    const cells = theirs.map((ms, rank) => {
      const differences = robinsonFoulds(own, splitsOf(runs[0][rank + 1].newick));
      if (differences > 0) process.exitCode = 1;
      return `${duration(ms)}; ours × ${fixed(ours / ms, 1)}; ${differences === 0 ? "same splits" : `${differences} SPLITS DIFFER`}`;
    });
    return [name, duration(ours), ...cells];
  });
  table("Majority rule of 10,000 trees of 100 leaves", ["Trees", "Ours", ...installed.map(([name]) => name)], rows);
}
