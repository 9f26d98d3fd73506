import { toTreeSet } from "../../src/analysis/dataset/treeSet.ts";
import { perturbTree, randomTree, seededRandom, TREE_SHAPES } from "../../src/core/simulate/random.ts";
import { readTrees } from "./read.ts";

export const treeSet = (text) => toTreeSet(readTrees(text).records);
export const trees = (text) => treeSet(text).trees;

/** Seeded pairs of every shape: half unrelated, half a few moves apart. */
export function randomPairs(count, maxLeaves, seed) {
  const random = seededRandom(seed);
  const anyTree = (leafCount) => randomTree(leafCount, TREE_SHAPES[random(TREE_SHAPES.length)], random);
  return Array.from({ length: count }, (_, pair) => {
    const from = anyTree(2 + random(maxLeaves - 1));
    return [from, pair % 2 ? anyTree(from.leafCount) : perturbTree(from, random(10), random)];
  });
}

/** A text that is equal for equal nested lists, whatever the order of their children. */
export const canonical = (nested) =>
  typeof nested === "string" ? JSON.stringify(nested) : `(${nested.map(canonical).sort()})`;

export function toNested({ tree, labels }) {
  const nodes = Array.from(tree.parents, (_, node) => (node < tree.leafCount ? labels[node] : []));
  for (let node = 0; node < nodes.length - 1; node++) nodes[tree.parents[node]].push(nodes[node]);
  return nodes.at(-1);
}

export const numbered = (count) => Array.from({ length: count }, (_, leaf) => String(leaf + 1));
export const nestedOf = (tree) => toNested({ tree, labels: numbered(tree.leafCount) });
export const nestedFrom = (newick) => toNested(readTrees(newick, "leaf-labelled").records[0]);
