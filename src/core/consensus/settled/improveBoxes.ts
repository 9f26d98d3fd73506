import { type Random, seededRandom, shuffled } from "../../simulate/random.ts";
import { BoxTree, type Worths } from "./boxTree.ts";

/** In leaves that are put back, for each leaf of the tree; and at most so many pairs weighed in all. */
const TRIES_PER_LEAF = 120;
const BUDGET = 8_000_000;
const MOST_TAKEN = 40;

/**
 * Ruin and recreate: takes out a leaf with those whose order against it is open, puts them back one by one where
 * each is worth most, and keeps the result unless it is worse. Put back first, the leaf draws the others into its box.
 * Put back last, it lets them fall into order and ends up loose.
 *
 * `leaves` are in an order that owes nothing to their names, so that the result does not either. Gives the gain.
 */
export function improveBoxes(tree: BoxTree, worths: Worths, leaves: readonly number[]): number {
  const { size, over, under, boxed } = worths;
  const isInDoubt = (pair: number): boolean =>
    Number.isFinite(boxed[pair]) && !Number.isFinite(over[pair]) && !Number.isFinite(under[pair]);
  const random = seededRandom(size);
  const before = new BoxTree(size);
  const tries = Math.min(TRIES_PER_LEAF * size, Math.max(4 * size, BUDGET / size));
  let gained = 0;
  for (let tried = 0; tried < tries;) {
    for (const leaf of shuffled(leaves, random)) {
      if (tried >= tries) break;
      const rivals = leaves.filter((other) => other !== leaf && isInDoubt(leaf * size + other));
      const taken = withCompany(leaf, rivals, leaves, tree, random);
      before.copyFrom(tree);
      let gain = 0;
      for (const one of taken) gain -= tree.remove(one, worths);
      for (const one of taken) gain += tree.insert(one, worths);
      if (gain < 0) tree.copyFrom(before);
      else gained += gain;
      tried += taken.length;
    }
  }
  return gained;
}

/** The leaf, first or last among its rivals and, at times, among all that share a box with any of them. */
function withCompany(
  leaf: number,
  rivals: readonly number[],
  leaves: readonly number[],
  { boxOf }: BoxTree,
  random: Random,
): number[] {
  const boxes = new Set([leaf, ...rivals].map((one) => boxOf[one]));
  const company = random(2) ? rivals : leaves.filter((other) => other !== leaf && boxes.has(boxOf[other]));
  const some = shuffled(company, random).slice(0, random(2) ? MOST_TAKEN : random(4));
  return random(2) ? [leaf, ...some] : [...some, leaf];
}
