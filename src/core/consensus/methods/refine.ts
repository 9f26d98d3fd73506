import { clamp, sumOf } from "../../collections.ts";
import { distanceRows, type Measurer } from "../../distance/measure.ts";
import { EVEN } from "../../distance/steering/beamSearch.ts";
import { guideTo } from "../../distance/steering/guide.ts";
import { toSlots } from "../../distance/steering/position.ts";
import { applyMoves, type Move } from "../../moves/movingTree.ts";
import { type Tree, treeKey } from "../../tree/tree.ts";
import type { Inputs } from "../inputs.ts";
import { compareScores, type Objective, type Scored, score } from "../scores.ts";

interface RefineListener {
  onBest?(best: Scored): void;
  onProgress?(share: number): void;
}

/** Work is in units of about a microsecond; see `workOf`. */
interface Effort {
  readonly work: number;
  readonly trees: number;
}

/** A limit is reached when both its parts are, so that even the largest inputs get some trees scored. */
const BUDGET: Effort = { work: 2_000_000, trees: 64 };
/** The search has stopped gaining when this much has gone by since it last did. */
const STALL: Effort = { work: 800_000, trees: 8 };
/** The share of either that the starts may use, so that some is left for the best tree. */
const SHARE_OF_STARTS = 0.7;
/** Fixed, so that the result does not depend on the number of workers. */
const TREES_PER_BATCH = 4;
/** How many trees in a row may fail to improve on a descent: from each start, and at last from the best tree. */
const SHORT_PATIENCE = 40;
const LONG_PATIENCE = 600;
/** In leaves. Its optimum is found as often with little patience, and a cohort has hundreds of such trees. */
const TINY_TREE = 10;
const MAX_LEADS = 2000;

/** A place to search next: a scored tree to move on from or, with `move`, a neighbour of it still to be scored. */
interface Lead {
  readonly from: Scored;
  readonly move?: Move;
  readonly cost: number;
}

interface Refinement {
  readonly inputs: Inputs;
  readonly starts: readonly Scored[];
  readonly objective: Objective;
  /** The search ends if it gets there. */
  readonly lowerBound: number;
}

/** Best-first local search by SBM moves. The result is never worse than any of the starts. */
export async function refine(task: Refinement, measure: Measurer, listener: RefineListener = {}): Promise<Scored> {
  const search = new Search(task, measure, listener);
  listener.onBest?.(search.best);
  for (const start of search.starts) await search.descend(start, SHORT_PATIENCE, SHARE_OF_STARTS);
  const patience = search.best.tree.leafCount <= TINY_TREE ? 2 * SHORT_PATIENCE : LONG_PATIENCE;
  await search.descend(search.best, patience, 1);
  return search.best;
}

const shareOf = (spent: Effort, limit: Effort): number => Math.min(spent.work / limit.work, spent.trees / limit.trees);

class Search {
  /** Best first. */
  readonly starts: readonly Scored[];
  best: Scored;
  private readonly spent = { work: 0, trees: 0 };
  private atLastGain: Effort = { work: 0, trees: 0 };
  private lowestCost: number;
  private readonly known: Map<string, Scored>;

  constructor(
    private readonly task: Refinement,
    private readonly measure: Measurer,
    private readonly listener: RefineListener,
  ) {
    const ranked = task.starts.toSorted((a, b) => compareScores(a, b, task.objective));
    this.known = new Map(ranked.map((start) => [treeKey(start.tree), start]));
    this.starts = [...this.known.values()];
    this.best = ranked[0];
    this.lowestCost = this.costOf(this.best);
  }

  /** Stops after `patience` trees in a row without gain, or at that `share` of the whole search's limits. */
  async descend(start: Scored, patience: number, share: number): Promise<void> {
    const leads = new Leads({ from: start, cost: this.costOf(start) });
    let lowest = this.costOf(start);
    let failures = 0;
    while (failures < patience && this.shareSpent < share && !this.isAtBound) {
      const batch = leads.nextTrees((lead) => this.neighboursOf(lead));
      if (batch.length === 0) return;
      const scored = (await this.scoreAll(batch)).map((from) => ({ from, cost: this.costOf(from) }));
      leads.add(scored);
      const reached = Math.min(...scored.map((lead) => lead.cost));
      failures = reached < lowest ? 0 : failures + TREES_PER_BATCH;
      lowest = Math.min(lowest, reached);
    }
  }

  /** The share of the budget that is spent, or of the allowance for a stall if that is more. */
  private get shareSpent(): number {
    const { spent, atLastGain } = this;
    const stalled = { work: spent.work - atLastGain.work, trees: spent.trees - atLastGain.trees };
    return Math.max(shareOf(spent, BUDGET), shareOf(stalled, STALL));
  }

  private get isAtBound(): boolean {
    const { objective, inputs, lowerBound } = this.task;
    const isWhole = objective === "closest" || inputs.weights.every(Number.isInteger);
    return this.best[objective] <= (isWhole ? Math.ceil(lowerBound) : lowerBound);
  }

  /** The largest distance alone is flat almost everywhere, so closest descends on a sum that the largest dominate. */
  private stakesOf({ distances }: Scored): readonly number[] {
    if (this.task.objective === "median") return this.task.inputs.weights;
    return Array.from(distances, (distance) => 2 ** clamp(2 * (distance - this.starts[0].closest), -500, 500));
  }

  private costOf(scored: Scored): number {
    return this.task.objective === "median" ? scored.median : sumOf(this.stakesOf(scored));
  }

  private neighboursOf({ from, cost }: Lead): Lead[] {
    const { inputs, objective } = this.task;
    this.spent.work += inputs.trees.length * from.tree.leafCount;
    const trust = objective === "median" ? 1 : 0.75;
    const forecasts = forecastMoves(from.tree, inputs.trees, this.stakesOf(from));
    return forecasts.map(({ move, change }) => ({ from, move, cost: cost + trust * change }));
  }

  private async scoreAll(trees: readonly Tree[]): Promise<Scored[]> {
    const { known, listener } = this;
    const { inputs, objective } = this.task;
    const fresh = trees.filter((tree) => !known.has(treeKey(tree)));
    for (const [rank, distances] of (await distanceRows(this.measure, fresh, inputs.trees)).entries()) {
      const scored = score(fresh[rank], distances, inputs);
      known.set(treeKey(scored.tree), scored);
      this.spent.work += workOf(scored);
      this.spent.trees++;
      const isBest = compareScores(scored, this.best, objective) < 0;
      if (isBest || this.costOf(scored) < this.lowestCost) this.atLastGain = { ...this.spent };
      this.lowestCost = Math.min(this.lowestCost, this.costOf(scored));
      if (!isBest) continue;
      this.best = scored;
      listener.onBest?.(scored);
    }
    listener.onProgress?.(Math.min(1, shareOf(this.spent, BUDGET)));
    return trees.map((tree) => known.get(treeKey(tree)) as Scored);
  }
}

/** The queue of one descent. Of equally cheap leads the newest comes first, so the search crosses level ground. */
class Leads {
  private readonly queue: Lead[];
  private readonly seen: Set<string>;

  constructor(start: Lead) {
    this.queue = [start];
    this.seen = new Set([treeKey(start.from.tree)]);
  }

  add(more: readonly Lead[]): void {
    // The queue is in order already, so the new leads are merged into it from its cheap end.
    const { queue } = this;
    const added = more.toSorted((a, b) => b.cost - a.cost);
    let old = queue.length - 1;
    for (const lead of added) queue.push(lead);
    for (let place = queue.length - 1, fresh = added.length - 1; fresh >= 0; place--)
      queue[place] = old >= 0 && queue[old].cost < added[fresh].cost ? queue[old--] : added[fresh--];
    queue.splice(0, Math.max(0, queue.length - MAX_LEADS));
  }

  /** The next batch of trees not seen before. A scored tree at the head of the queue gives way to its neighbours. */
  nextTrees(neighboursOf: (lead: Lead) => Lead[]): Tree[] {
    const batch: Tree[] = [];
    while (batch.length < TREES_PER_BATCH && this.queue.length > 0) {
      const lead = this.queue.pop() as Lead;
      if (!lead.move) {
        this.add(neighboursOf(lead));
        continue;
      }
      const tree = applyMoves(lead.from.tree, [lead.move]);
      if (!this.seen.has(treeKey(tree))) batch.push(tree);
      this.seen.add(treeKey(tree));
    }
    return batch;
  }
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

interface Forecast {
  readonly move: Move;
  /** The sum, over the inputs, of each one's stake times the expected change of its distance, from −1 to 1. */
  change: number;
}

/** A steering change of this size or more is taken for a sure step. */
const SURE_STEP = 8;

/**
 * Guesses how each move from `tree` would change its distances to the inputs, at about the cost of scoring one tree.
 * A move that no input's guide offers takes the tree further from all of them, and is left out.
 */
function forecastMoves(tree: Tree, inputs: readonly Tree[], stakes: readonly number[]): Forecast[] {
  const slots = toSlots(tree);
  const totalStake = sumOf(stakes);
  const forecasts = new Map<number, Forecast>();
  inputs.forEach((input, place) => {
    const guide = guideTo(input, EVEN);
    guide.load(slots);
    guide.offerMoves({
      offer(kind, node, sibling, change, hashChange) {
        const forecast = forecasts.get(hashChange) ?? {
          move: guide.position.name(kind, node, sibling),
          change: totalStake,
        };
        forecast.change += stakes[place] * (clamp(change / SURE_STEP, -1, 1) - 1);
        forecasts.set(hashChange, forecast);
      },
    });
  });
  return [...forecasts.values()];
}
