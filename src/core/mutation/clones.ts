import { NONE, rootOf } from "../tree/tree.ts";
import { cloneOf, type MutationTree } from "./mutationTree.ts";

/** The clones of a mutation tree, by their node numbers. */
export interface Clones {
  /** Parents first. */
  readonly nodes: readonly number[];
  /** The leaves in each clone, in order; none in an unobserved ancestor. */
  readonly members: readonly (readonly number[])[];
  /** For each clone, the nearest above it that has mutations, or `NONE`. */
  readonly observedParents: readonly number[];
}

export function clonesOf(tree: MutationTree): Clones {
  const { leafCount, parents, tips } = tree;
  const members = Array.from(parents, (): number[] => []);
  for (let leaf = 0; leaf < leafCount; leaf++) members[cloneOf(tree, leaf)].push(leaf);
  const nodes: number[] = [];
  const observedParents = members.map(() => NONE);
  for (let node = rootOf(tree); node >= 0; node--) {
    if (node < leafCount && !tips[node]) continue;
    nodes.push(node);
    const parent = parents[node];
    if (parent !== NONE) observedParents[node] = members[parent].length > 0 ? parent : observedParents[parent];
  }
  return { nodes, members, observedParents };
}
