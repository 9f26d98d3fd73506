import type { Size } from "./marks.ts";

/** Remembers the results that were used last. A key must always be asked for with the same kind of result. */
export class Recent {
  private readonly results = new Map<string, unknown>();

  constructor(private readonly size: number) {}

  get<Result>(key: string, make: () => Result): Result {
    const { results } = this;
    const result = results.has(key) ? (results.get(key) as Result) : make();
    results.delete(key);
    results.set(key, result);
    if (results.size > this.size) results.delete(results.keys().next().value as string);
    return result;
  }
}

/** Remembers a result for the last few sizes asked for: a figure on the page, presented, and in an export. */
export function perSize<Result>(make: (size: Size) => Result): (size: Size) => Result {
  const recent = new Recent(4);
  return ({ width, height }) => recent.get(`${width} ${height}`, () => make({ width, height }));
}
