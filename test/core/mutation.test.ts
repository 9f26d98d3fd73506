import { describe, expect, test } from "vitest";
import { groupBy } from "../../src/core/collections.ts";
import { foldRepeats } from "../../src/core/consensus/inputs.ts";
import { cloneSupport } from "../../src/core/consensus/support/cloneSupport.ts";
import { markingOf } from "../../src/core/consensus/support/support.ts";
import { quickSequence } from "../../src/core/distance/quick/quickPlanner.ts";
import { mcatSequence } from "../../src/core/mcat/mcatSequence.ts";
import { cloneSteps } from "../../src/core/mutation/cloneSteps.ts";
import { MUTATION_MEASURES, measurePair } from "../../src/core/mutation/measures.ts";
import { fullKey } from "../../src/core/mutation/mutationTree.ts";
import { orderIn, tallyOrders } from "../../src/core/mutation/orders.ts";
import { parentsOf } from "../../src/core/mutation/placements.ts";
import { fitToTips } from "../../src/core/mutation/rideTips.ts";
import { mutationCounts } from "../../src/core/mutation/units.ts";
import { mutationNewickOfSteps } from "../../src/formats/writers/writePlainNewick.ts";
import { writeSupported } from "../../src/formats/writers/writeSupported.ts";
import { describeCloneStep } from "../../src/wording/describeClones.ts";
import { hasSharedData, readTable, sharedFile } from "../support/data.ts";
import { clonesNewick, lineages, measuresByDefinition, mutationSet, randomMutationSets } from "../support/mutations.ts";
import { expectLegalSequence } from "../support/sequences.ts";

const fitted = (from, moves, to) => fitToTips(from, { moves }, to).moves;

function told(text) {
  const {
    trees: [from, to],
    units,
  } = mutationSet(text);
  return cloneSteps(from, fitted(from, quickSequence(from, to), to), to).map(
    (step) => ("move" in step ? "" : "+ ") + describeCloneStep(step, units),
  );
}

describe("tips ride along", () => {
  test.each([
    ["(((SMAD4,x)TP53)KRAS)r; ((SMAD4,(x)TP53)KRAS)r;", ["SMAD4 leaves TP53's branch and now follows KRAS."]],
    ["((b)a,c)r; (a,b,c)r;", ["b leaves a's branch and now follows r."]],
    ["((a)b,c)r; (a,b,c)r;", ["a leaves b's branch and now follows r."]],
    ["((b)a,c)r; (b,c){a,r};", ["a joins the clone of r."]],
    ["(a,b,c)r; ((b)a,c)r;", ["b moves down and now follows a."]],
    ["(a,b,c)r; ((a)b,c)r;", ["a moves down and now follows b."]],
    ["(a,b)r; ((a)b)r;", ["a moves down and now follows b."]],
    ["(a,b,c)r; ((a,b),c)r;", ["a and b now share an unobserved ancestor."]],
    ["(((c,d)b)a)r; ((c,d){a,b})r;", [expect.stringMatching(/^(a|b) joins the clone of (b|a)\.$/)]],
    ["((TP53)KRAS)r; ((KRAS)TP53)r;", ["+ TP53 now comes before KRAS."]],
    ["((b)a)r; ({a,b})r;", ["+ b now shares a clone with a."]],
    ["({a,b})r; ((b)a)r;", ["+ a now comes before b."]],
  ])("%s", (text, sentences) => expect(told(text)).toEqual(sentences));

  test("any sequence, with its reorderings, ends at the very target and can be told", { tags: "slow" }, () => {
    for (const {
      trees: [from, to],
      units,
      nested,
    } of randomMutationSets(300, 2, 12, 1)) {
      for (const planned of [quickSequence(from, to), mcatSequence(from, to).moves]) {
        const moves = fitted(from, planned, to);
        expectLegalSequence(from, to, moves);
        const steps = cloneSteps(from, moves, to);
        const newicks = [...mutationNewickOfSteps(from, moves, steps, units)];
        if (steps.length > 0)
          expect(
            mutationSet([
              { name: "a", text: `${clonesNewick(nested[1])};` },
              { name: "b", text: newicks.at(-1) },
            ]).trees.map(fullKey),
          ).toSatisfy(([wanted, written]) => wanted === written);
        for (const step of steps) expect(describeCloneStep(step, units)).toMatch(/^(?!.*(undefined|\{\})).*m\d.*\.$/);
      }
    }
  });
});

test("the measures are those of their definitions, and count mutations rather than units", () => {
  for (const { trees, units, nested } of randomMutationSets(200, 2, 12, 2)) {
    const expected = measuresByDefinition(...nested);
    for (const measure of MUTATION_MEASURES)
      expect(measurePair(measure, ...trees, mutationCounts(units))).toBeCloseTo(expected[measure], 12);
  }
});

test.skipIf(!hasSharedData)("CASet and DISC match the published scores of GraPhyC's trees", () => {
  const sets = groupBy(readTable(sharedFile("truth/contreedp.tsv")), (row) => row.set);
  let compared = 0;
  for (const peer of readTable(sharedFile("truth/contreedp-peers.tsv"))) {
    const newicks = ["true", "graphyc"].map((role) => sets.get(peer.set).find((row) => row.role === role)?.newick);
    if (!newicks[1]) continue;
    const { trees, units } = mutationSet(newicks.join("\n"));
    for (const measure of ["caset", "disc"])
      expect(measurePair(measure, ...trees, mutationCounts(units))).toBeCloseTo(Number(peer[`graphyc_${measure}`]), 5);
    compared++;
  }
  expect(compared).toBeGreaterThan(400);
});

test("the order of two mutations, in one tree and over many, is that of their ancestors", () => {
  for (const { trees, units, nested } of randomMutationSets(40, 4, 9, 3)) {
    const tally = tallyOrders({ trees, weights: [1, 2, 3, 4] });
    for (const [leaf, [name]] of units.entries()) {
      for (const [other, [otherName]] of [...units.entries()].slice(0, leaf)) {
        const expected = { before: 0, after: 0, together: 0, apart: 0 };
        nested.forEach((tree, place) => {
          const isAbove = (upper, lower) => Number(lineages(tree).get(lower).ancestors.includes(upper));
          const order = ["apart", "before", "after", "together"][
            isAbove(name, otherName) + 2 * isAbove(otherName, name)
          ];
          expect(orderIn(trees[place], leaf, other)).toBe(order);
          expected[order] += place + 1;
        });
        expect(tally(leaf, other)).toEqual(expected);
      }
    }
  }
});

test("an edge's number is that of the weakest order that it draws, also where they group a clone differently", () => {
  const set = mutationSet("((c,d){a,b})r; (((c,d)b)a)r; ((c,(d)a)b)r; (c,(d){a,b})r;");
  const marking = markingOf(cloneSupport(set.trees[0], foldRepeats(set.trees)), 80);
  expect(
    writeSupported({ ...set, tree: set.trees[0], marking }, "edges")
      .slice(1)
      .sort(),
  ).toEqual(["a;b\tc\t50", "a;b\td\t100", "r\ta;b\t100"]);
  const parents = parentsOf(set.labels.indexOf("c"), set.trees, [1, 1, 1, 1]);
  expect(parents.map(({ leaves, weight }) => `${leaves.map((leaf) => set.labels[leaf])} ${weight}`)).toEqual([
    "b 2",
    "a,b 1",
    "r 1",
  ]);
});
