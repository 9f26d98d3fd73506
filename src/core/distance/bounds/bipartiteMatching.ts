import { NONE } from "../../tree/tree.ts";
import { lowestBit, wordsFor } from "../bits.ts";

/** The size of a maximum matching between rows and columns, where each row's possible partners are a bit set. */
export class BipartiteMatching {
  readonly words: number;
  /** Row `r` takes the `words` entries from `r * words`. Filled by the caller before `solve`. */
  readonly partners: Int32Array;
  private readonly columnOfRow: Int32Array;
  private readonly rowOfColumn: Int32Array;
  private readonly reachedFrom: Int32Array;
  private readonly queue: Int32Array;
  private readonly unseen: Int32Array;
  private readonly taken: Int32Array;

  constructor(maxRows: number, columnCount: number) {
    this.words = wordsFor(columnCount);
    this.partners = new Int32Array(maxRows * this.words);
    this.columnOfRow = new Int32Array(maxRows);
    this.rowOfColumn = new Int32Array(columnCount);
    this.reachedFrom = new Int32Array(columnCount);
    this.queue = new Int32Array(maxRows);
    this.unseen = new Int32Array(this.words);
    this.taken = new Int32Array(this.words);
  }

  /** The size of a maximum matching of the first `rowCount` rows. */
  solve(rowCount: number): number {
    for (let word = 0; word < this.words; word++) this.taken[word] = 0;
    let size = 0;
    for (let row = 0; row < rowCount; row++) {
      this.columnOfRow[row] = NONE;
      if (this.augment(row)) size++;
    }
    return size;
  }

  /** Breadth-first search for an augmenting path (Kuhn's algorithm). */
  private augment(start: number): boolean {
    const { words, partners, queue, unseen, taken, reachedFrom } = this;
    for (let word = 0; word < words; word++) unseen[word] = -1;
    queue[0] = start;
    for (let head = 0, tail = 1; head < tail; head++) {
      const row = queue[head];
      for (let word = 0; word < words; word++) {
        const free = partners[row * words + word] & ~taken[word];
        if (free !== 0) {
          this.flipPath(row, word * 32 + lowestBit(free));
          return true;
        }
      }
      for (let word = 0; word < words; word++) {
        let fresh = partners[row * words + word] & unseen[word];
        unseen[word] &= ~fresh;
        for (; fresh !== 0; fresh &= fresh - 1) {
          const column = word * 32 + lowestBit(fresh);
          reachedFrom[column] = row;
          queue[tail++] = this.rowOfColumn[column];
        }
      }
    }
    return false;
  }

  private flipPath(lastRow: number, freeColumn: number): void {
    this.taken[freeColumn >>> 5] |= 1 << freeColumn;
    for (let row = lastRow, column = freeColumn; ; row = this.reachedFrom[column]) {
      const released = this.columnOfRow[row];
      this.columnOfRow[row] = column;
      this.rowOfColumn[column] = row;
      if (released === NONE) return;
      column = released;
    }
  }
}
