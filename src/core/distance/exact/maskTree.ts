import type { Clade, Move } from "../../moves/movingTree.ts";
import { rootOf, type Tree } from "../../tree/tree.ts";
import { countBits, lowestBit } from "../bits.ts";

/** The most leaves whose clusters are positive small integers. */
export const MAX_MASK_LEAVES = 30;

/** A tree's clusters without the root, as bit sets in ascending order, which puts children before parents. */
export function clusterMasks(tree: Tree): number[] {
  const masks = Array.from(tree.parents, (_, node) => (node < tree.leafCount ? 1 << node : 0));
  for (let node = 0; node < rootOf(tree); node++) masks[tree.parents[node]] |= masks[node];
  return masks.slice(tree.leafCount, -1).sort((a, b) => a - b);
}

/** A move as its effect: the cluster `lost` goes and the cluster `made` comes. Either may be 0, for none. */
type ClusterSwap = (lost: number, made: number) => void;

/** The structure of one tree of bit sets at a time. */
export class MaskTree {
  /** The clusters, then the root. */
  readonly masks: Int32Array;
  clusterCount = 0;
  private readonly parents: Int32Array;
  private readonly leafChildren: Int32Array;
  private readonly degrees: Int32Array;
  private readonly votes: Int32Array;
  private readonly childMasks: Int32Array;
  private readonly childDegrees: Int32Array;

  constructor(readonly leafCount: number) {
    const perNode = (): Int32Array => new Int32Array(leafCount);
    this.masks = perNode();
    this.parents = perNode();
    this.leafChildren = perNode();
    this.degrees = perNode();
    this.votes = perNode();
    this.childMasks = perNode();
    this.childDegrees = perNode();
  }

  load(source: ArrayLike<number>, offset: number, clusterCount: number): this {
    const { masks, parents, leafChildren, degrees } = this;
    this.clusterCount = clusterCount;
    for (let node = 0; node <= clusterCount; node++) {
      masks[node] = node < clusterCount ? source[offset + node] : (1 << this.leafCount) - 1;
      leafChildren[node] = masks[node];
      degrees[node] = 0;
    }
    for (let node = 0; node < clusterCount; node++) {
      let parent = node + 1;
      while ((masks[parent] & masks[node]) === 0) parent++;
      parents[node] = parent;
      leafChildren[parent] &= ~masks[node];
      degrees[parent]++;
    }
    for (let node = 0; node <= clusterCount; node++) degrees[node] += countBits(leafChildren[node]);
    return this;
  }

  /** As `excessOfVotes`, for a cluster given as a bit set. */
  excessOf(cluster: number): number {
    const { votes, leafChildren, parents, clusterCount } = this;
    for (let node = 0; node <= clusterCount; node++) {
      votes[node] = countBits(leafChildren[node] & cluster) - countBits(leafChildren[node] & ~cluster);
    }
    let twiceScore = this.leafCount + 1;
    for (let node = 0; node < clusterCount; node++) {
      if (votes[node] !== 0) twiceScore += 1 - Math.abs(votes[node]);
      votes[parents[node]] += Math.sign(votes[node]);
    }
    return ((twiceScore - Math.abs(votes[clusterCount] - 1)) >> 1) - 1;
  }

  /** Visits every tree one move away, once. */
  forEachNeighbour(visit: ClusterSwap): void {
    const { masks, childMasks, clusterCount, degrees } = this;
    for (let parent = 0; parent <= clusterCount; parent++) {
      const degree = this.listChildren(parent);
      if (parent < clusterCount && (degree === 2 || degrees[this.parents[parent]] === 2)) visit(masks[parent], 0);
      if (degree === 2) continue;
      for (let moved = 0; moved < degree; moved++) {
        const rest = masks[parent] & ~childMasks[moved];
        if (parent < clusterCount) visit(masks[parent], rest);
        if (degree > 3) visit(0, rest);
        for (let sibling = 0; sibling < degree; sibling++) {
          const joined = childMasks[moved] | childMasks[sibling];
          if (sibling > moved) visit(0, joined);
          if (sibling !== moved && this.childDegrees[sibling] > 0) visit(childMasks[sibling], joined);
        }
      }
    }
  }

  /** The move with the effect of one of the swaps that `forEachNeighbour` visits. */
  moveFor(lost: number, made: number): Move {
    if (lost !== 0 && made !== 0) {
      const subtree = cladeOf(lost ^ made);
      return made < lost ? { kind: "up", subtree } : { kind: "down", subtree, sibling: cladeOf(lost) };
    }
    const cluster = lost | made;
    const node = this.masks.findIndex((mask) => (mask & cluster) === cluster);
    const children = Array.from(this.childMasks.subarray(0, this.listChildren(node)));
    if (lost !== 0) {
      if (children.length === 2) return { kind: "up", subtree: cladeOf(children[0]) };
      return { kind: "down", subtree: cladeOf(this.masks[this.parents[node]] ^ lost), sibling: cladeOf(lost) };
    }
    const joined = children.filter((child) => child & made);
    if (joined.length === 2) return { kind: "pair", subtree: cladeOf(joined[0]), sibling: cladeOf(joined[1]) };
    return { kind: "lift", subtree: cladeOf(this.masks[node] ^ made) };
  }

  private listChildren(parent: number): number {
    let count = 0;
    for (let node = 0; node < parent; node++) {
      if (this.parents[node] !== parent) continue;
      this.childDegrees[count] = this.degrees[node];
      this.childMasks[count++] = this.masks[node];
    }
    for (let leaves = this.leafChildren[parent]; leaves !== 0; leaves &= leaves - 1) {
      this.childDegrees[count] = 0;
      this.childMasks[count++] = leaves & -leaves;
    }
    return count;
  }
}

const cladeOf = (mask: number): Clade => ({ firstLeaf: lowestBit(mask), size: countBits(mask) });
