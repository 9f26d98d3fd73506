import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { range } from "../../src/core/collections.ts";
import { perturbTree, randomTree, seededRandom } from "../../src/core/simulate/random.ts";
import { writeNewick } from "../../src/formats/writers/writeNewick.ts";
import { findOnPath } from "../support/programs.ts";
import { numbered } from "../support/trees.ts";
import { command, duration, median, table, timed } from "./report.ts";

/** Four chains of 10,000 trees of 100 leaves. `drift` is the chance, in percent, that a step moves the chain for good. */
function writeChains(folder, drift) {
  const random = seededRandom(1);
  const start = randomTree(100, "binary", random);
  return range(4).map((run) => {
    let centre = start;
    const lines = range(10_000).map((state) => {
      centre = perturbTree(centre, Number(random(100) < drift), random);
      return `tree STATE_${state} = ${writeNewick(perturbTree(centre, 10, random), numbered(100))}`;
    });
    writeFileSync(join(folder, `run${run}.trees`), `#NEXUS\nbegin trees;\n${lines.join("\n")}\nend;\n`);
    return join(folder, `run${run}.trees`);
  });
}

/** The ASDSF that MrBayes prints for two short runs on random sequences, and ours for its files. */
function besideMrBayes(folder) {
  const random = seededRandom(2);
  const rows = range(9).map(
    (taxon) =>
      `t${taxon} ${range(40)
        .map(() => "ACGT"[random(4)])
        .join("")}`,
  );
  const data = `begin data; dimensions ntax=9 nchar=40; format datatype=dna; matrix\n${rows.join("\n")}\n; end;`;
  const run = "set autoclose=yes nowarn=yes seed=1 swapseed=1; mcmc ngen=20000 samplefreq=50; sumt burninfrac=0.25;";
  writeFileSync(join(folder, "x.nex"), `#NEXUS\n${data}\nbegin mrbayes; ${run} end;\n`);
  const printed = execFileSync("mb", ["x.nex"], { cwd: folder, encoding: "utf8" });
  const theirs = /Average standard deviation of split frequencies = ([\d.]+)/.exec(printed)[1];
  const files = [1, 2].map((number) => join(folder, `x.nex.run${number}.t`));
  const ours = JSON.parse(command("runs", ...files, "--burn-in", "25%", "--json")).asdsf.toFixed(6);
  if (ours !== theirs) throw new Error(`Our ASDSF is ${ours}, and that of MrBayes ${theirs}.`);
  table("ASDSF", ["Ours", "MrBayes"], [[ours, theirs]]);
}

export function runs() {
  const folder = mkdtempSync(join(tmpdir(), "sbm-runs-"));
  const timeOf = (...args) => median(range(3).map(() => timed(() => command(...args)).ms));
  const rows = Object.entries({ "Well mixed": 0, Drifting: 1 }).map(([name, drift]) => {
    const files = writeChains(folder, drift);
    const majority = timeOf("consensus", ...files, "--method", "majority", "--write", "newick");
    return [name, duration(timeOf("runs", ...files, "--json")), duration(majority)];
  });
  table("Four chains of 10,000 trees of 100 leaves", ["Chains", "runs", "Majority rule"], rows);
  if (findOnPath(["mb"])) besideMrBayes(folder);
  else console.log("MrBayes is not installed, so the ASDSF was not checked against it.\n");
  rmSync(folder, { recursive: true });
}
