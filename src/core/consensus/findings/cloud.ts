import { range } from "../../collections.ts";
import type { Tree } from "../../tree/tree.ts";
import type { Inputs } from "../inputs.ts";

/** An edge of some inputs. Each end is a cluster, known by its number of leaves and their mean row. */
export interface CloudEdge {
  readonly size: number;
  readonly row: number;
  readonly parentSize: number;
  readonly parentRow: number;
  /** The share of the inputs' weight that has the edge. */
  share: number;
}

/**
 * What can be redrawn smoothly. Beyond it, rare edges that run side by side become one, as dark as they were together.
 */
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

function cellOf(size: number, row: number, grain: number): number {
  const level = grain === FINEST_GRAIN ? size : Math.ceil((size - 1) / (2 * grain));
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
