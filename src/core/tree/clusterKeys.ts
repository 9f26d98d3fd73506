import { scramble } from "../simulate/random.ts";
import { rootOf, type Tree } from "./tree.ts";

const keyOf = (high: number, low: number): number => (high >>> 0) * 2 ** 21 + (low & 0x1fffff);

/** For each node, a 53-bit fingerprint of its leaves, for counting clusters across many trees. */
export function clusterKeys(tree: Tree): number[] {
  const { leafCount, parents } = tree;
  const high = new Int32Array(parents.length);
  const low = new Int32Array(parents.length);
  const keys: number[] = [];
  for (let node = 0; node < parents.length; node++) {
    if (node < leafCount) {
      high[node] = scramble(2 * node + 1);
      low[node] = scramble(2 * node + 2);
    }
    keys.push(keyOf(high[node], low[node]));
    if (node === rootOf(tree)) break;
    high[parents[node]] += high[node];
    low[parents[node]] += low[node];
  }
  return keys;
}

/** The key that a node with these leaves would have. */
export function keyOfLeaves(leaves: readonly number[]): number {
  let high = 0;
  let low = 0;
  for (const leaf of leaves) {
    high += scramble(2 * leaf + 1);
    low += scramble(2 * leaf + 2);
  }
  return keyOf(high, low);
}
