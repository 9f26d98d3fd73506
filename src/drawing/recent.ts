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
