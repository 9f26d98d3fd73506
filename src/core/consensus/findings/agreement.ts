import { groupBy, range, sumOf } from "../../collections.ts";
import { settledNodes } from "../../tree/sharedClusters.ts";
import { rootOf, type Tree } from "../../tree/tree.ts";
import { indexTree, leavesOf } from "../../tree/treeIndex.ts";
import type { Inputs } from "../inputs.ts";
import { clusterSupport } from "../support/support.ts";
import { blameOfLeaves, changeTo } from "./blame.ts";

/** How far the inputs bear out one tree. */
export interface Agreement {
  /** For each node, how many of the given trees have its cluster. */
  readonly support: readonly number[];
  /** For each node, whether every input has it with the same children. */
  readonly settled: readonly boolean[];
  /** The leaves whose place is least certain, worst first. */
  readonly uncertainLeaves: readonly number[];
}

const MOST_UNCERTAIN = 4;

export function agreementWith(tree: Tree, inputs: Inputs): Agreement {
  const support = clusterSupport(tree, inputs);
  const isInAll = support.map((weight) => weight === inputs.totalWeight);
  const settled = isInAll.slice();
  for (let node = 0; node < rootOf(tree); node++) settled[tree.parents[node]] &&= isInAll[node];
  // What is left has the same children everywhere, unless it has room for an input to put a cluster between them.
  const { children } = indexTree(tree);
  for (const input of inputs.trees) {
    if (!settled.some((isSettled, node) => isSettled && children[node].length > 2)) break;
    for (const [node, isSettled] of settledNodes(tree, input).entries()) settled[node] &&= isSettled;
  }
  return { support, settled, uncertainLeaves: uncertainLeaves(tree, inputs) };
}

function uncertainLeaves(tree: Tree, { trees, weights }: Inputs): number[] {
  const blame = blameOfLeaves(trees.map((input, place) => ({ trees: [tree, input], weight: weights[place] })));
  const worst = Math.max(...blame);
  return range(tree.leafCount)
    .filter((leaf) => blame[leaf] > worst / 2)
    .sort((a, b) => blame[b] - blame[a])
    .slice(0, Math.min(MOST_UNCERTAIN, Math.ceil(tree.leafCount / 4)));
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
