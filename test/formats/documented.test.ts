import { expect, test } from "vitest";
import { readTreeSet, toNewick } from "../../src/index.ts";
import { codeBlocks } from "../support/docs.ts";

test("every example on the formats page reads, without a warning", () => {
  const sets = codeBlocks("docs/formats.md", "trees").map((text) => readTreeSet(text));
  expect(sets.flatMap(({ warnings }) => warnings)).toEqual([]);
  expect(sets.map(({ trees, labels }) => trees.map((tree) => toNewick(tree, labels)).join(" "))).toEqual([
    "(('A (x)',B),C); (('A (x)',C),B);",
    "((1,2),3,4); (1,2,(3,4));",
    "((A,B),C); ((A,C),B);",
    "(((1,3,4),2),5);",
    "((APC,KRAS,TP53),Root);",
    "((1,2,3),4); (((1,3),2),4);",
    "(('KRAS SMAD4',PIK3CA,'TP53 APC'),germline);",
    "((a,b),r); (a,b,r);",
    "((KRAS,TP53),germline);",
  ]);
});
