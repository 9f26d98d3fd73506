import type { MoveKind } from "../../moves/move.ts";
import { scramble } from "../../simulate/random.ts";
import { NONE, type Tree } from "../../tree/tree.ts";
import { indexTree } from "../../tree/treeIndex.ts";
import { ClusterExcess } from "./clusterExcess.ts";
import { Position, type Slots, toSlots } from "./position.ts";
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

/** Lists the moves from a tree that keep its clusters shared with the target, and says how promising each is. */
export class Guide {
  readonly position: Position;
  /** Of the loaded tree: a lower bound on the moves left, and what it costs to finish by dissolving and rebuilding. */
  fewestLeft = 0;
  dissolveCost = 0;
  private readonly ownExcess: ClusterExcess;
  private readonly targetExcess: TargetExcess;
  /** Zero marks a shared cluster. */
  private readonly excess: Int32Array;
  /** Whether a node is shared and already has as many children as it has in the target. */
  private readonly hasFinalDegree: Uint8Array;
  private readonly targetDegrees = new Map<number, number>();
  private targetRanks: readonly number[] = [];
  private weights: Weights = { ownExcess: 0, ownCluster: 0, targetExcess: 0, targetCluster: 0 };
  private onlyHits = false;
  private hitCount = 0;
  private steps = 0;

  constructor(maxLeaves: number) {
    this.position = new Position(maxLeaves);
    this.ownExcess = new ClusterExcess(maxLeaves);
    this.targetExcess = new TargetExcess(maxLeaves);
    this.excess = new Int32Array(2 * maxLeaves);
    this.hasFinalDegree = new Uint8Array(2 * maxLeaves);
  }

  /** The effort spent since `aimAt`, in units of roughly one move weighed. */
  get work(): number {
    return this.steps + this.ownExcess.work;
  }

  aimAt(target: Tree, weights: Weights): void {
    const { position } = this;
    this.weights = weights;
    this.steps = 0;
    this.ownExcess.aimAt(target);
    this.targetExcess.aimAt(target);
    this.targetRanks = target.leafCount > CROWDED_ABOVE ? indexTree(target).starts : [];
    position.load(toSlots(target));
    this.targetDegrees.clear();
    for (let rank = 0; rank < position.innerCount; rank++) {
      this.targetDegrees.set(position.hash[position.inner[rank]], position.degree[position.inner[rank]]);
    }
  }

  load(slots: Slots): void {
    const { position, excess } = this;
    const { inner, degree, hash } = position;
    position.load(slots);
    let sharedCount = 0;
    this.dissolveCost = 2 * (position.leafCount - 1);
    for (let rank = 0; rank < position.innerCount; rank++) {
      const node = inner[rank];
      const targetDegree = this.targetDegrees.get(hash[node]);
      this.hasFinalDegree[node] = targetDegree === degree[node] ? 1 : 0;
      excess[node] = targetDegree === undefined ? NONE : 0;
      if (targetDegree === undefined) continue;
      sharedCount++;
      this.dissolveCost -= degree[node] + targetDegree - 2;
    }
    this.fewestLeft = Math.max(position.innerCount, this.targetDegrees.size) - sharedCount;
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
    for (let rank = 0; rank < innerCount; rank++) {
      const parent = inner[rank];
      const hasRoom = degree[parent] > 2;
      let isSettled = this.hasFinalDegree[parent] === 1;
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
    const change = this.onlyHits ? 0 : this.targetExcess.afterUp(node, parent, this.position.slots[parent]);
    this.weigh(sink, "up", node, NONE, change, parent, parentStays ? parent : NONE, -1);
  }

  private weighDown(sink: MoveSink, node: number, parent: number, sibling: number, parentStays: boolean): void {
    const change = this.onlyHits ? 0 : this.targetExcess.afterDown(node, parent, sibling);
    this.weigh(sink, "down", node, sibling, change, sibling, parentStays ? sibling : NONE, 1);
  }

  private weighPair(sink: MoveSink, node: number, parent: number, sibling: number): void {
    const change = this.onlyHits ? 0 : this.targetExcess.afterPair(node, parent, sibling);
    this.weigh(sink, "pair", node, sibling, change, NONE, sibling, 1);
  }

  private weighLift(sink: MoveSink, node: number, parent: number): void {
    const change = this.onlyHits ? 0 : this.targetExcess.afterLift(node, parent);
    this.weigh(sink, "lift", node, NONE, change, NONE, parent, -1);
  }

  /** The move takes away the cluster of `lost`, and makes that of `base` with `node` added or removed, by `sign`. */
  private weigh(
    sink: MoveSink,
    kind: MoveKind,
    node: number,
    sibling: number,
    targetExcessChange: number,
    lost: number,
    base: number,
    sign: number,
  ): void {
    const { position, weights } = this;
    const madeHash = base === NONE ? 0 : (position.hash[base] + sign * position.hash[node]) | 0;
    const hashChange = (scramble(madeHash) - (lost === NONE ? 0 : scramble(position.hash[lost]))) | 0;
    if (this.onlyHits) {
      if (base === NONE || !this.targetDegrees.has(madeHash)) return;
      this.hitCount++;
      sink.offer(kind, node, sibling, -weights.targetCluster - (lost === NONE ? 0 : weights.ownCluster), hashChange);
      return;
    }
    this.steps += this.targetExcess.words;
    let change = weights.targetExcess * targetExcessChange;
    if (lost !== NONE) change -= weights.ownCluster + weights.ownExcess * this.excess[lost];
    if (base !== NONE) {
      const excess = this.ownExcess.of(position, base, node, sign);
      change += excess === 0 ? -weights.targetCluster : weights.ownCluster + weights.ownExcess * excess;
    }
    sink.offer(kind, node, sibling, change, hashChange);
  }
}

let sharedGuide: Guide | undefined;

/** The thread's one guide, aimed at `target` until the next call. Its tables are too large to make for each search. */
export function guideTo(target: Tree, weights: Weights): Guide {
  if (!sharedGuide || sharedGuide.position.maxLeaves < target.leafCount) sharedGuide = new Guide(target.leafCount + 64);
  sharedGuide.aimAt(target, weights);
  return sharedGuide;
}
