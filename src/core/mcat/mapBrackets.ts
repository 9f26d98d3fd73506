import { munkres } from "munkres";
import { groupBy, range } from "../collections.ts";
import { indexTree, type Tree } from "../tree/tree.ts";
import type { Mcat } from "./findMcat.ts";
import type { Shapes } from "./shapes.ts";

/** Two brackets of the same shape that share a leaf, and could be mapped to each other. */
interface BracketPair {
  readonly source: number;
  readonly target: number;
  readonly below: Map<number, BracketPair>;
  /** The best that mapping these two, and everything below them, can earn. */
  score: number;
  chosen: BracketPair[];
}

/**
 * Maps the brackets of a two-tree MCAT to each other so that the most leaves stay put. Of equal maps it takes the one
 * that keeps the most leaves inside the same brackets, which makes the paths of the others shortest.
 * Returns the bracket of `source` for each bracket of `target` in the match.
 */
export function mapBrackets(source: Tree, target: Tree, mcat: Mcat, shapes: Shapes): Map<number, number> {
  const sourceShapes = shapes.of(source);
  const targetShapes = shapes.of(target);
  const pairs = scoreSharedLeaves(source, target, mcat, sourceShapes, targetShapes);
  for (const pair of pairs.toReversed()) {
    pair.chosen = [...groupBy(pair.below.values(), (below) => sourceShapes[below.source]).values()].flatMap(assign);
    for (const below of pair.chosen) pair.score += below.score;
  }

  const sourceOf = new Map<number, number>();
  const pending = [pairs[0]];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    sourceOf.set(pair.target, pair.source);
    const isTop = pair === pairs[0];
    const taken = new Set(pair.chosen.map((below) => below.source));
    const given = new Set(pair.chosen.map((below) => below.target));
    const sources = isTop ? mcat.forests[0].children : indexTree(source).children[pair.source];
    const targets = isTop ? mcat.forests[1].children : indexTree(target).children[pair.target];
    const spare = groupBy(
      sources.filter((child) => !taken.has(child)),
      (child) => sourceShapes[child],
    );
    for (const child of targets) {
      if (child < target.leafCount || given.has(child)) continue;
      pending.push(newPair(spare.get(targetShapes[child])?.pop() as number, child));
    }
    pending.push(...pair.chosen);
  }
  return sourceOf;
}

const newPair = (source: number, target: number): BracketPair => ({
  source,
  target,
  below: new Map(),
  score: 0,
  chosen: [],
});

/** Only pairs that share a leaf can earn anything, so they are found by following each leaf down both trees. */
function scoreSharedLeaves(
  source: Tree,
  target: Tree,
  { leaves, forests }: Mcat,
  sourceShapes: readonly number[],
  targetShapes: readonly number[],
): BracketPair[] {
  const pairs = [newPair(forests[0].node, forests[1].node)];
  const stayingPut = leaves.length ** 2;
  for (const leaf of leaves) {
    const sourcePath = pathUp(source, leaf, forests[0].node);
    const targetPath = pathUp(target, leaf, forests[1].node);
    let pair = pairs[0];
    while (sourcePath.length > 0 && targetPath.length > 0) {
      const from = sourcePath.pop() as number;
      const to = targetPath.pop() as number;
      if (sourceShapes[from] !== targetShapes[to]) break;
      const key = from * target.parents.length + to;
      if (!pair.below.has(key)) pair.below.set(key, pairs[pairs.push(newPair(from, to)) - 1]);
      pair = pair.below.get(key) as BracketPair;
      pair.score++;
    }
    if (pair.source === source.parents[leaf] && pair.target === target.parents[leaf]) pair.score += stayingPut;
  }
  return pairs;
}

function pathUp(tree: Tree, leaf: number, top: number): number[] {
  const path: number[] = [];
  for (let node = tree.parents[leaf]; node !== top; node = tree.parents[node]) path.push(node);
  return path;
}

/** The assignment problem among sibling brackets of one shape. */
function assign(pairs: BracketPair[]): BracketPair[] {
  const rows = [...groupBy(pairs, (pair) => pair.source).values()];
  const columns = [...new Set(pairs.map((pair) => pair.target))];
  if (rows.length === pairs.length && columns.length === pairs.length) return pairs;
  const cells = rows.map((row) => new Map(row.map((pair) => [columns.indexOf(pair.target), pair])));
  const costs = cells.map((row) => range(columns.length).map((column) => -(row.get(column)?.score ?? 0)));
  return munkres(costs).flatMap(([row, column]) => cells[row].get(column) ?? []);
}
