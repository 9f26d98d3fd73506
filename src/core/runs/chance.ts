import { range, sumOf } from "../collections.ts";
import { isFirm, isHalf } from "../consensus/settled/level.ts";
import { seededRandom, shuffled } from "../simulate/random.ts";
import { NONE } from "../tree/tree.ts";
import type { Statements } from "./statements.ts";

const DEALS = 99;
/** With at most this many deals as bad as the runs are, chance is ruled out: p ≤ 0.02. */
const MOST_AS_BAD = 1;
/** No deal takes a share further from that of all the trees than this many standard errors. */
const REACH = 5;

/** Firm in one run, and in less than half of another. */
const isDisputed = (most: number, least: number, level: number): boolean => isFirm(most, 1, level) && !isHalf(least, 1);

/** One run as independent draws: a tree is listed as often as it was found. */
export interface Draws {
  readonly trees: readonly number[];
  readonly shares: Float64Array;
}

/** A statement counts for the ASDSF if it reaches this share in some run, as in MrBayes. */
export const LEAST_SHARE = 0.1 - 1e-12;

/** The average standard deviation of the statements' shares across the runs. */
export function asdsfOf(shares: readonly Float64Array[], worthOf: (statement: number) => number): number {
  let [sum, worth] = [0, 0];
  for (let statement = 0; statement < shares[0].length; statement++) {
    if (!shares.some((own) => own[statement] >= LEAST_SHARE)) continue;
    const mean = sumOf(shares.map((own) => own[statement])) / shares.length;
    const variance = sumOf(shares.map((own) => (own[statement] - mean) ** 2)) / (shares.length - 1);
    sum += worthOf(statement) * Math.sqrt(variance);
    worth += worthOf(statement);
  }
  return sum / (worth || 1);
}

export function isDisputedIn(shares: readonly Float64Array[], statement: number, level: number): boolean {
  let [most, least] = [0, 1];
  for (const own of shares) {
    most = Math.max(most, own[statement]);
    least = Math.min(least, own[statement]);
  }
  return isDisputed(most, least, level);
}

const sizesOf = (runs: readonly Draws[]): number[] => runs.map(({ trees }) => trees.length).sort((a, b) => a - b);

const countIn = (runs: readonly Draws[], statement: number): number =>
  sumOf(runs.map(({ trees, shares }) => Math.round(shares[statement] * trees.length)));

/** Whether chance often gives `observed` disputes or more. */
export function couldDisputeByChance(
  statements: Statements,
  runs: readonly Draws[],
  level: number,
  observed: number,
): boolean {
  const sizes = sizesOf(runs);
  const total = sumOf(sizes);
  const [widest, next] = sizes.map((size) => (REACH * 0.5) / Math.sqrt(size));
  const open = range(statements.count).filter((statement) => {
    const count = countIn(runs, statement);
    const [up, down] = [level / 100 - count / total, count / total - 0.5];
    return count > 0 && count < total && Math.max(up, down) <= widest && Math.min(up, down) <= next;
  });
  const worths = open.map(statements.worthOf);
  const isAsBad = (shares: readonly Float64Array[]): boolean =>
    sumOf(worths.filter((_, number) => isDisputedIn(shares, number, level))) >= observed;
  return sumOf(worths) >= observed && happensOften(statements, runs, open, isAsBad);
}

/** Whether chance often gives an ASDSF of `observed` or more. */
export function couldDeviateByChance(statements: Statements, runs: readonly Draws[], observed: number): boolean {
  const [smallest] = sizesOf(runs);
  // That is three standard errors of a share of a half, which varies most.
  if (observed > 1.5 / Math.sqrt(smallest)) return false;
  const common = range(statements.count).filter((statement) => countIn(runs, statement) >= LEAST_SHARE * smallest);
  const worthOf = (number: number): number => statements.worthOf(common[number]);
  return happensOften(statements, runs, common, (shares) => asdsfOf(shares, worthOf) >= observed - 1e-12);
}

/**
 * Deals the same trees at random into runs of the same sizes. `isAsBad` gets each run's shares of the `counted`
 * statements.
 */
function happensOften(
  statements: Statements,
  runs: readonly Draws[],
  counted: readonly number[],
  isAsBad: (shares: readonly Float64Array[]) => boolean,
): boolean {
  const sizes = sizesOf(runs);
  const numbers = new Int32Array(statements.count).fill(NONE);
  for (const [number, statement] of counted.entries()) numbers[statement] = number;
  const totals = counted.map((statement) => countIn(runs, statement));
  const all = runs.flatMap(({ trees }) => trees);
  const made = new Map<number, Int32Array>();
  const madeBy = (tree: number): Int32Array => {
    if (!made.has(tree))
      made.set(
        tree,
        statements
          .madeBy(tree)
          .map((one) => numbers[one])
          .filter((one) => one !== NONE),
      );
    return made.get(tree) as Int32Array;
  };
  const random = seededRandom(all.length);
  let asBad = 0;
  for (let deal = 0; deal < DEALS && asBad <= MOST_AS_BAD; deal++) {
    const deck = shuffled(all, random);
    const left = Float64Array.from(totals);
    const shares = sizes.map((size, run) => {
      // The largest run has what the others leave.
      if (run === sizes.length - 1) return left.map((count) => count / size);
      const counts = new Float64Array(totals.length);
      for (const tree of deck.splice(-size))
        for (const number of madeBy(tree)) {
          counts[number]++;
          left[number]--;
        }
      return counts.map((count) => count / size);
    });
    if (isAsBad(shares)) asBad++;
  }
  return asBad > MOST_AS_BAD;
}
