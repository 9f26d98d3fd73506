import { expect, test } from "vitest";
import { range } from "../../src/core/collections.ts";
import { CountedSet } from "../../src/core/consensus/countedSet.ts";
import { markingOf } from "../../src/core/consensus/support/support.ts";
import { orderIn } from "../../src/core/mutation/orders.ts";
import { Comparison } from "../../src/core/runs/comparison.ts";
import { perturbTree, randomTree, seededRandom, shuffled } from "../../src/core/simulate/random.ts";
import { randomTumour, toMutationTree, withMistakes } from "../../src/core/simulate/tumour.ts";
import { leavesOf } from "../../src/core/tree/tree.ts";

const unitsFor = ({ leafCount }) => range(leafCount).map((leaf) => [`m${leaf}`]);
const setOf = (trees) =>
  trees[0].tips ? { kind: "mutations", trees, units: unitsFor(trees[0]) } : { kind: "cells", trees };

function compare(runs, isUnrooted = false) {
  let count = 0;
  const ofRun = (trees) => ({
    members: trees.map(() => count++),
    weights: trees.map(() => 1),
    ranks: range(trees.length),
    isChain: true,
  });
  return new Comparison(setOf(runs.flat()), { runs: runs.map(ofRun), isUnrooted });
}

/** What a tree says, by the definitions and nothing else. */
function statements(tree, isUnrooted) {
  const leaves = range(tree.leafCount);
  if (tree.tips)
    return new Set(
      leaves.flatMap((a) => leaves.filter((b) => orderIn(tree, a, b) === "before").map((b) => `${a}<${b}`)),
    );
  const clusters = range(tree.parents.length - 1).map((node) => leavesOf(tree, node).toSorted());
  const sides = clusters.map((own) =>
    isUnrooted && own.includes(0) ? leaves.filter((leaf) => !own.includes(leaf)).toSorted() : own,
  );
  return new Set(sides.filter(({ length }) => length > 1 && length < tree.leafCount - Number(isUnrooted)).map(String));
}

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

function naiveEss(sets) {
  const d = (a, b) => [...a].filter((one) => !b.has(one)).length + [...b].filter((one) => !a.has(one)).length;
  const variance = (some) => mean(some.flatMap((a, rank) => some.slice(0, rank).map((b) => d(a, b)))) / 2;
  const rho = (lag) => {
    const [u, v] = [variance(sets.slice(lag)), variance(sets.slice(0, -lag))];
    return u > 0 && v > 0
      ? (u + v - mean(sets.slice(lag).map((set, rank) => d(set, sets[rank])))) / (2 * Math.sqrt(u * v))
      : 1;
  };
  let [sum, before] = [0, Number.POSITIVE_INFINITY];
  for (let lag = 1; lag + 1 < sets.length && rho(lag) + rho(lag + 1) > 0; lag += 2) {
    before = Math.min(before, rho(lag) + rho(lag + 1));
    sum += before;
  }
  return sets.length / (1 + 2 * sum);
}

const MISTAKES = ["swap", "regraft"];

/** A walk in which each tree is the one before, with a change now and then. */
function chain(kind, length, random) {
  let state = kind === "order" ? randomTumour(8, 8, random) : randomTree(9, "binary", random);
  return range(length).map(() => {
    const steps = Number(random(3) === 0);
    state = kind === "order" ? withMistakes(state, steps, MISTAKES, random) : perturbTree(state, steps, random);
    return kind === "order" ? toMutationTree(state) : state;
  });
}

test.each(["cluster", "split", "order"])("ASDSF, disputes and ESS of %ss are as defined", (kind) => {
  const random = seededRandom(kind.length);
  for (let trial = 0; trial < 5; trial++) {
    const runs = [40, 55, 30].map((length) => chain(kind, length, random));
    const sets = runs.map((trees) => trees.map((tree) => statements(tree, kind === "split")));
    const shares = [...new Set(sets.flat().flatMap((set) => [...set]))].map((one) =>
      sets.map((own) => own.filter((set) => set.has(one)).length / own.length),
    );
    const deviation = (own) => Math.sqrt((mean(own.map((share) => (share - mean(own)) ** 2)) * 3) / 2);
    const comparison = compare(runs, kind === "split");
    const found = comparison.diagnostics();
    expect(comparison.agreement(80).asdsf).toBeCloseTo(
      mean(shares.filter((own) => Math.max(...own) >= 0.1).map(deviation)),
      9,
    );
    for (const [run, own] of sets.entries()) expect(found.runs[run].ess).toBeCloseTo(naiveEss(own), 6);
    const disputed = shares.filter((own) => Math.max(...own) >= 0.8 && Math.min(...own) < 0.5);
    expect(
      comparison
        .disputes(80)
        .map(({ shares }) => String(shares))
        .sort(),
    ).toEqual(disputed.map(String).sort());
  }
});

test.each([10, 14, 30, 100])("two random halves of %i trees agree 19 times in 20", (size) => {
  const random = seededRandom(size);
  const agreeing = range(100).filter((trial) => {
    const trees = shuffled(chain(trial % 2 ? "order" : "cluster", size, random), random);
    return compare([trees.slice(0, size / 2), trees.slice(size / 2)]).agreement(trial % 4 < 2 ? 80 : 60).agree;
  });
  expect(agreeing.length).toBeGreaterThanOrEqual(95);
});

test("diffuse runs with no branch in common disagree, though no branch reaches the level", () => {
  const random = seededRandom(4);
  const mixture = () => {
    const modes = range(3).map(() => randomTree(30, "binary", random));
    return range(90).map((rank) => modes[rank % 3]);
  };
  expect(compare([mixture(), mixture()]).agreement(80)).toMatchObject({ agree: false, disputedCount: 0 });
});

test("a rare tree at the start of a chain does not pass for slow mixing", () => {
  const random = seededRandom(5);
  const [rare, usual] = [0, 1].map(() => randomTree(30, "binary", random));
  const trees = [rare, ...range(299).map(() => perturbTree(usual, Number(random(20) === 0), random))];
  expect(compare([trees]).diagnostics().runs[0].ess).toBeGreaterThan(200);
});

test("a run around another tree is the odd one out, and a far start asks for a burn-in", () => {
  const random = seededRandom(3);
  const [usual, other] = [0, 1].map(() => randomTree(20, "binary", random));
  const around = (tree) => range(40).map(() => perturbTree(tree, 1, random));
  const runs = [around(usual), around(other), around(usual)];
  expect(compare(runs).agreement(80)).toMatchObject({ agree: false, oddOneOut: 1 });
  expect(compare([runs[0]]).agreement(80).agree).toBeUndefined();
  expect(compare(runs).diagnostics().suggestedBurnIn).toBeUndefined();
  const { suggestedBurnIn } = compare([[...runs[1].slice(0, 7), ...runs[0]]]).diagnostics();
  expect(suggestedBurnIn).toBeGreaterThanOrEqual(7);
  expect(suggestedBurnIn).toBeLessThan(15);
});

test.each(["cluster", "order"])("kept apart, no %s of the settled tree is in less than half of a run", (kind) => {
  const random = seededRandom(9);
  let vetoed = 0;
  for (let trial = 0; trial < 20; trial++) {
    const trees = chain(kind, 24, random);
    const runOf = trees.map((_, tree) => Math.floor(tree / 4));
    const said = (set) => statements(new CountedSet(set).settled(60), false);
    const isContradicted = (one) =>
      range(6).some(
        (run) => trees.filter((tree, at) => runOf[at] === run && statements(tree, false).has(one)).length < 2,
      );
    expect([...said({ ...setOf(trees), runOf })].filter(isContradicted)).toEqual([]);
    vetoed += [...said(setOf(trees))].filter(isContradicted).length;
    if (kind === "order") continue;
    const pooled = new CountedSet(setOf(trees)).settled(60);
    const { isLoose } = markingOf(new CountedSet({ kind: "cells", trees, runOf }).support(pooled), 60);
    for (let node = pooled.leafCount; node < pooled.parents.length - 1; node++)
      expect(isLoose[node]).toBe(isContradicted(String(leavesOf(pooled, node).toSorted())));
  }
  expect(vetoed).toBeGreaterThan(5);
});
