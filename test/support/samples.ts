import { seededRandom } from "../../src/core/simulate/random.ts";
import { perturbTree, randomTree } from "../../src/core/simulate/randomTree.ts";
import { writeNewick } from "../../src/formats/writers/writeNewick.ts";

/** Newick for noisy copies of one random tree. */
export function noisyCopies({ leafCount, treeCount, noise, shape = "binary", label = (leaf) => `m${leaf + 1}` }) {
  const random = seededRandom(leafCount + treeCount);
  const tree = randomTree(leafCount, shape, random);
  const labels = Array.from({ length: leafCount }, (_, leaf) => label(leaf));
  return Array.from({ length: treeCount }, () => writeNewick(perturbTree(tree, noise, random), labels)).join("\n");
}
