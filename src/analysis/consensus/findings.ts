import { range } from "../../core/collections.ts";
import type { ConsensusChoice, Method } from "../../core/consensus/choices.ts";
import { bestGuessFor, candidateKey, firstMethodFor } from "../../core/consensus/choices.ts";
import type { StudiedSet } from "../../core/consensus/countedSet.ts";
import { MOST_FAMILIES } from "../../core/consensus/findings/families.ts";
import type { TreeMap } from "../../core/consensus/findings/treeMap.ts";
import { mapTrees } from "../../core/consensus/findings/treeMap.ts";
import type { Unstable } from "../../core/consensus/findings/unstableLeaves.ts";
import type { BareInputs, Inputs } from "../../core/consensus/inputs.ts";
import type { Doubts } from "../../core/consensus/questions/doubts.ts";
import type { Objective, Scale, Scores } from "../../core/consensus/scores.ts";
import { DEFAULT_LEVEL, LEVELS } from "../../core/consensus/settled/level.ts";
import type { Support } from "../../core/consensus/support/support.ts";
import type { Measurer } from "../../core/distance/measure.ts";
import { cellTreeOf } from "../../core/mutation/mutationTree.ts";
import type { Construction, StudyStage } from "./analysis.ts";
import { ConsensusStudy } from "./analysis.ts";

/** Which of the given trees are the same. */
interface Repeats {
  /** As cell trees, which is what distances, the map and the families count by. */
  readonly cells: BareInputs;
  /** As they were given, tips and all. */
  readonly variants: BareInputs;
}

/** What comparing pairs of inputs shows. */
export interface Survey {
  /** The distinct cell trees that the matrix and the map are of: all, or a sample. */
  readonly places: readonly number[];
  readonly weights: readonly number[];
  readonly isSampled: boolean;
  readonly matrix: Int32Array[];
  /** On one core, where there is a sample and all pairs could be compared instead. */
  readonly allPairsSeconds?: number;
  readonly map: TreeMap;
  /** How many families the inputs fall into, and for each number less one, the family of each distinct cell tree. */
  readonly familyCount: number;
  readonly partitions: readonly (readonly number[])[];
}

/** A method's tree with what the inputs say of its branches. The scores follow a moment after the tree. */
export interface ReviewedCandidate extends Construction, Partial<Scores> {
  readonly method: Method;
  /** The level that it was made at, if it is a settled tree. */
  readonly level?: number;
  /** False until it is scored, and for the best tree so far of a search. */
  readonly isFinal: boolean;
  /** Of the tree as what it is, and of its cell tree. */
  readonly support: Support;
  readonly branches: Support;
  /** The place of the first given tree that equals it. */
  readonly given?: number;
}

/** All that is known of a set so far. The parts arrive in this order, cheapest first. */
export interface StudyResults {
  readonly repeats?: Repeats;
  /** By `candidateKey`. */
  readonly candidates: Readonly<Record<string, ReviewedCandidate>>;
  /** By level. */
  readonly doubts: Readonly<Record<number, Doubts>>;
  /** Null when no leaves stand out. */
  readonly unstable?: Unstable | null;
  readonly survey?: Survey;
  readonly scales?: Readonly<Record<Objective, Scale>> & { readonly isProven: boolean };
}

export type StudyNews = { readonly stage: StudyStage; readonly share: number } | Partial<StudyResults>;

/** Those that need nothing but one pass over the inputs. */
const COUNTING_METHODS: readonly Method[] = ["settled", "typical", "ancestry", "greedy", "majority", "strict"];

/**
 * Works through the choices in order, telling of each result as it comes. What is `known` is not done again. Every
 * stop of the slider comes before any distance, so that sliding waits for nothing.
 */
export async function runStudy(
  set: StudiedSet,
  choices: readonly ConsensusChoice[],
  known: StudyResults,
  measure: Measurer,
  tell: (news: StudyNews) => void,
): Promise<void> {
  const study: ConsensusStudy = new ConsensusStudy(set, measure, {
    onProgress: (stage, share) => tell({ stage, share }),
    onTree(choice, built, isFinal) {
      const { tree } = built;
      const { method, level } = choice;
      const review = {
        support: counts.support(tree),
        branches: counts.support(cellTreeOf(tree)),
        given: counts.firstGiven(tree),
      };
      tell({ candidates: { [candidateKey(choice)]: { ...built, ...review, method, level, isFinal } } });
    },
  });
  const { counts } = study;
  const earlier = Object.entries(known.candidates);
  study.resume(
    known.survey?.matrix,
    earlier.filter(([, { isFinal }]) => isFinal) as [string, ReviewedCandidate & Scores][],
    earlier.filter(([, { method }]) => method !== "refined"),
  );
  if (!known.repeats) tell({ repeats: { cells: withoutTrees(counts.cells), variants: withoutTrees(counts.variants) } });

  const [wanted] = choices;
  const first = COUNTING_METHODS.includes(wanted.method) ? wanted : { ...wanted, method: firstMethodFor(set) };
  await study.tree(first);
  const gapTo = (level: number): number => Math.abs(level - (wanted.level ?? DEFAULT_LEVEL));
  for (const level of LEVELS.toSorted((a, b) => gapTo(a) - gapTo(b))) {
    await study.tree({ ...wanted, method: "settled", level });
    if (!known.doubts[level]) tell({ doubts: { [level]: counts.doubts(level) } });
  }
  await study.tree({ ...wanted, method: bestGuessFor(set) });
  if (known.unstable === undefined) tell({ unstable: counts.unstable() ?? null });
  if (!known.survey) tell({ survey: await surveyOf(study) });
  await study.candidate(first);
  if (!known.scales) {
    const [median, closest] = [await study.scale("median"), await study.scale("closest")];
    tell({ scales: { median, closest, isProven: await study.isBoundProven() } });
  }
  for (const choice of choices) await study.candidate(choice);
}

const withoutTrees = ({ trees: _, ...bare }: Inputs): BareInputs => bare;

async function surveyOf(study: ConsensusStudy): Promise<Survey> {
  const { places, inputs, isPartial, allPairsSeconds } = study.sample;
  const matrix = await study.matrix();
  const finder = await study.families();
  return {
    places,
    weights: inputs.weights,
    isSampled: isPartial,
    matrix,
    allPairsSeconds,
    map: mapTrees(matrix),
    familyCount: finder.naturalCount(),
    partitions: range(Math.min(MOST_FAMILIES, places.length)).map((fewer) => finder.partition(fewer + 1)),
  };
}
