import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { range } from "../../src/core/collections.ts";
import { randomTree, seededRandom } from "../../src/core/simulate/random.ts";
import { randomTumour, toMutationTree, withMistakes } from "../../src/core/simulate/tumour.ts";
import { writeNewick } from "../../src/formats/writers/writeNewick.ts";
import { readTable } from "../support/data.ts";
import { noisyCopies } from "../support/samples.ts";
import { numbered, trees } from "../support/trees.ts";

const REAL = ["Hou18", "Hou78", "Navin", "Xu"];
const newickOf = (set) => set.map((tree) => writeNewick(tree, numbered(tree.leafCount))).join("\n");
const seriesOf = (setCount, setAt) =>
  Object.fromEntries(
    [10, 20].map((leaves) => [`${leaves} leaves`, range(setCount).map((rank) => setAt(leaves, rank))]),
  );

/** The paper's data: texts of single sets, the two series of 100 small sets, and pairs with their shortest known lengths. */
export function paperData(folder) {
  const read = (name) => readFileSync(join(folder, name), "utf8");
  const sets = Object.fromEntries(REAL.map((name) => [name, read(`Real_Data/data${name}.txt`)]));
  const posterior = "../files/mrbayes-woodmouse.run1.t";
  const takazawa = join(folder, "../posteriors/takazawa.nwk.gz");
  const reference = join(folder, "../reference/datasets-pairs.tsv");
  const files = new Map();
  const pairs = {};
  for (const row of existsSync(reference) ? readTable(reference) : []) {
    if (!files.has(row.file)) files.set(row.file, trees(read(row.file)));
    const name = REAL.find((real) => row.file.includes(real)) ?? `${row.file.split("/")[0]} leaves`;
    pairs[name] ??= [];
    pairs[name].push({
      from: files.get(row.file)[row.from - 1],
      to: files.get(row.file)[row.to - 1],
      distance: Number(row.shortest_known),
    });
  }
  return {
    sets,
    large: "Xu",
    truthFolder: existsSync(join(folder, "../truth")) ? join(folder, "../truth") : undefined,
    posterior: existsSync(join(folder, posterior)) ? { Woodmouse: read(posterior) } : {},
    largePosterior: existsSync(takazawa) ? String(gunzipSync(readFileSync(takazawa))) : undefined,
    series: seriesOf(100, (leaves, rank) => trees(read(`${leaves}/${rank}.txt`))),
    pairs,
  };
}

/** Seeded data of the same kinds and sizes, with shorter series. No shortest lengths are known for its pairs. */
export function generatedData() {
  const random = seededRandom(1);
  const tumour = (leafCount, treeCount, mistakes) => {
    const truth = randomTumour(leafCount, leafCount, random);
    return newickOf(
      Array.from({ length: treeCount }, () =>
        toMutationTree(withMistakes(truth, mistakes, ["swap", "swap", "swap", "regraft"], random)),
      ),
    );
  };
  const sets = {
    "87 × 19": tumour(19, 87, 3),
    "6 × 79": tumour(79, 6, 12),
    "20 × 41": tumour(41, 20, 7),
    "241 × 36": tumour(36, 241, 40),
  };
  const shallowSet = (leaves) => Array.from({ length: 4 }, () => randomTree(leaves, "shallow", random));
  const series = seriesOf(30, shallowSet);
  const inTurn = (set) => set.slice(1, 21).map((to, rank) => ({ from: set[rank], to }));
  const pairs = Object.fromEntries([
    ...Object.entries(series).map(([name, all]) => [name, all.map(([from, to]) => ({ from, to }))]),
    ...Object.entries(sets).map(([name, text]) => [name, inTurn(trees(text))]),
  ]);
  return {
    sets,
    large: "241 × 36",
    posterior: { "1,001 × 15": noisyCopies({ leafCount: 15, treeCount: 1001, noise: 6 }) },
    series,
    pairs,
  };
}
