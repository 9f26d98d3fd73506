import { range } from "../../collections.ts";
import { fingerprintsOf } from "../../tree/fingerprints.ts";
import { unsharedNodes } from "../../tree/sharedClusters.ts";
import { indexTree, leavesOf, type Tree } from "../../tree/tree.ts";
import { BipartiteMatching } from "./bipartiteMatching.ts";

/** For each unshared cluster of one tree, those of the other that it is nested with, and a key for each difference. */
interface Nestings {
  readonly columnCount: number;
  readonly rows: readonly { readonly columns: number[]; readonly differences: number[] }[];
}

/**
 * Every unshared cluster must be touched by a move. One move serves two of them only if they are nested, and if their
 * difference is a subtree at that time. docs/algorithms.md has the argument.
 */
export function nestingBound(a: Tree, b: Tree): number {
  const nestings = nestingsOf(a, b);
  const unshared = nestings.rows.length + nestings.columnCount;
  const matched = largestMatching(nestings, () => true);
  if (4 * matched <= unshared) return unshared - matched;

  // Two differences with one key only look more useful than they are, so the bound holds whatever collides.
  const given = new Set([a, b].flatMap((tree) => Array.from(tree.parents, (_, node) => keyOf(hashOf(tree, node)))));
  const uses = new Map<number, number>();
  for (const { differences } of nestings.rows) for (const key of differences) uses.set(key, (uses.get(key) ?? 0) + 1);
  const [fully, partly] = [3, 2].map((least) =>
    largestMatching(nestings, (key) => given.has(key) || (uses.get(key) as number) >= least),
  );
  return Math.max(unshared - matched, Math.ceil((3 * unshared - fully - partly) / 4));
}

/** A sum over the node's leaves, so that the hash of a difference is the difference of the hashes. */
const hashOf = (tree: Tree, node: number): number => fingerprintsOf(tree).clusters[2 * node];
/** Thirty bits stay a small integer, which a Map holds without boxing. */
const keyOf = (hash: number): number => hash & 0x3fffffff;

function nestingsOf(a: Tree, b: Tree): Nestings {
  const others = unsharedNodes(b, a);
  const otherHashes = others.map((other) => hashOf(b, other));
  const { sizes } = indexTree(b);
  const overlap = new Int32Array(b.parents.length);
  const rows = unsharedNodes(a, b).map((node) => {
    const leaves = leavesOf(a, node);
    const hash = hashOf(a, node);
    overlap.fill(0);
    for (const leaf of leaves) overlap[leaf] = 1;
    for (let other = 0; other < overlap.length - 1; other++) overlap[b.parents[other]] += overlap[other];
    const columns = range(others.length).filter(
      (column) => overlap[others[column]] === Math.min(leaves.length, sizes[others[column]]),
    );
    const differences = columns.map((column) =>
      keyOf(Math.sign(leaves.length - sizes[others[column]]) * (hash - otherHashes[column])),
    );
    return { columns, differences };
  });
  return { rows, columnCount: others.length };
}

function largestMatching({ rows, columnCount }: Nestings, counts: (difference: number) => boolean): number {
  const matching = new BipartiteMatching(rows.length, columnCount);
  rows.forEach(({ columns, differences }, row) => {
    columns.forEach((column, rank) => {
      if (counts(differences[rank])) matching.partners[row * matching.words + (column >>> 5)] |= 1 << column;
    });
  });
  return matching.solve(rows.length);
}
