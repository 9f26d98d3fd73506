// The leaves without which no branches conflict: those outside a maximum compatible tree, which is NP-hard to find.

import { groupBy, range, sumOf, without } from "../../collections.ts";
import { treeOfCounts } from "../../consensus/clusterCounts.ts";
import { DisjointSets } from "../../mcat/disjointSets.ts";
import { seededRandom, shuffled } from "../../simulate/random.ts";
import { AgreementTable } from "../agreement/agreementTable.ts";
import { restrictTree } from "../buildTree.ts";
import { clusterKeys } from "../clusterKeys.ts";
import { fitsTable, leavesLeftOut } from "../misplacedLeaves.ts";
import { compareTrees, indexTree, largestDegree, leavesOf, NONE, rootOf, type Tree } from "../tree.ts";
import { branchKinds, nodesOfKind } from "./branchKinds.ts";

/** The leaves of such a piece fit in one word. */
const SMALL_PIECE = 30;
const MOST_BRANCHINGS = 20_000;
/** In leaves that the local search tries to put back, for each leaf of a piece and in all. */
const TRIES_PER_LEAF = 4000;
const MOST_TRIES = 3_000_000;

interface ConflictingLeaves {
  /** Ascending. None of them can be put back. */
  readonly leaves: readonly number[];
  /** Whether it is proven that no fewer will do. */
  readonly isFewest: boolean;
}

/** The same set in either direction. Between binary trees, these are the `misplacedLeaves`. */
export function conflictingLeaves(from: Tree, to: Tree): ConflictingLeaves {
  if (compareTrees(from, to) > 0) return conflictingLeaves(to, from);
  let isFewest = true;
  // A branch that conflicts with nothing can be given to both trees, which cuts them into smaller pieces.
  const leaves = leavesLeftOut(withCompatible(from, to), withCompatible(to, from), (first, second, worths) =>
    independentParts(first, second).flatMap((part) => {
      if (part.length < 3) return part;
      const [a, b] = [first, second].map((tree) => restrictTree(tree, part));
      const found = mostCompatible(
        a,
        b,
        part.map((leaf) => worths[leaf]),
        (MOST_TRIES * part.length) / from.leafCount,
      );
      isFewest &&= found.isBest;
      return found.kept.map((leaf) => part[leaf]);
    }),
  );
  return { leaves, isFewest };
}

function withCompatible(tree: Tree, other: Tree): Tree {
  const added = nodesOfKind(branchKinds(other, tree), "compatible").map((node) => ({ tree: other, node, weight: 1 }));
  const own = range(tree.parents.length)
    .slice(tree.leafCount)
    .map((node) => ({ tree, node, weight: 1 }));
  return added.length === 0 ? tree : treeOfCounts(tree.leafCount, [...own, ...added]);
}

/** In how many separate places two trees conflict. Branches that conflict with each other are in one place. */
export function conflictCount(from: Tree, to: Tree): number {
  const pair = [withCompatible(from, to), withCompatible(to, from)];
  const places = new DisjointSets();
  const tops: number[] = [];
  /** For each leaf and shared cluster, the highest conflicting branch above it in the first tree. */
  const topAbove = new Map<number, number>();
  for (const [side, tree] of pair.entries()) {
    const [kinds, keys] = [branchKinds(tree, pair[1 - side]), clusterKeys(tree)];
    const topOf = new Int32Array(tree.parents.length).fill(NONE);
    for (let node = rootOf(tree) - 1; node >= 0; node--) {
      const above = topOf[tree.parents[node]];
      if (kinds[node] === "conflicting") topOf[node] = above === NONE ? tops.push(tops.length) - 1 : above;
      else if (above !== NONE && side === 0) topAbove.set(keys[node], above);
      else if (above !== NONE) places.join(above, topAbove.get(keys[node]) ?? above);
    }
  }
  return new Set(tops.map((top) => places.leaderOf(top))).size;
}

/** Leaves that meet only at the root, in both trees, have no bearing on each other. */
function independentParts(first: Tree, second: Tree): number[][] {
  const parts = new DisjointSets();
  for (const tree of [first, second])
    for (const child of indexTree(tree).children[rootOf(tree)]) {
      const leaves = leavesOf(tree, child);
      for (const leaf of leaves) parts.join(leaves[0], leaf);
    }
  return [...groupBy(range(first.leafCount), (leaf) => parts.leaderOf(leaf)).values()];
}

function mostCompatible(
  first: Tree,
  second: Tree,
  worths: readonly number[],
  budget: number,
): { kept: number[]; isBest: boolean } {
  const agreeing = fitsTable(first, second) ? new AgreementTable(first, second, worths).agreeingLeaves() : undefined;
  if (agreeing && largestDegree(first) === 2 && largestDegree(second) === 2) return { kept: agreeing, isBest: true };
  const all = range(first.leafCount).sort((a, b) => worths[b] - worths[a]);
  const worthOf = (leaves: readonly number[]): number => sumOf(leaves.map((leaf) => worths[leaf]));
  const keep = keeperOf(first, second);
  const search = (start: number[], tries: number): number[] => {
    const random = seededRandom(1);
    let kept = start;
    for (let left = tries; left > 0; left -= all.length) {
      // One leaf that was left out goes first, and displaces whatever conflicts with it.
      const others = shuffled(without(all, kept), random);
      const tried = keep([...others.slice(0, 1), ...(random(4) === 0 ? shuffled(kept, random) : kept), ...others]);
      if (worthOf(tried) >= worthOf(kept)) kept = tried;
    }
    return kept;
  };
  const greedy = keep([...(agreeing ?? []), ...all]);
  const exact = first.leafCount <= SMALL_PIECE ? bestByBranching(first, second, worths, greedy) : undefined;
  if (exact) return { kept: exact, isBest: true };
  return { kept: search(greedy, Math.min(budget, TRIES_PER_LEAF * all.length)), isBest: false };
}

/** Returns a function that takes leaves in turn, and keeps each that brings no conflict among those kept. */
function keeperOf(first: Tree, second: Tree): (leaves: readonly number[]) => number[] {
  const sides = [first, second].map((tree) => ({
    parents: tree.parents,
    counts: new Int32Array(tree.parents.length),
    /** One of the kept leaves below each node. */
    samples: new Int32Array(tree.parents.length),
  }));
  const hostOf = ({ parents, counts }: (typeof sides)[number], leaf: number): number => {
    let host = leaf;
    while (counts[host] === 0) host = parents[host];
    return host;
  };
  // The kept leaves beside it in one tree must lie within those beside it in the other, and in no larger cluster there.
  const fitsIn = (leaf: number): boolean => {
    const hosts = [hostOf(sides[0], leaf), hostOf(sides[1], leaf)];
    const small = Number(sides[1].counts[hosts[1]] < sides[0].counts[hosts[0]]);
    const size = sides[small].counts[hosts[small]];
    const { parents, counts } = sides[1 - small];
    let node = sides[small].samples[hosts[small]];
    while (node !== NONE && counts[node] <= size && parents[node] !== hosts[1 - small]) node = parents[node];
    return node !== NONE && counts[node] <= size;
  };
  return (leaves) => {
    for (const { counts } of sides) counts.fill(0);
    const kept: number[] = [];
    for (const leaf of leaves) {
      if (sides[0].counts[leaf] > 0 || (kept.length > 0 && !fitsIn(leaf))) continue;
      kept.push(leaf);
      for (const { parents, counts, samples } of sides)
        for (let node = leaf; node !== NONE; node = parents[node]) if (counts[node]++ === 0) samples[node] = leaf;
    }
    return kept;
  };
}

/** One of the three parts of any two clusters in conflict must go. Nothing if trying them all takes too long. */
function bestByBranching(
  first: Tree,
  second: Tree,
  worths: readonly number[],
  known: readonly number[],
): number[] | undefined {
  const maskOf = (leaves: readonly number[]): number => sumOf(leaves.map((leaf) => 1 << leaf));
  const leavesIn = (mask: number): number[] => range(first.leafCount).filter((leaf) => mask & (1 << leaf));
  const worthOf = (mask: number): number => worths.reduce((sum, worth, leaf) => sum + ((mask >> leaf) & 1) * worth, 0);
  const [own, theirs] = [first, second].map((tree) =>
    range(rootOf(tree))
      .slice(tree.leafCount)
      .map((node) => maskOf(leavesOf(tree, node))),
  );
  let best = maskOf(known);
  const pending = [maskOf(range(first.leafCount))];
  const seen = new Set<number>();
  for (let kept = pending.pop(); kept !== undefined; kept = pending.pop()) {
    if (seen.has(kept) || worthOf(kept) <= worthOf(best)) continue;
    if (seen.add(kept).size > MOST_BRANCHINGS) return undefined;
    const parts = firstConflict(own, theirs, kept);
    if (parts) for (const part of parts) pending.push(kept & ~part);
    else best = kept;
  }
  return leavesIn(best);
}

function firstConflict(own: readonly number[], theirs: readonly number[], kept: number): number[] | undefined {
  for (const a of own)
    for (const b of theirs) if (a & b & kept && a & ~b & kept && b & ~a & kept) return [a & b, a & ~b, b & ~a];
  return undefined;
}
