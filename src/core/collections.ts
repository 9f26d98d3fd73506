/** 0, 1, …, length − 1. */
export function range(length: number): number[] {
  const numbers: number[] = [];
  for (let number = 0; number < length; number++) numbers.push(number);
  return numbers;
}

export function sumOf(numbers: Iterable<number>): number {
  let sum = 0;
  for (const number of numbers) sum += number;
  return sum;
}

/** The first item with the lowest cost. */
export function cheapest<Item>(items: readonly Item[], costOf: (item: Item) => number): Item {
  let best = items[0];
  let lowest = Number.POSITIVE_INFINITY;
  for (const item of items) {
    const cost = costOf(item);
    if (cost < lowest) {
      best = item;
      lowest = cost;
    }
  }
  return best;
}

/** The items under each key, in their given order. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function without<Item>(items: readonly Item[], others: Iterable<Item>): Item[] {
  const excluded = new Set(others);
  return items.filter((item) => !excluded.has(item));
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

/** The last whole number from `least` to `most` that passes, where all pass up to some point. At worst, `least`. */
export function lastThat(least: number, most: number, passes: (number: number) => boolean): number {
  let [low, high] = [least, most];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (passes(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The value of a key, which is made and kept if there is none. Not all browsers have `Map.getOrInsertComputed` yet. */
export function valueFor<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!map.has(key)) map.set(key, make());
  return map.get(key) as Value;
}
