import { scramble } from "../simulate/random.ts";
import { NONE, type Tree } from "./tree.ts";

const keyOf = (high: number, low: number): number => (high >>> 0) * 2 ** 21 + (low & 0x1fffff);

/** Two words for each node, kept from call to call. */
let sums = new Int32Array(0);

/** For each node, a 53-bit fingerprint of its leaves, for counting clusters across many trees. */
export function clusterKeys({ leafCount, parents }: Tree): number[] {
  if (sums.length < 2 * parents.length) sums = new Int32Array(4 * parents.length);
  const words = sums.fill(0, 2 * leafCount, 2 * parents.length);
  const keys: number[] = [];
  for (let node = 0; node < parents.length; node++) {
    const high = node < leafCount ? scramble(2 * node + 1) : words[2 * node];
    const low = node < leafCount ? scramble(2 * node + 2) : words[2 * node + 1];
    keys.push(keyOf(high, low));
    if (parents[node] === NONE) break;
    words[2 * parents[node]] += high;
    words[2 * parents[node] + 1] += low;
  }
  return keys;
}

/** The key of the leaves of `whole` that are not in `part`. */
export function keyOfRest(whole: number, part: number): number {
  const [low, partLow] = [whole % 2 ** 21, part % 2 ** 21];
  return keyOf((whole - low) / 2 ** 21 - (part - partLow) / 2 ** 21, low - partLow);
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
