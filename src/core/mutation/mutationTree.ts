import { buildMappedTree } from "../tree/buildTree.ts";
import { compareTrees, type MutationTree, NONE, rootOf, type Tree, treeKey } from "../tree/tree.ts";

export type { MutationTree };

export interface WeightedTrees {
  readonly trees: readonly MutationTree[];
  readonly weights: readonly number[];
}

export const isMutationTree = (tree: Tree): tree is MutationTree => "tips" in tree;

/** A cell tree counts as the mutation tree whose inner nodes are all unobserved. */
export const mutationTreeOf = (tree: Tree): MutationTree =>
  isMutationTree(tree) ? tree : { ...tree, tips: new Uint8Array(tree.leafCount).fill(1) };

/** For a tree that was worked out from mutation trees, by code that serves cell trees too. */
export function requireTips(tree: Tree): MutationTree {
  if (isMutationTree(tree)) return tree;
  throw new Error("A mutation tree was expected, and this tree has no tips.");
}

export const cellTreeOf = ({ leafCount, parents }: Tree): Tree => ({ leafCount, parents });

/** As `buildTree`, where the parent of each leaf is its clone. */
export function buildMutationTree(leafCount: number, parents: ArrayLike<number>): MutationTree {
  const { tree, nodeOf } = buildMappedTree(leafCount, parents);
  // A clone is dropped from the cell tree just when it has nothing but one leaf.
  const tips = new Uint8Array(leafCount).map((_, leaf) => Number(nodeOf[parents[leaf]] === NONE));
  return { leafCount, parents: tree.parents, tips };
}

/** The inverse of `buildMutationTree`: each tip gets a node of its own, after the others. */
export function withTipNodes({ leafCount, parents, tips }: MutationTree): Tree {
  const all = Array.from(parents);
  for (let leaf = 0; leaf < leafCount; leaf++) if (tips[leaf]) all[leaf] = all.push(parents[leaf]) - 1;
  return { leafCount, parents: Int32Array.from(all) };
}

export const cloneOf = ({ parents, tips }: MutationTree, leaf: number): number => (tips[leaf] ? leaf : parents[leaf]);

/** A string that is equal exactly for equal trees, counting tips where they have them. */
export function fullKey(tree: Tree): string {
  return isMutationTree(tree) ? treeKey(tree) + Reflect.apply(String.fromCharCode, null, tree.tips) : treeKey(tree);
}

/** As `compareTrees`, with tips breaking ties. */
export function compareFully(a: Tree, b: Tree): number {
  const byCells = compareTrees(a, b);
  if (byCells !== 0 || !isMutationTree(a) || !isMutationTree(b)) return byCells;
  const leaf = a.tips.findIndex((isTip, other) => isTip !== b.tips[other]);
  return leaf < 0 ? 0 : a.tips[leaf] - b.tips[leaf];
}

/** The mutation tree that has this cell tree, and these leaves as its tips. */
export function withTipsAt(tree: Tree, leaves: readonly number[]): MutationTree {
  const isTip = new Set(leaves);
  return { ...tree, tips: Uint8Array.from({ length: tree.leafCount }, (_, leaf) => Number(isTip.has(leaf))) };
}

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
