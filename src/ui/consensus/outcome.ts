import { sumOf } from "../../core/collections.ts";
import { type ConsensusChoice, candidateKey } from "../../core/consensus/consensusStudy.ts";
import { percentOf } from "../../core/consensus/findings/support.ts";
import type { Inputs } from "../../core/consensus/inputs.ts";
import type { MutationTree } from "../../core/mutation/mutationTree.ts";
import type { CloneSupport } from "../../core/mutation/parentage.ts";
import type { TreeSet, Units } from "../../core/tree/tree.ts";
import type { ReviewedCandidate, StudyResults, Survey } from "../../state/study.ts";
import { useDrawnUnits } from "../../state/treesStore.ts";
import { METHOD_NAMES } from "../../wording/describeScore.ts";
import { counted } from "../../wording/words.ts";

/** A consensus and what it was made from: all that the parts of the view need. */
export interface Outcome {
  readonly set: TreeSet;
  /** The places in `set` of the trees that it is the consensus of. */
  readonly members: readonly number[];
  readonly survey: Survey;
  readonly candidates: StudyResults["candidates"];
  readonly choice: ConsensusChoice;
  readonly candidate: ReviewedCandidate;
  /** The distinct inputs; for each, the places in `set` where it occurs, and its distance from the consensus. */
  readonly inputs: Inputs;
  readonly occurrences: readonly (readonly number[])[];
  readonly distances: readonly number[];
  /** Where each of the survey's distinct cell trees occurs. Several mutation trees may have one cell tree. */
  readonly cellOccurrences: readonly (readonly number[])[];
}

export interface MutationOutcome extends Outcome {
  readonly set: TreeSet & { readonly units: Units };
  readonly inputs: Inputs<MutationTree>;
  readonly candidate: ReviewedCandidate & { readonly tree: MutationTree; readonly clones: CloneSupport };
}

export const ofMutations = (outcome: Outcome | undefined): MutationOutcome | undefined =>
  outcome?.set.units && (outcome as MutationOutcome);

/** The outcome, if it is to be drawn as mutation trees. */
export function useDrawnMutations(outcome: Outcome | undefined): MutationOutcome | undefined {
  return useDrawnUnits(outcome?.set) && ofMutations(outcome);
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
  const inputs = survey.variants;
  const distances: number[] = [];
  for (const [rank, place] of inputs.placeOf.entries())
    distances[place] = candidate.distances[survey.inputs.placeOf[rank]];
  const [occurrences, cellOccurrences] = [inputs, survey.inputs].map(({ trees, placeOf }) => {
    const places = trees.map((): number[] => []);
    for (const [rank, place] of placeOf.entries()) places[place].push(members[rank]);
    return places;
  });
  return { set, members, survey, candidates, choice, candidate, inputs, occurrences, distances, cellOccurrences };
}

/** The name of a distinct input, or of a distinct cell tree: that of its first occurrence. */
export const inputName = ({ set, occurrences }: Outcome, place: number): string => set.names[occurrences[place][0]];
export const cellTreeName = ({ set, cellOccurrences }: Outcome, place: number): string =>
  set.names[cellOccurrences[place][0]];

/** The places in the set of the trees whose distinct input passes a test. */
export function treesWhere({ occurrences }: Outcome, passes: (place: number) => boolean): Set<number> {
  return new Set(occurrences.flatMap((trees, place) => (passes(place) ? trees : [])));
}

/** What some trees of the set weigh, on the scale of `inputs.totalWeight`. */
export function weightOf({ inputs, occurrences }: Outcome, trees: ReadonlySet<number>): number {
  return sumOf(inputs.weights.filter((_, place) => trees.has(occurrences[place][0])));
}

/** "12 of 84 inputs", or with weights "90% of the inputs' weight". */
export function describeShare({ set, inputs, members }: Outcome, weight: number): string {
  return set.weights
    ? `${percentOf(weight, inputs.totalWeight)}% of the inputs' weight`
    : `${weight} of ${counted(members.length, "input")}`;
}

export function describeConsensus({ members, set, choice, candidate }: Outcome): string {
  const whose =
    members.length < set.trees.length
      ? `the ${counted(members.length, "selected tree")}`
      : counted(members.length, set.weights ? "weighted tree" : "tree");
  return `${METHOD_NAMES[choice.method]}, of ${whose}${candidate.isFinal ? "" : ": the best so far"}`;
}
