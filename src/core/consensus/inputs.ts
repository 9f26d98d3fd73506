import { cheapest, groupBy, range, sumOf } from "../collections.ts";
import { cellTreeOf, fullKey } from "../mutation/mutationTree.ts";
import { NONE, sameTree, type Tree } from "../tree/tree.ts";

/** All-pairs work grows with the square of this. */
export const MAX_DISTINCT_TREES = 1000;

/** Up to so many trees are shown one by one, and counted rather than given in percent. */
export const FEW_TREES = 8;

/**
 * How a share of some trees is put: as "2 of 3" where they have a `count`, and otherwise in percent, of them or of
 * their weight.
 */
export interface Counting {
  readonly count?: number;
  readonly isWeighted?: boolean;
}

export function countingOf({ isWeighted, placeOf: { length } }: Pick<Inputs, "isWeighted" | "placeOf">): Counting {
  return { isWeighted, count: isWeighted || length > FEW_TREES ? undefined : length };
}

/** A set of trees with repeats folded together, in an order that does not depend on the order given. */
export interface Inputs<Kind extends Tree = Tree> {
  readonly trees: readonly Kind[];
  /** The weights that each was given with, added up. Without weights, how often it was given. */
  readonly weights: readonly number[];
  readonly totalWeight: number;
  /** Whether the given trees differ in weight. */
  readonly isWeighted: boolean;
  /** The least weight that one given tree has. */
  readonly leastWeight: number;
  /** For each given tree, its place in `trees`. */
  readonly placeOf: readonly number[];
  /** The trees of each run, where runs are kept apart. */
  readonly runs?: readonly Inputs<Kind>[];
}

/** Mutation trees that differ only in their tips count as distinct. */
export function foldRepeats<Kind extends Tree>(
  given: readonly Kind[],
  givenWeights?: readonly number[],
  runOf?: readonly number[],
): Inputs<Kind> {
  const weights = givenWeights ? exactlyAddable(givenWeights) : given.map(() => 1);
  const byKey = groupBy(range(given.length), (tree) => fullKey(given[tree]));
  // As `compareFully` orders the trees, but much faster.
  const keys = [...byKey.keys()].sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
  const groups = keys.map((key) => byKey.get(key) as number[]);
  const placeOf = range(given.length);
  groups.forEach((group, place) => {
    for (const tree of group) placeOf[tree] = place;
  });
  return {
    trees: groups.map((group) => given[group[0]]),
    weights: groups.map((group) => group.reduce((sum, tree) => sum + weights[tree], 0)),
    totalWeight: sumOf(weights),
    isWeighted: weights.some((weight) => weight !== weights[0]),
    leastWeight: cheapest(weights, (weight) => weight),
    placeOf,
    runs:
      runOf &&
      [...groupBy(range(given.length), (tree) => runOf[tree])].flatMap(([run, own]) =>
        run === NONE
          ? []
          : foldRepeats(
              own.map((tree) => given[tree]),
              own.map((tree) => weights[tree]),
            ),
      ),
  };
}

/** The same inputs, with those folded together that differ only in their tips. These lie side by side. */
export function cellInputsOf(inputs: Inputs): Inputs {
  const trees: Tree[] = [];
  const weights: number[] = [];
  const cellPlaces = inputs.trees.map((tree, place) => {
    if (place === 0 || !sameTree(tree, inputs.trees[place - 1])) weights[trees.push(cellTreeOf(tree)) - 1] = 0;
    weights[trees.length - 1] += inputs.weights[place];
    return trees.length - 1;
  });
  return {
    ...inputs,
    trees,
    weights,
    placeOf: inputs.placeOf.map((place) => cellPlaces[place]),
    runs: inputs.runs?.map(cellInputsOf),
  };
}

/**
 * Rounds weights to 40 binary digits of their total. Their sums are then exact, and the same in any order. A weight of
 * 0 becomes the least there is, so that the tree still counts where every tree must.
 */
export function exactlyAddable(weights: readonly number[]): number[] {
  const total = sumOf(weights);
  if (total === 0) return weights.map(() => 1);
  const grain = 2 ** (Math.ceil(Math.log2(total)) - 40);
  return weights.map((weight) => Math.max(1, Math.round(weight / grain)) * grain);
}

/** Inputs without their trees, as they are sent to one who has those already. */
export type BareInputs = Omit<Inputs, "trees" | "runs">;

/** Values of the `coarse` distinct trees, for each of the `fine` ones of the same set. */
export function spreadOver(fine: BareInputs, coarse: BareInputs, values: ArrayLike<number>): number[] {
  const spread = fine.weights.map(() => 0);
  for (const [given, place] of fine.placeOf.entries()) spread[place] = values[coarse.placeOf[given]];
  return spread;
}

/** More than half, by more than the rounding of weights. */
export const isMost = (part: number, total: number): boolean => 2 * part > total * (1 + 1e-8);

/** A sum of weights without the traces of their rounding. */
export const asGiven = (value: number): number => (Number.isInteger(value) ? value : Number(value.toPrecision(9)));

export class TooManyTreesError extends Error {
  override name = "TooManyTreesError";

  constructor(inputs: Inputs) {
    super(
      `These are ${inputs.trees.length.toLocaleString("en")} distinct trees, and comparing all pairs takes at most ` +
        `${MAX_DISTINCT_TREES.toLocaleString("en")}. Thin them: keeping one in ${thinningNeeded(inputs.placeOf.length)} is enough.`,
    );
  }
}

const thinningNeeded = (treeCount: number): number => Math.ceil(treeCount / MAX_DISTINCT_TREES);

export function checkFitsAllPairs(inputs: Inputs): void {
  if (inputs.trees.length > MAX_DISTINCT_TREES) throw new TooManyTreesError(inputs);
}
