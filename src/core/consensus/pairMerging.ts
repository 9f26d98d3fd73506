import { cheapest, range } from "../collections.ts";
import { distanceRows, type Measure, type Planner, plannedMoves } from "../distance/measure.ts";
import { applyMoves } from "../moves/applyMoves.ts";
import { compareTrees, type Tree } from "../tree/tree.ts";
import type { Inputs } from "./inputs.ts";

/** Two trees replaced by one. Trees are numbered as the distinct inputs, then one more for each merge. */
export interface Merge {
  readonly parts: readonly [number, number];
  readonly distance: number;
  readonly tree: Tree;
}

export interface PairMerging {
  readonly tree: Tree;
  readonly merges: readonly Merge[];
}

/**
 * The paper's Phylogenetic-Inspired Consensus. `matrix` holds the inputs' distances by the same planner. Repeats are
 * the closest pairs of all and merge into themselves, so only the distinct inputs take part.
 */
export async function pairMerging(
  inputs: Inputs,
  matrix: readonly Int32Array[],
  planner: Planner,
  measure: Measure,
  onProgress?: (share: number) => void,
): Promise<PairMerging> {
  const distances = matrix.map((row) => row.slice());
  // A merged tree takes over the row and column of one of its parts.
  const slots = inputs.trees.map((tree, number) => ({ tree, number, weight: inputs.weights[number] }));
  let live = range(slots.length);
  const nearestTo = (slot: number): number =>
    cheapest(live, (other) => (other === slot ? Number.POSITIVE_INFINITY : distances[slot][other]));
  const nearest = live.map(nearestTo);
  const merges: Merge[] = [];

  while (live.length > 1) {
    const kept = cheapest(live, (slot) => distances[slot][nearest[slot]]);
    const gone = nearest[kept];
    const [first, second] = [slots[kept], slots[gone]].sort((a, b) => compareTrees(a.tree, b.tree));
    const moves = plannedMoves(planner, first.tree, second.tree);
    // An odd sequence has no middle; lean towards the tree that stands for more inputs.
    const half = (moves.length + (second.weight > first.weight ? 1 : 0)) >> 1;
    const tree = applyMoves(first.tree, moves.slice(0, half));
    slots[kept] = { tree, number: slots.length + merges.length, weight: first.weight + second.weight };
    merges.push({ parts: [first.number, second.number], distance: moves.length, tree });

    live = live.filter((slot) => slot !== gone);
    const others = live.filter((slot) => slot !== kept);
    const [row] = await distanceRows(measure, [tree], others.map((slot) => slots[slot].tree), planner);
    others.forEach((other, rank) => {
      distances[kept][other] = distances[other][kept] = row[rank];
    });
    for (const slot of live) {
      if (slot === kept || nearest[slot] === kept || nearest[slot] === gone) nearest[slot] = nearestTo(slot);
      else if (distances[slot][kept] < distances[slot][nearest[slot]]) nearest[slot] = kept;
    }
    onProgress?.(1 - (live.length / slots.length) ** 2);
  }
  return { tree: slots[live[0]].tree, merges };
}
