import { cheapest, groupBy, range } from "../../collections.ts";
import { DisjointSets } from "../../mcat/disjointSets.ts";

/**
 * Ward's hierarchical clustering, with the distances taken for squared ones. Gives the pairs of items
 * whose groups are joined, cheapest first.
 */
export function wardJoins(matrix: readonly Int32Array[], itemWeights: readonly number[]): [number, number][] {
  const weights = itemWeights.slice();
  const costs = matrix.map((row, a) =>
    Float64Array.from(row, (distance, b) => (distance * weights[a] * weights[b]) / (weights[a] + weights[b])),
  );
  const joins: { pair: [number, number]; cost: number }[] = [];
  let live = range(matrix.length);
  // Nearest neighbours are followed until two are each other's, which makes the whole quadratic.
  const chain: number[] = [];
  while (live.length > 1) {
    if (chain.length === 0) chain.push(live[0]);
    const [last, before] = [chain[chain.length - 1], chain.at(-2)];
    const nearest = cheapest(live, (other) => (other === last ? Number.POSITIVE_INFINITY : costs[last][other]));
    if (before === undefined || costs[last][nearest] < costs[last][before]) {
      chain.push(nearest);
      continue;
    }
    const cost = costs[last][before];
    chain.length -= 2;
    joins.push({ pair: [before, last], cost });
    live = live.filter((item) => item !== last);
    for (const other of live) {
      const [a, b, c] = [weights[before], weights[last], weights[other]];
      const joined = ((a + c) * costs[before][other] + (b + c) * costs[last][other] - c * cost) / (a + b + c);
      costs[before][other] = costs[other][before] = joined;
    }
    weights[before] += weights[last];
  }
  return joins.sort((a, b) => a.cost - b.cost).map(({ pair }) => pair);
}

/** The `count` groups that there are before the last joins. */
export function groupsBefore(joins: readonly [number, number][], count: number): number[][] {
  const sets = new DisjointSets();
  for (const [a, b] of joins.slice(0, joins.length + 1 - count)) sets.join(a, b);
  return [...groupBy(range(joins.length + 1), (item) => sets.leaderOf(item)).values()];
}
