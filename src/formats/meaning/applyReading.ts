import { buildTree } from "../../core/tree/buildTree.ts";
import { compareNatural } from "../../core/tree/labels.ts";
import { NONE, type Tree } from "../../core/tree/tree.ts";
import { shortened } from "../../wording/words.ts";
import type { RawTree } from "../readers/rawTree.ts";
import { MAX_LEAVES, TOO_MANY_LEAVES } from "../text/limits.ts";
import { errorAt } from "../text/source.ts";
import { childCounts, type Reading, SUPPORT_VALUE } from "./chooseReading.ts";

export interface LabelledTree {
  /** In natural order. Trees with the same leaves share this very array. */
  readonly labels: readonly string[];
  readonly tree: Tree;
}

/** Turns trees as written into canonical ones. `rename` may give other names for a whole set of leaves. */
export function treeMaker(
  allLabels: readonly string[],
  reading: Reading,
  rename: (labels: string[]) => string[],
): (raw: RawTree) => LabelledTree {
  const leafSets = new Map<string, { labels: string[]; leafOf: Map<number, number> }>();
  const sharedArrays = new Map<string, string[]>();

  const leafSetOf = (numbers: Int32Array): { labels: string[]; leafOf: Map<number, number> } => {
    const key = numbers.sort().join();
    let leafSet = leafSets.get(key);
    if (!leafSet) {
      const names = rename(Array.from(numbers, (number) => allLabels[number]));
      const order = names.map((_, rank) => rank).sort((a, b) => compareNatural(names[a], names[b]));
      const sorted = order.map((rank) => names[rank]);
      // A renamed set may equal one that was written with names.
      const labels = sharedArrays.get(JSON.stringify(sorted)) ?? sorted;
      sharedArrays.set(JSON.stringify(sorted), labels);
      leafSet = { labels, leafOf: new Map(order.map((rank, leaf) => [numbers[rank], leaf])) };
      leafSets.set(key, leafSet);
    }
    return leafSet;
  };

  let latest: ReturnType<typeof leafSetOf> | undefined;
  return (raw) => {
    const counts = childCounts(raw);
    const bearers: number[] = [];
    for (let node = 0; node < counts.length; node++) {
      if (raw.labels[node] !== NONE && (counts[node] === 0 || reading === "mutation")) bearers.push(node);
    }
    checkLeaves(raw, reading, bearers.length);
    const known = latest;
    const isAsLatest =
      known?.labels.length === bearers.length && bearers.every((node) => known.leafOf.has(raw.labels[node]));
    latest = known && isAsLatest ? known : leafSetOf(Int32Array.from(bearers, (node) => raw.labels[node]));

    // Each label becomes a leaf under its node; a node left with only that leaf melts into it.
    const leafCount = bearers.length;
    const parents = new Int32Array(leafCount + counts.length);
    for (const node of bearers) parents[latest.leafOf.get(raw.labels[node]) as number] = leafCount + node;
    for (let node = 0; node < counts.length; node++) {
      parents[leafCount + node] = raw.parents[node] === NONE ? NONE : leafCount + raw.parents[node];
    }
    return { labels: latest.labels, tree: buildTree(leafCount, parents) };
  };
}

function checkLeaves({ source, offset, number, repeat }: RawTree, reading: Reading, leafCount: number): void {
  if (reading === "mutation" && repeat) {
    const hint = SUPPORT_VALUE.test(repeat.label)
      ? "inner labels look like support values"
      : "inner labels are not distinct";
    const cause = `label ${shortened(repeat.label)} occurs twice (${hint}); use the leaf-labelled reading`;
    throw errorAt(source, repeat.offset, cause, number);
  }
  if (leafCount > MAX_LEAVES) throw errorAt(source, offset, TOO_MANY_LEAVES, number);
  if (leafCount < 2) {
    const hint = reading === "leaf-labelled" ? " (if its inner labels are mutations, use the mutation reading)" : "";
    throw errorAt(source, offset, `a tree needs at least two leaves${hint}`, number);
  }
}
