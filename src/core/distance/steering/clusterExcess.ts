import { scramble } from "../../simulate/random.ts";
import { rootOf, type Tree } from "../../tree/tree.ts";
import type { Position } from "./position.ts";

const TABLE_BITS = 17;

/**
 * The parsimony excess, in the target tree, of the clusters met in a search. Most of them recur from step to step,
 * so they are remembered by hash. A collision can only misdirect a search, whose last steps are checked exactly.
 */
export class ClusterExcess {
  /** Counts the nodes visited, towards a search's budget. */
  work = 0;
  private readonly excesses = new Int32Array(1 << TABLE_BITS);
  private readonly hashes = new Int32Array(1 << TABLE_BITS);
  private readonly epochs = new Int32Array(1 << TABLE_BITS);
  private epoch = 0;
  private mask = 0;
  private target: Tree = { leafCount: 0, parents: new Int32Array() };
  private readonly votes: Int32Array;
  private readonly leafChildren: Int32Array;

  constructor(maxLeaves: number) {
    this.votes = new Int32Array(2 * maxLeaves);
    this.leafChildren = new Int32Array(2 * maxLeaves);
  }

  aimAt(target: Tree): void {
    const { leafCount, parents } = target;
    this.target = target;
    this.work = 0;
    this.epoch++;
    // A table no larger than the search needs stays in the processor's cache.
    this.mask = (1 << Math.min(TABLE_BITS, 39 - Math.clz32(leafCount))) - 1;
    this.leafChildren.fill(0, leafCount, parents.length);
    for (let leaf = 0; leaf < leafCount; leaf++) this.leafChildren[parents[leaf]]++;
  }

  /** The excess of the leaves of `base`, with those of `other` added (`sign` 1), taken away (−1) or ignored (0). */
  of(position: Position, base: number, other: number, sign: number): number {
    const hash = (position.hash[base] + sign * position.hash[other]) | 0;
    const entry = scramble(hash) & this.mask;
    if (this.hashes[entry] !== hash || this.epochs[entry] !== this.epoch) {
      const { leafCount, parents } = this.target;
      for (let node = leafCount; node < parents.length; node++) this.votes[node] = -this.leafChildren[node];
      this.colour(position, base, 2);
      if (sign !== 0) this.colour(position, other, 2 * sign);
      this.hashes[entry] = hash;
      this.epochs[entry] = this.epoch;
      this.excesses[entry] = excessOfVotes(this.target, this.votes);
      this.work += parents.length >> 3;
    }
    return this.excesses[entry];
  }

  private colour({ leafOrder, start, size }: Position, node: number, change: number): void {
    const { parents } = this.target;
    for (let rank = start[node], end = rank + size[node]; rank < end; rank++) {
      this.votes[parents[leafOrder[rank]]] += change;
    }
  }
}

/**
 * Hartigan's parsimony for two colours: each node passes up its children's majority and pays for the minority.
 * On entry `votes[node]` is its leaf children inside the cluster less those outside; it is overwritten.
 */
export function excessOfVotes(tree: Tree, votes: Int32Array): number {
  const { leafCount, parents } = tree;
  const root = rootOf(tree);
  let twiceScore = leafCount + 1;
  for (let node = leafCount; node < root; node++) {
    const margin = votes[node];
    if (margin === 0) continue;
    twiceScore += 1 - Math.abs(margin);
    votes[parents[node]] += margin > 0 ? 1 : -1;
  }
  // The root hangs from one more leaf, which is outside every cluster.
  return ((twiceScore - Math.abs(votes[root] - 1)) >> 1) - 1;
}
