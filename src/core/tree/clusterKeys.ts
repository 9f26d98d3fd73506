import { scramble } from "../simulate/random.ts";
import { rootOf, type Tree } from "./tree.ts";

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
    keys.push((high[node] >>> 0) * 2 ** 21 + (low[node] & 0x1fffff));
    if (node === rootOf(tree)) break;
    high[parents[node]] += high[node];
    low[parents[node]] += low[node];
  }
  return keys;
}
