/** Answers questions about a stretch of a list of whole numbers in logarithmic time: a wavelet matrix. */
export class RangeCounter {
  /** For each bit, highest first: how many numbers before each place have it clear. */
  private readonly zeros: Int32Array[] = [];

  /** The numbers must be below their count. */
  constructor(numbers: readonly number[]) {
    let sorted = numbers;
    for (let bit = 31 - Math.clz32(numbers.length); bit >= 0; bit--) {
      const zeros = new Int32Array(numbers.length + 1);
      const parts: number[][] = [[], []];
      sorted.forEach((number, place) => {
        parts[(number >> bit) & 1].push(number);
        zeros[place + 1] = parts[0].length;
      });
      this.zeros.push(zeros);
      sorted = parts[0].concat(parts[1]);
    }
  }

  /** How many of the numbers from place `start` up to `end` are less than `limit`. */
  countBelow(start: number, end: number, limit: number): number {
    let [from, to, count] = [start, end, 0];
    this.zeros.forEach((zeros, level) => {
      const isSet = (limit >> (this.zeros.length - 1 - level)) & 1;
      if (isSet) count += zeros[to] - zeros[from];
      from = follow(zeros, from, isSet);
      to = follow(zeros, to, isSet);
    });
    return count;
  }

  median(start: number, end: number): number {
    let [from, to, rank, number] = [start, end, (end - start) >> 1, 0];
    for (const zeros of this.zeros) {
      const isSet = Number(rank >= zeros[to] - zeros[from]);
      if (isSet) rank -= zeros[to] - zeros[from];
      number = 2 * number + isSet;
      from = follow(zeros, from, isSet);
      to = follow(zeros, to, isSet);
    }
    return number;
  }
}

/** Where a place goes when the numbers with the bit clear are put first. */
const follow = (zeros: Int32Array, place: number, isSet: number): number =>
  isSet ? zeros[zeros.length - 1] + place - zeros[place] : zeros[place];
