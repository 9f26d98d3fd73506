import { Analysis } from "../../src/analysis/consensus/analysis.ts";
import { summarise } from "../../src/analysis/consensus/summary.ts";
import { fullChoice } from "../../src/core/consensus/choices.ts";
import { perturbTree } from "../../src/core/simulate/random.ts";

export const summariseConsensus = (set, { allPairs, ...choice } = {}) =>
  summarise(new Analysis(set, { allPairs }), fullChoice(choice));

/** Noisy copies of each source, about `size` of each, and the source of each copy. */
export function mixtureOf(sources, { size, noise }, random) {
  const origins = sources.flatMap((_, source) => Array(Math.ceil(size * (0.6 + random(100) / 100))).fill(source));
  return { origins, trees: origins.map((source) => perturbTree(sources[source], noise, random)) };
}

/** Whether the families that are found are just the sources. */
export async function findsSources({ trees, origins }) {
  const study = new Analysis({ kind: "cells", trees });
  const finder = await study.familyFinder();
  const count = finder.naturalCount();
  const familyOf = finder.partition(count);
  const pairings = new Set(origins.map((source, tree) => `${source} ${familyOf[study.inputs.placeOf[tree]]}`));
  return count === new Set(origins).size && pairings.size === count;
}
