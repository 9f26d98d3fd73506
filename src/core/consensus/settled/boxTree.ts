import { NONE } from "../../tree/tree.ts";

/**
 * What it is worth to show two leaves in each way, or −∞ where that is not allowed. Entry i·size + j is for i over j,
 * for i under j, and for both in one box. On separate branches they are worth nothing, and always allowed.
 */
export interface Worths {
  readonly size: number;
  readonly over: Float64Array;
  readonly under: Float64Array;
  readonly boxed: Float64Array;
}

/** The box above all others, which holds no leaf. */
const TOP = 0;

/** A forest of boxes of leaves, edited in place. It starts with every leaf out. */
export class BoxTree {
  /** `NONE` for a leaf that is out. */
  readonly boxOf: Int32Array;
  private readonly parents: Int32Array;
  private readonly sizes: Int32Array;
  /** The first `count` are the boxes in use, parents first. The others are free. */
  private readonly boxes: Int32Array;
  private count = 1;

  // By box, for the leaf that was last weighed: the worth of having it below the box, above the box and all below
  // that, and in the box; and of having it above all of the box's children, or above those that allow it.
  private readonly below: Float64Array;
  private readonly above: Float64Array;
  private readonly within: Float64Array;
  private readonly aboveAll: Float64Array;
  private readonly aboveSome: Float64Array;

  constructor(private readonly size: number) {
    this.boxOf = new Int32Array(size).fill(NONE);
    this.parents = new Int32Array(size + 1);
    this.sizes = new Int32Array(size + 1);
    this.boxes = new Int32Array(size + 1).map((_, box) => box);
    [this.below, this.above, this.within, this.aboveAll, this.aboveSome] = Array.from(
      { length: 5 },
      () => new Float64Array(size + 1),
    );
  }

  copyFrom(other: BoxTree): this {
    this.boxOf.set(other.boxOf);
    this.parents.set(other.parents);
    this.sizes.set(other.sizes);
    this.boxes.set(other.boxes);
    this.count = other.count;
    return this;
  }

  /** Takes a leaf out, and gives what it was worth. The children of an emptied box go to its parent. */
  remove(leaf: number, worths: Worths): number {
    const { boxes, parents } = this;
    const box = this.boxOf[leaf];
    this.boxOf[leaf] = NONE;
    this.weigh(leaf, worths);
    const worth = this.worthIn(box);
    if (--this.sizes[box] > 0) return worth;
    for (let rank = boxes.indexOf(box) + 1; rank < this.count; rank++) {
      boxes[rank - 1] = boxes[rank];
      if (parents[boxes[rank]] === box) parents[boxes[rank]] = parents[box];
    }
    boxes[--this.count] = box;
    return worth;
  }

  /** Puts a leaf where it is worth most, in a box or in a new one, and gives that worth. */
  insert(leaf: number, worths: Worths): number {
    this.weigh(leaf, worths);
    let [most, bestRank, joins] = [this.aboveSome[TOP], 0, false];
    for (let rank = 1; rank < this.count; rank++) {
      const box = this.boxes[rank];
      const inside = this.worthIn(box);
      const alone = this.below[box] + this.aboveSome[box];
      if (Math.max(inside, alone) <= most) continue;
      most = Math.max(inside, alone);
      bestRank = rank;
      joins = inside > alone;
    }
    this.boxOf[leaf] = joins ? this.boxes[bestRank] : this.newBoxUnder(bestRank);
    this.sizes[this.boxOf[leaf]]++;
    return most;
  }

  boxesAbove(leaf: number): Set<number> {
    const above = new Set<number>();
    for (let box = this.parents[this.boxOf[leaf]]; box !== TOP; box = this.parents[box]) above.add(box);
    return above;
  }

  /** The leaves of each box, parents first, and the place among them of each one's parent. */
  list(): { boxes: number[][]; parents: number[] } {
    const inUse = Array.from(this.boxes.subarray(1, this.count));
    const places = new Map(inUse.map((box, place) => [box, place]));
    const boxes = inUse.map((): number[] => []);
    for (const [leaf, box] of this.boxOf.entries()) boxes[places.get(box) as number].push(leaf);
    return { boxes, parents: inUse.map((box) => places.get(this.parents[box]) ?? NONE) };
  }

  private worthIn(box: number): number {
    return this.below[this.parents[box]] + this.within[box] + this.aboveAll[box];
  }

  /** It adopts the children that the weighed leaf may be above. */
  private newBoxUnder(parentRank: number): number {
    const { boxes, parents } = this;
    const [parent, box] = [boxes[parentRank], boxes[this.count]];
    for (let rank = this.count++; rank > parentRank + 1; rank--) {
      boxes[rank] = boxes[rank - 1];
      if (parents[boxes[rank]] === parent && this.above[boxes[rank]] > 0) parents[boxes[rank]] = box;
    }
    boxes[parentRank + 1] = box;
    parents[box] = parent;
    return box;
  }

  private weigh(leaf: number, { over, under, boxed }: Worths): void {
    const { size, boxOf, boxes, parents, below, above, within, aboveAll, aboveSome } = this;
    for (let box = 0; box <= size; box++) below[box] = above[box] = within[box] = aboveAll[box] = aboveSome[box] = 0;
    for (let other = 0; other < size; other++) {
      const box = boxOf[other];
      if (box === NONE) continue;
      below[box] += under[leaf * size + other];
      above[box] += over[leaf * size + other];
      within[box] += boxed[leaf * size + other];
    }
    for (let rank = 1; rank < this.count; rank++) below[boxes[rank]] += below[parents[boxes[rank]]];
    for (let rank = this.count - 1; rank > 0; rank--) {
      const box = boxes[rank];
      above[box] += aboveAll[box];
      aboveAll[parents[box]] += above[box];
      if (above[box] > 0) aboveSome[parents[box]] += above[box];
    }
  }
}
