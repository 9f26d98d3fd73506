import { expect } from "vitest";
import { reportMoves } from "../../src/core/moves/reportMoves.ts";
import { isOneMove } from "./oracle.ts";
import { canonical, nestedOf } from "./trees.ts";

/** Each move is, by the oracle, a legal move of that kind by those leaves, and the last tree is the target. */
export function expectLegalSequence(from, to, moves) {
  let before = nestedOf(from);
  for (const { report, leaves, after } of reportMoves(from, moves)) {
    const next = nestedOf(after.toTree());
    const move = { kind: report.kind, leaves: leaves.map((leaf) => String(leaf + 1)) };
    if (!isOneMove(before, next, move))
      throw new Error(`${canonical(before)} to ${canonical(next)} is not ${JSON.stringify(move)}`);
    before = next;
  }
  expect(canonical(before)).toBe(canonical(nestedOf(to)));
}
