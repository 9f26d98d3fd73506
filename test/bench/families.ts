import { range } from "../../src/core/collections.ts";
import { perturbTree, randomTree, seededRandom, TREE_SHAPES } from "../../src/core/simulate/random.ts";
import { findsSources, mixtureOf } from "../support/consensus.ts";
import { table } from "./report.ts";

const SETS = 40;
const DESIGNS = {
  "12 leaves, unrelated sources, 2 moves of noise": { leafCount: 12, noise: 2, size: 10 },
  "24 leaves, unrelated sources, 8 moves of noise": { leafCount: 24, noise: 8, size: 10 },
  "30 leaves, sources 12 moves from one tree, 4 of noise": { leafCount: 30, apart: 12, noise: 4, size: 15 },
  "60 leaves, sources 8 moves from one tree, 5 of noise": { leafCount: 60, apart: 8, noise: 5, size: 15 },
};

async function rightSets({ leafCount, apart, ...mixing }, sourceCount) {
  const random = seededRandom(100 * leafCount + sourceCount);
  let right = 0;
  for (const shape of range(SETS).map((set) => TREE_SHAPES[set % TREE_SHAPES.length])) {
    const base = randomTree(leafCount, shape, random);
    const source = () => (apart ? perturbTree(base, apart, random) : randomTree(leafCount, shape, random));
    right += Number(await findsSources(mixtureOf(range(sourceCount).map(source), mixing, random)));
  }
  return right;
}

export async function families() {
  const rows = [];
  for (const [name, design] of Object.entries(DESIGNS)) {
    rows.push([name, await rightSets(design, 1), await rightSets(design, 2), await rightSets(design, 3)]);
  }
  table(`Sets of ${SETS} that are parted exactly into their sources`, ["Mixture", "One", "Two", "Three"], rows);
}
