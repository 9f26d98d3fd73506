import { range } from "../collections.ts";
import type { InSteps } from "../inSteps.ts";
import { robinsonFoulds } from "../tree/sharedClusters.ts";
import type { Tree } from "../tree/tree.ts";
import { caset, disc } from "./ancestorSets.ts";
import { cloneOf, type MutationTree, requireTips } from "./mutationTree.ts";
import { orderTest } from "./orders.ts";

/** Those of Govek et al. (2018) and DiNardo et al. (2020). They count mutations, however many a leaf stands for. */
export const MUTATION_MEASURES = ["parent-child", "ancestor-descendant", "caset", "disc"] as const;

export const OTHER_MEASURES = ["rf", ...MUTATION_MEASURES] as const;
export type OtherMeasure = (typeof OTHER_MEASURES)[number];

export const MEASURES = ["sbm", ...OTHER_MEASURES] as const;
export type MeasureName = (typeof MEASURES)[number];

/** Only `rf` applies to cell trees. `counts` says how many mutations each leaf stands for. */
export function measurePair(measure: OtherMeasure, a: Tree, b: Tree, counts: readonly number[]): number {
  if (measure === "rf") return robinsonFoulds(a, b);
  const trees = [requireTips(a), requireTips(b)] as const;
  if (measure === "parent-child") return pairsInOnlyOne(trees, counts, parentTest);
  if (measure === "ancestor-descendant") return pairsInOnlyOne(trees, counts, ancestorTest);
  return (measure === "caset" ? caset : disc)(trees, counts);
}

export function* measureAllPairs(
  measure: OtherMeasure,
  trees: readonly Tree[],
  counts: readonly number[],
): InSteps<Float64Array[]> {
  const matrix = trees.map(() => new Float64Array(trees.length));
  for (let row = 1; row < trees.length; row++) {
    for (let column = 0; column < row; column++) {
      matrix[row][column] = matrix[column][row] = measurePair(measure, trees[row], trees[column], counts);
    }
    yield (row / trees.length) ** 2;
  }
  return matrix;
}

type PairTest = (upper: number, lower: number) => boolean;

const clonesByLeaf = (tree: MutationTree): number[] => range(tree.leafCount).map((leaf) => cloneOf(tree, leaf));

function parentTest(tree: MutationTree): PairTest {
  const clones = clonesByLeaf(tree);
  return (upper, lower) => tree.parents[clones[lower]] === clones[upper];
}

function ancestorTest(tree: MutationTree): PairTest {
  const orderOf = orderTest(tree);
  return (upper, lower) => {
    const order = orderOf(upper, lower);
    return order === "before" || order === "together";
  };
}

function pairsInOnlyOne(
  trees: readonly MutationTree[],
  counts: readonly number[],
  testFor: (tree: MutationTree) => PairTest,
): number {
  const [inFirst, inSecond] = trees.map(testFor);
  let pairs = 0;
  for (let upper = 0; upper < counts.length; upper++) {
    for (let lower = 0; lower < counts.length; lower++) {
      if (inFirst(upper, lower) !== inSecond(upper, lower)) pairs += counts[upper] * counts[lower];
    }
  }
  return pairs;
}
