import type { ConsensusChoice } from "../../core/consensus/choices.ts";
import type { Resolutions } from "../../core/consensus/findings/resolution.ts";
import { asGiven } from "../../core/consensus/inputs.ts";
import { normalizedScore } from "../../core/consensus/scores.ts";
import { DEFAULT_LEVEL } from "../../core/consensus/settled/level.ts";
import type { Tree } from "../../core/tree/tree.ts";
import type { ConsensusStudy } from "./analysis.ts";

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
  /** Whether `bestInput` and `lowerBound` come from a sample of the pairs. */
  readonly sampled: boolean;
  /** How much of a tree the inputs settle. */
  readonly resolution: Resolutions;
  /** How many families the inputs fall into; 1 if they do not. */
  readonly familyCount: number;
  /** Of the first given tree that equals the consensus, from 1. */
  readonly inputNumber: number | null;
}

/** Fills in the defaults: refined, median, 80%. */
export function fullChoice({
  method = "refined",
  objective = "median",
  planner = "shortest",
  level = DEFAULT_LEVEL,
}: Partial<ConsensusChoice>): Required<ConsensusChoice> {
  return { method, objective, planner, level };
}

/** One consensus of a study's trees, with its scores. */
export async function summarise(study: ConsensusStudy, choice: ConsensusChoice): Promise<ConsensusSummary> {
  const { objective } = choice;
  const scale = await study.scale(objective);
  const candidate = await study.candidate(choice);
  const place = study.counts.firstGiven(candidate.tree);
  return {
    tree: candidate.tree,
    distances: study.inputs.placeOf.map((place) => candidate.distances[place]),
    sum: asGiven(candidate.median),
    max: candidate.closest,
    lowerBound: study.set.weights ? asGiven(scale.lowerBound) : scale.lowerBound,
    lowerBoundProven: await study.isBoundProven(),
    bestInput: asGiven(scale.bestInput),
    normalized: normalizedScore(candidate[objective], scale) ?? null,
    capped: candidate.rounds?.some((round) => round.capped) ?? false,
    sampled: study.sample.isPartial,
    resolution: study.counts.resolutions(),
    familyCount: (await study.families()).naturalCount(),
    inputNumber: place === undefined ? null : place + 1,
  };
}
