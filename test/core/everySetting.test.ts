// One checker, which counts from the input trees alone. It is run on the marks, the questions and each export, at every level.
import { expect, test } from "vitest";
import { range } from "../../src/core/collections.ts";
import { CountedSet } from "../../src/core/consensus/countedSet.ts";
import { LEVELS } from "../../src/core/consensus/settled/level.ts";
import { markingOf } from "../../src/core/consensus/support/support.ts";
import { perturbTree, randomTree, seededRandom } from "../../src/core/simulate/random.ts";
import { leavesOf, rootOf } from "../../src/core/tree/tree.ts";
import { drawingOf } from "../../src/drawing/tree/drawingOf.ts";
import { writeSupported } from "../../src/formats/writers/writeSupported.ts";
import { nestedOf, ordersIn, pairsOf, relatedSets, sharesIn } from "../support/orders.ts";

const SETS = 500;
const sorted = (values) => values.map(String).sort();
const numbersIn = (marks) => marks.filter(({ attributes }) => attributes.class === "support").map(({ text }) => text);

/** Each edge that the three formats write, as its number and whether it is dashed. The edge list names its ends too. */
function exportedEdges(supported) {
  const [newick, dot, [header, ...rows]] = ["newick", "dot", "edges"].map((format) =>
    writeSupported(supported, format),
  );
  const loose = /the edges into (.*?)(; order|$)/.exec(header)?.[1].split(" ") ?? [];
  const edges = rows
    .map((row) => row.split("\t"))
    .map(([parent, child, percent]) => ({ parent, child, percent: Number(percent), isLoose: loose.includes(child) }));
  const expected = sorted(edges.map(({ percent, isLoose }) => [percent, isLoose]));
  const found = (text, pattern) =>
    sorted([...text.matchAll(pattern)].map(([, percent, dash]) => [percent, dash !== undefined]));
  expect(found(dot.join("\n"), /label="(\d+)%"(, style=dashed)?/g)).toEqual(expected);
  if (supported.kind === "mutations" && edges.length > 1)
    expect(found(newick[0], /support=(\d+)\](\[&edge=loose)?/g)).toEqual(expected);
  return edges;
}

function checkMutations(set, counted, level) {
  const share = sharesIn(set);
  const isFirm = (...pair) => share(...pair) >= level - 1e-9;
  const tree = counted.settled(level);
  const support = counted.support(tree);
  const drawn = ordersIn(nestedOf(tree, set));
  const pairs = pairsOf(set.mutations);
  const namesIn = (box) => (box.startsWith("internal_node") ? [] : box.split(";"));
  const edges = exportedEdges({ ...set, tree, marking: markingOf(support, level, true) });
  const faults = pairs
    .filter(([a, b]) => drawn(a, b) === "before" && !isFirm(a, b, "before"))
    .map((pair) => `${pair} is drawn`);
  for (const { parent, child, percent, isLoose } of edges) {
    const [above, own] = [parent, child].map(namesIn);
    if (above.length === 0 || own.length === 0) continue;
    const rest = set.mutations.filter(
      (other) => drawn(above[0], other) === "before" && drawn(own[0], other) === "apart",
    );
    const before = Math.min(...own.flatMap((a) => above.map((b) => share(b, a, "before"))));
    const apart = Math.min(100, ...own.flatMap((a) => rest.map((b) => share(a, b, "apart"))));
    if (isLoose ? Math.abs(percent - before) > 1 : percent < level || percent > Math.min(before, apart) + 1)
      faults.push(`${child} has ${percent}`);
    if (!isLoose && apart < level - 1e-9) faults.push(`${child} is solid`);
  }
  const { questions, undrawnOrders } = counted.openQuestions(level);
  for (const { kind, answers } of questions) {
    if (new Set(answers.flatMap(({ holders }) => holders)).size < counted.variants.trees.length)
      faults.push("an input has no answer");
    if (kind !== "place" || answers[0].claim.kind !== "lineage") continue;
    const [a, b] = answers[0].claim.clones.flat().map((leaf) => set.units[leaf][0]);
    if (isFirm(a, b, drawn(a, b))) faults.push(`${a} and ${b} are firm, and a question`);
  }
  expect(faults).toEqual([]);
  expect(
    sorted(undrawnOrders.flatMap(([a, b]) => set.units[a].flatMap((one) => set.units[b].map((other) => [one, other])))),
  ).toEqual(sorted(pairs.filter(([a, b]) => drawn(a, b) !== "before" && isFirm(a, b, "before"))));
  const { marks } = drawingOf(set)
    .still(tree, { consensus: { support, branches: support, level, isSettled: true } })
    .printed();
  // A lone clone is exported below an empty root, which the picture does not need.
  const solid = edges
    .filter(({ isLoose }) => !isLoose && edges.length + Number(!edges[0].parent.startsWith("internal")) > 1)
    .map(({ percent }) => percent);
  expect(support.count ? numbersIn(marks).length : sorted(numbersIn(marks))).toEqual(
    support.count ? solid.length : sorted(solid),
  );
}

test("every mark, question and export of mutation trees is true at every level", {
  tags: "slow",
  timeout: 300_000,
}, () => {
  for (const set of relatedSets(SETS, 8, 36)) {
    const counted = new CountedSet(set);
    for (const level of LEVELS) checkMutations(set, counted, level);
  }
});

function checkCells(set, counted, level, isRootOnTop) {
  const clustersOf = (tree) =>
    range(rootOf(tree))
      .slice(tree.leafCount)
      .map((node) => String(leavesOf(tree, node).toSorted()));
  const all = set.trees.flatMap(clustersOf);
  const countOf = (cluster) => all.filter((other) => other === cluster).length;
  const firm = [...new Set(all)].filter((cluster) => 100 * countOf(cluster) >= level * set.trees.length);
  const tree = counted.settled(level);
  expect(sorted(clustersOf(tree))).toEqual(sorted(firm));
  const support = counted.support(tree);
  const percents = sorted(firm.map((cluster) => Math.round((100 * countOf(cluster)) / set.trees.length)));
  const supported = { ...set, tree, marking: markingOf(support, level, true) };
  expect(sorted(writeSupported(supported, "newick")[0].match(/(?<=\))\d+/g) ?? [])).toEqual(percents);
  expect(
    sorted(exportedEdges(supported).flatMap(({ child, percent }) => (child.startsWith("internal") ? percent : []))),
  ).toEqual(percents);
  const texts =
    set.trees.length > 8 ? percents : sorted(firm.map((cluster) => `${countOf(cluster)} of ${set.trees.length}`));
  const still = drawingOf(set, isRootOnTop).still(tree, {
    consensus: { support, branches: support, level, isSettled: true },
  });
  expect(sorted(numbersIn(still.printed().marks))).toEqual(texts);
  const onPhone = still.marks({ width: 170, height: 200, zoom: 1, pan: 0 });
  const hidden = Number.parseInt(
    onPhone.find(({ attributes }) => attributes.class === "hidden-numbers")?.text ?? "0",
    10,
  );
  expect(numbersIn(onPhone).length + hidden).toBe(firm.length);
  for (const { answers } of counted.openQuestions(level).questions)
    expect(new Set(answers.flatMap(({ holders }) => holders)).size).toBe(counted.variants.trees.length);
}

test("every mark, question and export of cell trees is true at every level", { tags: "slow", timeout: 300_000 }, () => {
  const random = seededRandom(36);
  for (const rank of range(SETS)) {
    const source = randomTree(3 + random(10), rank % 3 ? "binary" : "ladder", random);
    const trees = range(2 + random(10)).map(() => perturbTree(source, random(4), random));
    const set = { kind: "cells", trees, labels: range(source.leafCount).map((leaf) => "ABCDEFGHIJKL"[leaf]) };
    const counted = new CountedSet(set);
    for (const level of LEVELS) checkCells(set, counted, level, rank % 2 === 0);
  }
});
