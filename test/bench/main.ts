// npm run bench -- [the paper's datasets folder] [--only SECTION,...]
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { cellTruth } from "./cellTruth.ts";
import { generatedData, paperData } from "./datasets.ts";
import { families } from "./families.ts";
import { folders } from "./folders.ts";
import { ancestry, timeOneAncestry, truth } from "./mutationTrees.ts";
import { bounds, large, pairs } from "./pairs.ts";
import { posteriors, sliding } from "./posteriors.ts";
import { quality } from "./quality.ts";
import { reading, timeOneRefusal } from "./reading.ts";
import { progress } from "./report.ts";
import { runs } from "./runs.ts";
import { peers, scale, timeOneCounting } from "./scale.ts";
import { score } from "./score.ts";
import { shapes } from "./shapes.ts";
import { speed, timeOneJob } from "./speed.ts";

const text = { type: "string" } as const;
const { values, positionals } = parseArgs({
  options: { only: text, job: text, objective: text },
  allowPositionals: true,
});
// Playwright is loaded only when needed, so that it is not counted in a job's memory.
const SECTIONS = {
  pairs,
  large,
  bounds,
  quality,
  speed,
  scale,
  shapes,
  peers,
  families,
  cellTruth,
  truth,
  posteriors,
  sliding,
  ancestry,
  reading,
  runs,
  folders,
  score,
  lineage: async () => (await import("./lineage.ts")).lineage(),
  page: async (data) => (await import("./page.ts")).page(data),
};

if (values.job === "ancestry") timeOneAncestry(...positionals.map(Number));
else if (values.job === "counting") await timeOneCounting(positionals[0]);
else if (values.job === "refusal") timeOneRefusal();
else if (values.job) await timeOneJob(values.job, values.objective);
else {
  const [folder] = positionals;
  const wanted = values.only?.split(",") ?? Object.keys(SECTIONS);
  if (!wanted.every((name) => name in SECTIONS))
    throw new Error(`The sections are ${Object.keys(SECTIONS).join(", ")}.`);
  const data = folder ? paperData(folder) : generatedData();
  console.log(
    `${folder ? "The paper's data" : "Generated data"}; ${availableParallelism()} cores of ${cpus()[0]?.model}; Node ${process.versions.node}.\n`,
  );
  for (const name of wanted) {
    progress(`Measuring ${name}`);
    await SECTIONS[name](data);
  }
}
