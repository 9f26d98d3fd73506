import { cheapest, sumOf } from "../collections.ts";
import { scramble } from "../simulate/random.ts";
import { NONE } from "../tree/tree.ts";
import type { Statements } from "./statements.ts";

/** With more departures than this in a chain, a fixed sample of the statements stands for them all. */
const MOST_DEPARTURES = 8_000_000;
/** Once this many departures are compared, ever more lags are skipped. */
const EXACT_WORK = 40_000_000;
/** From this effective sample size on, a chain is long enough. */
export const ENOUGH_ESS = 100;

/** The trees of one chain, in order, each as the statements in which it departs from the chain's majority. */
export class Chain {
  private readonly departures: Int32Array[];
  private readonly worths: number[] = [];
  private readonly stamps: Int32Array;

  /** `shares` are those of each statement in these trees. */
  constructor(statements: Statements, members: readonly number[], shares: Float64Array) {
    const expected = members.length * shares.reduce((sum, share) => sum + Math.min(share, 1 - share), 0);
    const stride = Math.ceil(expected / MOST_DEPARTURES);
    const numbers = new Int32Array(statements.count).fill(NONE);
    const usual: number[] = [];
    shares.forEach((share, statement) => {
      if (share === 0 || share === 1 || (stride > 1 && scramble(statement) % stride !== 0)) return;
      numbers[statement] = this.worths.push(statements.worthOf(statement)) - 1;
      if (share > 0.5) usual.push(numbers[statement]);
    });
    this.stamps = new Int32Array(this.worths.length).fill(NONE);
    this.departures = members.map((tree) => {
      const own: number[] = [];
      for (const statement of statements.madeBy(tree)) {
        if (numbers[statement] === NONE) continue;
        if (shares[statement] > 0.5) this.stamps[numbers[statement]] = tree;
        else own.push(numbers[statement]);
      }
      for (const number of usual) if (this.stamps[number] !== tree) own.push(number);
      return Int32Array.from(own);
    });
  }

  /** The Fréchet correlation ESS of Magee, Karcher, Matsen and Minin. A chain of one tree, repeated, has none. */
  ess(): number | undefined {
    const { departures } = this;
    const { length } = departures;
    const [ofFirst, ofLast] = [departures, departures.toReversed()].map((trees) => this.variances(trees));
    if (!(ofFirst[length] > 0)) return undefined;
    // Each lag has its own two variances. With one for all, a rare tree near an end would pass for slow mixing.
    const correlation = (lag: number): number => {
      const [u, v] = [ofLast[length - lag], ofFirst[length - lag]];
      return u > 0 && v > 0 ? (u + v - this.meanDifference(lag)) / (2 * Math.sqrt(u * v)) : 1;
    };
    const workPerPair = 4 * sumOf(departures.map((own) => own.length));
    let [sum, before, step] = [0, Number.POSITIVE_INFINITY, 1];
    for (let pair = 1; 2 * pair < length; pair += step) {
      const own = Math.min(before, correlation(2 * pair - 1) + correlation(2 * pair));
      // The pairs that were skipped lie between the two.
      if (step > 1) sum += ((step - 1) * (before + Math.max(0, own))) / 2;
      if (own <= 0) break;
      sum += own;
      before = own;
      step = pair * workPerPair < EXACT_WORK ? 1 : 1 + (pair >> 2);
    }
    return length / (1 + 2 * sum);
  }

  /** For each number of trees, half the mean difference of any two among the first so many. */
  private variances(trees: readonly Int32Array[]): Float64Array {
    const counts = new Float64Array(this.worths.length);
    const variances = new Float64Array(trees.length + 1);
    let [sum, sumOfSquares] = [0, 0];
    trees.forEach((own, earlier) => {
      for (const number of own) {
        sum += this.worths[number];
        sumOfSquares += this.worths[number] * (2 * counts[number]++ + 1);
      }
      const size = earlier + 1;
      variances[size] = earlier > 0 ? (size * sum - sumOfSquares) / (size * earlier) : 0;
    });
    return variances;
  }

  /** For each tree, its mean difference from the trees of the second half, less a constant. */
  remoteness(): number[] {
    const half = this.departures.length >> 1;
    const counts = this.countsFrom(half);
    const later = this.departures.length - half;
    return this.departures.map((own) =>
      own.reduce((sum, number) => sum + this.worths[number] * (1 - (2 * counts[number]) / later), 0),
    );
  }

  private countsFrom(first: number): Float64Array {
    const counts = new Float64Array(this.worths.length);
    for (const own of this.departures.slice(first)) for (const number of own) counts[number]++;
    return counts;
  }

  private meanDifference(lag: number): number {
    const { departures, worths } = this;
    const stamps = this.stamps.fill(NONE);
    let sum = 0;
    for (let rank = lag; rank < departures.length; rank++) {
      const [earlier, later] = [departures[rank - lag], departures[rank]];
      for (let at = 0; at < earlier.length; at++) {
        stamps[earlier[at]] = rank;
        sum += worths[earlier[at]];
      }
      for (let at = 0; at < later.length; at++)
        sum += stamps[later[at]] === rank ? -worths[later[at]] : worths[later[at]];
    }
    return sum / (departures.length - lag);
  }
}

/** The second half of a shorter chain says too little of where it has settled. */
const FEWEST_TO_JUDGE = 20;

/**
 * How many of the first values are on their way down to where the second half lies: none unless the first is well
 * above all of that half, and then those before the first that comes within a standard deviation of its mean.
 */
export function driftOf(values: readonly number[]): number {
  if (values.length < FEWEST_TO_JUDGE) return 0;
  const later = values.slice(values.length >> 1);
  const mean = sumOf(later) / later.length;
  const highest = cheapest(later, (value) => -value);
  const deviation = Math.sqrt(sumOf(later.map((value) => (value - mean) ** 2)) / later.length);
  return values[0] > highest + 2 * deviation + 1e-9 ? values.findIndex((value) => value <= mean + deviation + 1e-9) : 0;
}
