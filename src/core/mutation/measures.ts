import { range } from "../collections.ts";
import type { InSteps } from "../inSteps.ts";
import { robinsonFoulds } from "../tree/sharedClusters.ts";
import { NONE, rootOf, type Tree } from "../tree/tree.ts";
import { indexTree } from "../tree/treeIndex.ts";
import { cloneOf, type MutationTree, requireTips } from "./mutationTree.ts";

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
  return meanJaccard(measure, trees, counts);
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
  const clones = clonesByLeaf(tree);
  const { starts, sizes } = indexTree(tree);
  return (upper, lower) => {
    const rank = starts[lower] - starts[clones[upper]];
    return rank >= 0 && rank < sizes[clones[upper]];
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

/**
 * CASet compares the common ancestors of two mutations in the two trees, and DISC the ancestors of one that the other
 * lacks. Both sets are made of paths from the root, so their sizes come from one table of how such paths overlap.
 */
function meanJaccard(measure: "caset" | "disc", [a, b]: readonly MutationTree[], counts: readonly number[]): number {
  const overlap = pathOverlaps(a, b, counts);
  const [lengthsA, lengthsB] = [pathLengths(a, counts), pathLengths(b, counts)];
  let sum = 0;
  let total = 0;
  for (let leaf = 0; leaf < counts.length; leaf++) {
    const [ownA, ownB] = [cloneOf(a, leaf), cloneOf(b, leaf)];
    const [forksA, forksB] = [forksFrom(a, ownA), forksFrom(b, ownB)];
    for (let other = 0; other < counts.length; other++) {
      const forkA = forksA[other];
      const forkB = forksB[other];
      const common = overlap[forkA][forkB];
      const distance =
        measure === "caset"
          ? jaccard(common, lengthsA[forkA], lengthsB[forkB])
          : jaccard(
              overlap[ownA][ownB] - overlap[forkA][ownB] - overlap[ownA][forkB] + common,
              lengthsA[ownA] - lengthsA[forkA],
              lengthsB[ownB] - lengthsB[forkB],
            );
      const pairs = counts[leaf] * (counts[other] - Number(other === leaf));
      sum += pairs * distance;
      total += pairs;
    }
  }
  return sum / total;
}

function jaccard(shared: number, size: number, otherSize: number): number {
  const union = size + otherSize - shared;
  return union === 0 ? 0 : 1 - shared / union;
}

/** For each node, the number of mutations from the root to it. */
function pathLengths(tree: MutationTree, counts: readonly number[]): Int32Array {
  const lengths = new Int32Array(tree.parents.length);
  for (let leaf = 0; leaf < tree.leafCount; leaf++) lengths[cloneOf(tree, leaf)] += counts[leaf];
  sumFromRoot(tree, lengths);
  return lengths;
}

function sumFromRoot({ parents }: Tree, values: Int32Array): void {
  for (let node = parents.length - 2; node >= 0; node--) values[node] += values[parents[node]];
}

/** For each node of `a` and of `b`, the number of mutations that lie on the paths to both. */
function pathOverlaps(a: MutationTree, b: MutationTree, counts: readonly number[]): Int32Array[] {
  const width = b.parents.length;
  const table = new Int32Array(a.parents.length * width);
  const rows = range(a.parents.length).map((node) => table.subarray(node * width, (node + 1) * width));
  for (let leaf = 0; leaf < a.leafCount; leaf++) rows[cloneOf(a, leaf)][cloneOf(b, leaf)] += counts[leaf];
  for (let node = rootOf(a); node >= 0; node--) {
    const row = rows[node];
    sumFromRoot(b, row);
    if (node === rootOf(a)) continue;
    const above = rows[a.parents[node]];
    for (let column = 0; column < width; column++) row[column] += above[column];
  }
  return rows;
}

/** For each node, where its path from the root parts from that of `clone`. */
function forksFrom({ parents }: Tree, clone: number): number[] {
  const forks = new Array<number>(parents.length).fill(NONE);
  for (let node = clone; node !== NONE; node = parents[node]) forks[node] = node;
  for (let node = parents.length - 2; node >= 0; node--) if (forks[node] === NONE) forks[node] = forks[parents[node]];
  return forks;
}
