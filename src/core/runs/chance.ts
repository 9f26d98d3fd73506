import { sumOf } from "../collections.ts";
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
export const isDisputed = (most: number, least: number, level: number): boolean =>
  isFirm(most, 1, level) && !isHalf(least, 1);

/** One run as independent draws: a tree is listed as often as it was found. */
interface Draws {
  readonly trees: readonly number[];
  readonly shares: Float64Array;
}

/** Whether the same trees, dealt at random into runs of the same sizes, often give `observed` disputes or more. */
export function couldBeChance(
  statements: Statements,
  runs: readonly Draws[],
  level: number,
  observed: number,
): boolean {
  const sizes = runs.map(({ trees }) => trees.length).sort((a, b) => a - b);
  const total = sumOf(sizes);
  const [widest, next] = sizes.map((size) => (REACH * 0.5) / Math.sqrt(size));
  const numbers = new Int32Array(statements.count).fill(NONE);
  const [totals, worths]: number[][] = [[], []];
  for (let statement = 0; statement < statements.count; statement++) {
    let count = 0;
    for (const { trees, shares } of runs) count += Math.round(shares[statement] * trees.length);
    const [up, down] = [level / 100 - count / total, count / total - 0.5];
    if (count === 0 || count === total || Math.max(up, down) > widest || Math.min(up, down) > next) continue;
    numbers[statement] = totals.push(count) - 1;
    worths.push(statements.worthOf(statement));
  }
  if (sumOf(worths) < observed) return false;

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
  const random = seededRandom(total);
  let asBad = 0;
  for (let deal = 0; deal < DEALS && asBad <= MOST_AS_BAD; deal++) {
    const deck = shuffled(all, random);
    const left = Float64Array.from(totals);
    const [most, least] = [0, 1].map((start) => new Float64Array(totals.length).fill(start));
    sizes.forEach((size, run) => {
      // The largest run has what the others leave.
      const isLast = run === sizes.length - 1;
      const counts = isLast ? left : new Float64Array(totals.length);
      for (const tree of isLast ? [] : deck.splice(-size)) for (const number of madeBy(tree)) counts[number]++;
      counts.forEach((count, number) => {
        most[number] = Math.max(most[number], count / size);
        least[number] = Math.min(least[number], count / size);
        left[number] -= count;
      });
    });
    if (sumOf(worths.filter((_, number) => isDisputed(most[number], least[number], level))) >= observed) asBad++;
  }
  return asBad > MOST_AS_BAD;
}
