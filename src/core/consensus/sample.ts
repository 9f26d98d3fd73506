import { clamp, range, sumOf } from "../collections.ts";
import { quickCost } from "../distance/quick/quickCost.ts";
import { seededRandom, shuffled } from "../simulate/random.ts";
import type { Tree } from "../tree/tree.ts";
import { foldRepeats, type Inputs, MAX_DISTINCT_TREES } from "./inputs.ts";

// Work is in the units of `quickCost`.

/** For all the pairs of the sample and for scoring the best input together, and the least that the pairs get. */
const BUDGET = 6_000_000;
const LEAST_FOR_PAIRS = 1_500_000;
/** For each tree that a search scores. */
const PER_SEARCHED_TREE = 120_000;
/** What the map, the families and pair merging add to a pair. */
const PAIR_OVERHEAD = 15;
const FEWEST_DRAWS = 12;
const MOST_PROBES = 32;
const PROBE_BUDGET = 100_000;
const MOST_BEST_INPUTS = 3;

/** The inputs of which all pairs are compared: every one or, where that would take long, a fixed sample. */
export interface Sample {
  readonly inputs: Inputs;
  /** The places of the sample's trees among the distinct inputs, ascending. */
  readonly places: readonly number[];
  readonly isPartial: boolean;
  /** The inputs that a search scores its trees on, and how many of the best inputs are scored on all. */
  readonly searched: Inputs;
  readonly bestInputCount: number;
  /** Where a sample is taken and all pairs could be compared instead: about how long one core needs for those. */
  readonly allPairsSeconds?: number;
}

/** With `allPairs`, only a set that is too large for that is sampled. */
export function sampleOf(inputs: Inputs, allPairs = false): Sample {
  const count = inputs.trees.length;
  const whole = { inputs, places: range(count), isPartial: false, searched: inputs, bestInputCount: MOST_BEST_INPUTS };
  const fits = count <= MAX_DISTINCT_TREES;
  if (count <= FEWEST_DRAWS || (allPairs && fits)) return whole;
  const cost = pairCostOf(inputs) + PAIR_OVERHEAD;
  const forPairs = Math.max(LEAST_FOR_PAIRS, BUDGET - count * cost);
  const size = Math.max(FEWEST_DRAWS, Math.floor(Math.sqrt((2 * forPairs) / cost)));
  if (count <= size) return whole;
  return {
    ...drawSample(inputs, size),
    isPartial: true,
    searched: atMost(inputs, Math.max(size, Math.floor(PER_SEARCHED_TREE / cost))),
    bestInputCount: clamp(Math.floor(LEAST_FOR_PAIRS / (count * cost)), 1, MOST_BEST_INPUTS),
    allPairsSeconds: fits ? (count * (count - 1) * cost) / 2e6 : undefined,
  };
}

/** The mean over a few seeded pairs; fewer where they are dear. */
function pairCostOf({ trees }: Inputs): number {
  const random = seededRandom(1);
  const costs: number[] = [];
  while (costs.length < MOST_PROBES && (costs.length < 3 || sumOf(costs) < PROBE_BUDGET)) {
    const first = random(trees.length);
    costs.push(quickCost(trees[first], trees[(first + 1 + random(trees.length - 1)) % trees.length]));
  }
  return sumOf(costs) / costs.length;
}

/**
 * Draws at even steps of weight through the shuffled inputs, so a common tree is sure to be drawn, and as often as
 * its share asks. In the sample a tree weighs as many as its draws.
 */
function drawSample<Kind extends Tree>(inputs: Inputs<Kind>, size: number): { inputs: Inputs<Kind>; places: number[] } {
  const drawn: number[] = [];
  let passed = 0;
  for (const place of shuffled(range(inputs.trees.length), seededRandom(size))) {
    passed += (inputs.weights[place] * size) / inputs.totalWeight;
    while (drawn.length + 0.5 < passed) drawn.push(place);
  }
  return {
    inputs: { ...foldRepeats(drawn.map((place) => inputs.trees[place])), isWeighted: inputs.isWeighted },
    places: [...new Set(drawn)].sort((a, b) => a - b),
  };
}

/** The inputs themselves if there are at most `most` distinct ones, and otherwise a sample of that size. */
export const atMost = <Kind extends Tree>(inputs: Inputs<Kind>, most: number): Inputs<Kind> =>
  inputs.trees.length > most ? drawSample(inputs, most).inputs : inputs;
