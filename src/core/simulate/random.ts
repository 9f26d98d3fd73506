/** A seeded source of whole numbers: `random(n)` is in 0 … n − 1. */
export type Random = (bound: number) => number;

/** MurmurHash3's finaliser: spreads any change of a 32-bit value over all the bits. */
export function scramble(value: number): number {
  let mixed = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

export function seededRandom(seed: number): Random {
  let counter = scramble(seed + 1);
  return (bound) => {
    counter = (counter + 0x9e3779b9) | 0;
    return Math.floor(((scramble(counter) >>> 0) / 2 ** 32) * bound);
  };
}

export function shuffled<Item>(items: readonly Item[], random: Random): Item[] {
  const result = items.slice();
  for (let last = result.length - 1; last > 0; last--) {
    const other = random(last + 1);
    [result[last], result[other]] = [result[other], result[last]];
  }
  return result;
}
