import type { ConsensusChoice } from "../../core/consensus/choices.ts";
import type { Resolutions } from "../../core/consensus/findings/resolution.ts";
import { asGiven } from "../../core/consensus/inputs.ts";
import { normalizedScore } from "../../core/consensus/scores.ts";
import type { Tree } from "../../core/tree/tree.ts";
import type { Analysis } from "./analysis.ts";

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
  /** The number, from 1, of the first given tree that equals the consensus. */
  readonly inputNumber: number | null;
}

/** One consensus of a set, with its scores. */
export async function summarise(analysis: Analysis, choice: ConsensusChoice): Promise<ConsensusSummary> {
  const { objective } = choice;
  const scale = await analysis.scale(objective);
  const candidate = await analysis.candidate(choice);
  return {
    tree: candidate.tree,
    distances: analysis.inputs.placeOf.map((place) => candidate.distances[place]),
    sum: asGiven(candidate.median),
    max: candidate.closest,
    lowerBound: analysis.set.weights ? asGiven(scale.lowerBound) : scale.lowerBound,
    lowerBoundProven: await analysis.isBoundProven(),
    bestInput: asGiven(scale.bestInput),
    normalized: normalizedScore(candidate[objective], scale) ?? null,
    capped: candidate.rounds?.some((round) => round.capped) ?? false,
    sampled: analysis.sample.isPartial,
    resolution: analysis.counts.resolutions(),
    familyCount: (await analysis.familyFinder()).naturalCount(),
    inputNumber: candidate.given === undefined ? null : candidate.given + 1,
  };
}
