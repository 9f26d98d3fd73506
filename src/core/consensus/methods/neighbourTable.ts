import { cheapest, range } from "../../collections.ts";

/**
 * The cached matrix, with each tree's nearest neighbour. A merged tree's entries start as cheap lower bounds and are
 * measured only when one of them is the smallest of all. Most never are, and the merges are the same.
 */
export class NeighbourTable {
  readonly distances: Int32Array[];
  live: number[];
  private readonly measured: Uint8Array[];
  private readonly nearest: number[];

  constructor(matrix: readonly Int32Array[]) {
    this.distances = matrix.map((row) => row.slice());
    this.measured = matrix.map((row) => new Uint8Array(row.length).fill(1));
    this.live = range(matrix.length);
    this.nearest = this.live.map((slot) => this.findNearest(slot));
  }

  closestPair(): [number, number] {
    const slot = cheapest(this.live, (candidate) => this.distances[candidate][this.nearest[candidate]]);
    return [slot, this.nearest[slot]];
  }

  isMeasured(a: number, b: number): boolean {
    return this.measured[a][b] === 1;
  }

  unmeasuredWithin(slot: number, distance: number): number[] {
    return this.live.filter((other) => !this.isMeasured(slot, other) && this.distances[slot][other] <= distance);
  }

  update(slot: number, others: readonly number[], values: ArrayLike<number>, areMeasured: boolean): void {
    const { distances, measured, nearest } = this;
    others.forEach((other, rank) => {
      distances[slot][other] = distances[other][slot] = values[rank];
      measured[slot][other] = measured[other][slot] = Number(areMeasured);
      if (nearest[other] === slot || values[rank] <= distances[other][nearest[other]])
        nearest[other] = this.findNearest(other);
    });
    nearest[slot] = this.findNearest(slot);
  }

  remove(gone: number): void {
    this.live = this.live.filter((slot) => slot !== gone);
    for (const slot of this.live) if (this.nearest[slot] === gone) this.nearest[slot] = this.findNearest(slot);
  }

  private findNearest(slot: number): number {
    return cheapest(this.live, (other) => (other === slot ? Number.POSITIVE_INFINITY : this.distances[slot][other]));
  }
}
