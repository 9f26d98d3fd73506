import type { Inputs } from "../../core/consensus/inputs.ts";
import type { MutationTree } from "../../core/mutation/mutationTree.ts";
import { ORDERS, tallyOrders } from "../../core/mutation/orders.ts";
import { compareNatural } from "../../core/tree/labels.ts";
import type { Units } from "../../core/tree/tree.ts";
import { MAX_UNITS } from "../text/source.ts";
import { writeCsv } from "./writeCsv.ts";

const ALWAYS_TOGETHER = [0, 0, 1, 0];

/** CSV, in pieces: for every two mutations, the share of the inputs with each order. */
export function* writeOrders(inputs: Inputs<MutationTree>, units: Units): Generator<string> {
  const tally = tallyOrders(inputs);
  const mutations = units.flatMap((unit, leaf) => unit.map((name) => ({ name, leaf })));
  // Beyond this there would be billions of rows, so the first mutation of each unit stands for the rest.
  const listed = mutations.length <= MAX_UNITS ? mutations : units.map(([name], leaf) => ({ name, leaf }));
  listed.sort((a, b) => compareNatural(a.name, b.name));
  const sharesOf = (leaf: number, other: number): number[] => {
    const counts = tally(leaf, other);
    return leaf === other
      ? ALWAYS_TOGETHER
      : ORDERS.map((order) => Number((counts[order] / inputs.totalWeight).toFixed(4)));
  };
  yield writeCsv([["first", "second", "before", "after", "same_clone", "separate_branches"]]);
  for (const [rank, first] of listed.entries()) {
    yield writeCsv(
      listed.slice(rank + 1).map((second) => [first.name, second.name, ...sharesOf(first.leaf, second.leaf)]),
    );
  }
}
