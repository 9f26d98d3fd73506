import { type TreeSet, toTreeSet } from "../../../analysis/dataset/treeSet.ts";
import { perturbTree, randomTree, seededRandom } from "../../../core/simulate/random.ts";
import { robinsonFoulds } from "../../../core/tree/sharedClusters.ts";
import { sameTree } from "../../../core/tree/tree.ts";
import { readTrees } from "../../../formats/readTrees.ts";
import { InputError } from "../../../formats/text/source.ts";
import { writeNewick } from "../../../formats/writers/writeNewick.ts";

/** Up to here the shortest way can be proven while the player waits. */
export const MAX_PUZZLE_LEAVES = 10;

/** Each is the start and then the target. Par never falls from one to the next. */
export const GRADED_PUZZLES = [
  "((a,b,c),d); (a,(b,c),d);",
  "((a,b),c,d); (a,b,(c,d));",
  "(((a,b),c),d); (((b,c),d),a);",
  "((a,b),(c,d)); ((a,c),(b,d));",
  "((a,b,c),(d,e,f)); ((a,b,d),(c,e,f));",
  "(a,(b,(c,(d,(e,f))))); (f,(a,(b,(c,(d,e)))));",
  "(a,(b,(c,(d,e)))); (e,(d,(c,(b,a))));",
  "((a,b,c),(d,(e,f,g))); ((a,e,f),(d,(b,c,g)));",
  "(((a,b),(c,d)),((e,f),g)); (((a,e),(c,d)),((b,g),f));",
  "(((a,b),(c,d)),((e,f),(g,h))); (((a,h),(b,g)),((c,f),(d,e)));",
] as const;

export const parseTrees = (text: string): TreeSet => toTreeSet(readTrees(text).records);

/** Throws `InputError` unless the text is two different small trees on the same leaves. */
export const parsePuzzle = (text: string): TreeSet => checkedPuzzle(parseTrees(text));

export function checkedPuzzle(set: TreeSet): TreeSet {
  if (set.trees.length !== 2)
    throw new InputError(`A puzzle is two trees, the start and the target; this is ${set.trees.length}.`);
  if (set.labels.length > MAX_PUZZLE_LEAVES) {
    throw new InputError(
      `A puzzle has at most ${MAX_PUZZLE_LEAVES} leaves, so that its par can be proven; this has ${set.labels.length}.`,
    );
  }
  if (sameTree(set.trees[0], set.trees[1]))
    throw new InputError("These are the same tree, so there is nothing to solve.");
  return set;
}

export const puzzleText = ({ trees, labels }: Pick<TreeSet, "trees" | "labels">): string =>
  trees.map((tree) => writeNewick(tree, labels)).join("");

/** Links name these by their seed, so what a seed gives must never change. */
export function seededPuzzle(seed: number): string {
  const random = seededRandom(seed);
  const labels = [..."abcdefgh"].slice(0, 5 + random(4));
  for (;;) {
    const start = randomTree(labels.length, "mixed", random);
    const target = perturbTree(start, 4 + random(12), random);
    if (robinsonFoulds(start, target) >= 4) return puzzleText({ trees: [start, target], labels });
  }
}

/** For a part of an address. Chat programs end a link at a bracket or a quote, so those are escaped too. */
export const escaped = (text: string): string =>
  encodeURIComponent(text).replace(/[()'*.]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);

/** The page within Learn for a puzzle of one's own. */
export const ownPuzzlePage = (set: TreeSet): string => `puzzles/v1/${escaped(puzzleText(set))}`;

/** The puzzle that the parts of a page name: `3`, `seed/42` or `v1/` and its trees. Throws `InputError`. */
export function puzzleAt([kind = "1", ...rest]: readonly string[]): TreeSet {
  const value = rest.join("/");
  if (kind === "seed" && /^\d{1,9}$/.test(value)) return parsePuzzle(seededPuzzle(Number(value)));
  if (GRADED_PUZZLES[Number(kind) - 1]) return parsePuzzle(GRADED_PUZZLES[Number(kind) - 1]);
  try {
    if (kind === "v1") return parsePuzzle(decodeURIComponent(value));
  } catch (error) {
    if (error instanceof InputError) throw new InputError(`This puzzle's link is damaged. ${error.message}`);
  }
  throw new InputError("This puzzle's link is damaged or cut off.");
}
