import { cheapest, groupBy, range, sumOf } from "../collections.ts";
import { type Naming, NONE, rootOf, type Trees, type Units } from "../tree/tree.ts";
import { buildMutationTree, cloneOf, type MutationTree, withTipNodes } from "./mutationTree.ts";

/** The leaves, parted into those that share a clone in every tree. */
export function leavesAlwaysTogether(trees: readonly MutationTree[]): number[][] {
  const apart: number[][] = [];
  let open = [range(trees[0].leafCount)];
  for (const tree of trees) {
    const parts = open.flatMap((leaves) => [...groupBy(leaves, (leaf) => cloneOf(tree, leaf)).values()]);
    for (const part of parts) if (part.length === 1) apart.push(part);
    open = parts.filter((part) => part.length > 1);
  }
  return apart.concat(open).sort((a, b) => a[0] - b[0]);
}

/**
 * The tree with one leaf for each group, in the clone that holds most of it. Leaves in no group are dropped, and a
 * leaf in several groups is split.
 */
export function regroupLeaves(tree: MutationTree, groups: readonly (readonly number[])[]): MutationTree {
  const { parents, leafCount } = withTipNodes(tree);
  const shifted = (node: number): number => (node === NONE ? NONE : node + groups.length - leafCount);
  const homeOf = (group: readonly number[]): number => {
    if (group.length === 1) return parents[group[0]];
    const [clone] = cheapest([...groupBy(group, (leaf) => parents[leaf])], ([, leaves]) => -leaves.length);
    return clone;
  };
  return buildMutationTree(groups.length, [...groups.map(homeOf), ...parents.subarray(leafCount)].map(shifted));
}

export const mutationCounts = (units: Units): number[] => units.map((unit) => unit.length);

export const GERMLINE_NAME = /^(root|germ[ _-]?line|gl|normal|healthy|wild[ _-]?type|wt|diploid)$/i;

/**
 * How many mutations each leaf stands for, where a root that only names the healthy cell stands for none. Programs
 * call it Root or the like, and SCITE gives it the number after those of the mutations.
 */
export function countsWithoutGermline(trees: readonly MutationTree[], units: Units): number[] {
  const names = units.flat();
  const isNumbered = names.every((name) => /^[1-9]\d*$/.test(name) && Number(name) <= names.length);
  const isGermline = ([name, ...others]: readonly string[], leaf: number): boolean =>
    others.length === 0 &&
    (GERMLINE_NAME.test(name) || (isNumbered && Number(name) === names.length)) &&
    trees.every((tree) => cloneOf(tree, leaf) === rootOf(tree));
  return units.map((unit, leaf) => (isGermline(unit, leaf) ? 0 : unit.length));
}

/** The number of mutations or, in cell trees, of leaves. */
export const nameCountOf = ({ kind, trees, labels, units }: Trees & Naming): number =>
  kind === "mutations" ? sumOf(countsWithoutGermline(trees, units)) : labels.length;
