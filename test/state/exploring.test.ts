import { expect, test } from "vitest";
import { explore, NO_FINDINGS } from "../../src/analysis/consensus/findings.ts";
import { LEVELS } from "../../src/core/consensus/settled/level.ts";
import { SPLIT_OPINION } from "../../src/ui/learn/lessons/material.ts";

test("the questions of each level are told once, so that the page keeps an answer open", async () => {
  const told = [];
  const request = { choices: [{ method: "settled", level: 80 }] };
  await explore(SPLIT_OPINION, request, {}, NO_FINDINGS, ({ openQuestions = {} }) =>
    told.push(...Object.keys(openQuestions)),
  );
  expect(told).toEqual(expect.arrayContaining(LEVELS.map(String)));
  expect(told).toEqual([...new Set(told)]);
});
