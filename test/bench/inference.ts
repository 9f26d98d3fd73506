// A small stand-in for a single-cell pipeline: noisy genotypes, and trees inferred from them.
import { cheapest, range, sumOf } from "../../src/core/collections.ts";
import { buildTree } from "../../src/core/tree/buildTree.ts";
import { leavesOf } from "../../src/core/tree/tree.ts";

const FALSE_POSITIVES = 0.01;
const MISSING = 0.1;

/** One row for each mutation, which arises on a random edge, with 1, 0 or `undefined` for each cell. */
export function sequenceCells(tree, { mutationCount, dropout }, random) {
  const chance = (share) => random(10_000) < share * 10_000;
  return range(mutationCount).map(() => {
    const carriers = new Set(leavesOf(tree, random(tree.parents.length)));
    const reading = (cell) => Number(carriers.has(cell) ? !chance(dropout) : chance(FALSE_POSITIVES));
    return range(tree.leafCount).map((cell) => (chance(MISSING) ? undefined : reading(cell)));
  });
}

/** Neighbour joining on resampled mutations, rooted by a normal cell that has none. */
export function bootstrapTree(genotypes, random) {
  const rows = genotypes.map(() => [...genotypes[random(genotypes.length)], 0]);
  const normal = rows[0].length - 1;
  const gap = (a, b) => {
    const read = rows.filter((row) => row[a] !== undefined && row[b] !== undefined);
    return read.filter((row) => row[a] !== row[b]).length / read.length;
  };
  const distances = range(normal + 1).map((a) => range(normal + 1).map((b) => gap(a, b)));
  const parents = range(normal + 1).map(() => -1);
  let live = range(normal + 1);
  while (live.length > 2) {
    const totals = new Map(live.map((a) => [a, sumOf(live.map((b) => distances[a][b]))]));
    const cells = live.filter((node) => node !== normal);
    const pairs = cells.flatMap((a, rank) => cells.slice(0, rank).map((b) => [a, b]));
    const [a, b] = cheapest(pairs, ([a, b]) => (live.length - 2) * distances[a][b] - totals.get(a) - totals.get(b));
    const joined = parents.push(-1) - 1;
    parents[a] = parents[b] = joined;
    distances[joined] = [];
    live = [...live.filter((node) => node !== a && node !== b), joined];
    for (const node of live) {
      const distance = node === joined ? 0 : (distances[a][node] + distances[b][node] - distances[a][b]) / 2;
      distances[joined][node] = distances[node][joined] = distance;
    }
  }
  return buildTree(normal, parents);
}
