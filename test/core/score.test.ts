import { expect, test } from "vitest";
import { range } from "../../src/core/collections.ts";
import { errorsAgainst, flawsOf } from "../../src/core/score/errors.ts";
import { scoreAgainst } from "../../src/core/score/score.ts";
import { leavesOf } from "../../src/core/tree/tree.ts";
import { mutationSet } from "../support/mutations.ts";
import { ordersIn, pairsOf, relatedSets } from "../support/orders.ts";
import { randomPairs } from "../support/trees.ts";

function compared(own, theirs) {
  const right = own.filter((one) => theirs.includes(one)).length;
  return { right, false: own.length - right, missed: theirs.length - right };
}

test("branches are counted as by listing every cluster", () => {
  for (const pair of randomPairs(100, 14, 28)) {
    const [own, theirs] = pair.map((tree) =>
      range(tree.parents.length - 1)
        .slice(tree.leafCount)
        .map((node) => String(leavesOf(tree, node).sort())),
    );
    const { branches, rf, normalizedRf, orders } = scoreAgainst(...pair);
    expect([branches, orders]).toEqual([compared(own, theirs), null]);
    expect([rf, normalizedRf]).toEqual([branches.false + branches.missed, rf / (own.length + theirs.length) || 0]);
  }
});

test("pairs of mutations are counted as by listing them all, and an edge is marked just where an order is false", () => {
  for (const { mutations, nested, trees, units } of relatedSets(150, 12, 28)) {
    const having = (tree, order) =>
      pairsOf(mutations)
        .filter(([a, b]) => ordersIn(nested[tree])(a, b) === order && (a < b || /before|after/.test(order)))
        .map(String);
    const { orders, clones, lineages } = scoreAgainst(trees[0], trees[1], { kind: "mutations", units });
    const reversed = compared(having(0, "before"), having(1, "after")).right;
    expect(orders).toEqual({ ...compared(having(0, "before"), having(1, "before")), reversed });
    expect(clones).toEqual(compared(having(0, "together"), having(1, "together")));
    expect(lineages).toEqual(compared(having(0, "apart"), having(1, "apart")));
    const flaws = flawsOf(trees[0], trees[1]);
    expect(flaws.some(({ edge }) => edge)).toBe(orders.false > 0);
    expect(flaws.some(({ isParted }) => isParted)).toBe(clones.false > 0);
  }
});

test("the mutations of an open box are neither an invented clone nor a right one", () => {
  const set = mutationSet("(({b,c})a)root; (((c)b)a)root;");
  expect(errorsAgainst(...set.trees, set).clones.false).toBe(1);
  expect(errorsAgainst(...set.trees, set, false, ["b", "c"])).toMatchObject({
    clones: { false: 0 },
    orders: { missed: 1 },
  });
});
