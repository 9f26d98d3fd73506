/**
 * The number of rooted trees on `leafCount` labelled leaves, by Felsenstein's (1978) recurrence: a new leaf joins one
 * of the m inner nodes, or makes a new one on one of the edges.
 */
export function countTrees(leafCount: number): bigint {
  let byInnerCount = [1n];
  for (let leaves = 2; leaves <= leafCount; leaves++) {
    const before = byInnerCount;
    byInnerCount = [...before, 0n].map(
      (count, inner) => BigInt(inner) * count + BigInt(leaves + inner - 2) * (before[inner - 1] ?? 0n),
    );
  }
  return byInnerCount.reduce((sum, count) => sum + count);
}
