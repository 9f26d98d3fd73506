import type { Move, MoveKind } from "../../moves/movingTree.ts";
import { scramble } from "../../simulate/random.ts";
import { NONE, rootOf, type Tree } from "../../tree/tree.ts";

/**
 * A tree met in a search, as a parent array with room for every node it could ever have. The root stays in slot
 * `leafCount`; an unused slot has no parent.
 */
export type Slots = number[];

export function toSlots(tree: Tree): Slots {
  const { leafCount, parents } = tree;
  const slotOf = (node: number): number => (node < leafCount ? node : leafCount + rootOf(tree) - node);
  const slots: Slots = [];
  for (let slot = 0; slot < 2 * leafCount - 1; slot++)
    slots.push(slot < parents.length ? slotOf(parents[slotOf(slot)]) : NONE);
  return slots;
}

/** Up to 30 leaves, a cluster's hash is its bit set and cannot collide. */
const leafHash = (leaf: number): number => (leaf < 30 ? 1 << leaf : scramble(leaf));

/** The structure of one `Slots` at a time, in arrays that are reused from one to the next. */
export class Position {
  leafCount = 0;
  slots: Slots = [];
  readonly firstChild: Int32Array;
  readonly nextSibling: Int32Array;
  readonly degree: Int32Array;
  readonly size: Int32Array;
  readonly firstLeaf: Int32Array;
  /** The sum of the leaves' hashes, so that adding or taking a subtree is one operation. */
  readonly hash: Int32Array;
  /** Inner nodes, parents first. */
  readonly inner: Int32Array;
  innerCount = 0;
  /** The leaves of a node are the `size[node]` entries of `leafOrder` from `start[node]`. */
  readonly leafOrder: Int32Array;
  readonly start: Int32Array;

  constructor(readonly maxLeaves: number) {
    const perNode = (): Int32Array => new Int32Array(2 * maxLeaves);
    this.firstChild = perNode();
    this.nextSibling = perNode();
    this.degree = perNode();
    this.size = perNode();
    this.firstLeaf = perNode();
    this.hash = perNode();
    this.inner = perNode();
    this.leafOrder = perNode();
    this.start = perNode();
  }

  load(slots: Slots): void {
    const { firstChild, nextSibling, degree, size, firstLeaf, hash, inner, leafOrder, start } = this;
    const leafCount = (slots.length + 1) >> 1;
    this.slots = slots;
    this.leafCount = leafCount;
    for (let node = 0; node < slots.length; node++) {
      const isLeaf = node < leafCount;
      firstChild[node] = NONE;
      degree[node] = 0;
      size[node] = isLeaf ? 1 : 0;
      firstLeaf[node] = node;
      hash[node] = isLeaf ? leafHash(node) : 0;
    }
    for (let node = slots.length - 1; node >= 0; node--) {
      const parent = slots[node];
      if (parent === NONE) continue;
      nextSibling[node] = firstChild[parent];
      firstChild[parent] = node;
      degree[parent]++;
    }
    let innerCount = 1;
    inner[0] = leafCount;
    for (let rank = 0; rank < innerCount; rank++) {
      for (let child = firstChild[inner[rank]]; child !== NONE; child = nextSibling[child]) {
        if (child >= leafCount) inner[innerCount++] = child;
      }
    }
    this.innerCount = innerCount;
    for (let rank = innerCount - 1; rank >= 0; rank--) {
      const node = inner[rank];
      for (let child = firstChild[node]; child !== NONE; child = nextSibling[child]) {
        size[node] += size[child];
        hash[node] += hash[child];
        if (firstLeaf[child] < firstLeaf[node]) firstLeaf[node] = firstLeaf[child];
      }
    }
    start[leafCount] = 0;
    for (let rank = 0; rank < innerCount; rank++) {
      let next = start[inner[rank]];
      for (let child = firstChild[inner[rank]]; child !== NONE; child = nextSibling[child]) {
        start[child] = next;
        if (child < leafCount) leafOrder[next] = child;
        next += size[child];
      }
    }
  }

  name(kind: MoveKind, node: number, sibling: number): Move {
    const subtree = { firstLeaf: this.firstLeaf[node], size: this.size[node] };
    if (sibling === NONE) return { kind, subtree };
    return { kind, subtree, sibling: { firstLeaf: this.firstLeaf[sibling], size: this.size[sibling] } };
  }
}

/** A copy of `slots` with a legal move made. */
export function slotsAfter(slots: Slots, kind: MoveKind, node: number, sibling: number): Slots {
  const next = slots.slice();
  const root = (slots.length + 1) >> 1;
  const parent = slots[node];
  if (kind === "pair" || kind === "lift") {
    const grown = slots.indexOf(NONE, root + 1);
    for (let other = 0; other < slots.length; other++) {
      const joins = kind === "pair" ? other === node || other === sibling : slots[other] === parent && other !== node;
      if (joins) next[other] = grown;
    }
    next[grown] = parent;
    return next;
  }
  next[node] = kind === "up" ? slots[parent] : sibling;
  if (next.indexOf(parent) === next.lastIndexOf(parent)) {
    const melted = kind === "up" ? parent : sibling;
    for (let other = 0; other < slots.length; other++) if (next[other] === melted) next[other] = slots[melted];
    next[melted] = NONE;
  }
  return next;
}
