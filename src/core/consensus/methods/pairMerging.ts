import { cutOf } from "../../distance/cut.ts";
import { distanceRows, type Measurer, type Planner } from "../../distance/measure.ts";
import { mcatSequence } from "../../mcat/mcatSequence.ts";
import { applyMoves } from "../../moves/movingTree.ts";
import { compareTrees, type Tree } from "../../tree/tree.ts";
import type { Inputs } from "../inputs.ts";
import { bestSupportedBetween } from "./halfway.ts";
import { NeighbourTable } from "./neighbourTable.ts";

/** Two trees replaced by one. Trees are numbered as the distinct inputs, then one more for each merge. */
export interface Merge {
  readonly parts: readonly [number, number];
  readonly distance: number;
  readonly tree: Tree;
}

interface PairMerging {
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
  measure: Measurer,
  onProgress?: (share: number) => void,
): Promise<PairMerging> {
  const slots = inputs.trees.map((tree, number) => ({ tree, number, weight: inputs.weights[number] }));
  const table = new NeighbourTable(matrix);
  const merges: Merge[] = [];
  while (table.live.length > 1) {
    const [kept, gone] = table.closestPair();
    if (!table.isMeasured(kept, gone)) {
      const newer = slots[kept].number > slots[gone].number ? kept : gone;
      const rivals = table.unmeasuredWithin(newer, table.distances[kept][gone]);
      const [row] = await distanceRows(
        measure,
        [slots[newer].tree],
        rivals.map((slot) => slots[slot].tree),
        planner,
      );
      table.update(newer, rivals, row, true);
      continue;
    }
    const [first, second] = [slots[kept], slots[gone]].sort((a, b) => compareTrees(a.tree, b.tree));
    const distance = table.distances[kept][gone];
    // An odd sequence has no middle; lean towards the tree that stands for more inputs.
    const half = (distance + (second.weight > first.weight ? 1 : 0)) >> 1;
    const byWeight = Math.round((distance * second.weight) / (first.weight + second.weight));
    const moveCount = inputs.isWeighted ? byWeight : half;
    const tree =
      planner === "shortest"
        ? bestSupportedBetween(first.tree, second.tree, moveCount, inputs)
        : applyMoves(first.tree, mcatSequence(first.tree, second.tree).moves.slice(0, moveCount));
    slots[kept] = { tree, number: slots.length + merges.length, weight: first.weight + second.weight };
    merges.push({ parts: [first.number, second.number], distance, tree });

    table.remove(gone);
    const others = table.live.filter((slot) => slot !== kept);
    table.update(
      kept,
      others,
      others.map((slot) => cutOf(tree, slots[slot].tree).fewestMoves),
      false,
    );
    onProgress?.(merges.length / (slots.length - 1));
  }
  return { tree: slots[table.live[0]].tree, merges };
}
