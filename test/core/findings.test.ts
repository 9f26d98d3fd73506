import { expect, test } from "vitest";
import { range, sumOf } from "../../src/core/collections.ts";
import { unanimousNodes } from "../../src/core/consensus/findings/agreement.ts";
import { cloudOf } from "../../src/core/consensus/findings/cloud.ts";
import { branchHallmark, orderHallmark } from "../../src/core/consensus/findings/hallmarks.ts";
import { branchResolution, parentResolution } from "../../src/core/consensus/findings/resolution.ts";
import { findUnstable } from "../../src/core/consensus/findings/unstableLeaves.ts";
import { foldRepeats } from "../../src/core/consensus/inputs.ts";
import { clusterSupport } from "../../src/core/consensus/support/support.ts";
import { perturbTree, randomTree, seededRandom, TREE_SHAPES } from "../../src/core/simulate/random.ts";
import { buildTree, restrictTree } from "../../src/core/tree/buildTree.ts";
import { settledNodes } from "../../src/core/tree/sharedClusters.ts";
import { findsSources, mixtureOf } from "../support/consensus.ts";
import { trees } from "../support/trees.ts";

const inputsOf = (text) => foldRepeats(trees(text));

/** The tree with one more leaf, beside a random node. */
function withWanderer({ leafCount, parents }, random) {
  const shifted = Array.from(parents, (parent) => (parent < 0 ? parent : parent + 1)).toSpliced(leafCount, 0, 0);
  const host = random(leafCount);
  shifted[leafCount] = shifted.length;
  shifted.push(shifted[host]);
  shifted[host] = shifted[leafCount];
  return buildTree(leafCount + 1, shifted);
}

test("resolution counts what most inputs have, against what one of them has", () => {
  expect(branchResolution(inputsOf("(((a,b),c),(d,e)); (((a,c),b),(d,e)); (((b,c),a),d,e);"))).toEqual({
    agreed: 2,
    outOf: 3,
  });
  expect(parentResolution(inputsOf("(((c)b)a)r; (((b)c)a)r; ((b,c)a)r;"), [1, 1, 1, 1])).toEqual({
    agreed: 4,
    outOf: 4,
  });
  expect(parentResolution(inputsOf("(((c)b)a)r; (((b)c)a)r;"), [1, 1, 1, 1])).toEqual({ agreed: 2, outOf: 4 });
});

test("a node is unanimous when every input has it with the same children", () => {
  const random = seededRandom(1);
  for (let run = 0; run < 100; run++) {
    const tree = randomTree(12, "mixed", random);
    const set = range(3).map(() => perturbTree(tree, 1, random));
    const expected = Array.from(tree.parents, (_, node) => set.every((input) => settledNodes(tree, input)[node]));
    expect(unanimousNodes(tree, clusterSupport(tree, foldRepeats(set)))).toEqual(expected);
  }
});

test.each([1, 2, 3])("%i wandering leaves are found, with the tree that they hide and where they attach", (count) => {
  const random = seededRandom(count);
  const ladder = randomTree(20, "ladder", random);
  const set = range(40).map(() => range(count).reduce((tree) => withWanderer(tree, random), ladder));
  const { leaves, kept, tree, before, after, attachments } = findUnstable(foldRepeats(set));
  expect(leaves.toSorted()).toEqual(range(count).map((rank) => 20 + rank));
  expect(tree).toEqual(restrictTree(ladder, kept));
  expect(after).toEqual({ branches: 18, support: 1 });
  expect(before.support).toBeLessThan(0.85);
  for (const places of attachments) expect(sumOf(places.map(({ weight }) => weight))).toBe(40);
  expect(attachments[0].length).toBeGreaterThan(10);
});

test("no leaf is blamed for noise that is spread evenly", () => {
  const random = seededRandom(2);
  const tree = randomTree(25, "binary", random);
  expect(findUnstable(foldRepeats(range(40).map(() => perturbTree(tree, 4, random))))).toBeUndefined();
});

test.each([1, 2, 3])("mixtures of %i sources are parted rightly in 19 sets of 20", { tags: "slow" }, async (count) => {
  const random = seededRandom(count);
  let right = 0;
  for (const shape of range(20).map((run) => TREE_SHAPES[run % 4])) {
    const sources = range(count).map(() => randomTree(14, shape, random));
    right += Number(await findsSources(mixtureOf(sources, { size: 8, noise: 2 }, random)));
  }
  expect(right).toBeGreaterThanOrEqual(19);
});

test("trees outside the sample join their own family", async () => {
  const random = seededRandom(4);
  const tree = randomTree(30, "binary", random);
  const mixture = mixtureOf([tree, perturbTree(tree, 14, random)], { size: 1000, noise: 3 }, random);
  expect(foldRepeats(mixture.trees).trees.length).toBeGreaterThan(1000);
  expect(await findsSources(mixture)).toBe(true);
});

test("a family is named by the branch or the order that the others lack", () => {
  const [own, others] = ["((a,b),(c,d),e); ((a,b),c,d,e);", "((a,e),(c,d),b);"].map(inputsOf);
  expect(branchHallmark(own, others)).toEqual({ kind: "branch", leaves: [0, 1], inFamily: 1, inOthers: 0 });
  const [first, second] = trees("(((c)b)a)r; (((b)c)a)r;").map((tree) => foldRepeats([tree]));
  expect(orderHallmark(first, second)).toEqual({ kind: "order", leaves: [1, 2], inFamily: 1, inOthers: 0 });
});

test("the cloud holds every edge of every input, also where it must merge some", () => {
  const small = cloudOf(inputsOf("((a,b),c); ((a,b),c); ((a,c),b); (a,b,c);"), [0, 1, 2]);
  expect(small).toContainEqual({ size: 1, row: 2, parentSize: 3, parentRow: 1, share: 0.75 });
  const random = seededRandom(5);
  const large = cloudOf(foldRepeats(range(300).map(() => randomTree(60, "binary", random))), range(60));
  expect(large.length).toBeLessThan(4200);
  expect(sumOf(large.map(({ share }) => share))).toBeCloseTo(118);
});
