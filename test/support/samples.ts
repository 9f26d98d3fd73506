import { perturbTree, randomTree, seededRandom } from "../../src/core/simulate/random.ts";
import { buildTree } from "../../src/core/tree/buildTree.ts";
import { writeNewick } from "../../src/formats/writers/writeNewick.ts";

/** Newick for noisy copies of one random tree. */
export function noisyCopies({ leafCount, treeCount, noise, shape = "binary", label = (leaf) => `m${leaf + 1}` }) {
  const random = seededRandom(leafCount + treeCount);
  const tree = randomTree(leafCount, shape, random);
  const labels = Array.from({ length: leafCount }, (_, leaf) => label(leaf));
  return Array.from({ length: treeCount }, () => writeNewick(perturbTree(tree, noise, random), labels)).join("\n");
}

/** A copy of a tree in which some leaves hang from other nodes or, half of the time, beside other leaves. */
export function withLeavesMoved({ leafCount, parents }, count, random) {
  const moved = Array.from(parents);
  for (let done = 0; done < count; done++) {
    const [leaf, host] = [random(leafCount), random(leafCount)];
    if (random(2) === 0) moved[host] = moved.push(moved[host]) - 1;
    moved[leaf] = moved[host];
  }
  return buildTree(leafCount, moved);
}
