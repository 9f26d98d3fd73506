import { range, sumOf } from "../collections.ts";
import { indexTree, type MutationTree, NONE, rootOf, type Tree } from "../tree/tree.ts";
import { cloneOf } from "./mutationTree.ts";

// CASet and DISC (DiNardo et al. 2020) are mean Jaccard distances between sets of ancestors, over pairs of mutations.

/** A mutation tree with its clones numbered depth first, so that those of a subtree are a range. */
interface Ranked {
  readonly parents: Int32Array;
  /** Just after the last clone of each subtree. */
  readonly ends: Int32Array;
  /** The number of mutations from the root to each clone. */
  readonly lengths: Int32Array;
  readonly cloneOfLeaf: Int32Array;
}

function ranked(tree: MutationTree, counts: readonly number[]): Ranked {
  const { children } = indexTree(tree);
  const rankOf = new Int32Array(tree.parents.length);
  const nodes: number[] = [];
  for (let pending = [rootOf(tree)], node = pending.pop(); node !== undefined; node = pending.pop()) {
    rankOf[node] = nodes.push(node) - 1;
    for (const child of children[node]) if (child >= tree.leafCount || tree.tips[child]) pending.push(child);
  }
  const lengths = pathLengths(tree, counts);
  const parents = Int32Array.from(nodes.map((node, rank) => (rank === 0 ? NONE : rankOf[tree.parents[node]])));
  const ends = parents.map((_, rank) => rank + 1);
  for (let rank = nodes.length - 1; rank > 0; rank--) ends[parents[rank]] = Math.max(ends[parents[rank]], ends[rank]);
  const cloneOfLeaf = Int32Array.from(counts.map((_, leaf) => rankOf[cloneOf(tree, leaf)]));
  return { parents, ends, lengths: parents.map((_, rank) => lengths[nodes[rank]]), cloneOfLeaf };
}

/**
 * CASet compares the common ancestors of two mutations in the two trees. Those depend only on the two forks at which
 * the mutations part, so pairs are counted by their forks, and never listed.
 */
export function caset(trees: readonly MutationTree[], counts: readonly number[]): number {
  const [a, b] = trees.map((tree) => ranked(tree, counts));
  const leaves = range(counts.length).sort((one, other) => a.cloneOfLeaf[one] - a.cloneOfLeaf[other]);
  // By the place of a leaf in that order. Those of clone `c` of `a` go from `starts[c]` up to `starts[c + 1]`.
  const [clones, weights] = [b.cloneOfLeaf, counts].map((values) =>
    Int32Array.from(leaves.map((leaf) => values[leaf])),
  );
  const starts = new Int32Array(a.parents.length + 1);
  for (const clone of a.cloneOfLeaf) starts[clone + 1]++;
  for (let clone = 0; clone < a.parents.length; clone++) starts[clone + 1] += starts[clone];
  // For each clone of `b`, how many mutations are on its path and on that of the current clone of `a`.
  const common = new Int32Array(b.parents.length);
  const enter = (clone: number, sign: number): void => {
    for (let at = starts[clone]; at < starts[clone + 1]; at++)
      for (let below = clones[at], end = b.ends[below], change = sign * weights[at]; below < end; below++)
        common[below] += change;
  };
  const forks = new ForkCounter(b);
  let sum = 0;
  for (let clone = 0; clone < a.parents.length; clone++) {
    const parent = a.parents[clone];
    for (let left = clone - 1; left !== parent; left = a.parents[left]) enter(left, -1);
    forks.count(clones, weights, starts[clone], starts[a.ends[clone]]);
    // The pairs below this clone were charged as if they parted at its parent. They part here, or lower still.
    const charged = parent === NONE ? 0 : forks.sum(common, a.lengths[parent]);
    enter(clone, 1);
    sum += forks.sum(common, a.lengths[clone]) - charged;
    // A mutation makes no pair with itself.
    for (let at = starts[clone]; at < starts[clone + 1]; at++)
      sum -= weights[at] * jaccard(common[clones[at]], a.lengths[clone], b.lengths[clones[at]]);
  }
  const total = sumOf(counts);
  const mean = sum / (total * (total - 1));
  // Charges that cancel leave a trace of rounding, and equal trees must be 0 apart.
  return mean < 1e-14 ? 0 : mean;
}

/** Counts the ordered pairs among some mutations by the clone of a tree at which they part. */
class ForkCounter {
  /** The clones that have any, and their numbers of pairs. */
  private readonly forks: Int32Array;
  private readonly pairs: Float64Array;
  private forkCount = 0;
  private readonly below: Float64Array;
  private readonly lower: Float64Array;

  constructor(private readonly tree: Ranked) {
    const { length } = tree.parents;
    this.forks = new Int32Array(length);
    [this.pairs, this.below, this.lower] = [0, 1, 2].map(() => new Float64Array(length));
  }

  /** Counts the mutations from place `start` up to `end`, each with its clone and its weight. */
  count(clones: Int32Array, weights: Int32Array, start: number, end: number): void {
    const { forks, pairs, below, lower } = this;
    const { parents } = this.tree;
    let [last, total] = [0, 0];
    for (let at = start; at < end; at++) {
      below[clones[at]] += weights[at];
      total += weights[at];
      if (clones[at] > last) last = clones[at];
    }
    let count = 0;
    for (let clone = last; ; clone--) {
      const here = below[clone];
      if (here === 0) continue;
      if (here * here > lower[clone]) {
        forks[count] = clone;
        pairs[count++] = here * here - lower[clone];
      }
      below[clone] = lower[clone] = 0;
      if (here === total) break;
      below[parents[clone]] += here;
      lower[parents[clone]] += here * here;
    }
    this.forkCount = count;
  }

  /** The sum of the distances between one path, of that `length`, and the path to each pair's fork. */
  sum(common: Int32Array, length: number): number {
    const { forks, pairs, forkCount } = this;
    const { lengths } = this.tree;
    let sum = 0;
    for (let at = 0; at < forkCount; at++) sum += pairs[at] * jaccard(common[forks[at]], length, lengths[forks[at]]);
    return sum;
  }
}

/**
 * DISC compares the ancestors of one mutation that another lacks. Those sets are made of paths from the root, so their
 * sizes come from one table of how such paths overlap.
 */
export function disc([a, b]: readonly MutationTree[], counts: readonly number[]): number {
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
      const distance = jaccard(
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
