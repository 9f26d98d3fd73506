import { range, sumOf, valueFor, without } from "../collections.ts";
import { exactlyAddable } from "../consensus/inputs.ts";
import type { Trees } from "../tree/tree.ts";
import { Chain, driftOf } from "./chain.ts";
import type { Draws } from "./chance.ts";
import { asdsfOf, couldDeviateByChance, couldDisputeByChance, isDisputedIn, LEAST_SHARE } from "./chance.ts";
import { type Statements, statementsOf } from "./statements.ts";

/** The trees of one run, by their places in the set, in the order of the run. */
interface RunOfTrees {
  readonly members: readonly number[];
  /** For each member: its weight as given, and how many trees of the run came before it. */
  readonly weights: readonly number[];
  readonly ranks: readonly number[];
  readonly scores?: readonly number[];
  readonly isChain: boolean;
}

export interface RunsToCompare {
  readonly runs: readonly RunOfTrees[];
  readonly isUnrooted: boolean;
}

export interface Dispute {
  /** See `Statements.subjectsOf`. */
  readonly subjects: readonly number[];
  /** In each run, from 0 to 1. */
  readonly shares: readonly number[];
}

/** Whether runs agree at a level. */
export interface Agreement {
  readonly kind: Statements["kind"];
  /** Orders are counted in pairs of mutations. */
  readonly disputedCount: number;
  readonly asdsf?: number;
  /**
   * False only for more disputes, or a higher ASDSF, than chance would give. One run has no answer, nor have runs of
   * one tree each.
   */
  readonly agree?: boolean;
  /** The one run without which the others agree. */
  readonly oddOneOut?: number;
}

/** What holds of the runs at every level. */
export interface Diagnostics {
  readonly runs: readonly { readonly ess?: number; readonly meanScore?: number }[];
  /** The burn-in, in trees, after which no chain is drifting any more. */
  readonly suggestedBurnIn?: number;
}

/** A diffuse sample may have no statement that reaches the level, so runs are also judged by an ASDSF above this. */
export const HIGH_ASDSF = 0.05;
const MOST_DRAWS = 100_000;
/** Among more runs, no odd one out is sought. */
const MOST_SUSPECTS = 24;

/** Compares the runs of one set by counting alone. */
export class Comparison {
  private readonly statements: Statements;
  private readonly runs: readonly RunOfTrees[];
  /** The share that each statement has in each run. */
  private readonly shares: readonly Float64Array[];
  private readonly common: number[] = [];
  private readonly deviations = new Map<string, { asdsf: number; isTelling: boolean }>();

  constructor(set: Trees, { runs, isUnrooted }: RunsToCompare) {
    this.runs = runs;
    this.statements = statementsOf(set, isUnrooted);
    this.shares = runs.map((run) => sharesIn(run, this.statements));
    for (let statement = 0; statement < this.statements.count; statement++)
      if (this.shares.some((own) => own[statement] >= LEAST_SHARE)) this.common.push(statement);
  }

  agreement(level: number): Agreement {
    const { runs, statements } = this;
    const all = range(runs.length);
    const found = {
      kind: statements.kind,
      disputedCount: this.worthOf(this.disputedAmong(all, level)),
      asdsf: runs.length > 1 ? this.deviationAmong(all).asdsf : undefined,
    };
    if (runs.length < 2 || runs.every(({ members }) => members.length === 1)) return found;
    if (this.agreeAmong(all, level)) return { ...found, agree: true };
    const suspects = runs.length > 2 && runs.length <= MOST_SUSPECTS ? all : [];
    const odd = suspects.filter((run) => {
      const others = without(all, [run]);
      return others.some((other) => runs[other].members.length > 1) && this.agreeAmong(others, level);
    });
    return { ...found, agree: false, oddOneOut: odd.length === 1 ? odd[0] : undefined };
  }

  /** Those with the widest gap between two runs come first. */
  disputes(level: number, most = Number.POSITIVE_INFINITY): Dispute[] {
    const sharesOf = (statement: number): number[] => this.shares.map((own) => own[statement]);
    return this.disputedAmong(range(this.runs.length), level)
      .map((statement) => ({ statement, gap: Math.max(...sharesOf(statement)) - Math.min(...sharesOf(statement)) }))
      .sort((a, b) => b.gap - a.gap)
      .slice(0, most)
      .map(({ statement }) => ({ subjects: this.statements.subjectsOf(statement), shares: sharesOf(statement) }));
  }

  diagnostics(): Diagnostics {
    let burnIn = 0;
    const runs = this.runs.map(({ members, weights, ranks, scores, isChain }, run) => {
      const meanScore = scores && sumOf(scores.map((score, rank) => score * weights[rank])) / sumOf(weights);
      if (!isChain) return { meanScore };
      const chain = new Chain(this.statements, members, this.shares[run]);
      const drift = driftOf(scores?.map((score) => -score) ?? chain.remoteness());
      if (drift > 0) burnIn = Math.max(burnIn, ranks[drift]);
      return { meanScore, ess: chain.ess() };
    });
    const shortest = Math.min(...this.runs.map(({ ranks }) => ranks[ranks.length - 1] + 1));
    // To a round number, by about a hundredth of a chain. It must leave something of every run.
    const grain = 10 ** Math.max(0, Math.round(Math.log10(shortest / 100)));
    const rounded = grain * Math.ceil(burnIn / grain);
    return { runs, suggestedBurnIn: rounded > 0 && rounded < shortest ? rounded : undefined };
  }

  /** The ASDSF of some runs, and whether it shows that they disagree. It is the same at every level. */
  private deviationAmong(runs: readonly number[]): { asdsf: number; isTelling: boolean } {
    return valueFor(this.deviations, String(runs), () => {
      const asdsf = asdsfOf(
        runs.map((run) => this.shares[run]),
        this.statements.worthOf,
      );
      const draws = asdsf > HIGH_ASDSF && this.drawsAmong(runs);
      return {
        asdsf,
        isTelling: asdsf > HIGH_ASDSF && !(draws && couldDeviateByChance(this.statements, draws, asdsf)),
      };
    });
  }

  private drawsAmong(runs: readonly number[]): Draws[] | undefined {
    const draws = runs.map((run) => ({ trees: drawsOf(this.runs[run]), shares: this.shares[run] }));
    return draws.every(({ trees }) => trees.length > 0) ? draws : undefined;
  }

  private worthOf(some: readonly number[]): number {
    return sumOf(some.map((statement) => this.statements.worthOf(statement)));
  }

  private disputedAmong(runs: readonly number[], level: number): number[] {
    const shares = runs.map((run) => this.shares[run]);
    return this.common.filter((statement) => isDisputedIn(shares, statement, level));
  }

  private agreeAmong(runs: readonly number[], level: number): boolean {
    const observed = this.worthOf(this.disputedAmong(runs, level));
    if (this.deviationAmong(runs).isTelling) return false;
    if (observed === 0) return true;
    const draws = this.drawsAmong(runs);
    return draws !== undefined && couldDisputeByChance(this.statements, draws, level, observed);
  }
}

function sharesIn({ members, weights }: RunOfTrees, statements: Statements): Float64Array {
  const sums = new Float64Array(statements.count);
  const exact = exactlyAddable(weights);
  members.forEach((tree, rank) => {
    const made = statements.madeBy(tree);
    for (let at = 0; at < made.length; at++) sums[made[at]] += exact[rank];
  });
  const total = sumOf(exact);
  return sums.map((sum) => sum / total);
}

/** None where the weights are probabilities: those are the program's own estimates, and are taken as they are. */
function drawsOf({ members, weights }: RunOfTrees): readonly number[] {
  if (weights.every(Number.isInteger) && sumOf(weights) <= MOST_DRAWS)
    return members.flatMap((tree, rank) => new Array<number>(weights[rank]).fill(tree));
  return weights.every((weight) => weight === weights[0]) ? members : [];
}
