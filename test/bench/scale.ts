import { execFileSync } from "node:child_process";
import { noisyCopies } from "../support/samples.ts";
import { duration, fixed, inNewProcess, rowsOf, sum, table, timed } from "./report.ts";

/** Whole samples, of which only some pairs are compared. */
export function scale() {
  const rows = rowsOf([1000, 2000, 10_000], (treeCount) => {
    const text = noisyCopies({ leafCount: 50, treeCount, noise: 15 });
    const { ms, megabytes } = inNewProcess(["refined", "--objective", "median"], text);
    const majority = timed(() => run("dist/node/cli.js", "consensus --method majority", text));
    return [fixed(treeCount), duration(majority.ms), duration(ms), `${fixed(megabytes)} MB`];
  });
  table("Large sets of 50 leaves", ["Trees", "Majority rule, whole command", "Refined median", "Peak memory"], rows);
}

function run(command, words, input) {
  return JSON.parse(
    execFileSync(process.execPath, [command, ...words.split(" "), "-", "--json"], { input, maxBuffer: 2 ** 28 }),
  );
}

/** This build's command against another's, given by `--against`. */
export function against(data, { against: other }) {
  if (!other) return;
  const jobs = [
    [`${data.large}, matrix`, "matrix", data.sets[data.large]],
    [`${data.large}, refined median`, "consensus", data.sets[data.large]],
    [
      "100 noisy trees of 500 leaves, refined median",
      "consensus",
      noisyCopies({ leafCount: 500, treeCount: 100, noise: 25 }),
    ],
  ];
  const rows = rowsOf(jobs, ([name, verb, text]) => {
    const [theirs, ours] = [other, "dist/node/cli.js"].map((command) => timed(() => run(command, verb, text)));
    const total = ({ result }) => sum(result.distances.flat());
    return [
      name,
      duration(theirs.ms),
      duration(ours.ms),
      fixed(theirs.ms / ours.ms, 1),
      (total(ours) / total(theirs)).toFixed(4),
    ];
  });
  table("Against another build", ["Job", "That build", "This build", "Times faster", "Total over that build's"], rows);
}
