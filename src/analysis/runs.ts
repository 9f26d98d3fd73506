import { clamp, range } from "../core/collections.ts";
import { distanceRows, type Measurer } from "../core/distance/measure.ts";
import { quickCost } from "../core/distance/quick/quickCost.ts";
import { cellTreeOf } from "../core/mutation/mutationTree.ts";
import type { Agreement, Diagnostics, Dispute, RunsToCompare } from "../core/runs/comparison.ts";
import { Comparison } from "../core/runs/comparison.ts";
import type { Tree, Trees } from "../core/tree/tree.ts";
import { areSeveral, isChain, runsToCompare } from "./dataset/runsOfSet.ts";
import type { TreeSet } from "./dataset/treeSet.ts";

/** Whether the runs of a set agree at one level, and how far each can be trusted. */
export interface RunReport extends Agreement, Diagnostics {
  /** The first few. */
  readonly disputes: readonly Dispute[];
}

const DISPUTES_KEPT = 20;

/** Nothing where there is neither a second run nor a chain. */
export function worthComparing({ records, runs, isPart }: TreeSet): RunsToCompare | undefined {
  const isWorthIt = areSeveral(runs) || runs.some(isChain);
  return isWorthIt && !isPart ? runsToCompare(records, runs) : undefined;
}

export function runReporter(set: Trees, runs: RunsToCompare): (level: number, mostDisputes?: number) => RunReport {
  const comparison = new Comparison(set, runs);
  const diagnostics = comparison.diagnostics();
  return (level, mostDisputes = DISPUTES_KEPT) => ({
    ...diagnostics,
    ...comparison.agreement(level),
    disputes: comparison.disputes(level, mostDisputes),
  });
}

/** Some of the trees of a chain, by their places in the set, each with its distance from the consensus. */
export interface Trace {
  readonly run: number;
  /** It has one tree in so many. */
  readonly stride: number;
  readonly members: readonly number[];
  readonly distances: readonly number[];
}

export const strideOf = (traces: readonly Trace[] = []): number => Math.max(1, ...traces.map(({ stride }) => stride));

const TRACE_POINTS = [30, 500] as const;
/** In the units of `quickCost`. */
const TRACE_BUDGET = 2_000_000;

/** At even steps through each chain, and fewer where distances are dear. */
export async function tracesOf(
  { trees }: Trees,
  { runs }: RunsToCompare,
  consensus: Tree,
  measure: Measurer,
): Promise<Trace[]> {
  const chains = range(runs.length).filter((run) => runs[run].isChain);
  const goal = cellTreeOf(consensus);
  const traces: Trace[] = [];
  for (const run of chains) {
    const all = runs[run].members;
    const cost = 1 + quickCost(goal, cellTreeOf(trees[all[all.length >> 1]]));
    const stride = Math.ceil(all.length / clamp(TRACE_BUDGET / (cost * chains.length), ...TRACE_POINTS));
    const members = all.filter((_, rank) => rank % stride === 0);
    const [distances] = await distanceRows(
      measure,
      [goal],
      members.map((tree) => cellTreeOf(trees[tree])),
    );
    traces.push({ run, stride, members, distances: [...distances] });
  }
  return traces;
}
