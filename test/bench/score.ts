import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { range } from "../../src/core/collections.ts";
import { seededRandom } from "../../src/core/simulate/random.ts";
import { randomTumour, toMutationTree, withMistakes } from "../../src/core/simulate/tumour.ts";
import { writeMutationNewick } from "../../src/formats/writers/writeNewick.ts";
import { command, duration, rowsOf, table, timed } from "./report.ts";

/** 200 replicates of a truth and five estimates. */
export function score() {
  const folder = mkdtempSync(join(tmpdir(), "sbm-score-"));
  const units = range(30).map((name) => [`m${name}`]);
  const rows = rowsOf([3, 10, 30], (mistakes) => {
    const random = seededRandom(mistakes);
    const lines = range(200).flatMap((replicate) => {
      const tumour = randomTumour(30, 30, random);
      const estimates = range(5).map(() => withMistakes(tumour, mistakes, ["swap", "regraft", "merge"], random));
      return [tumour, ...estimates].map(
        (one, method) => `r${replicate}\t${"TABCDE"[method]}\t${writeMutationNewick(toMutationTree(one), units)}`,
      );
    });
    writeFileSync(join(folder, "all.tsv"), ["replicate\tmethod\tnewick", ...lines].join("\n"));
    const { result, ms } = timed(() => command("score", join(folder, "all.tsv"), "--reference", "T", "--json"));
    const proven = JSON.parse(result).scores.filter(({ distance, lowerBound }) => distance === lowerBound);
    return [mistakes, duration(ms), proven.length];
  });
  table("score: 1,000 trees of 30 mutations", ["Mistakes in each", "Time", "Distances proven"], rows);
  rmSync(folder, { recursive: true });
}
