import { type ConsensusChoice, candidateKey } from "../../core/consensus/consensusStudy.ts";
import type { TreeSet } from "../../core/tree/tree.ts";
import type { ReviewedCandidate, StudyResults, Survey } from "../../state/study.ts";

/** A consensus and what it was made from: all that the parts of the view need. */
export interface Outcome {
  readonly set: TreeSet;
  /** The places in `set` of the trees that it is the consensus of. */
  readonly members: readonly number[];
  readonly survey: Survey;
  readonly candidates: StudyResults["candidates"];
  readonly choice: ConsensusChoice;
  readonly candidate: ReviewedCandidate;
  /** For each distinct input, the places in `set` where it occurs. */
  readonly occurrences: readonly (readonly number[])[];
}

export function outcomeOf(
  set: TreeSet,
  members: readonly number[],
  results: StudyResults | undefined,
  choice: ConsensusChoice,
): Outcome | undefined {
  const candidate = results?.candidates[candidateKey(choice)];
  if (!results?.survey || !candidate) return undefined;
  const { survey, candidates } = results;
  const occurrences = survey.inputs.trees.map((): number[] => []);
  for (const [rank, place] of survey.inputs.placeOf.entries()) occurrences[place].push(members[rank]);
  return { set, members, survey, candidates, choice, candidate, occurrences };
}

/** The name of a distinct input: that of its first occurrence. */
export const inputName = ({ set, occurrences }: Pick<Outcome, "set" | "occurrences">, place: number): string =>
  set.names[occurrences[place][0]];
