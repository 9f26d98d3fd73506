import { scramble } from "../../simulate/random.ts";
import { NONE } from "../../tree/tree.ts";

/** Layout of an entry: the entry it was reached from, the swap that led here, the hash, then the clusters. */
const ORIGIN = 0;
const LOST = 1;
const MADE = 2;
const HASH = 3;
const COUNT = 4;
const MASKS = 5;

export const hashAfter = (hash: number, lost: number, made: number): number =>
  (hash - scramble(lost) + scramble(made)) | 0;

/** A set of trees of bit sets, numbered as they come. Equal hashes are checked in full: a proof cannot rest on luck. */
export class TreeTable {
  size = 0;
  data: Int32Array;
  private readonly stride: number;
  private buckets = new Int32Array(1024).fill(NONE);

  constructor(leafCount: number) {
    this.stride = MASKS + leafCount - 2;
    this.data = new Int32Array(512 * this.stride);
  }

  offsetOf = (entry: number): number => entry * this.stride + MASKS;
  countOf = (entry: number): number => this.data[entry * this.stride + COUNT];
  hashOf = (entry: number): number => this.data[entry * this.stride + HASH];

  /** The swaps from the first entry to this one. */
  swapsTo(entry: number): [lost: number, made: number][] {
    const swaps: [number, number][] = [];
    for (let at = entry * this.stride; at > 0; at = this.data[at + ORIGIN] * this.stride) {
      swaps.push([this.data[at + LOST], this.data[at + MADE]]);
    }
    return swaps.reverse();
  }

  mayHold(hash: number): boolean {
    const { buckets } = this;
    for (let at = hash & (buckets.length - 1); buckets[at] !== NONE; at = (at + 1) & (buckets.length - 1)) {
      if (this.hashOf(buckets[at]) === hash) return true;
    }
    return false;
  }

  find(masks: Int32Array, count: number, hash: number): number {
    const { buckets, data } = this;
    for (let at = hash & (buckets.length - 1); buckets[at] !== NONE; at = (at + 1) & (buckets.length - 1)) {
      const start = buckets[at] * this.stride;
      if (data[start + HASH] !== hash || data[start + COUNT] !== count) continue;
      let same = 0;
      while (same < count && data[start + MASKS + same] === masks[same]) same++;
      if (same === count) return buckets[at];
    }
    return NONE;
  }

  add(masks: ArrayLike<number>, count: number, hash: number, origin: number, lost: number, made: number): void {
    if (2 * this.size === this.buckets.length) this.grow();
    const { data } = this;
    const start = this.size * this.stride;
    data[start + ORIGIN] = origin;
    data[start + LOST] = lost;
    data[start + MADE] = made;
    data[start + HASH] = hash;
    data[start + COUNT] = count;
    for (let rank = 0; rank < count; rank++) data[start + MASKS + rank] = masks[rank];
    this.file(this.size++);
  }

  private file(entry: number): void {
    const { buckets } = this;
    let at = this.hashOf(entry) & (buckets.length - 1);
    while (buckets[at] !== NONE) at = (at + 1) & (buckets.length - 1);
    buckets[at] = entry;
  }

  private grow(): void {
    const data = new Int32Array(2 * this.data.length);
    data.set(this.data);
    this.data = data;
    this.buckets = new Int32Array(2 * this.buckets.length).fill(NONE);
    for (let entry = 0; entry < this.size; entry++) this.file(entry);
  }
}
