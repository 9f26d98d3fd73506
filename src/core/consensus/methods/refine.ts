import { clamp, sumOf } from "../../collections.ts";
import { distanceRows, type Measure } from "../../distance/measure.ts";
import { applyMoves } from "../../moves/applyMoves.ts";
import type { Move } from "../../moves/move.ts";
import { type Tree, treeKey } from "../../tree/tree.ts";
import type { Inputs } from "../inputs.ts";
import { compareScores, type Objective, type Scored, score } from "../scores.ts";
import { forecastMoves } from "./forecast.ts";

export interface RefineListener {
  onBest?(best: Scored): void;
  onProgress?(share: number): void;
}

/** In units of about a microsecond; see `workOf`. */
const BUDGET = 2_000_000;
/** However large the inputs, the budget allows this many trees to be scored. */
const MIN_TREES_SCORED = 48;
/** Fixed, so that the result does not depend on the number of workers. */
const TREES_PER_BATCH = 4;
/** How many trees in a row may fail to improve on a descent: from each start, and at last from the best tree. */
const SHORT_PATIENCE = 40;
const LONG_PATIENCE = 600;
const MAX_LEADS = 2000;

/** A tree to look at: a scored one to move on from or, with `move`, a neighbour of it still to be scored. */
interface Lead {
  readonly from: Scored;
  readonly move?: Move;
  readonly cost: number;
}

/** Best-first local search by SBM moves. The result is never worse than any of the `starts`. */
export async function refine(
  inputs: Inputs,
  starts: readonly Scored[],
  objective: Objective,
  lowerBound: number,
  measure: Measure,
  listener: RefineListener = {},
): Promise<Scored> {
  const ranked = starts.toSorted((a, b) => compareScores(a, b, objective));
  const known = new Map(ranked.map((start) => [treeKey(start.tree), start]));
  const budget = Math.max(BUDGET, MIN_TREES_SCORED * workOf(ranked[0]));
  const reference = ranked[0].closest;
  const goal = objective === "closest" || inputs.weights.every(Number.isInteger) ? Math.ceil(lowerBound) : lowerBound;
  let [best] = ranked;
  let spent = 0;
  listener.onBest?.(best);

  /** The largest distance alone is flat almost everywhere, so closest descends on a sum that the largest dominate. */
  const stakesOf = ({ distances }: Scored): readonly number[] =>
    objective === "median"
      ? inputs.weights
      : Array.from(distances, (distance) => 2 ** clamp(2 * (distance - reference), -500, 500));
  const costOf = (scored: Scored): number => (objective === "median" ? scored.median : sumOf(stakesOf(scored)));

  async function scoreAll(trees: readonly Tree[]): Promise<Scored[]> {
    const fresh = trees.filter((tree) => !known.has(treeKey(tree)));
    (await distanceRows(measure, fresh, inputs.trees)).forEach((distances, rank) => {
      const scored = score(fresh[rank], distances, inputs);
      known.set(treeKey(scored.tree), scored);
      spent += workOf(scored);
      if (compareScores(scored, best, objective) >= 0) return;
      best = scored;
      listener.onBest?.(best);
    });
    listener.onProgress?.(Math.min(1, spent / budget));
    return trees.map((tree) => known.get(treeKey(tree)) as Scored);
  }

  async function descend(start: Scored, patience: number, spendUpTo: number): Promise<void> {
    // Cheapest last, and of equals the newest, so that the search walks on across level ground.
    let leads: Lead[] = [{ from: start, cost: costOf(start) }];
    const seen = new Set([treeKey(start.tree)]);
    const add = (more: readonly Lead[]): void => {
      leads = leads
        .concat(more)
        .sort((a, b) => b.cost - a.cost)
        .slice(-MAX_LEADS);
    };
    let lowest = costOf(start);
    for (let failures = 0; leads.length > 0 && failures < patience && spent < spendUpTo && best[objective] > goal; ) {
      const batch: Tree[] = [];
      while (batch.length < TREES_PER_BATCH && leads.length > 0) {
        const { from, move, cost } = leads.pop() as Lead;
        if (move) {
          const tree = applyMoves(from.tree, [move]);
          if (seen.size < seen.add(treeKey(tree)).size) batch.push(tree);
        } else {
          spent += inputs.trees.length * from.tree.leafCount;
          add(
            forecastMoves(from.tree, inputs.trees, stakesOf(from)).map(({ move, change }) => ({
              from,
              move,
              cost: cost + (objective === "median" ? 1 : 0.75) * change,
            })),
          );
        }
      }
      const scored = (await scoreAll(batch)).map((from) => ({ from, cost: costOf(from) }));
      add(scored);
      const reached = Math.min(...scored.map((lead) => lead.cost));
      failures = reached < lowest ? 0 : failures + TREES_PER_BATCH;
      lowest = Math.min(lowest, reached);
    }
  }

  for (const start of [...known.values()]) await descend(start, SHORT_PATIENCE, 0.7 * budget);
  await descend(best, LONG_PATIENCE, budget);
  return best;
}

/** What scoring a tree costs, estimated from its distances so that it is the same on every machine. */
function workOf({ tree, distances }: Scored): number {
  let work = 0;
  for (const distance of distances) {
    const moves = Math.min(distance, 400);
    work += 5 + tree.leafCount / 2 + (moves * Math.min(tree.leafCount, 100)) / 6 + moves ** 2 / 4;
  }
  return work;
}
