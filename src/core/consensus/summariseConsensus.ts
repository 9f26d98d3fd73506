import { type Measure, measureHere } from "../distance/measure.ts";
import type { Tree } from "../tree/tree.ts";
import { type ConsensusChoice, ConsensusStudy, type StudiedSet } from "./consensusStudy.ts";
import { asGiven } from "./inputs.ts";
import { isMatrixProven, normalizedScore } from "./scores.ts";

export interface ConsensusSummary {
  readonly tree: Tree;
  /** To each given tree, by the quick planner. */
  readonly distances: number[];
  /** Each distance times the weight of its tree. */
  readonly sum: number;
  readonly max: number;
  /** The paper's LB for the objective: a proof if `lowerBoundProven`, otherwise an estimate. */
  readonly lowerBound: number;
  readonly lowerBoundProven: boolean;
  /** The objective's value for the best of the given trees. */
  readonly bestInput: number;
  /** 0 at `lowerBound` and 1 at `bestInput`; null when those two are equal. */
  readonly normalized: number | null;
  /** Whether an MCAT search of the `mcat` method reached its limit. */
  readonly capped: boolean;
}

/** One consensus of trees on the same leaves, with its scores. By default: refined, median. */
export async function summariseConsensus(
  set: StudiedSet,
  { method = "refined", objective = "median", planner = "shortest" }: Partial<ConsensusChoice> = {},
  measure: Measure = measureHere,
): Promise<ConsensusSummary> {
  const study = new ConsensusStudy(set, measure);
  const scale = await study.scale(objective);
  const candidate = await study.candidate({ method, objective, planner });
  return {
    tree: candidate.tree,
    distances: study.inputs.placeOf.map((place) => candidate.distances[place]),
    sum: asGiven(candidate.median),
    max: candidate.closest,
    lowerBound: set.weights ? asGiven(scale.lowerBound) : scale.lowerBound,
    lowerBoundProven: isMatrixProven(study.inputs, await study.matrix()),
    bestInput: asGiven(scale.bestInput),
    normalized: normalizedScore(candidate[objective], scale) ?? null,
    capped: candidate.rounds?.some((round) => round.capped) ?? false,
  };
}
