import { expect, test } from "vitest";
import { range, without } from "../../src/core/collections.ts";
import { perturbTree, randomTree, seededRandom } from "../../src/core/simulate/random.ts";
import { keepLeaves, rootOnBranch } from "../../src/core/tree/branches.ts";
import { withoutNodes } from "../../src/core/tree/buildTree.ts";
import { branchKinds, strongestConflict } from "../../src/core/tree/conflict/branchKinds.ts";
import { conflictCount, conflictingLeaves } from "../../src/core/tree/conflict/conflictingLeaves.ts";
import { rootAlike, splitDistance } from "../../src/core/tree/roots.ts";
import { robinsonFoulds } from "../../src/core/tree/sharedClusters.ts";
import { leavesOf, rootOf } from "../../src/core/tree/tree.ts";
import { withLeavesMoved } from "../support/samples.ts";
import { trees } from "../support/trees.ts";

const random = seededRandom(33);
const innerNodes = (tree) => range(rootOf(tree)).slice(tree.leafCount);
const maskOf = (leaves) => leaves.reduce((mask, leaf) => mask | (1 << leaf), 0);
const clusterOf = (tree, node) => maskOf(leavesOf(tree, node));
const clustersOf = (tree) => innerNodes(tree).map((node) => clusterOf(tree, node));
const conflict = (a, b) => (a & b) !== 0 && (a & ~b) !== 0 && (b & ~a) !== 0;
const sizeOf = (mask) => mask.toString(2).replaceAll("0", "").length;
const rootedAtRandom = (phylogeny) => rootOnBranch(phylogeny, random(rootOf(phylogeny.tree)));

/** The side without the first leaf. */
const splitOf = (tree, node) => {
  const cluster = clusterOf(tree, node);
  return cluster & 1 ? ~cluster & ((1 << tree.leafCount) - 1) : cluster;
};
const isTrivial = (tree, split) => sizeOf(split) < 2 || sizeOf(split) > tree.leafCount - 2;
const splitsOf = (tree) => [
  ...new Set(
    innerNodes(tree)
      .map((node) => splitOf(tree, node))
      .filter((split) => !isTrivial(tree, split)),
  ),
];

const pairs = range(300).map((rank) => {
  const tree = randomTree(4 + random(7), rank % 3 ? "binary" : "ladder", random);
  const other = rank % 4 ? withLeavesMoved(tree, 1 + random(3), random) : randomTree(tree.leafCount, "binary", random);
  return [tree, other].map((one) =>
    withoutNodes(rank % 5 ? one : rootedAtRandom({ tree: one }).tree, () => random(4) === 0),
  );
});

test("each branch is shared, compatible or conflicting, as the definitions have it", () => {
  for (const [from, to] of pairs) {
    const theirs = clustersOf(to);
    const expected = clustersOf(from).map((own) =>
      theirs.includes(own) ? "shared" : theirs.some((other) => conflict(own, other)) ? "conflicting" : "compatible",
    );
    expect(innerNodes(from).map((node) => branchKinds(from, to)[node])).toEqual(expected);
  }
});

test("the conflicting leaves end all conflict, and no fewer do", () => {
  for (const [from, to] of pairs) {
    const [own, theirs] = [clustersOf(from), clustersOf(to)];
    const isCalm = (gone) => own.every((a) => theirs.every((b) => !conflict(a & ~gone, b & ~gone)));
    const fewest = Math.min(
      ...range(2 ** from.leafCount)
        .filter(isCalm)
        .map(sizeOf),
    );
    const { leaves, isFewest } = conflictingLeaves(from, to);
    expect([isCalm(maskOf(leaves)), leaves.length, isFewest]).toEqual([true, fewest, true]);
  }
});

test("branches that conflict are in one place, and conflicts in different clades are in two", () => {
  const larger = range(200).map(() => {
    const tree = randomTree(25, "binary", random);
    return [0, 1].map(() => withoutNodes(perturbTree(tree, 6, random), () => random(5) === 0));
  });
  for (const [from, to] of [...pairs, ...larger]) {
    let places = [];
    for (const a of clustersOf(from)) {
      const rivals = clustersOf(to).filter((b) => conflict(a, b));
      const touched = places.filter((place) => rivals.some((b) => place.includes(b)));
      if (rivals.length > 0) places = [...without(places, touched), [...rivals, ...touched.flat()]];
    }
    expect(conflictCount(from, to)).toBeLessThanOrEqual(places.length);
    expect(conflictCount(from, to) > 0).toBe(places.length > 0);
  }
  expect(conflictCount(...trees("(((a,b),c),((d,e),f)); ((a,(b,c)),(d,(e,f)));"))).toBe(2);
  expect(conflictCount(...trees("((a,b),c,(d,e),f); (a,(b,c),d,(e,f));"))).toBe(2);
});

test("in large trees, no conflicting leaf can be put back", () => {
  const hasConflict = (pair, kept) =>
    branchKinds(...pair.map((tree) => keepLeaves({ tree }, kept).tree)).includes("conflicting");
  for (const _ of range(5)) {
    const pair = [0, 1].map(() => withoutNodes(randomTree(70, "binary", random), () => random(2) === 0));
    const { leaves } = conflictingLeaves(...pair);
    expect(hasConflict(pair, without(range(70), leaves))).toBe(false);
    for (const leaf of leaves) expect(hasConflict(pair, without(range(70), without(leaves, [leaf])))).toBe(true);
  }
});

test("the strongest conflict is the one whose lesser support is greatest", () => {
  for (const pair of pairs) {
    const [from, to] = pair.map((tree) => {
      const supports = Float64Array.from(tree.parents, () => (random(5) ? random(101) : Number.NaN));
      return { tree, branches: { supports } };
    });
    const strengths = innerNodes(from.tree).flatMap((a) =>
      innerNodes(to.tree)
        .filter((b) => conflict(clusterOf(from.tree, a), clusterOf(to.tree, b)))
        .map((b) => Math.min(from.branches.supports[a], to.branches.supports[b]))
        .filter((strength) => strength >= 0),
    );
    expect(strongestConflict(from, to)?.strength).toBe(strengths.length > 0 ? Math.max(...strengths) : undefined);
  }
});

test("once trees are rooted alike, their Robinson-Foulds distance is the unrooted one", () => {
  for (const pair of pairs) {
    const [own, theirs] = pair.map(splitsOf);
    const unrooted = without(own, theirs).length + without(theirs, own).length;
    const rooted = rootAlike(pair.map((tree) => rootedAtRandom({ tree }))).map(({ tree }) => tree);
    expect([splitDistance(...pair), robinsonFoulds(...rooted)]).toEqual([unrooted, unrooted]);
    expect(rooted.map((tree) => new Set(splitsOf(tree)))).toEqual([new Set(own), new Set(theirs)]);
  }
});

test("if one leaf was moved, one leaf conflicts, wherever the trees were rooted", () => {
  for (const _ of range(200)) {
    const tree = randomTree(6 + random(12), "binary", random);
    const pair = [tree, withLeavesMoved(tree, 1, random)].map((one) => rootedAtRandom({ tree: one }));
    expect(conflictingLeaves(...rootAlike(pair).map((one) => one.tree)).leaves.length).toBeLessThanOrEqual(1);
  }
});

test("support stays with its split, and the lengths keep their sum, through any rooting", () => {
  for (const [tree] of pairs) {
    const supportAt = (one, node) =>
      node < rootOf(one) && !isTrivial(one, splitOf(one, node)) ? splitOf(one, node) % 101 : Number.NaN;
    const supports = Float64Array.from(tree.parents, (_, node) => supportAt(tree, node));
    const lengths = Float64Array.from(tree.parents, (_, node) => (node < rootOf(tree) ? 1 + random(9) : Number.NaN));
    const rooted = rootedAtRandom(rootedAtRandom({ tree, branches: { supports, lengths } }));
    const total = (all) => all.reduce((sum, length) => sum + (length || 0), 0);
    expect(total(rooted.branches.lengths)).toBeCloseTo(total(lengths));
    for (const node of innerNodes(rooted.tree))
      expect(rooted.branches.supports?.[node] ?? Number.NaN).toBe(supportAt(rooted.tree, node));
  }
});
