import { range, sumOf } from "../core/collections.ts";
import type { Method } from "../core/consensus/choices.ts";
import type { Objective } from "../core/consensus/scores.ts";
import type { Measurer } from "../core/distance/measure.ts";
import { scoreAgainst } from "../core/score/score.ts";
import { perturbTree, randomTree, seededRandom } from "../core/simulate/random.ts";
import type { Tree } from "../core/tree/tree.ts";
import { Analysis } from "./consensus/analysis.ts";

export const TRIED_METHODS = ["refined", "mcat", "pair-merging", "greedy", "majority", "strict"] as const;

export interface ExperimentDesign {
  /** `random`: unrelated shallow trees, as in the paper. `noisy`: copies of one true tree, each some moves off. */
  readonly kind: "random" | "noisy";
  /** The shape of the true tree. A `mixed` one has some nodes with three or four children. */
  readonly shape: "mixed" | "binary";
  readonly leafCount: number;
  readonly treeCount: number;
  readonly noise: number;
  readonly seed: number;
  readonly objective: Objective;
}

/**
 * What one set of trees gave. For `random`, the objective's value, with the best input's as the baseline. For `noisy`,
 * the distance to the true tree, with the inputs' mean as the baseline.
 */
export interface Trial {
  readonly baseline: number;
  readonly results: Readonly<Record<(typeof TRIED_METHODS)[number], number>>;
}

export async function runTrial(design: ExperimentDesign, trial: number, measure: Measurer): Promise<Trial> {
  const { kind, shape, leafCount, treeCount, noise, seed, objective } = design;
  const random = seededRandom(seed * 10_007 + trial);
  const truth = randomTree(leafCount, shape, random);
  const trees = range(treeCount).map(() =>
    kind === "noisy" ? perturbTree(truth, noise, random) : randomTree(leafCount, "shallow", random),
  );
  const analysis = new Analysis({ kind: "cells", trees }, { measure });
  const errorOf = (tree: Tree): number => scoreAgainst(tree, truth).distance;
  const results = {} as Record<Method, number>;
  for (const method of TRIED_METHODS) {
    const candidate = await analysis.candidate({ method, objective, planner: "shortest" });
    results[method] = kind === "noisy" ? errorOf(candidate.tree) : candidate[objective];
  }
  const meanError = (): number => sumOf(trees.map(errorOf)) / treeCount;
  return { baseline: kind === "noisy" ? meanError() : (await analysis.scale(objective)).bestInput, results };
}
