import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { comparisonOf } from "../../src/analysis/paths.ts";
import { range } from "../../src/core/collections.ts";
import { randomTree, seededRandom } from "../../src/core/simulate/random.ts";
import { rootOnBranch } from "../../src/core/tree/branches.ts";
import { restrictTree } from "../../src/core/tree/buildTree.ts";
import { rootAlike } from "../../src/core/tree/roots.ts";
import { readTrees } from "../../src/formats/readTrees.ts";
import { writeNewick } from "../../src/formats/writers/writeNewick.ts";
import { launchChromium, serveBuiltPage } from "../support/browser.ts";
import { hasSharedData, sharedFile } from "../support/data.ts";
import { findOnPath } from "../support/programs.ts";
import { withLeavesMoved } from "../support/samples.ts";
import { numbered } from "../support/trees.ts";
import { command, duration, median, table, timed } from "./report.ts";

const PHANGORN = "suppressMessages(library(phangorn)); cat(RF.dist(read.tree(commandArgs(TRUE)[1]), rooted = TRUE))";
/** For Linux, where `maxRSS` would start at the size of this process. */
const WITH_PEAK =
  'process.on("exit", () => console.error(/VmHWM:\\s*(\\d+)/.exec(fs.readFileSync("/proc/self/status"))[1])); import("./dist/node/cli.js")';

function measured(...args) {
  const run = () =>
    spawnSync(process.execPath, ["-e", WITH_PEAK, "cli", ...args], { encoding: "utf8", maxBuffer: 1e9 });
  const { result: value, ms } = timed(run);
  const peak = Number(value.stderr.trim().split("\n").at(-1)) >> 10;
  return { text: value.stdout, cost: [duration(ms), `${peak} MB`] };
}

/** From opening the files to the list of differences, and the frames per second while zooming in and out. */
async function inThePage(files) {
  const [browser, server] = [await launchChromium(), await serveBuiltPage()];
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(server.url);
  await page.locator(".counter").waitFor();
  const start = performance.now();
  await page.locator("input[type=file]").first().setInputFiles(files);
  await page.locator(".tanglegram .links").first().waitFor({ state: "attached" });
  const drawn = performance.now() - start;
  await page.locator(".differences li").first().waitFor();
  const listed = performance.now() - start;
  await page.locator(".job-bar.is-working").waitFor({ state: "detached" });
  const rate = await page.locator(".tanglegram .drawing").evaluate(async (box) => {
    const { x, y } = box.getBoundingClientRect();
    const first = performance.now();
    for (let frame = 0; frame < 120; frame++) {
      const turn = { deltaY: frame < 60 ? -14 : 14, ctrlKey: true, clientX: x + 300, clientY: y + 300 };
      box.dispatchEvent(new WheelEvent("wheel", { ...turn, bubbles: true, cancelable: true }));
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    }
    return 120_000 / (performance.now() - first);
  });
  await browser.close();
  server.stop();
  return [duration(drawn), duration(listed), rate.toFixed(0)];
}

export async function lineage() {
  if (!hasSharedData) return console.log("The lineage trees are not here, so they were left out.\n");
  const real = ["cassiopeia.nwk.gz", "startle.nwk"].map((name) => sharedFile(`lineage/${name}`));
  const [{ tree, labels }] = readTrees(String(gunzipSync(readFileSync(real[0])))).records;
  const folder = mkdtempSync(join(tmpdir(), "sbm-lineage-"));
  const random = seededRandom(1);
  const write = (name, trees, names) => {
    writeFileSync(join(folder, name), trees.map((one) => `${writeNewick(one, names)}\n`).join(""));
    return join(folder, name);
  };
  const copyOf = (one) => withLeavesMoved(one, Math.round(one.leafCount / 100), random);
  const pathRow = (name, ...args) => {
    const { text, cost } = measured("path", ...args, "--method", "shortest", "--json");
    const { lowerBound, distance } = JSON.parse(text);
    return [name, `${lowerBound} to ${distance}`, ...cost];
  };
  const whole = write("whole.nwk", [tree, copyOf(tree)], labels);
  const parts = [2000, 5000, 10_000].map((count) => {
    const kept = range(count).map((rank) => Math.floor((rank * tree.leafCount) / count));
    const part = restrictTree(tree, kept);
    return pathRow(`${count} cells, 1% moved`, write(`${count}.nwk`, [part, copyOf(part)], numbered(count)));
  });
  table(
    "path --method shortest",
    ["Pair", "Moves", "Time", "Memory"],
    [pathRow("Cassiopeia and Startle", ...real, "--shared-leaves"), ...parts, pathRow("All cells, 1% moved", whole)],
  );

  const pair = [tree, rootOnBranch({ tree: copyOf(tree) }, 7).tree].map((one) => ({ tree: one }));
  const rooting = timed(() => rootAlike(pair));
  const comparing = timed(() => comparisonOf(...rooting.result, true));
  table("The verdict, all cells", ["Rooting alike", "Comparing"], [[duration(rooting.ms), duration(comparing.ms)]]);

  const hundred = write(
    "hundred.nwk",
    range(100).map(() => copyOf(tree)),
    labels,
  );
  const unrelated = write(
    "unrelated.nwk",
    range(10).map(() => randomTree(2000, "binary", random)),
    numbered(2000),
  );
  table(
    "Consensus",
    ["Job", "Time", "Memory"],
    [
      [
        "Majority rule of 100 such copies",
        ...measured("consensus", hundred, "--method", "majority", "--write", "newick").cost,
      ],
      ["Refined, of 10 unrelated trees of 2,000 leaves", ...measured("consensus", unrelated).cost],
    ],
  );

  const programs = {
    "matrix --measure rf": () => JSON.parse(command("matrix", whole, "--measure", "rf", "--json")).distances[0][1],
  };
  if (findOnPath(["Rscript"])) programs.phangorn = () => Number(execFileSync("Rscript", ["-e", PHANGORN, whole]));
  table(
    "Robinson-Foulds, all cells",
    ["Program", "Distance", "Time"],
    Object.entries(programs).map(([name, run]) => [name, run(), duration(median(range(3).map(() => timed(run).ms)))]),
  );
  table(
    "The overview",
    ["Pair", "Drawn", "Differences listed", "Frames a second"],
    [
      ["Cassiopeia and Startle", ...(await inThePage(real))],
      ["All cells, 1% moved", ...(await inThePage([whole]))],
    ],
  );
  rmSync(folder, { recursive: true });
}
