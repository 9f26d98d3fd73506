import { useMemo } from "react";
import { type ConsensusChoice, candidateKey, firstMethodFor } from "../../core/consensus/choices.ts";
import type { Inputs } from "../../core/consensus/inputs.ts";
import { spreadOver } from "../../core/consensus/inputs.ts";
import { familiesSayMore } from "../../core/consensus/questions/doubts.ts";
import { DEFAULT_LEVEL } from "../../core/consensus/settled/level.ts";
import { markingOf, percentOf } from "../../core/consensus/support/support.ts";
import type { MutationTree } from "../../core/mutation/mutationTree.ts";
import { cellTreeOf, fullKey } from "../../core/mutation/mutationTree.ts";
import type { Tree, TreeSet, Units } from "../../core/tree/tree.ts";
import { defaultOrder, leafRows } from "../../drawing/tree/leafOrder.ts";
import { toGuest } from "../../state/jobs/paths.ts";
import type { ReviewedCandidate, StudyResults, Survey } from "../../state/jobs/study.ts";
import type { LoadedSet } from "../../state/treesStore.ts";
import { useDrawnUnits } from "../../state/treesStore.ts";
import type { Guest } from "../../state/work.ts";
import { METHOD_NAMES } from "../../wording/describeScore.ts";
import { counted } from "../../wording/words.ts";

/** The trees that a consensus is of, with repeats folded together. */
interface Members {
  readonly set: TreeSet & Pick<LoadedSet, "cut">;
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
  readonly choice: Required<ConsensusChoice>;
  /** Another method's tree stands in until the chosen one has any. */
  readonly candidate: ReviewedCandidate;
  /** From the consensus to each distinct input, once they are measured. */
  readonly distances?: readonly number[];
  /** The family of each distinct cell tree, where there are several. */
  readonly familyOf?: readonly number[];
  /** Whether the families that the inputs fall into say more than the questions do. */
  readonly announcesFamilies: boolean;
}

export interface Wish extends ConsensusChoice {
  /** How many to part the trees into: so many, those that are found, or those if they are worth announcing. */
  readonly families?: number | "found" | "announced";
}

export interface SurveyedOutcome extends Outcome {
  readonly survey: Survey;
}

export const ifSurveyed = (outcome: Outcome | undefined): SurveyedOutcome | undefined =>
  outcome?.survey && (outcome as SurveyedOutcome);

export interface ScaledOutcome extends Outcome {
  readonly scales: NonNullable<Outcome["scales"]>;
}

export const ifScaled = (outcome: Outcome | undefined): ScaledOutcome | undefined =>
  outcome?.scales && (outcome as ScaledOutcome);

export interface MutationOutcome extends Outcome {
  readonly set: Outcome["set"] & { readonly units: Units };
  readonly inputs: Inputs<MutationTree>;
  readonly candidate: ReviewedCandidate & { readonly tree: MutationTree };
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
export function outcomeOf(members: Members, results: StudyResults, wish: Wish, standIn?: string): Outcome | undefined {
  const { candidates, doubts, survey } = results;
  const { families = "announced", level = DEFAULT_LEVEL, ...rest } = wish;
  const choice = { ...rest, level };
  const candidate =
    candidates[candidateKey(choice)] ??
    candidates[standIn ?? candidateKey({ ...choice, method: firstMethodFor(members.set) })];
  if (!candidate) return undefined;
  const found = survey?.familyCount ?? 1;
  const announcesFamilies =
    survey !== undefined &&
    familiesSayMore(doubts[level]?.questions ?? [], byInput(members, survey.partitions[found - 1]), members.inputs);
  const wanted = typeof families === "number" ? families : families === "found" || announcesFamilies ? found : 1;
  const familyCount = Math.min(wanted, survey?.partitions.length ?? 1);
  return {
    ...members,
    ...results,
    choice,
    candidate,
    distances: candidate.distances && byInput(members, candidate.distances),
    familyOf: familyCount > 1 ? survey?.partitions[familyCount - 1] : undefined,
    announcesFamilies,
  };
}

/** Values of the distinct cell trees, for each distinct input. */
export const byInput = ({ inputs, cells }: Members, values: ArrayLike<number>): number[] =>
  spreadOver(inputs, cells, values);

/** Whether the tree on screen is the chosen method's, rather than one that stands in for it. */
export const isChosen = ({ candidates, choice, candidate }: Outcome): boolean =>
  candidates[candidateKey(choice)] === candidate;

/** The leaf order of one tree, which all others follow, so that little moves as the level slides or a search goes on. */
export function useLeafRows({ candidates, candidate, choice, set }: Outcome): readonly number[] {
  const model = candidates[candidateKey({ ...choice, method: firstMethodFor(set), level: DEFAULT_LEVEL })];
  const tree = useSameTree((model ?? candidate).tree);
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

/** "12 of 84 inputs", or with weights "90% of the inputs' weight". */
export function describeShare({ set, inputs, members }: Outcome, weight: number): string {
  return set.weights
    ? `${percentOf(weight, inputs.totalWeight)}% of the inputs' weight`
    : `${weight.toLocaleString("en")} of ${counted(members.length, "input")}`;
}

/** The name of the input that equals the consensus. */
export const identityOf = ({ candidate: { given }, set, members }: Outcome): string | undefined =>
  given === undefined ? undefined : set.names[members[given]];

export function describeConsensus(outcome: Outcome): string {
  const { members, set, candidate } = outcome;
  const name = METHOD_NAMES[candidate.method] + (candidate.method === "settled" ? ` at ${candidate.level}%` : "");
  if (!isChosen(outcome)) return `${name}, for now`;
  const trees = counted(members.length, set.weights ? "weighted tree" : "tree");
  return `${name}, of ${trees}${candidate.method === "refined" && !candidate.isFinal ? ": the best so far" : ""}`;
}

/** The consensus, ready to be played in Transform. */
export const guestOf = ({ candidate, choice, set }: Outcome): Guest =>
  toGuest("Consensus", candidate.tree, set.labels, markingOf(candidate.support, choice.level));
