// The columns that say which tree a row is of, and where that tree comes from.

import { sumOf, valueFor } from "../../../core/collections.ts";
import { keyOf } from "../../columns/fields.ts";
import type { Ledger } from "../common/ledger.ts";
import type { TreeTraits } from "../common/rawTree.ts";
import type { Table } from "./table.ts";

const withEndings = (stems: readonly string[]): string[] =>
  stems.flatMap((stem) => ["", "id", "name", "number", "num", "no", "index", "idx"].map((ending) => stem + ending));

export const TREE = withEndings(["tree", "solution", "phylogeny"]);
const PATIENT = withEndings(["patient", "case", "tumour", "tumor", "donor"]);
/** A group of a simulation. In a chain's log, as RevBayes writes it, a run. */
const REPLICATE = withEndings(["replicate", "rep", "dataset", "simulation", "sim", "instance"]);
const METHOD = withEndings(["method", "program", "tool", "algorithm", "software"]);
const RUN = withEndings(["run", "chain"]);
const STATE = ["iteration", "iter", "state", "generation", "gen", "step"];
const WEIGHT = ["treeweight", "weight", "weights", "probability", "prob"];
/** Where a row is a whole tree, how often it was found is its weight too. */
const ROW_WEIGHT = ["posteriorprobability", "posteriorprob", "pp", "count", "counts", "frequency", "freq"];
const SCORE = "logposterior lnp logscore llh ll lnl logl loglik loglikelihood likelihood nll".split(" ");

export const weightValue = (field?: string): number => Number(field?.replace(",", ".") || Number.NaN);

/** The first free column with one of these titles, tried in their order. */
type Take = (keys: readonly string[]) => number | undefined;

export class TreeColumns {
  readonly tree: number | undefined;
  readonly patient: number | undefined;
  readonly weight: number | undefined;
  /** All that were taken. */
  readonly used: readonly number[];
  private readonly replicate: number | undefined;
  private readonly method: number | undefined;
  private readonly run: number | undefined;
  private readonly state: number | undefined;
  private readonly score: number | undefined;
  /** The first spelling of each method, by its lower case. */
  private readonly spellings = new Map<string, string>();

  /** Where a tree takes several rows, only a column that tells the trees apart makes the others speak of trees. */
  constructor(
    private readonly titles: readonly string[],
    take: Take,
    hasTreeToARow = false,
  ) {
    this.tree = take(TREE);
    this.patient = take(PATIENT);
    this.method = take(METHOD);
    this.state = hasTreeToARow ? take(STATE) : undefined;
    const isLog = this.state !== undefined;
    this.run = take(isLog ? [...RUN, ...REPLICATE] : RUN);
    this.replicate = this.patient === undefined ? take(REPLICATE) : undefined;
    // In a chain's log, the posterior is a log density.
    const weights = [...WEIGHT, ...(isLog ? [] : ["posterior"]), ...(hasTreeToARow ? ROW_WEIGHT : [])];
    this.weight = hasTreeToARow || this.tree !== undefined ? take(weights) : undefined;
    this.score = take(isLog ? ["posterior", ...SCORE] : SCORE);
    const { tree, patient, replicate, method, run, state, weight, score } = this;
    this.used = [tree, patient, replicate, method, run, state, weight, score].filter((column) => column !== undefined);
  }

  static of(table: Table, hasTreeToARow = false): TreeColumns {
    return new TreeColumns(table.titles, (keys) => table.take(keys), hasTreeToARow);
  }

  /** Equal for the rows of one tree. */
  keyOf(fields: readonly string[]): string {
    const { patient, replicate, method, run, tree } = this;
    return [patient, replicate, method, run, tree].map((column = -1) => fields[column]).join("\n");
  }

  traitsOf(fields: readonly string[]): TreeTraits {
    const at = (column = -1): string => fields[column] ?? "";
    const named = (kind: string, column?: number): string => at(column).replace(/^\d+$/, `${kind} $&`);
    const numberAt = (column?: number): number | undefined =>
      at(column) !== "" && Number.isFinite(Number(at(column))) ? Number(at(column)) : undefined;
    const method = named("method", this.method);
    const [score, scoreKey] = [numberAt(this.score), keyOf(this.titles[this.score ?? -1] ?? "")];
    return {
      group: named("patient", this.patient) || named("replicate", this.replicate) || undefined,
      run:
        [valueFor(this.spellings, method.toLowerCase(), () => method), named("run", this.run)]
          .filter(Boolean)
          .join(", ") || undefined,
      name: /^\d*$/.test(at(this.tree)) ? undefined : at(this.tree),
      state: numberAt(this.state),
      ...(score !== undefined && {
        score: scoreKey === "nll" ? -score : score,
        scoredAs: `${at(this.method)} ${scoreKey}`,
      }),
    };
  }

  weightIn(fields: readonly string[]): string | undefined {
    return this.weight === undefined ? undefined : (fields[this.weight] ?? "");
  }

  /** `weights` has what each tree's rows agree on. Unless every tree has one, they are the edges' and not the trees'. */
  weightsOf(weights: readonly (string | undefined)[], ledger: Ledger): number[] | undefined {
    this.noteScores(ledger);
    if (this.weight === undefined) return undefined;
    const title = this.titles[this.weight];
    const numbers = weights.map(weightValue);
    const good = numbers.filter((weight) => weight >= 0 && Number.isFinite(weight));
    const isDensity = keyOf(title) === "posterior" && numbers.some((weight) => weight > 1);
    const flaw = weights.includes(undefined)
      ? "varies"
      : isDensity || numbers.some((weight) => weight < 0)
        ? "density"
        : 2 * good.length < numbers.length && "sparse";
    if (flaw) {
      ledger.note({ kind: "no-weight-column", title, flaw });
      return undefined;
    }
    ledger.note({ kind: "weight-column", title });
    return numbers.map((weight, tree) => {
      if (Number.isFinite(weight)) return weight;
      ledger.setAside("average-weights", `tree ${tree + 1}`);
      return sumOf(good) / good.length;
    });
  }

  /** Nobody expects the trees of a chain to be weighed by their scores. Of a list, some do. */
  noteScores(ledger: Ledger): void {
    if (this.score !== undefined && this.state === undefined) ledger.setAside("likelihoods", this.titles[this.score]);
  }

  /** Whether the trees are told apart by patient or replicate, or are of one sample, with weights or scores. */
  get isExplained(): boolean {
    return [this.patient, this.replicate, this.state, this.weight, this.score].some((column) => column !== undefined);
  }

  get hasRuns(): boolean {
    return this.method !== undefined || this.run !== undefined;
  }

  get isLog(): boolean {
    return this.state !== undefined;
  }
}
