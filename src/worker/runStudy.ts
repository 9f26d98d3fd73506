import { range } from "../core/collections.ts";
import { ancestryConsensus } from "../core/consensus/ancestry/ancestryConsensus.ts";
import type { ConsensusChoice, Method } from "../core/consensus/choices.ts";
import { candidateKey, firstMethodFor } from "../core/consensus/choices.ts";
import type { Construction, StudiedSet } from "../core/consensus/consensusStudy.ts";
import { ConsensusStudy } from "../core/consensus/consensusStudy.ts";
import { type Agreement, agreementWith } from "../core/consensus/findings/agreement.ts";
import { MOST_FAMILIES } from "../core/consensus/findings/families.ts";
import type { Resolutions } from "../core/consensus/findings/resolution.ts";
import type { TreeMap } from "../core/consensus/findings/treeMap.ts";
import { mapTrees } from "../core/consensus/findings/treeMap.ts";
import type { Unstable } from "../core/consensus/findings/unstableLeaves.ts";
import { findUnstable } from "../core/consensus/findings/unstableLeaves.ts";
import type { Inputs } from "../core/consensus/inputs.ts";
import { atMost } from "../core/consensus/sample.ts";
import type { Objective, Scale, Scores } from "../core/consensus/scores.ts";
import type { Measure } from "../core/distance/measure.ts";
import type { MutationTree } from "../core/mutation/mutationTree.ts";
import { fullKey } from "../core/mutation/mutationTree.ts";
import type { CloneSupport } from "../core/mutation/parentage.ts";
import { cloneSupport } from "../core/mutation/parentage.ts";
import { mutationCounts } from "../core/mutation/units.ts";
import type { Tree } from "../core/tree/tree.ts";

/** Inputs on their way to the page, which has the trees already. */
export type BareInputs = Omit<Inputs, "trees">;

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
  readonly scales: Readonly<Record<Objective, Scale>>;
  readonly isProven: boolean;
  readonly map: TreeMap;
  /** How many families the inputs fall into, and for each number less one, the family of each distinct cell tree. */
  readonly familyCount: number;
  readonly partitions: readonly (readonly number[])[];
}

/** A method's tree with what the inputs say of its branches. The scores follow a moment after the tree. */
export interface ReviewedCandidate extends Construction, Agreement, Partial<Scores> {
  readonly method: Method;
  /** False until it is scored, and for the best tree so far of a search. */
  readonly isFinal: boolean;
  /** For mutation trees. */
  readonly clones?: CloneSupport;
}

/** All that is known of a set so far. The parts arrive in this order, cheapest first. */
export interface StudyResults {
  readonly repeats?: Repeats;
  /** By `candidateKey`. */
  readonly candidates: Readonly<Record<string, ReviewedCandidate>>;
  readonly resolutions?: Resolutions;
  /** Null when no leaves stand out. */
  readonly unstable?: Unstable | null;
  readonly survey?: Survey;
}

export type StudyNews = { readonly stage: Method | "matrix"; readonly share: number } | Partial<StudyResults>;

/** Those that need nothing but one pass over the inputs. */
const COUNTING_METHODS: readonly Method[] = ["ancestry", "greedy", "majority", "strict"];
/** In trees times leaves squared. A larger set of mutation trees is first drawn from a sample. */
const SKETCH_SIZE = 3_000_000;

/** Works through the choices in order, telling of each result as it comes. What is `known` is not done again. */
export async function runStudy(
  set: StudiedSet,
  choices: readonly ConsensusChoice[],
  known: StudyResults,
  measure: Measure,
  tell: (news: StudyNews) => void,
): Promise<void> {
  let hasResolutions = known.resolutions !== undefined;
  const study: ConsensusStudy = new ConsensusStudy(set, measure, {
    onProgress: (stage, share) => tell({ stage, share }),
    onTree(choice, built, isFinal) {
      tell({
        candidates: { [candidateKey(choice)]: { ...built, ...review(built.tree), method: choice.method, isFinal } },
      });
      if (!hasResolutions) tell({ resolutions: study.resolutions() });
      hasResolutions = true;
    },
  });
  const review = reviewerOf(study.inputs, study.mutationInputs);
  const finished = Object.entries(known.candidates).filter(([, candidate]) => candidate.isFinal);
  study.resume(known.survey?.matrix, finished as [string, ReviewedCandidate & Scores][]);
  if (!known.repeats) {
    tell({
      repeats: { cells: withoutTrees(study.inputs), variants: withoutTrees(study.mutationInputs ?? study.inputs) },
    });
    tell({ candidates: sketchOf(study) });
  }

  const [wanted] = choices;
  await study.candidate(COUNTING_METHODS.includes(wanted.method) ? wanted : { ...wanted, method: firstMethodFor(set) });
  if (known.unstable === undefined) tell({ unstable: findUnstable(study.inputs) ?? null });
  if (!known.survey) tell({ survey: await surveyOf(study) });
  for (const choice of choices) await study.candidate(choice);
}

const withoutTrees = ({ trees: _, ...bare }: Inputs): BareInputs => bare;

type Review = Pick<ReviewedCandidate, keyof Agreement | "clones">;

/** A tree is told of several times as its scores come in, and reviewed once. */
function reviewerOf(inputs: Inputs, mutationInputs?: Inputs<MutationTree>): (tree: Tree) => Review {
  const reviews = new Map<string, Review>();
  return (tree) => {
    const review = reviews.get(fullKey(tree)) ?? {
      ...agreementWith(tree, inputs),
      clones: mutationInputs && cloneSupport(tree as MutationTree, mutationInputs),
    };
    reviews.set(fullKey(tree), review);
    return review;
  };
}

function sketchOf({ mutationInputs, set }: ConsensusStudy): StudyResults["candidates"] {
  if (!mutationInputs || !set.units) return {};
  const few = atMost(mutationInputs, Math.max(20, Math.floor(SKETCH_SIZE / set.units.length ** 2)));
  if (few === mutationInputs) return {};
  const tree = ancestryConsensus(few, mutationCounts(set.units));
  const scale = mutationInputs.totalWeight / few.totalWeight;
  const scaled = {
    ...few,
    weights: few.weights.map((weight) => weight * scale),
    totalWeight: mutationInputs.totalWeight,
  };
  return { ancestry: { tree, ...reviewerOf(scaled, scaled)(tree), method: "ancestry", isFinal: false } };
}

async function surveyOf(study: ConsensusStudy): Promise<Survey> {
  const { places, inputs, isPartial } = study.sample;
  const matrix = await study.matrix();
  const finder = await study.families();
  return {
    places,
    weights: inputs.weights,
    isSampled: isPartial,
    matrix,
    scales: { median: await study.scale("median"), closest: await study.scale("closest") },
    isProven: await study.isBoundProven(),
    map: mapTrees(matrix),
    familyCount: finder.naturalCount(),
    partitions: range(Math.min(MOST_FAMILIES, places.length)).map((fewer) => finder.partition(fewer + 1)),
  };
}
