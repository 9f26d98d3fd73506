import type { MoveKind } from "../../moves/movingTree.ts";
import { scramble } from "../../simulate/random.ts";
import { indexTree, NONE, type Tree } from "../../tree/tree.ts";
import { ClusterExcess } from "./clusterExcess.ts";
import { Position, type Slots } from "./position.ts";
import { RemainingPieces } from "./remainingPieces.ts";
import { TargetExcess } from "./targetExcess.ts";

/** What each thing that still differs adds to the steering value. Whole numbers, so that ties are exact. */
export interface Weights {
  /** Each unit of excess of a current cluster in the target, and each such cluster. */
  readonly ownExcess: number;
  readonly ownCluster: number;
  /** The same for the target's clusters in the current tree. */
  readonly targetExcess: number;
  readonly targetCluster: number;
}

export interface MoveSink {
  /** `change` is the move's effect on the steering value, `hashChange` on the hash of the whole tree. */
  offer(kind: MoveKind, node: number, sibling: number, change: number, hashChange: number): void;
}

/** Above this many leaves, a move that makes a target cluster is taken without weighing the others. */
const HASTY_ABOVE = 96;
/** Above this many children, a node's children pair only with their neighbours in the target's leaf order. */
const CROWDED_ABOVE = 24;

/** In place of a value, for a move that haste leaves out. */
const SKIPPED = 1 << 29;

/** Lists the moves from a tree that keep its clusters shared with the target, and says how promising each is. */
export class Guide {
  readonly position: Position;
  readonly remaining: RemainingPieces;
  private readonly ownExcess: ClusterExcess;
  private readonly targetExcess: TargetExcess;
  /** Zero marks a shared cluster. */
  private readonly excess: Int32Array;
  private targetRanks: readonly number[] = [];
  private weights: Weights = { ownExcess: 0, ownCluster: 0, targetExcess: 0, targetCluster: 0 };
  private onlyHits = false;
  private hitCount = 0;
  /** The hash of the cluster that the move being weighed makes. */
  private madeHash = 0;
  private steps = 0;

  constructor(maxLeaves: number) {
    this.position = new Position(maxLeaves);
    this.ownExcess = new ClusterExcess(maxLeaves);
    this.targetExcess = new TargetExcess(maxLeaves);
    this.excess = new Int32Array(2 * maxLeaves);
    this.remaining = new RemainingPieces(maxLeaves);
  }

  /** The effort spent since `aimAt`, in units of roughly one move weighed. */
  get work(): number {
    return this.steps + this.ownExcess.work;
  }

  aimAt(target: Tree, weights: Weights): void {
    this.weights = weights;
    this.steps = 0;
    this.ownExcess.aimAt(target);
    this.targetExcess.aimAt(target);
    this.targetRanks = target.leafCount > CROWDED_ABOVE ? indexTree(target).starts : [];
    this.remaining.aimAt(target);
  }

  load(slots: Slots): void {
    const { position, remaining, excess } = this;
    position.load(slots);
    remaining.load(position);
    for (let rank = 0; rank < position.innerCount; rank++) {
      const node = position.inner[rank];
      excess[node] = remaining.twins[node] === NONE ? NONE : 0;
    }
    this.steps += position.leafCount;
  }

  offerMoves(sink: MoveSink): void {
    const { position, excess } = this;
    this.hitCount = 0;
    this.onlyHits = position.leafCount > HASTY_ABOVE;
    if (this.onlyHits) this.visitNodes(sink);
    if (this.hitCount > 0) return;
    this.onlyHits = false;
    for (let rank = 1; rank < position.innerCount; rank++) {
      const node = position.inner[rank];
      if (excess[node] !== 0) excess[node] = this.ownExcess.of(position, node, node, 0);
    }
    this.targetExcess.load(position);
    this.steps += position.innerCount * this.targetExcess.words;
    this.visitNodes(sink);
  }

  private visitNodes(sink: MoveSink): void {
    const { inner, innerCount, degree, firstChild, nextSibling, leafCount } = this.position;
    const { excess } = this;
    const { twins, target } = this.remaining;
    for (let rank = 0; rank < innerCount; rank++) {
      const parent = inner[rank];
      const hasRoom = degree[parent] > 2;
      let isSettled = twins[parent] !== NONE && target.degree[twins[parent]] === degree[parent];
      for (let node = firstChild[parent]; node !== NONE; node = nextSibling[node]) {
        // Either child of a two-child node moving up gives the same tree.
        if (excess[parent] !== 0 && (hasRoom || node === firstChild[parent])) this.weighUp(sink, node, parent, hasRoom);
        if (node < leafCount || excess[node] === 0) continue;
        isSettled = false;
        if (!hasRoom && degree[node] === 2) continue;
        for (let other = firstChild[parent]; other !== NONE; other = nextSibling[other]) {
          if (other !== node) this.weighDown(sink, other, parent, node, hasRoom);
        }
      }
      if (hasRoom && !isSettled) this.visitNewClusters(sink, parent);
    }
  }

  private visitNewClusters(sink: MoveSink, parent: number): void {
    const { degree, firstChild, nextSibling, firstLeaf } = this.position;
    const crowd: number[] | undefined = degree[parent] > CROWDED_ABOVE ? [] : undefined;
    for (let node = firstChild[parent]; node !== NONE; node = nextSibling[node]) {
      // Among three children, lifting one is pairing the other two.
      if (degree[parent] > 3) this.weighLift(sink, node, parent);
      if (crowd) crowd.push(node);
      else
        for (let other = nextSibling[node]; other !== NONE; other = nextSibling[other])
          this.weighPair(sink, node, parent, other);
    }
    if (!crowd) return;
    crowd.sort((a, b) => this.targetRanks[firstLeaf[a]] - this.targetRanks[firstLeaf[b]]);
    for (let rank = 1; rank < crowd.length; rank++) this.weighPair(sink, crowd[rank - 1], parent, crowd[rank]);
  }

  private weighUp(sink: MoveSink, node: number, parent: number, parentStays: boolean): void {
    const made = parentStays ? this.valueOfMaking(parent, node, -1) : this.valueOfNothing();
    if (made === SKIPPED) return;
    const gathered = this.onlyHits ? 0 : this.targetExcess.afterUp(node, parent, this.position.slots[parent]);
    sink.offer("up", node, NONE, this.change(made, gathered, parent), this.hashChange(parent));
  }

  private weighDown(sink: MoveSink, node: number, parent: number, sibling: number, parentStays: boolean): void {
    const made = parentStays ? this.valueOfMaking(sibling, node, 1) : this.valueOfNothing();
    if (made === SKIPPED) return;
    const gathered = this.onlyHits ? 0 : this.targetExcess.afterDown(node, parent, sibling);
    sink.offer("down", node, sibling, this.change(made, gathered, sibling), this.hashChange(sibling));
  }

  private weighPair(sink: MoveSink, node: number, parent: number, sibling: number): void {
    const made = this.valueOfMaking(sibling, node, 1);
    if (made === SKIPPED) return;
    const gathered = this.onlyHits ? 0 : this.targetExcess.afterPair(node, parent, sibling);
    sink.offer("pair", node, sibling, this.change(made, gathered, NONE), this.hashChange(NONE));
  }

  private weighLift(sink: MoveSink, node: number, parent: number): void {
    const made = this.valueOfMaking(parent, node, -1);
    if (made === SKIPPED) return;
    const gathered = this.onlyHits ? 0 : this.targetExcess.afterLift(node, parent);
    sink.offer("lift", node, NONE, this.change(made, gathered, NONE), this.hashChange(NONE));
  }

  /** What the cluster of `base` adds to the steering value, with `node` put in (`sign` 1) or taken out (−1). */
  private valueOfMaking(base: number, node: number, sign: number): number {
    const { position, weights } = this;
    this.madeHash = (position.hash[base] + sign * position.hash[node]) | 0;
    if (this.onlyHits) {
      if (this.remaining.targetNodeWith(this.madeHash) === NONE) return SKIPPED;
      this.hitCount++;
      return -weights.targetCluster;
    }
    const excess = this.ownExcess.of(position, base, node, sign);
    return excess === 0 ? -weights.targetCluster : weights.ownCluster + weights.ownExcess * excess;
  }

  /** For a move that only takes a cluster away. */
  private valueOfNothing(): number {
    this.madeHash = 0;
    return this.onlyHits ? SKIPPED : 0;
  }

  /** The whole change of the steering value, for a move that takes away the cluster of `lost`, if any. */
  private change(made: number, targetExcessChange: number, lost: number): number {
    const { weights } = this;
    if (this.onlyHits) return made - (lost === NONE ? 0 : weights.ownCluster);
    this.steps += this.targetExcess.words;
    const freed = lost === NONE ? 0 : weights.ownCluster + weights.ownExcess * this.excess[lost];
    return made + weights.targetExcess * targetExcessChange - freed;
  }

  private hashChange(lost: number): number {
    return (scramble(this.madeHash) - (lost === NONE ? 0 : scramble(this.position.hash[lost]))) | 0;
  }
}

let sharedGuide: Guide | undefined;

/** The thread's one guide, aimed at `target` until the next call. Its tables are too large to make for each search. */
export function guideTo(target: Tree, weights: Weights): Guide {
  if (!sharedGuide || sharedGuide.position.maxLeaves < target.leafCount) sharedGuide = new Guide(target.leafCount + 64);
  sharedGuide.aimAt(target, weights);
  return sharedGuide;
}
