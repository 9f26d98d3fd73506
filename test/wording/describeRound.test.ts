import { expect, test } from "vitest";
import { range } from "../../src/core/collections.ts";
import { mcatSequence } from "../../src/core/mcat/mcatSequence.ts";
import { fitToTips } from "../../src/core/mutation/rideTips.ts";
import { CloneSequence } from "../../src/drawing/tree/clones/cloneSequence.ts";
import { bandsAt } from "../../src/drawing/tree/clones/drawnClones.ts";
import { stepsOf } from "../../src/drawing/tree/playedSequence.ts";
import { describeRound, noteOfRound } from "../../src/wording/describeRound.ts";
import { randomMutationSets } from "../support/mutations.ts";
import { treeSet } from "../support/trees.ts";

test("a round says what matches and what its moves do", () => {
  const { trees, labels } = treeSet("(((a,b),c),(d,e),f,g); ((((a,c),b),f),(d,e,g));");
  const { moves, rounds } = mcatSequence(trees[0], trees[1]);
  const noteAt = (position) => noteOfRound({ moves, rounds, labels, length: moves.length }, position, 0, {});
  expect(noteAt(0)).toBeUndefined();
  expect(noteAt(0.5).text).toBe(
    "4 leaves (green) nearly match the target. 2 moves put them in place, and 1 move groups them.",
  );
  expect(noteAt(moves.length).title).toBe("Done");
  expect(describeRound(rounds[0], labels)).toMatch(/^Leaves a, b, c and f nearly match/);
});

test("in the mutation drawing a note names only green mutations, and speaks of nothing that is not drawn", () => {
  const kinds = new Set();
  for (const { trees, labels, units } of randomMutationSets(60, 2, 12, 19)) {
    const [start, target] = trees;
    const { moves, rounds } = fitToTips(start, mcatSequence(start, target), target);
    const steps = stepsOf({ kind: "mutations", start, target, moves, rounds, labels, units });
    const played = new CloneSequence(steps, { size: { width: 600, height: 500 }, fontSize: 16 }, units);
    for (const position of range(moves.length).map((step) => step + 0.6)) {
      const { text } = played.noteAt(position);
      const bands = bandsAt(rounds, played.stretchAt(position).round, labels.length);
      const green = units.filter((_, leaf) => bands[leaf]?.band === "matched").flat();
      expect(text).not.toMatch(/lea(f|ves)|bracket|sibling|piece/);
      expect(green, text).toEqual(expect.arrayContaining(text.match(/m\d+/g) ?? []));
      expect(text.includes("green"), text).toBe(green.length > 0 && green.length < units.flat().length);
      kinds.add(green.length > 0);
    }
  }
  expect(kinds.size).toBe(2);
});
