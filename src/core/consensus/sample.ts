import { range } from "../collections.ts";
import { seededRandom, shuffled } from "../simulate/random.ts";
import type { Tree } from "../tree/tree.ts";
import type { Inputs } from "./inputs.ts";
import { foldRepeats, MAX_DISTINCT_TREES } from "./inputs.ts";

/** How many draws stand for a set that is too large for all pairs. */
const SAMPLE_SIZE = 300;

/** The inputs of which all pairs are compared: every one, or in a large set a fixed sample. */
export interface Sample<Kind extends Tree = Tree> {
  readonly inputs: Inputs<Kind>;
  /** Of each of its trees among the distinct inputs, ascending. */
  readonly places: readonly number[];
  readonly isPartial: boolean;
}

export function sampleOf<Kind extends Tree>(inputs: Inputs<Kind>): Sample<Kind> {
  if (inputs.trees.length > MAX_DISTINCT_TREES) return drawSample(inputs, SAMPLE_SIZE);
  return { inputs, places: range(inputs.trees.length), isPartial: false };
}

/**
 * Draws at even steps of weight through the shuffled inputs, so a common tree is sure to be drawn, and as often as
 * its share asks. In the sample a tree weighs as many as its draws.
 */
function drawSample<Kind extends Tree>(inputs: Inputs<Kind>, size: number): Sample<Kind> {
  const drawn: number[] = [];
  let passed = 0;
  for (const place of shuffled(range(inputs.trees.length), seededRandom(size))) {
    passed += (inputs.weights[place] * size) / inputs.totalWeight;
    while (drawn.length + 0.5 < passed) drawn.push(place);
  }
  return {
    inputs: { ...foldRepeats(drawn.map((place) => inputs.trees[place])), isWeighted: inputs.isWeighted },
    places: [...new Set(drawn)].sort((a, b) => a - b),
    isPartial: true,
  };
}

/** The inputs themselves if there are at most `most` distinct ones, and otherwise a sample of that size. */
export const atMost = <Kind extends Tree>(inputs: Inputs<Kind>, most: number): Inputs<Kind> =>
  inputs.trees.length > most ? drawSample(inputs, most).inputs : inputs;
