// Whole commands on shapes that random trees never take, and on many small jobs, each at two sizes.
import { execFileSync } from "node:child_process";
import { range } from "../../src/core/collections.ts";
import { perturbTree, randomTree, seededRandom } from "../../src/core/simulate/random.ts";
import { writeNewick } from "../../src/formats/writers/writeNewick.ts";
import { withLeavesMoved } from "../support/samples.ts";
import { ladder, namesOf, star } from "../support/shapes.ts";
import { duration, fixed, rowsOf, table, timed } from "./report.ts";

/** Among 50,000 rungs. */
const SWAPS = [
  [
    [8990, 17665],
    [32969, 42069],
  ],
  [
    [31437, 37733],
    [32945, 40676],
  ],
  [
    [5296, 27846],
    [45174, 46948],
  ],
];

const written = (tree) => `${writeNewick(tree, namesOf(tree.leafCount))}\n`;

function ladders(leafCount) {
  const scaled = (swap) => swap.map((rung) => Math.floor((rung * leafCount) / 50_000));
  return SWAPS.map((swaps) => ladder(leafCount, swaps.map(scaled))).join("");
}

const starAndTree = (leafCount, random) => star(leafCount) + written(randomTree(leafCount, "binary", random));

function similar(leafCount, random) {
  const tree = randomTree(leafCount, "binary", random);
  return range(100)
    .map(() => written(perturbTree(tree, 50, random)))
    .join("");
}

function patients(count, random) {
  const rows = range(count).flatMap((patient) => {
    const tree = randomTree(12, "binary", random);
    return range(4).map(() => `P${patient}\t${written(perturbTree(tree, 3, random))}`);
  });
  return `patient\tnewick\n${rows.join("")}`;
}

function replicates(count, random) {
  const rows = range(count).map((replicate) => {
    const tree = randomTree(12, "binary", random);
    return `r${replicate}\ttruth\t${written(tree)}r${replicate}\tguess\t${written(withLeavesMoved(tree, 2, random))}`;
  });
  return `replicate\tmethod\tnewick\n${rows.join("")}`;
}

const CASES = [
  ["consensus -", "leaves, in three ladders", 50_000, ladders],
  ["path - --method shortest", "leaves, in a star and a binary tree", 50_000, starAndTree],
  ["consensus -", "leaves, in 100 similar trees", 50_000, similar],
  ["consensus - --group all", "patients with four trees of 12 leaves", 500, patients],
  ["score - --reference truth", "replicates of 12 leaves", 5000, replicates],
];

export function shapes() {
  const rows = rowsOf(CASES, ([line, what, size, textOf]) => {
    const times = [size / 10, size].map((count) => {
      const options = { input: textOf(count, seededRandom(1)), stdio: ["pipe", "ignore", "ignore"] };
      return duration(
        timed(() => execFileSync(process.execPath, ["dist/node/cli.js", ...line.split(" ")], options)).ms,
      );
    });
    return [`\`${line}\``, `${fixed(size / 10)} and ${fixed(size)} ${what}`, ...times];
  });
  table("Other shapes, and many small jobs", ["Command", "Trees", "Smaller", "Larger"], rows);
}
