// The worked example of the paper's section 4. Bracket set 1 is the root's.

import { without } from "../../../core/collections.ts";
import { applyMoves, listMoves } from "../../../core/moves/movingTree.ts";
import { sameTree } from "../../../core/tree/tree.ts";
import type { Sequence } from "../../../drawing/tree/playedSequence.ts";
import { parseTrees } from "../puzzles/puzzles.ts";

/** What each bracket set holds: leaves by their labels, and other sets by their numbers. */
type BracketSets = readonly (readonly (string | number)[])[];

const FIRST_SETS: BracketSets = [
  [2, 3],
  ["1", 4],
  ["5", "6"],
  ["2", 5],
  ["3", "4"],
];
/** Each leaf that travels, and the sets that it passes. */
const JOURNEYS = [
  ["3", [4, 2, 1, 3]],
  ["5", [1, 2, 4, 5]],
] as const;
const STEPS = JOURNEYS.flatMap(([leaf, sets]) => sets.map((set) => ({ leaf, set })));

/** Before the first step, and after each. */
export const BRACKET_SETS = [FIRST_SETS];
for (const [step, { leaf, set }] of STEPS.entries())
  BRACKET_SETS.push(
    BRACKET_SETS[step].map((own, place) => (place + 1 === set ? [leaf, ...own] : without(own, [leaf]))),
  );

function newickOf(sets: BracketSets): string {
  const written: string[] = [];
  for (let set = sets.length; set > 0; set--)
    written[set] = `(${sets[set - 1].map((item) => (typeof item === "number" ? written[item] : item))})`;
  return `${written[1]};`;
}

const { trees, labels } = parseTrees(BRACKET_SETS.map(newickOf).join(""));

export const WORKED_EXAMPLE: Sequence = {
  kind: "cells",
  labels,
  start: trees[0],
  moves: STEPS.flatMap(({ leaf }, step) =>
    listMoves(trees[step])
      .filter(({ subtree }) => subtree.size === 1 && labels[subtree.firstLeaf] === leaf)
      .filter((move) => sameTree(applyMoves(trees[step], [move]), trees[step + 1]))
      .slice(0, 1),
  ),
};
