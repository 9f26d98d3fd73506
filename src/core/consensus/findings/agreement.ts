import { groupBy, range, sumOf, without } from "../../collections.ts";
import { nearestCluster } from "../../tree/nearestCluster.ts";
import { settledNodes, twinNodes } from "../../tree/sharedClusters.ts";
import { NONE, type Tree } from "../../tree/tree.ts";
import { leavesOf } from "../../tree/treeIndex.ts";
import type { Inputs } from "../inputs.ts";
import { clusterSupport } from "./support.ts";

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
/** In nodes visited. Larger sets are judged by an even sample of their trees. */
const UNCERTAINTY_BUDGET = 6_000_000;

export function agreementWith(tree: Tree, inputs: Inputs): Agreement {
  const settled = range(tree.parents.length).map(() => true);
  for (const input of inputs.trees) {
    for (const [node, isSettled] of settledNodes(tree, input).entries()) settled[node] &&= isSettled;
  }
  return { support: clusterSupport(tree, inputs), settled, uncertainLeaves: uncertainLeaves(tree, inputs) };
}

/**
 * Each cluster that the tree and an input do not share is compared with its nearest on the other side. The leaves
 * that would have to cross to make them equal are to blame. This is the transfer index of Lemoine et al. (2018).
 */
function uncertainLeaves(tree: Tree, { trees, weights }: Inputs): number[] {
  const blame = range(tree.leafCount).map(() => 0);
  const stride = Math.ceil((trees.length * tree.parents.length ** 2) / UNCERTAINTY_BUDGET);
  for (let place = 0; place < trees.length; place += stride) {
    for (const [own, other] of [
      [tree, trees[place]],
      [trees[place], tree],
    ]) {
      twinNodes(own, other).forEach((twin, node) => {
        if (twin !== NONE) return;
        const { gained, lost } = changeTo(other, leavesOf(own, node));
        for (const leaf of [...gained, ...lost]) blame[leaf] += weights[place];
      });
    }
  }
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

function changeTo(tree: Tree, leaves: readonly number[]): Omit<Alternative, "weight"> {
  const nearest = leavesOf(tree, nearestCluster(tree, leaves).node).sort((a, b) => a - b);
  return { gained: without(nearest, leaves), lost: without(leaves, nearest) };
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
