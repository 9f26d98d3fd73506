import {
  type Candidate,
  type ConsensusChoice,
  ConsensusStudy,
  candidateKey,
  type Method,
  type StudiedSet,
} from "../core/consensus/consensusStudy.ts";
import { type Agreement, agreementWith } from "../core/consensus/findings/agreement.ts";
import { mapTrees, type TreeMap } from "../core/consensus/findings/treeMap.ts";
import type { Inputs } from "../core/consensus/inputs.ts";
import { isMatrixProven, type Objective, type Scale } from "../core/consensus/scores.ts";
import type { Measure } from "../core/distance/measure.ts";
import type { MutationTree } from "../core/mutation/mutationTree.ts";
import { type CloneSupport, cloneSupport } from "../core/mutation/parentage.ts";

/** What all the methods share. */
export interface Survey {
  /** The distinct cell trees, which the matrix, the map and all distances count by. */
  readonly inputs: Inputs;
  /** The distinct trees as they were given, tips and all. */
  readonly variants: Inputs;
  readonly matrix: Int32Array[];
  readonly scales: Readonly<Record<Objective, Scale>>;
  readonly isProven: boolean;
  readonly map: TreeMap;
}

export interface ReviewedCandidate extends Candidate, Agreement {
  /** False for the best tree so far of a search. */
  readonly isFinal: boolean;
  /** For mutation trees. */
  readonly clones?: CloneSupport;
}

export interface StudyResults {
  readonly survey?: Survey;
  /** By `candidateKey`. */
  readonly candidates: Readonly<Record<string, ReviewedCandidate>>;
}

export type StudyNews =
  | { readonly stage: Method | "matrix"; readonly share: number }
  | { readonly survey: Survey }
  | { readonly key: string; readonly candidate: ReviewedCandidate };

/** Works through the choices in order, telling of each result as it comes. What is `known` is not done again. */
export async function runStudy(
  set: StudiedSet,
  choices: readonly ConsensusChoice[],
  known: StudyResults,
  measure: Measure,
  tell: (news: StudyNews) => void,
): Promise<void> {
  const study: ConsensusStudy = new ConsensusStudy(set, measure, {
    onProgress: (stage, share) => tell({ stage, share }),
    onCandidate(choice, candidate, isFinal) {
      const { inputs, mutationInputs } = study;
      const clones = mutationInputs && cloneSupport(candidate.tree as MutationTree, mutationInputs);
      const reviewed = { ...candidate, ...agreementWith(candidate.tree, inputs), clones, isFinal };
      tell({ key: candidateKey(choice), candidate: reviewed });
    },
  });
  study.resume(
    known.survey?.matrix,
    Object.entries(known.candidates).filter(([, candidate]) => candidate.isFinal),
  );
  if (!known.survey) {
    const { inputs } = study;
    const matrix = await study.matrix();
    const scales = { median: await study.scale("median"), closest: await study.scale("closest") };
    const variants = study.mutationInputs ?? inputs;
    tell({
      survey: { inputs, variants, matrix, scales, isProven: isMatrixProven(inputs, matrix), map: mapTrees(matrix) },
    });
  }
  for (const choice of choices) await study.candidate(choice);
}
