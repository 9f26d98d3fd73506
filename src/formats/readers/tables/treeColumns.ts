// The columns that say which tree a row is of.

import type { Collector } from "../common/collector.ts";
import type { TreeTraits } from "../common/rawTree.ts";
import { LIKELIHOODS_NOTE } from "../newick/comments.ts";
import { keyOf, type Table } from "./table.ts";

const withEndings = (stems: readonly string[]): string[] =>
  stems.flatMap((stem) => ["", "id", "name", "number", "num", "no", "index", "idx"].map((ending) => stem + ending));

export const TREE = withEndings(["tree", "solution", "phylogeny"]);
export const PATIENT = withEndings(["patient", "case", "tumour", "tumor", "donor"]);
const WEIGHT = ["treeweight", "weight", "weights", "probability", "prob", "posterior"];
/** Where a row is a whole tree, how often it was found is its weight too. */
export const ROW_WEIGHT = [
  ...WEIGHT,
  "posteriorprobability",
  "posteriorprob",
  "pp",
  "count",
  "counts",
  "frequency",
  "freq",
];
const LIKELIHOOD = /^(llh|ll|nll|lnl|lnp|logl|loglik|(log)?likelihood)$/;

export class TreeColumns {
  readonly tree: number | undefined;
  readonly patient: number | undefined;
  private readonly weight: number | undefined;

  constructor(
    private readonly table: Table,
    private readonly collector: Collector,
    hasTreeToARow = false,
  ) {
    this.tree = table.take(TREE);
    this.patient = table.take(PATIENT);
    this.weight =
      hasTreeToARow || this.tree !== undefined ? table.take(hasTreeToARow ? ROW_WEIGHT : WEIGHT) : undefined;
    for (const column of table.takeAll((title) => LIKELIHOOD.test(keyOf(title))))
      collector.ledger.setAside(LIKELIHOODS_NOTE, table.titles[column]);
  }

  /** Equal for the rows of one tree. */
  keyOf(fields: readonly string[]): string {
    return `${fields[this.patient ?? -1] ?? ""}\n${fields[this.tree ?? -1] ?? ""}`;
  }

  weightIn(fields: readonly string[]): string | undefined {
    return this.weight === undefined ? undefined : (fields[this.weight] ?? "");
  }

  /** `weights` has what each tree's rows agree on. Unless every tree has one, they are the edges' and not the trees'. */
  weightsOf(weights: readonly (string | undefined)[]): number[] | undefined {
    if (this.weight === undefined) return undefined;
    const { ledger } = this.collector;
    const title = this.table.titles[this.weight];
    const numbers = weights.map((weight) => Number(weight?.replace(",", ".") || Number.NaN));
    const areWeights = numbers.every((weight) => weight >= 0 && Number.isFinite(weight));
    if (areWeights) ledger.note(`the column ${title} gives the trees their weights`);
    else ledger.setAside("columns not used", title);
    return areWeights ? numbers : undefined;
  }
}

/** For a key as `keyOf` gives it. */
export function traitsOfKey(key: string): TreeTraits {
  const [patient, tree] = key.split("\n");
  return {
    group: patient && /^\d+$/.test(patient) ? `patient ${patient}` : patient || undefined,
    name: /^\d*$/.test(tree) ? undefined : tree,
  };
}
