import { NONE, rootOf, type Tree } from "../../tree/tree.ts";
import { countBits, wordsFor } from "../bits.ts";
import type { Position } from "./position.ts";

const MAX_PLANES = 16;

/** For each node, the target's clusters for which a vote says "inside" or "outside". A tie sets neither bit. */
class Votes {
  readonly inside: Int32Array;
  readonly outside: Int32Array;

  constructor(length: number) {
    this.inside = new Int32Array(length);
    this.outside = new Int32Array(length);
  }
}

/**
 * How a move changes the summed parsimony excess of the target's clusters in the current tree.
 *
 * In two-colour parsimony each neighbour of a node votes for the majority of its own side, and the node pays for the
 * minority. A move's effect depends only on the votes around the edge it crosses. Each cluster is one bit of a word,
 * so 32 are settled at once.
 */
export class TargetExcess {
  words = 0;
  /** What each node tells its parent, what its parent tells it, and the majority of all that it is told. */
  private readonly up: Votes;
  private readonly down: Votes;
  private readonly majority: Votes;
  /** Each node's tally in two's complement, one bit plane to an entry, lowest first. */
  private readonly tallies: Int32Array;

  constructor(maxLeaves: number) {
    const length = 2 * maxLeaves * wordsFor(maxLeaves);
    this.up = new Votes(length);
    this.down = new Votes(length);
    this.majority = new Votes(length);
    this.tallies = new Int32Array(2 * maxLeaves * MAX_PLANES);
  }

  aimAt(target: Tree): void {
    const { leafCount, parents } = target;
    const { inside, outside } = this.up;
    const words = wordsFor(rootOf(target) - leafCount);
    this.words = words;
    inside.fill(0, 0, parents.length * words);
    for (let node = rootOf(target) - 1; node >= 0; node--) {
      const cluster = node - leafCount;
      for (let word = 0; word < words; word++) {
        inside[node * words + word] = inside[parents[node] * words + word];
        outside[node * words + word] = ~inside[node * words + word];
      }
      if (cluster >= 0) inside[node * words + (cluster >>> 5)] |= 1 << cluster;
    }
  }

  load(position: Position): void {
    for (let word = 0; word < this.words; word++) {
      this.voteUp(position, word);
      this.voteDown(position, word);
    }
  }

  /** `node` leaves `parent` for the grandparent. */
  afterUp(node: number, parent: number, grandparent: number): number {
    return this.afterHop(node, parent, grandparent, this.down, parent);
  }

  afterDown(node: number, parent: number, sibling: number): number {
    return this.afterHop(node, parent, sibling, this.up, sibling);
  }

  afterPair(node: number, parent: number, sibling: number): number {
    return this.afterJoin(node, parent, this.up, sibling);
  }

  /** A lift pairs the subtree with everything above its parent. */
  afterLift(node: number, parent: number): number {
    return this.afterJoin(node, parent, this.down, parent);
  }

  private afterHop(node: number, from: number, to: number, farSide: Votes, farNode: number): number {
    const { words, up, majority } = this;
    let change = 0;
    for (let word = 0; word < words; word++) {
      const inside = up.inside[node * words + word];
      const outside = up.outside[node * words + word];
      const fromInside = majority.inside[from * words + word];
      const fromOutside = majority.outside[from * words + word];
      const leavesItsOwn =
        (inside & fromInside & majority.outside[to * words + word]) |
        (outside & fromOutside & majority.inside[to * words + word]);
      const reachesItsOwn =
        (inside & ~fromInside & farSide.inside[farNode * words + word]) |
        (outside & ~fromOutside & farSide.outside[farNode * words + word]);
      change += countBits(leavesItsOwn) - countBits(reachesItsOwn);
    }
    return change;
  }

  /** Two like votes that were not the majority now cost one instead of two. */
  private afterJoin(node: number, parent: number, partner: Votes, partnerNode: number): number {
    const { words, up, majority } = this;
    let change = 0;
    for (let word = 0; word < words; word++) {
      const bothInside = up.inside[node * words + word] & partner.inside[partnerNode * words + word];
      const bothOutside = up.outside[node * words + word] & partner.outside[partnerNode * words + word];
      change -= countBits(
        (bothInside & ~majority.inside[parent * words + word]) |
          (bothOutside & ~majority.outside[parent * words + word]),
      );
    }
    return change;
  }

  private voteUp({ inner, innerCount, degree, firstChild, nextSibling }: Position, word: number): void {
    const { words, tallies } = this;
    const { inside, outside } = this.up;
    for (let rank = innerCount - 1; rank >= 0; rank--) {
      const node = inner[rank];
      const first = node * MAX_PLANES;
      const sign = first + signPlane(degree[node]);
      for (let plane = first; plane <= sign; plane++) tallies[plane] = 0;
      let nonZero = 0;
      for (let child = firstChild[node]; child !== NONE; child = nextSibling[child]) {
        nonZero = addVote(tallies, first, sign, inside[child * words + word], outside[child * words + word]);
      }
      inside[node * words + word] = nonZero & ~tallies[sign];
      outside[node * words + word] = tallies[sign];
    }
  }

  private voteDown({ inner, innerCount, degree, firstChild, nextSibling, leafCount }: Position, word: number): void {
    const { words, tallies, up, down, majority } = this;
    down.inside[inner[0] * words + word] = 0;
    down.outside[inner[0] * words + word] = -1;
    for (let rank = 0; rank < innerCount; rank++) {
      const node = inner[rank];
      const at = node * words + word;
      const first = node * MAX_PLANES;
      const sign = first + signPlane(degree[node]);
      const nonZero = addVote(tallies, first, sign, down.inside[at], down.outside[at]);
      let plusOne = tallies[first];
      let minusOne = tallies[first];
      for (let plane = first + 1; plane <= sign; plane++) {
        plusOne &= ~tallies[plane];
        minusOne &= tallies[plane];
      }
      majority.inside[at] = nonZero & ~tallies[sign];
      majority.outside[at] = tallies[sign];
      for (let child = firstChild[node]; child !== NONE; child = nextSibling[child]) {
        if (child < leafCount) continue;
        // A child is told the majority of the votes other than its own.
        const own = child * words + word;
        down.inside[own] = (majority.inside[at] & ~(plusOne & up.inside[own])) | (~nonZero & up.outside[own]);
        down.outside[own] = (majority.outside[at] & ~(minusOne & up.outside[own])) | (~nonZero & up.inside[own]);
      }
    }
  }
}

const signPlane = (degree: number): number => 32 - Math.clz32(degree + 1);

/** Adds 1 where `plus` is set and −1 where `minus` is. Returns where the tally is now not zero. */
function addVote(tallies: Int32Array, first: number, last: number, plus: number, minus: number): number {
  let carry = plus | minus;
  let nonZero = 0;
  for (let plane = first; plane <= last; plane++) {
    const before = tallies[plane];
    tallies[plane] = before ^ carry;
    nonZero |= before ^ carry;
    carry &= before ^ minus;
  }
  return nonZero;
}
