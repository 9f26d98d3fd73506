import { scramble } from "../../simulate/random.ts";
import { NONE, type Tree } from "../../tree/tree.ts";
import { Position, toSlots } from "./position.ts";

/**
 * Cuts the tree of a search and its target at their shared clusters, in reused arrays, and says what is left to do.
 * Each piece is known by the target's node at its top.
 */
export class RemainingPieces {
  /** No way that keeps the shared clusters is shorter. */
  fewestLeft = 0;
  /** The length of `dissolveRoute`. */
  dissolveCost = 0;
  /** For each inner node of the loaded tree, the target's node with the same leaves, or `NONE`. */
  readonly twins: Int32Array;
  readonly target: Position;
  /** The target's nodes by their hashes, with open addressing. */
  private readonly table: Int32Array;
  private mask = 0;
  private readonly isShared: Uint8Array;
  private readonly own: Side;
  private readonly theirs: Side;

  constructor(maxLeaves: number) {
    this.twins = new Int32Array(2 * maxLeaves);
    this.target = new Position(maxLeaves);
    this.table = new Int32Array(tableSizeFor(maxLeaves));
    this.isShared = new Uint8Array(2 * maxLeaves);
    this.own = new Side(maxLeaves);
    this.theirs = new Side(maxLeaves);
  }

  aimAt(tree: Tree): void {
    const { target, table } = this;
    target.load(toSlots(tree));
    this.mask = tableSizeFor(tree.leafCount) - 1;
    table.fill(NONE, 0, this.mask + 1);
    for (let rank = 0; rank < target.innerCount; rank++) {
      const node = target.inner[rank];
      table[this.entryOf(target.hash[node])] = node;
    }
  }

  targetNodeWith(hash: number): number {
    return this.table[this.entryOf(hash)];
  }

  load(position: Position): void {
    const { target, twins, isShared, own, theirs } = this;
    isShared.fill(0, target.leafCount, 2 * target.leafCount);
    for (let rank = 0; rank < position.innerCount; rank++) {
      const node = position.inner[rank];
      twins[node] = this.targetNodeWith(position.hash[node]);
      if (twins[node] !== NONE) isShared[twins[node]] = 1;
      own.add(position, node, twins[node]);
    }
    for (let rank = 0; rank < target.innerCount; rank++) {
      const node = target.inner[rank];
      theirs.add(target, node, isShared[node] ? node : NONE);
    }
    this.fewestLeft = 0;
    this.dissolveCost = 2 * (target.leafCount - 1);
    for (let rank = 0; rank < target.innerCount; rank++) {
      const top = target.inner[rank];
      if (!isShared[top]) continue;
      // A move changes one cluster, and the most children that any node has by at most one.
      const hubGap = Math.abs(own.hubDegrees[top] - theirs.hubDegrees[top]);
      this.fewestLeft += Math.max(own.unsharedCounts[top], theirs.unsharedCounts[top], hubGap);
      this.dissolveCost -= own.hubDegrees[top] + theirs.hubDegrees[top] - 2;
    }
  }

  private entryOf(hash: number): number {
    const { table, mask, target } = this;
    let entry = scramble(hash) & mask;
    while (table[entry] !== NONE && target.hash[table[entry]] !== hash) entry = (entry + 1) & mask;
    return entry;
  }
}

const tableSizeFor = (leafCount: number): number => 1 << (34 - Math.clz32(leafCount));

/** What one of the two trees has in each piece. */
class Side {
  readonly unsharedCounts: Int32Array;
  readonly hubDegrees: Int32Array;
  private readonly pieceOf: Int32Array;

  constructor(maxLeaves: number) {
    this.unsharedCounts = new Int32Array(2 * maxLeaves);
    this.hubDegrees = new Int32Array(2 * maxLeaves);
    this.pieceOf = new Int32Array(2 * maxLeaves);
  }

  /** Parents first. `opened` is the piece that starts at this node, or `NONE`. */
  add({ slots, degree }: Position, node: number, opened: number): void {
    const { unsharedCounts, hubDegrees, pieceOf } = this;
    const piece = opened === NONE ? pieceOf[slots[node]] : opened;
    pieceOf[node] = piece;
    unsharedCounts[piece] = opened === NONE ? unsharedCounts[piece] + 1 : 0;
    if (opened !== NONE || degree[node] > hubDegrees[piece]) hubDegrees[piece] = degree[node];
  }
}
