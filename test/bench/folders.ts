import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { range } from "../../src/core/collections.ts";
import { randomTree, seededRandom } from "../../src/core/simulate/random.ts";
import { splitKeys } from "../../src/core/tree/roots.ts";
import { readTrees } from "../../src/formats/readTrees.ts";
import { hasSharedData, sharedFile } from "../support/data.ts";
import { findOnPath } from "../support/programs.ts";
import { command, duration, table, timed } from "./report.ts";

/** Short sequences that evolve along a random tree, so that some branches are weak. */
function alignment() {
  const random = seededRandom(6);
  const { leafCount, parents } = randomTree(9, "binary", random);
  const sequences = [];
  for (const node of range(parents.length).reverse())
    sequences[node] = range(120).map((site) =>
      sequences[parents[node]] && random(16) ? sequences[parents[node]][site] : "ACGT"[random(4)],
    );
  return range(leafCount)
    .map((leaf) => `t${leaf} ${sequences[leaf].join("")}`)
    .join("\n");
}

const PHYLIP = `9 120\n${alignment()}\n`;
const NEXUS = `#NEXUS\nbegin data; dimensions ntax=9 nchar=120; format datatype=dna; matrix\n${alignment()}\n; end;
begin mrbayes; set autoclose=yes nowarn=yes seed=1 swapseed=1; mcmc ngen=20000 samplefreq=50; sumt burninfrac=0.25; end;\n`;

const PROGRAMS = [
  {
    name: "RAxML",
    binaries: ["raxmlHPC-SSE3", "raxmlHPC"],
    args: "-f a -x 1 -p 1 -N 100 -m GTRGAMMA -s x -n T",
    input: PHYLIP,
    own: "RAxML_bipartitions.T",
  },
  {
    name: "IQ-TREE",
    binaries: ["iqtree2", "iqtree"],
    args: "-s x -m JC -b 20 -seed 1",
    input: PHYLIP,
    own: "x.treefile",
  },
  { name: "MrBayes", binaries: ["mb"], args: "x", input: NEXUS, own: "x.con.tre", options: ["--burn-in", "25%"] },
];

/** We never round a near miss up to 100. */
const whole = (support) => Math.min(Math.round(support), support < 100 ? 99 : 100);

function supportsIn(text) {
  const [{ tree, branches }] = readTrees(text).records;
  return new Map(
    splitKeys(tree).flatMap((key, node) =>
      branches.supports[node] >= 0 ? [[key, whole(branches.supports[node])]] : [],
    ),
  );
}

/** Throws unless our majority rule has the program's own support on each of its branches that most trees have. */
function compared({ name, binaries, args, input, own, options = [] }, top) {
  const [folder, renamed] = [name, `${name} renamed`].map((part) => join(top, part));
  for (const path of [folder, renamed]) mkdirSync(path);
  writeFileSync(join(folder, "x"), input);
  execFileSync(findOnPath(binaries), args.split(" "), { cwd: folder, stdio: "ignore" });
  for (const [rank, file] of readdirSync(folder).entries())
    copyFileSync(join(folder, file), join(renamed, "f".repeat(rank + 1)));
  const theirs = [...supportsIn(readFileSync(join(folder, own), "utf8"))].filter(([, support]) => support > 50);
  for (const path of [folder, renamed])
    for (const mode of ["pooled", "apart"]) {
      const ours = supportsIn(
        command(
          "consensus",
          path,
          "--unrooted",
          "--method",
          "majority",
          "--write",
          "newick",
          "--runs",
          mode,
          ...options,
        ),
      );
      const wrong = theirs.find(([key, support]) => ours.get(key) !== support);
      if (wrong) throw new Error(`${path}, ${mode}: ${name} has ${wrong[1]} where we have ${ours.get(wrong[0])}.`);
    }
  return [name, theirs.map(([, support]) => support).join(" ")];
}

export function folders() {
  const top = mkdtempSync(join(tmpdir(), "sbm-folders-"));
  const installed = PROGRAMS.filter(({ binaries }) => findOnPath(binaries));
  for (const { name } of PROGRAMS.filter((program) => !installed.includes(program)))
    console.log(`${name} is not installed, so it was left out.\n`);
  table(
    "Whole folders",
    ["Program", "Support, equal to ours"],
    installed.map((program) => compared(program, top)),
  );
  if (hasSharedData) {
    const genes = String(gunzipSync(readFileSync(sharedFile("pairs/wasp_genes.tree.gz"))));
    const rows = [1, 10].map((copies) => {
      writeFileSync(join(top, "genes.nwk"), genes.repeat(copies));
      const run = () => command("support", sharedFile("pairs/wasp_gcf.cf.tree"), join(top, "genes.nwk"), "--unrooted");
      return [1890 * copies, duration(timed(run).ms)];
    });
    table("support, of the wasps' species tree", ["Gene trees", "Time"], rows);
  }
  rmSync(top, { recursive: true });
}
