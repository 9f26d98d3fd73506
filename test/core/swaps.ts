import { range } from "../../src/core/collections.ts";
import { randomTree, shuffled } from "../../src/core/simulate/random.ts";
import { restrictTree } from "../../src/core/tree/buildTree.ts";

/** A random tree, and the same with some pairs of leaves swapped. */
export function swappedPair(leafCount, shape, pairCount, random) {
  const from = randomTree(leafCount, shape, random);
  const order = range(leafCount);
  const swapped = shuffled(order, random).slice(0, 2 * pairCount);
  for (const [rank, leaf] of swapped.entries()) order[leaf] = swapped[rank ^ 1];
  return { from, to: restrictTree(from, order), swapped };
}
