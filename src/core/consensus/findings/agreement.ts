import { groupBy, range, sumOf } from "../../collections.ts";
import { leavesOf, rootOf, type Tree } from "../../tree/tree.ts";
import type { Inputs } from "../inputs.ts";
import type { Support } from "../support/support.ts";
import { changeTo } from "./blame.ts";

/** For each node, whether every input has it with the same children. */
export function unanimousNodes(tree: Tree, { total, shares, closed }: Support): boolean[] {
  const isUnanimous = shares.map((weight, node) => weight === total && closed[node] === total);
  for (let node = 0; node < rootOf(tree); node++) isUnanimous[tree.parents[node]] &&= shares[node] === total;
  return isUnanimous;
}

/** What some inputs have instead of a cluster: its leaves, with these gained and lost. */
export interface Alternative {
  readonly gained: readonly number[];
  readonly lost: readonly number[];
  readonly weight: number;
}

/** Which distinct inputs have the cluster of `node`, and what the others have instead, commonest first. */
export function inspectBranch(
  tree: Tree,
  node: number,
  { trees, weights }: Inputs,
): { holders: Set<number>; alternatives: Alternative[] } {
  const leaves = leavesOf(tree, node).sort((a, b) => a - b);
  const changes = trees.map((input) => changeTo(input, leaves));
  const byChange = groupBy(range(trees.length), (place) => `${changes[place].gained}/${changes[place].lost}`);
  const holders = new Set(byChange.get("/"));
  byChange.delete("/");
  const alternatives = [...byChange.values()].map((places) => ({
    ...changes[places[0]],
    weight: sumOf(places.map((place) => weights[place])),
  }));
  return { holders, alternatives: alternatives.sort((a, b) => b.weight - a.weight) };
}
