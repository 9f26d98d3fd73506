import type { Clade } from "../moves/movingTree.ts";
import { scramble } from "../simulate/random.ts";
import { type Fingerprints, fingerprintsOf } from "../tree/fingerprints.ts";
import { compareTrees, NONE, type Tree } from "../tree/tree.ts";

/** What differs between one shared cluster and the next shared ones below it, as a small pair of trees of its own. */
export interface Piece {
  /** In canonical order, so that a pair of trees gives the same pieces in either direction. */
  readonly first: Tree;
  readonly second: Tree;
  /** Whether `first` comes from the target. */
  readonly reversed: boolean;
  /** The subtree that each leaf of the piece stands for. */
  readonly leafClades: readonly Clade[];
}

/** One tree of a cut. A piece is known by its top node in the first tree. */
class CutTree {
  tree: Tree = { leafCount: 0, parents: new Int32Array() };
  /** For each node, the piece that starts there, or `NONE` for an unshared one. */
  readonly opened: Int32Array;
  /** For each piece, two words that stand for its nodes in this tree. */
  readonly prints: Int32Array;
  private readonly pieceOf: Int32Array;
  /** Each piece's inner nodes as a linked list, ascending. */
  private readonly firstInner: Int32Array;
  private readonly nextInner: Int32Array;
  /** The same for the nodes that hang from it. */
  private readonly firstHanging: Int32Array;
  private readonly nextHanging: Int32Array;
  private isListed = false;
  private readonly numberInPiece: Int32Array;

  constructor(maxNodes: number) {
    this.opened = new Int32Array(maxNodes);
    this.prints = new Int32Array(2 * maxNodes);
    this.pieceOf = new Int32Array(maxNodes);
    this.firstInner = new Int32Array(maxNodes);
    this.nextInner = new Int32Array(maxNodes);
    this.firstHanging = new Int32Array(maxNodes);
    this.nextHanging = new Int32Array(maxNodes);
    this.numberInPiece = new Int32Array(maxNodes);
  }

  /** Once `opened` is filled in. */
  gather(tree: Tree, { children }: Fingerprints): void {
    const { opened, prints, pieceOf, firstInner, nextInner } = this;
    const { leafCount, parents } = tree;
    this.tree = tree;
    this.isListed = false;
    for (let node = parents.length - 1; node >= leafCount; node--) {
      const isTop = opened[node] !== NONE;
      const piece = isTop ? opened[node] : pieceOf[parents[node]];
      pieceOf[node] = piece;
      nextInner[node] = isTop ? NONE : firstInner[piece];
      firstInner[piece] = node;
      prints[2 * piece] = (isTop ? 0 : prints[2 * piece]) + scramble(children[2 * node]);
      prints[2 * piece + 1] = (isTop ? 0 : prints[2 * piece + 1]) + scramble(children[2 * node + 1]);
    }
  }

  hasUnshared(piece: number): boolean {
    return this.nextInner[this.firstInner[piece]] !== NONE;
  }

  /** The shared nodes that hang from a piece, by their first leaves. */
  leavesOf(piece: number): number[] {
    const { opened, pieceOf, firstHanging, nextHanging } = this;
    const { leafCount, parents } = this.tree;
    // Listed only when asked for, since most pieces of most pairs are remembered.
    if (!this.isListed) {
      firstHanging.fill(NONE, 0, parents.length);
      for (let node = 0; node < parents.length - 1; node++) {
        if (node >= leafCount && opened[node] === NONE) continue;
        nextHanging[node] = firstHanging[pieceOf[parents[node]]];
        firstHanging[pieceOf[parents[node]]] = node;
      }
      this.isListed = true;
    }
    const { firstLeaves } = fingerprintsOf(this.tree);
    const leaves: number[] = [];
    for (let node = firstHanging[piece]; node !== NONE; node = nextHanging[node]) leaves.push(node);
    return leaves.sort((a, b) => firstLeaves[a] - firstLeaves[b]);
  }

  /** Inner nodes keep their order, which is canonical in the piece as well. */
  extract(piece: number, leaves: readonly number[]): Tree {
    const { firstInner, nextInner, numberInPiece } = this;
    const nodes = leaves.slice();
    for (let node = firstInner[piece]; node !== NONE; node = nextInner[node])
      numberInPiece[node] = nodes.push(node) - 1;
    const parents = new Int32Array(nodes.length).fill(NONE);
    for (let rank = 0; rank < nodes.length - 1; rank++) parents[rank] = numberInPiece[this.tree.parents[nodes[rank]]];
    return { leafCount: leaves.length, parents };
  }
}

/** Two trees cut at their shared clusters, in arrays that are reused from pair to pair. */
export class Cut {
  /** The pieces in which the trees differ, lowest first. */
  tops: number[] = [];
  /** A cheap lower bound on the distance: each move changes one cluster. */
  fewestMoves = 0;
  private readonly from: CutTree;
  private readonly to: CutTree;
  private readonly twins: Int32Array;

  constructor(readonly maxNodes: number) {
    this.from = new CutTree(maxNodes);
    this.to = new CutTree(maxNodes);
    this.twins = new Int32Array(maxNodes);
  }

  load(from: Tree, to: Tree): void {
    const own = fingerprintsOf(from);
    const theirs = fingerprintsOf(to);
    this.pairTwins(from.leafCount, own, theirs);
    this.from.gather(from, own);
    this.to.gather(to, theirs);
    this.tops = [];
    this.fewestMoves = Math.max(from.parents.length, to.parents.length) - from.leafCount;
    for (let top = from.leafCount; top < from.parents.length; top++) {
      if (this.from.opened[top] === NONE) continue;
      this.fewestMoves--;
      if (this.from.hasUnshared(top) || this.to.hasUnshared(top)) this.tops.push(top);
    }
  }

  /** One of two words that stand for a piece, whichever tree comes first. */
  printOf(top: number, word: 0 | 1): number {
    return (scramble(this.from.prints[2 * top + word]) + scramble(this.to.prints[2 * top + word])) | 0;
  }

  /** For each leaf of a piece, the node of the first tree that it stands for. */
  hangingFrom(top: number): number[] {
    return this.from.leavesOf(top);
  }

  piece(top: number): Piece {
    const { firstLeaves, sizes } = fingerprintsOf(this.from.tree);
    const leaves = this.hangingFrom(top);
    const twins = leaves.map((node) => (node < this.from.tree.leafCount ? node : this.twins[node]));
    const source = this.from.extract(top, leaves);
    const target = this.to.extract(top, twins);
    const reversed = compareTrees(source, target) > 0;
    const leafClades = leaves.map((leaf) => ({ firstLeaf: firstLeaves[leaf], size: sizes[leaf] }));
    return { first: reversed ? target : source, second: reversed ? source : target, reversed, leafClades };
  }

  /** Both trees list their inner nodes by first leaf and size, so one merge finds the only possible twin of each. */
  private pairTwins(leafCount: number, own: Fingerprints, theirs: Fingerprints): void {
    for (let node = leafCount, other = leafCount; node < own.sizes.length;) {
      const order = theirs.firstLeaves[other] - own.firstLeaves[node] || own.sizes[node] - theirs.sizes[other];
      const isTwin =
        own.clusters[2 * node] === theirs.clusters[2 * other] &&
        own.clusters[2 * node + 1] === theirs.clusters[2 * other + 1];
      const piece = order === 0 && isTwin ? node : NONE;
      this.twins[node] = other;
      if (order >= 0) this.to.opened[other++] = piece;
      if (order <= 0) this.from.opened[node++] = piece;
    }
  }
}

/** Makes a function that loads one cut again and again, so what it returns holds only until its next call. */
export function reusedCut(): (from: Tree, to: Tree) => Cut {
  let cut = new Cut(0);
  return (from, to) => {
    if (cut.maxNodes < 2 * from.leafCount) cut = new Cut(2 * from.leafCount + 128);
    cut.load(from, to);
    return cut;
  };
}

/** For those who have read all that they need of a cut before they work on any piece. */
export const cutOf = reusedCut();
