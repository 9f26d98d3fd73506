import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { range, sumOf } from "../../src/core/collections.ts";
import { CountedSet } from "../../src/core/consensus/countedSet.ts";
import { majorityConsensus, strictConsensus } from "../../src/core/consensus/methods/baselines.ts";
import { LEVELS } from "../../src/core/consensus/settled/level.ts";
import { markingOf } from "../../src/core/consensus/support/support.ts";
import { clonesOf } from "../../src/core/mutation/mutationTree.ts";
import { judgeClones } from "../../src/core/mutation/placements.ts";
import { countsWithoutGermline } from "../../src/core/mutation/units.ts";
import { perturbTree, randomTree, seededRandom, shuffled } from "../../src/core/simulate/random.ts";
import { robinsonFoulds, unsharedCount } from "../../src/core/tree/sharedClusters.ts";
import { hasSharedData, sharedFile } from "../support/data.ts";
import { canonicalClones, mutationSet } from "../support/mutations.ts";
import { nestedOf, ordersIn, pairsOf, relatedSets, renamed, setOf, sharesIn } from "../support/orders.ts";
import { treeSet } from "../support/trees.ts";

const pairsShown = (set, tree, order) => {
  const shown = ordersIn(nestedOf(tree, set));
  return pairsOf(set.units.flat()).filter(([a, b]) => shown(a, b) === order);
};

test("at any level, every order shown is firm, and a box holds only what is mostly on one lineage", () => {
  for (const set of relatedSets(60, 12, 1)) {
    const [counts, share] = [new CountedSet(set), sharesIn(set)];
    for (const level of [50.5, 60, 72.5, 80, 93, 100]) {
      const tree = counts.settled(level);
      expect(pairsShown(set, tree, "before").filter((pair) => share(...pair, "before") < level)).toEqual([]);
      expect(pairsShown(set, tree, "together").filter((pair) => share(...pair, "apart") >= 50)).toEqual([]);
    }
  }
});

test("a higher level only takes orders away, in whatever order the levels are asked for", () => {
  for (const set of relatedSets(30, 12, 2)) {
    const counts = new CountedSet(set);
    const orders = LEVELS.map((level) => pairsShown(set, counts.settled(level), "before").map(String));
    for (const [rank, higher] of orders.slice(1).entries())
      expect(orders[rank]).toEqual(expect.arrayContaining(higher));
    expect(new CountedSet(set).settled(100)).toEqual(counts.settled(100));
  }
});

/** Every forest of boxes on the names, as a function that gives the order of a pair. */
function* allForests(names) {
  // Each name has an earlier one's box, or a box of its own with any parent.
  const count = names.length;
  for (let code = 0; code < (2 * count) ** count; code++) {
    const choices = names.map((_, rank) => Math.floor(code / (2 * count) ** rank) % (2 * count));
    const boxOf = choices.map((choice, rank) => (choice < count ? rank : choice - count));
    if (boxOf.some((box, rank) => choices[rank] >= count && (box >= rank || boxOf[box] !== box))) continue;
    const above = boxOf.map((box) => {
      const path = [];
      for (let at = box; choices[at] !== at && path.length <= count; at = boxOf[choices[at]])
        path.push(boxOf[choices[at]]);
      return path;
    });
    if (above.some((path) => path.length > count)) continue;
    yield (a, b) => {
      const [i, j] = [names.indexOf(a), names.indexOf(b)];
      return boxOf[i] === boxOf[j] ? "together" : above[j].includes(boxOf[i]) ? "before" : "other";
    };
  }
}

test("no tree of a few mutations holds more firm orders and pairs of a firm clone", { tags: "slow" }, () => {
  for (const set of relatedSets(40, 5, 3)) {
    const share = sharesIn(set);
    const pairs = pairsOf(set.mutations).map((pair) => ({
      pair,
      worth: {
        before: share(...pair, "before") >= 80 ? 2 : -Infinity,
        together: share(...pair, "apart") >= 50 ? -Infinity : Number(share(...pair, "together") >= 80),
      },
    }));
    const worthOf = (order) => sumOf(pairs.map(({ pair, worth }) => worth[order(...pair)] ?? 0));
    const best = Math.max(...Array.from(allForests(set.mutations), worthOf));
    expect(worthOf(ordersIn(nestedOf(new CountedSet(set).settled(80), set)))).toBe(best);
  }
});

test("the order of the inputs changes nothing, a weight is so many copies, and other names lose no order", () => {
  const random = seededRandom(4);
  const settledOf = (set) => new CountedSet(set).settled(80);
  for (const set of relatedSets(60, 12, 4)) {
    const copies = setOf(
      shuffled(
        set.nested.flatMap((tree, place) => Array(set.weights[place]).fill(tree)),
        random,
      ),
    );
    expect(canonicalClones(nestedOf(settledOf(copies), copies))).toBe(canonicalClones(nestedOf(settledOf(set), set)));
    const names = shuffled(set.mutations, random);
    const other = setOf(
      set.nested.map((tree) => renamed(tree, (name) => names[set.mutations.indexOf(name)])),
      set.weights,
    );
    expect(pairsShown(other, settledOf(other), "before")).toHaveLength(
      pairsShown(set, settledOf(set), "before").length,
    );
  }
});

test("in any tree, a solid box is firmly one clone, and a solid edge is firm as an edge and as an order", () => {
  for (const set of relatedSets(60, 10, 5)) {
    const [counts, share] = [new CountedSet(set), sharesIn(set)];
    for (const tree of [counts.settled(70), set.trees[0]]) {
      const support = counts.support(tree);
      const { isOpen, isLoose } = markingOf(support, 70);
      const { nodes, members, observedParents } = clonesOf(tree);
      const namesAt = (node) => (members[node] ?? []).flatMap((leaf) => set.units[leaf]);
      const verdicts = set.trees.map((input) => judgeClones(tree, input));
      for (const node of nodes) {
        expect(support.shares[node]).toBe(sumOf(set.weights.filter((_, place) => verdicts[place].hasEdge[node])));
        const together = isOpen[node] ? [] : pairsOf(namesAt(node)).map((pair) => share(...pair, "together"));
        const above = isLoose[node] ? [] : namesAt(observedParents[node]);
        const before = above.flatMap((a) => namesAt(node).map((b) => share(a, b, "before")));
        expect(Math.min(100, ...together, ...before)).toBeGreaterThanOrEqual(70);
      }
    }
  }
});

test("of cell trees it runs from majority rule to strict, and a fork is open only where the inputs resolve it", () => {
  const random = seededRandom(6);
  for (let run = 0; run < 40; run++) {
    const source = randomTree(14, "mixed", random);
    const counts = new CountedSet({ kind: "cells", trees: range(9).map(() => perturbTree(source, 2, random)) });
    expect([counts.settled(51), counts.settled(100)]).toEqual([
      majorityConsensus(counts.cells),
      strictConsensus(counts.cells),
    ]);
    expect(unsharedCount(counts.settled(80), counts.settled(60))).toBe(0);
  }
  const counts = new CountedSet(treeSet("(((a,b),c),d,e); (((a,c),b),d,e);"));
  const tree = counts.settled(80);
  expect(markingOf(counts.support(tree), 80).isOpen.slice(5)).toEqual([true, false]);
});

test("the typical input agrees with the others on most pairs, or of cell trees on most clusters", () => {
  for (const set of relatedSets(40, 9, 7)) {
    const share = sharesIn(set);
    const agreementOf = (order) => sumOf(pairsOf(set.mutations).map((pair) => share(...pair, order(...pair))));
    const typical = new CountedSet(set).typical();
    expect(set.trees).toContainEqual(typical);
    expect(agreementOf(ordersIn(nestedOf(typical, set)))).toBeCloseTo(
      Math.max(...set.nested.map(ordersIn).map(agreementOf)),
    );
    const cells = {
      kind: "cells",
      trees: set.trees.map(({ leafCount, parents }) => ({ leafCount, parents })),
      weights: set.weights,
    };
    const farOf = (tree) => sumOf(cells.trees.map((other, place) => set.weights[place] * robinsonFoulds(tree, other)));
    expect(farOf(new CountedSet(cells).typical())).toBe(Math.min(...cells.trees.map(farOf)));
  }
});

test.each([
  ["((a)b)Root; ((b)a)Root;", 2],
  ["((1)2)3; ((2)1)3;", 2],
  ["((3)2)1; ((2)3)1;", 3],
  ["((a)b)TP53;", 3],
  ["((a)b)normal; ((normal)b)a;", 3],
])("%s has %i mutations", (text, count) => {
  const { trees, units } = mutationSet(text);
  expect(sumOf(countsWithoutGermline(trees, units))).toBe(count);
});

test.skipIf(!hasSharedData).each([
  ["files/scite-hou18-84ml.newick", 0.9],
  ["datasets/Real_Data/dataNavin.txt", 0.97],
])("of the firm orders of %s it shows at least %f", (name, least) => {
  const read = mutationSet(readFileSync(sharedFile(name), "utf8"));
  const share = sharesIn({ nested: read.trees.map((tree) => nestedOf(tree, read)), weights: read.trees.map(() => 1) });
  const firm = pairsOf(read.units.flat()).filter((pair) => share(...pair, "before") >= 80);
  expect(pairsShown(read, new CountedSet(read).settled(80), "before").length / firm.length).toBeGreaterThanOrEqual(
    least,
  );
});
