import { range } from "../collections.ts";
import { buildTree } from "../tree/buildTree.ts";
import { NONE, type Tree } from "../tree/tree.ts";
import type { Random } from "./random.ts";

/** Node `i` hangs from `parents[i]`, which comes before it, and bears the mutation `leaves[i]`. Node 0 is the root. */
export interface MutationTree {
  readonly parents: readonly number[];
  readonly leaves: readonly number[];
}

/** Mostly a chain, with a branch here and there, as inferred tumour trees are. */
export function randomMutationTree(size: number, random: Random): MutationTree {
  const parentOf = (node: number): number =>
    node === 0 ? NONE : Math.max(0, node - 1 - (random(5) === 0 ? 1 + random(5) : 0));
  return { parents: range(size).map(parentOf), leaves: range(size) };
}

/** The mistakes that noisy data cause: two mutations in the wrong order, or a branch that leaves one step early. */
export function withMistakes(tree: MutationTree, mistakeCount: number, random: Random): MutationTree {
  const parents = tree.parents.slice();
  const leaves = tree.leaves.slice();
  for (let mistake = 0; mistake < mistakeCount; mistake++) {
    const node = 1 + random(parents.length - 1);
    const parent = parents[node];
    if (parent === 0) continue;
    if (random(4) === 0) parents[node] = parents[parent];
    else [leaves[node], leaves[parent]] = [leaves[parent], leaves[node]];
  }
  return { parents, leaves };
}

/** The mutation reading: each mutation is a leaf under its node. */
export function toLeafLabelled({ parents, leaves }: MutationTree): Tree {
  const size = parents.length;
  const leafParents = range(size).map((leaf) => size + leaves.indexOf(leaf));
  return buildTree(size, [...leafParents, ...parents.map((parent) => (parent === NONE ? NONE : size + parent))]);
}
