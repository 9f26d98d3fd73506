import type { METHODS } from "../../../core/consensus/choices.ts";
import { DEFAULT_LEVEL } from "../../../core/consensus/settled/level.ts";
import { METHOD_NAMES } from "../../../wording/describeScore.ts";
import type { Meanings } from "../Terms.tsx";

type CellMethod = (typeof METHODS)[number];

const MEANINGS: Readonly<Record<CellMethod, string>> = {
  strict: "Keeps the groups that all the inputs have.",
  settled: `Keeps those that at least ${DEFAULT_LEVEL}% have.`,
  majority: "Keeps those that more than half have.",
  greedy: "Goes on from majority rule, and adds every rarer group that fits, the commonest first.",
  typical: "Takes the input that agrees best with the others on its groups.",
  mcat: "Builds a tree from what all the inputs share, one match at a time.",
  "pair-merging": "Replaces the two nearest trees by one halfway between them, until one is left.",
  refined: "Starts from the other methods' trees, and searches by single moves for one nearer to the inputs.",
};

/** The simplest first. */
export function meaningsOf(methods: readonly CellMethod[]): Meanings {
  const shown = (Object.keys(MEANINGS) as CellMethod[]).filter((method) => methods.includes(method));
  return Object.fromEntries(shown.map((method) => [METHOD_NAMES[method], MEANINGS[method]]));
}
