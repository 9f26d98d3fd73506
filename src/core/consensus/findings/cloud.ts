import { cheapest, range } from "../../collections.ts";
import { clonesOf } from "../../mutation/clones.ts";
import type { MutationTree } from "../../mutation/mutationTree.ts";
import { cloneOf } from "../../mutation/mutationTree.ts";
import type { Tree } from "../../tree/tree.ts";
import type { Inputs } from "../inputs.ts";

/** An edge of some inputs. Each end is a cluster, known by its number of leaves and their mean row. */
export interface CloudEdge {
  readonly size: number;
  readonly row: number;
  readonly parentSize: number;
  readonly parentRow: number;
  /** Of the inputs' weight. */
  share: number;
}

/** What can be redrawn smoothly. Beyond it, rare edges that run side by side become one, as dark as they were together. */
const MOST_EDGES = 4000;
const FINEST_GRAIN = 0.25;

/** Every edge of every input, given the row of each leaf. A cluster has the same place in all the trees that have it. */
export function cloudOf({ trees, weights, totalWeight }: Inputs, rows: readonly number[]): CloudEdge[] {
  let merged = new Map<number, CloudEdge>();
  let grain = FINEST_GRAIN;
  const add = (edge: CloudEdge): void => {
    const key = cellOf(edge.size, edge.row, grain) * 2 ** 25 + cellOf(edge.parentSize, edge.parentRow, grain);
    const known = merged.get(key);
    if (known && known.share >= edge.share) known.share += edge.share;
    else merged.set(key, { ...edge, share: edge.share + (known?.share ?? 0) });
  };
  trees.forEach((tree, place) => {
    for (const edge of edgesOf(tree, rows, weights[place] / totalWeight)) add(edge);
  });
  const isCommon = ({ share }: CloudEdge): boolean => share >= 0.2;
  const common = [...merged.values()].filter(isCommon);
  let rare = [...merged.values()].filter((edge) => !isCommon(edge));
  while (rare.length > MOST_EDGES) {
    grain *= 1.5;
    merged = new Map();
    rare.forEach(add);
    rare = [...merged.values()];
  }
  return [...rare, ...common];
}

/** Sizes are told apart on a square-root scale, as they are drawn. */
function cellOf(size: number, row: number, grain: number): number {
  const level = grain === FINEST_GRAIN ? size : Math.ceil(Math.sqrt(size - 1) / Math.sqrt(grain / 4));
  return level * 2 ** 13 + Math.round(row / grain);
}

export function edgesOf({ leafCount, parents }: Tree, rows: readonly number[], share: number): CloudEdge[] {
  const sizes = Array.from(parents, (_, node) => Number(node < leafCount));
  const sums = sizes.map((_, node) => rows[node] ?? 0);
  const nodes = range(parents.length - 1);
  for (const node of nodes) {
    sizes[parents[node]] += sizes[node];
    sums[parents[node]] += sums[node];
  }
  return nodes.map((node) => {
    const parentSize = sizes[parents[node]];
    return {
      size: sizes[node],
      row: sums[node] / sizes[node],
      parentSize,
      parentRow: sums[parents[node]] / parentSize,
      share,
    };
  });
}

/** An edge that some inputs have and a consensus lacks, by a leaf at either end. */
export interface OtherEdge {
  readonly parent: number;
  readonly leaf: number;
  readonly share: number;
}

/** Every parent that the inputs give a mutation of `tree`, other than its own. */
export function otherEdgesOf(tree: MutationTree, { trees, weights, totalWeight }: Inputs<MutationTree>): OtherEdge[] {
  const { leafCount } = tree;
  const own = clonesOf(tree);
  const shares = new Map<number, number>();
  trees.forEach((input, place) => {
    const { members, observedParents } = clonesOf(input);
    for (let leaf = 0; leaf < leafCount; leaf++) {
      const clone = cloneOf(tree, leaf);
      const parents = members[observedParents[cloneOf(input, leaf)]] ?? [];
      const isOwn = (parent: number): boolean => [clone, own.observedParents[clone]].includes(cloneOf(tree, parent));
      if (parents.length === 0 || parents.some(isOwn)) continue;
      // A clone of several is stood for by its mutation that comes latest in the consensus.
      const key = cheapest(parents, (parent) => cloneOf(tree, parent)) * leafCount + leaf;
      shares.set(key, (shares.get(key) ?? 0) + weights[place] / totalWeight);
    }
  });
  const edges = [...shares].map(([key, share]) => ({
    parent: Math.floor(key / leafCount),
    leaf: key % leafCount,
    share,
  }));
  return edges.sort((a, b) => b.share - a.share).slice(0, MOST_EDGES);
}
