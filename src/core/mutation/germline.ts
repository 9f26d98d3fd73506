import { sumOf } from "../collections.ts";
import { type Naming, rootOf, type Trees, type Units } from "../tree/tree.ts";
import { cloneOf, type MutationTree } from "./mutationTree.ts";

const GERMLINE_NAME = /^(root|germ[ _-]?line|gl|normal|healthy|wild[ _-]?type|wt|diploid)$/i;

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
