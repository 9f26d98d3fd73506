import { buildMutationTree, clonesOf } from "../../core/mutation/mutationTree.ts";
import { type Branches, buildPhylogeny, collapseBranches, shortBranches } from "../../core/tree/branches.ts";
import { compareNatural } from "../../core/tree/labels.ts";
import { NONE } from "../../core/tree/tree.ts";
import { shortened } from "../../wording/words.ts";
import type { RawTree } from "../readers/common/rawTree.ts";
import { errorAt, type InputError } from "../text/source.ts";
import { childCounts, hasSupports, type Reading } from "./chooseReading.ts";
import type { Bearers } from "./mutations.ts";
import { supportFinder } from "./supports.ts";
import type { LabelledTree } from "./units.ts";

interface LeafSet extends Pick<LabelledTree, "labels" | "units"> {
  /** By the number of the label as written. */
  readonly leafOf: ReadonlyMap<number, number>;
}

export function leavesAsWritten(raw: RawTree): Bearers {
  const found: Bearers = { nodes: [], labels: [] };
  const counts = childCounts(raw);
  for (let node = 0; node < counts.length; node++) {
    if ((counts[node] > 0 && !raw.ancestors?.has(node)) || raw.labels[node] === NONE) continue;
    found.nodes.push(node);
    found.labels.push(raw.labels[node]);
  }
  return found;
}

/**
 * Turns trees as written into canonical ones, with a leaf for each label that their nodes bear. `rename` may give other
 * names for a whole set of leaves. Mutation trees keep no lengths, so their forks up to `collapse` long are dissolved here.
 */
export function treeMaker(
  allLabels: readonly string[],
  reading: Reading,
  rename: (labels: string[]) => string[],
  collapse?: number,
): (raw: RawTree, bearers: Bearers) => LabelledTree {
  const supportsOf = supportFinder(allLabels);
  const leafSets = new Map<string, LeafSet>();
  const sharedArrays = new Map<string, Omit<LeafSet, "leafOf">>();

  const leafSetOf = (numbers: Int32Array): LeafSet => {
    const key = numbers.sort().join();
    let leafSet = leafSets.get(key);
    if (!leafSet) {
      const names = rename(Array.from(numbers, (number) => allLabels[number]));
      const order = names.map((_, rank) => rank).sort((a, b) => compareNatural(names[a], names[b]));
      const labels = order.map((rank) => names[rank]);
      const units = reading === "mutation" ? labels.map((label) => [label]) : undefined;
      // A renamed set may equal one that was written with names.
      const shared = sharedArrays.get(JSON.stringify(labels)) ?? { labels, units };
      sharedArrays.set(JSON.stringify(labels), shared);
      leafSet = { ...shared, leafOf: new Map(order.map((rank, leaf) => [numbers[rank], leaf])) };
      leafSets.set(key, leafSet);
    }
    return leafSet;
  };

  let latest: LeafSet | undefined;
  /** The leaves of the latest set by the numbers of their labels, as an array, which is quicker than its map. */
  let leafOf = new Int32Array(0);
  let scratch = new Int32Array(0);
  const isAsLatest = (labels: readonly number[]): boolean => {
    let known = 0;
    while (known < labels.length && leafOf[labels[known]] >= 0) known++;
    return known === labels.length && known === latest?.labels.length;
  };
  return (raw, bearers) => {
    const leafCount = bearers.labels.length;
    checkLeaves(raw, reading, leafCount, allLabels);
    if (!latest || !isAsLatest(bearers.labels)) {
      if (leafOf.length < allLabels.length) leafOf = new Int32Array(2 * allLabels.length).fill(NONE);
      for (const label of latest?.leafOf.keys() ?? []) leafOf[label] = NONE;
      latest = leafSetOf(Int32Array.from(bearers.labels));
      for (const [label, leaf] of latest.leafOf) leafOf[label] = leaf;
    }
    const { labels, units } = latest;

    // Each label becomes a leaf under its node; a node left with only that leaf melts into it.
    const nodeCount = leafCount + raw.parents.length;
    if (scratch.length < nodeCount) scratch = new Int32Array(2 * nodeCount);
    const parents = scratch.subarray(0, nodeCount);
    for (let rank = 0; rank < leafCount; rank++) {
      parents[leafOf[bearers.labels[rank]]] = leafCount + bearers.nodes[rank];
    }
    for (let node = 0; node < raw.parents.length; node++) {
      parents[leafCount + node] = raw.parents[node] === NONE ? NONE : leafCount + raw.parents[node];
    }
    const { spellings } = bearers;
    if (!units) {
      const branches = afterLeaves({ lengths: raw.lengths, ...supportsOf(raw) }, leafCount);

      return { kind: "cells", labels, units, spellings, ...buildPhylogeny(leafCount, parents, branches) };
    }
    const tree = buildMutationTree(leafCount, parents);
    if (collapse === undefined || !raw.lengths) return { kind: "mutations", labels, units, spellings, tree };
    const measured = buildPhylogeny(leafCount, parents, afterLeaves({ lengths: raw.lengths }, leafCount));
    // A node that bears mutations is no mere tie.
    const { members } = clonesOf(tree);
    const ties = shortBranches(measured, collapse).filter((node) => members[node].length === 0);
    return {
      kind: "mutations",
      labels,
      units,
      spellings,
      tree: { ...collapseBranches(measured, ties).tree, tips: tree.tips },
    };
  };
}

/** They are used again for each tree, since typed arrays are slow to allocate. */
const scratches = { lengths: new Float64Array(0), supports: new Float64Array(0) };

/**
 * The same branches, where the nodes as written come after so many leaves that have none. It is valid until the next
 * call.
 */
function afterLeaves(branches: Branches, leafCount: number): Branches | undefined {
  const { lengths, supports, supportLabels } = branches;
  const shifted = (kind: keyof typeof scratches, values: Float64Array): Float64Array => {
    const size = leafCount + values.length;
    if (scratches[kind].length < size) scratches[kind] = new Float64Array(2 * size);
    scratches[kind].fill(Number.NaN, 0, leafCount).set(values, leafCount);
    return scratches[kind].subarray(0, size);
  };
  if (!lengths && !supports) return undefined;
  return {
    lengths: lengths && shifted("lengths", lengths),
    supports: supports && shifted("supports", supports),
    supportLabels: supportLabels && [...new Array(leafCount), ...supportLabels],
  };
}

export const repeatError = ({ source, leafRepeat, number }: RawTree): InputError | undefined =>
  leafRepeat && errorAt(source, leafRepeat.offset, `leaf label ${shortened(leafRepeat.label)} occurs twice`, number);

function checkLeaves(raw: RawTree, reading: Reading, leafCount: number, allLabels: readonly string[]): void {
  const { source, offset, number, repeat, leafRepeat } = raw;
  if (reading === "leaf-labelled" && leafRepeat) throw repeatError(raw);
  if (reading === "mutation" && repeat && hasSupports(raw, allLabels)) {
    const cause = `label ${shortened(repeat.label)} occurs twice (inner labels look like support values)`;
    throw errorAt(source, repeat.offset, `${cause}; use the leaf-labelled reading`, number);
  }
  if (leafCount >= 2) return;
  const cause =
    reading === "mutation" ? "mutations" : "leaves (if its inner labels are mutations, use the mutation reading)";
  throw errorAt(source, offset, `a tree needs at least two ${cause}`, number);
}
