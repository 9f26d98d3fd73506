import { groupBy, range, sumOf } from "../../core/collections.ts";
import { type ConsensusChoice, candidateKey, firstMethodFor } from "../../core/consensus/choices.ts";
import { familiesSayMore } from "../../core/consensus/findings/families.ts";
import { type BareInputs, type Inputs, spreadOver } from "../../core/consensus/inputs.ts";
import type { OpenQuestions } from "../../core/consensus/questions/openQuestions.ts";
import { cellTreeOf } from "../../core/mutation/mutationTree.ts";
import type { MutationTree } from "../../core/tree/tree.ts";
import type { TreeRecord } from "../../formats/records.ts";
import { METHOD_NAMES } from "../../wording/describeScore.ts";
import { counted, familyName, runName, shareText } from "../../wording/words.ts";
import { areSeveral } from "../dataset/runsOfSet.ts";
import { idsOf, type TreeSet, treeNamer } from "../dataset/treeSet.ts";
import type { Candidate } from "./analysis.ts";
import { type Findings, questionsKey } from "./findings.ts";

/** A set's trees with repeats folded together. */
export interface Folded {
  readonly set: TreeSet;
  /** The distinct inputs, and for each the records that have it. */
  readonly inputs: Inputs;
  readonly occurrences: readonly (readonly TreeRecord[])[];
  /** The same for the distinct cell trees. Several mutation trees may have one cell tree. */
  readonly cells: Inputs;
  readonly cellOccurrences: readonly (readonly TreeRecord[])[];
}

/** The consensus on screen, what it was made from, and all that is known of those trees so far. */
export interface Outcome extends Folded, Findings {
  readonly choice: Required<ConsensusChoice>;
  /** Another method's tree stands in until the chosen one has any. */
  readonly candidate: Candidate;
  /** About that tree, once it no longer changes. */
  readonly shownQuestions?: OpenQuestions;
  /** From the consensus to each distinct input, once they are measured. */
  readonly distances?: readonly number[];
  /** The family of each distinct cell tree, where there are several. */
  readonly familyOf?: readonly number[];
  /** Whether Spread parts the trees by run, and not by family. */
  readonly isByRun: boolean;
  /** Whether the families that the inputs fall into say more than the questions do. */
  readonly announcesFamilies: boolean;
}

/** How many families to part the trees into: so many, those that are found, or those if they are worth announcing. */
export type FamilyChoice = number | "found" | "announced";

/** An outcome with one of the findings that come late. */
export type With<Part extends keyof Findings> = Outcome & Required<Pick<Findings, Part>>;

export const having = <Part extends keyof Findings>(
  outcome: Outcome | undefined,
  part: Part,
): With<Part> | undefined => (outcome?.[part] === undefined ? undefined : (outcome as With<Part>));

export interface MutationOutcome extends Outcome {
  readonly set: TreeSet & { readonly kind: "mutations" };
  readonly inputs: Inputs<MutationTree>;
  readonly candidate: Candidate & { readonly tree: MutationTree };
}

export const ofMutations = (outcome: Outcome | undefined): MutationOutcome | undefined =>
  outcome?.set.kind === "mutations" ? (outcome as MutationOutcome) : undefined;

export function fold(set: TreeSet, repeats: NonNullable<Findings["repeats"]>): Folded {
  const [occurrences, cellOccurrences] = [repeats.variants, repeats.cells].map(({ weights, placeOf }) => {
    const records = weights.map((): TreeRecord[] => []);
    for (const [tree, place] of placeOf.entries()) records[place].push(set.records[tree]);
    return records;
  });
  const inputs = { ...repeats.variants, trees: occurrences.map(([{ tree }]) => tree) };
  const cells = { ...repeats.cells, trees: cellOccurrences.map(([{ tree }]) => cellTreeOf(tree)) };
  return { set, inputs, occurrences, cells, cellOccurrences };
}

const MOST_RUN_CARDS = 12;
export const canPartByRun = ({ runs }: TreeSet): boolean => areSeveral(runs) && runs.length <= MOST_RUN_CARDS;

/** `standIn` is the key of the result to show while there is none for the choice. */
export function outcomeOf(
  folded: Folded,
  findings: Findings,
  choice: Required<ConsensusChoice>,
  families: FamilyChoice = "announced",
  standIn = candidateKey({ ...choice, method: firstMethodFor(folded.set) }),
): Outcome | undefined {
  const { candidates, openQuestions, pairwise } = findings;
  const candidate = candidates[candidateKey(choice)] ?? candidates[standIn];
  if (!candidate) return undefined;
  const found = pairwise?.familyCount ?? 1;
  const hasRuns = canPartByRun(folded.set);
  const announcesFamilies =
    !hasRuns &&
    pairwise !== undefined &&
    familiesSayMore(
      openQuestions[choice.level]?.questions ?? [],
      byInput(folded, pairwise.partitions[found - 1]),
      folded.inputs,
    );
  const wanted =
    typeof families === "number" ? families : (families === "found" && !hasRuns) || announcesFamilies ? found : 1;
  const familyCount = Math.min(wanted, pairwise?.partitions.length ?? 1);
  return {
    ...folded,
    ...findings,
    choice,
    candidate,
    shownQuestions:
      candidate.method === "refined" && !candidate.isFinal
        ? undefined
        : openQuestions[
            questionsKey({
              ...choice,
              method: candidate.method,
              level: candidate.method === "settled" ? candidate.level : choice.level,
            })
          ],
    distances: candidate.distances && byInput(folded, candidate.distances),
    familyOf: familyCount > 1 ? pairwise?.partitions[familyCount - 1] : undefined,
    isByRun: hasRuns && typeof families !== "number",
    announcesFamilies,
  };
}

/** Values of the distinct cell trees, for each distinct input. */
export const byInput = ({ inputs, cells }: Folded, values: ArrayLike<number>): number[] =>
  spreadOver(inputs, cells, values);

/** Whether the tree on screen is the chosen method's, rather than one that stands in for it. */
export const isChosen = ({ candidates, choice, candidate }: Outcome): boolean =>
  candidates[candidateKey(choice)] === candidate;

/** The name of a distinct input, or of a distinct cell tree: that of its first occurrence. */
export const inputName = ({ set, occurrences }: Outcome, place: number): string =>
  treeNamer(set.records)(occurrences[place][0]);
export const cellTreeName = ({ set, cellOccurrences }: Outcome, place: number): string =>
  treeNamer(set.records)(cellOccurrences[place][0]);

/** The ids of the trees whose distinct input passes a test. */
export function idsWhere({ occurrences }: Outcome, passes: (place: number) => boolean): Set<number> {
  return new Set(occurrences.flatMap((records, place) => (passes(place) ? idsOf(records) : [])));
}

/** Spread's runs or families, where there are several. */
export function partsOf({ set, isByRun, familyOf, cells }: Outcome): Part[] | undefined {
  if (isByRun) return set.runs.map((run) => ({ name: runName(run), hue: run.place, members: run.members }));
  return familyOf && familyParts(membersOfFamilies(cells, familyOf));
}

/** The part of each tree, by its id. */
export const partsById = ({ records }: TreeSet, parts: readonly Part[]): Map<number, Part> =>
  new Map(parts.flatMap((part) => part.members.map((tree) => [records[tree].id, part])));

/** "12 of 84 inputs", or with weights "90% of the inputs' weight". */
export function describeShare({ set, inputs }: Outcome, weight: number): string {
  return set.weights
    ? `${shareText(weight, inputs.totalWeight)} of the inputs' weight`
    : `${weight.toLocaleString("en")} of ${counted(set.trees.length, "input")}`;
}

/** The name of the input that equals the consensus. */
export const identityOf = ({ candidate: { given }, set }: Outcome): string | undefined =>
  given === undefined ? undefined : treeNamer(set.records)(set.records[given]);

export function describeConsensus(outcome: Outcome): string {
  const { set, candidate } = outcome;
  const hasLevel = candidate.method === "settled" && candidate.support.count === undefined;
  const name = METHOD_NAMES[candidate.method] + (hasLevel ? ` at ${candidate.level}%` : "");
  if (!isChosen(outcome)) return `${name}, for now`;
  const trees = counted(set.trees.length, set.weights ? "weighted tree" : "tree");
  return `${name}, of ${trees}${candidate.method === "refined" && !candidate.isFinal ? ": the best so far" : ""}`;
}

/** The share of each run's weight that some distinct inputs have, where there are several runs. */
export function sharesByRun(
  { set, inputs }: Pick<Folded, "set" | "inputs">,
  holders: readonly number[],
): number[] | undefined {
  if (!areSeveral(set.runs)) return undefined;
  const holds = new Set(holders);
  const weightOf = (trees: readonly number[]): number => sumOf(trees.map((tree) => set.records[tree].weight));
  return set.runs.map(
    ({ members }) => weightOf(members.filter((tree) => holds.has(inputs.placeOf[tree]))) / (weightOf(members) || 1),
  );
}

/** A run or a family, among the others of its kind. */
export interface Part {
  readonly name: string;
  /** Only a family has one. */
  readonly letter?: string;
  /** The number of its colour. */
  readonly hue: number;
  /** The places of its trees in the set. */
  readonly members: readonly number[];
}

export const familyParts = (families: readonly (readonly number[])[]): Part[] =>
  families.map((members, hue) => ({ name: `Family ${familyName(hue)}`, letter: familyName(hue), hue, members }));

/** The places in the set of each family's trees. `familyOf` numbers the family of each of the distinct `inputs`. */
export function membersOfFamilies({ placeOf }: BareInputs, familyOf: readonly number[]): number[][] {
  const members = groupBy(range(placeOf.length), (tree) => familyOf[placeOf[tree]]);
  return range(members.size).map((family) => members.get(family) as number[]);
}
