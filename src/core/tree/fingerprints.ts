import { scramble } from "../simulate/random.ts";
import type { Tree } from "./tree.ts";

/**
 * For each node, 64 bits that stand for its leaves and 64 that stand for its children's, as pairs of words. They let
 * two trees be compared without looking at a leaf.
 */
export interface Fingerprints {
  readonly sizes: Int32Array;
  readonly firstLeaves: Int32Array;
  readonly clusters: Int32Array;
  readonly children: Int32Array;
}

const known = new WeakMap<Tree, Fingerprints>();

export function fingerprintsOf(tree: Tree): Fingerprints {
  let prints = known.get(tree);
  if (!prints) {
    prints = computeFingerprints(tree);
    known.set(tree, prints);
  }
  return prints;
}

function computeFingerprints({ leafCount, parents }: Tree): Fingerprints {
  const { length } = parents;
  const all = new Int32Array(6 * length);
  const sizes = all.subarray(0, length);
  const firstLeaves = all.subarray(length, 2 * length).fill(leafCount);
  const clusters = all.subarray(2 * length, 4 * length);
  const children = all.subarray(4 * length);
  for (let node = 0; node < length - 1; node++) {
    if (node < leafCount) {
      sizes[node] = 1;
      firstLeaves[node] = node;
      clusters[2 * node] = scramble(2 * node + 1);
      clusters[2 * node + 1] = scramble(2 * node + 2);
    }
    const parent = parents[node];
    sizes[parent] += sizes[node];
    firstLeaves[parent] = Math.min(firstLeaves[parent], firstLeaves[node]);
    for (let word = 0; word < 2; word++) {
      clusters[2 * parent + word] += clusters[2 * node + word];
      children[2 * parent + word] += scramble(clusters[2 * node + word]);
    }
  }
  return { sizes, firstLeaves, clusters, children };
}
