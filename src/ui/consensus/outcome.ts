import { useMemo } from "react";
import { sumOf } from "../../core/collections.ts";
import { type ConsensusChoice, candidateKey, firstMethodFor } from "../../core/consensus/choices.ts";
import type { Inputs } from "../../core/consensus/inputs.ts";
import { percentOf } from "../../core/consensus/support/support.ts";
import type { MutationTree } from "../../core/mutation/mutationTree.ts";
import { cellTreeOf, fullKey } from "../../core/mutation/mutationTree.ts";
import type { CloneSupport } from "../../core/mutation/parentage.ts";
import type { Tree, TreeSet, Units } from "../../core/tree/tree.ts";
import { defaultOrder, leafRows } from "../../drawing/tree/leafOrder.ts";
import type { ReviewedCandidate, StudyResults, Survey } from "../../state/jobs/study.ts";
import { useDrawnUnits } from "../../state/treesStore.ts";
import { METHOD_NAMES } from "../../wording/describeScore.ts";
import { counted } from "../../wording/words.ts";

/** The trees that a consensus is of, with repeats folded together. */
interface Members {
  readonly set: TreeSet;
  /** Their places in `set`. */
  readonly members: readonly number[];
  /** The distinct inputs, and for each the places in `set` where it occurs. */
  readonly inputs: Inputs;
  readonly occurrences: readonly (readonly number[])[];
  /** The same for the distinct cell trees. Several mutation trees may have one cell tree. */
  readonly cells: Inputs;
  readonly cellOccurrences: readonly (readonly number[])[];
}

/** The consensus on screen, what it was made from, and all that is known of those trees so far. */
export interface Outcome extends Members, StudyResults {
  readonly choice: ConsensusChoice;
  /** Another method's tree stands in until the chosen one has any. */
  readonly candidate: ReviewedCandidate;
  /** From the consensus to each distinct input, once they are measured. */
  readonly distances?: readonly number[];
  /** The family of each distinct cell tree, where there are several. */
  readonly familyOf?: readonly number[];
}

export interface SurveyedOutcome extends Outcome {
  readonly survey: Survey;
}

export const ifSurveyed = (outcome: Outcome | undefined): SurveyedOutcome | undefined =>
  outcome?.survey && (outcome as SurveyedOutcome);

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

export function membersOf(
  set: TreeSet,
  members: readonly number[],
  repeats: NonNullable<StudyResults["repeats"]>,
): Members {
  const [occurrences, cellOccurrences] = [repeats.variants, repeats.cells].map(({ weights, placeOf }) => {
    const places = weights.map((): number[] => []);
    for (const [rank, place] of placeOf.entries()) places[place].push(members[rank]);
    return places;
  });
  const inputs = { ...repeats.variants, trees: occurrences.map(([first]) => set.trees[first]) };
  const cells = { ...repeats.cells, trees: cellOccurrences.map(([first]) => cellTreeOf(set.trees[first])) };
  return { set, members, inputs, occurrences, cells, cellOccurrences };
}

/** `standIn` is the key of the result to show while there is none for the choice. */
export function outcomeOf(
  members: Members,
  results: StudyResults,
  { families, ...choice }: ConsensusChoice & { readonly families?: number },
  standIn: string = firstMethodFor(members.set),
): Outcome | undefined {
  const { candidates, survey } = results;
  const candidate = candidates[candidateKey(choice)] ?? candidates[standIn];
  if (!candidate) return undefined;
  const familyCount = Math.min(families ?? survey?.familyCount ?? 1, survey?.partitions.length ?? 1);
  return {
    ...members,
    ...results,
    choice,
    candidate,
    distances: candidate.distances && byInput(members, candidate.distances),
    familyOf: familyCount > 1 ? survey?.partitions[familyCount - 1] : undefined,
  };
}

/** Values of the distinct cell trees, for each distinct input. */
export function byInput({ inputs, cells }: Members, values: ArrayLike<number>): number[] {
  const spread = inputs.weights.map(() => 0);
  for (const [rank, place] of inputs.placeOf.entries()) spread[place] = values[cells.placeOf[rank]];
  return spread;
}

/** Whether the tree on screen is the chosen method's, rather than one that stands in for it. */
export const isChosen = ({ candidates, choice, candidate }: Outcome): boolean =>
  candidates[candidateKey(choice)] === candidate;

/** The leaf order of the first tree that was drawn. Later trees follow it, so that little moves as they firm up. */
export function useLeafRows({ candidates, candidate, set }: Outcome): readonly number[] {
  const tree = useSameTree((candidates[firstMethodFor(set)] ?? candidate).tree);
  return useMemo(() => leafRows(defaultOrder(tree)), [tree]);
}

/** One object for as long as the tree is the same, since it comes from the worker again with its scores. */
export function useSameTree<Kind extends Tree>(tree: Kind): Kind {
  const key = fullKey(tree);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the key stands for the tree
  return useMemo(() => tree, [key]);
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
    : `${weight.toLocaleString("en")} of ${counted(members.length, "input")}`;
}

export function describeConsensus(outcome: Outcome): string {
  const { members, set, choice, candidate } = outcome;
  if (!isChosen(outcome)) return `${METHOD_NAMES[candidate.method]}, for now`;
  const whose =
    members.length < set.trees.length
      ? `the ${counted(members.length, "selected tree")}`
      : counted(members.length, set.weights ? "weighted tree" : "tree");
  const caveat = choice.method === "refined" ? ": the best so far" : ": provisional";
  return `${METHOD_NAMES[choice.method]}, of ${whose}${candidate.isFinal ? "" : caveat}`;
}
