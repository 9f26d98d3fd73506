import { range } from "../../core/collections.ts";
import {
  bestGuessFor,
  COUNTING_METHODS,
  type ConsensusChoice,
  candidateKey,
  firstMethodFor,
  methodsFor,
} from "../../core/consensus/choices.ts";
import { MOST_FAMILIES } from "../../core/consensus/findings/families.ts";
import { mapTrees, type TreeMap } from "../../core/consensus/findings/treeMap.ts";
import type { Unstable } from "../../core/consensus/findings/unstableLeaves.ts";
import type { BareInputs, Inputs } from "../../core/consensus/inputs.ts";
import type { OpenQuestions } from "../../core/consensus/questions/openQuestions.ts";
import { OBJECTIVES, type Objective, type Scale } from "../../core/consensus/scores.ts";
import { DEFAULT_LEVEL, LEVELS } from "../../core/consensus/settled/level.ts";
import type { RunsToCompare } from "../../core/runs/comparison.ts";
import type { Trees } from "../../core/tree/tree.ts";
import { type RunReport, runReporter } from "../runs.ts";
import { Analysis, type AnalysisOptions, type Candidate } from "./analysis.ts";

/** Which of the given trees are the same. */
interface Repeats {
  /** As cell trees, which is what distances, the map and the families count by. */
  readonly cells: BareInputs;
  /** As they were given, tips and all. */
  readonly variants: BareInputs;
}

/** What comparing pairs of inputs shows. */
export interface PairwiseDistances {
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

/** All that is known of a set so far. The parts arrive in this order, cheapest first. */
export interface Findings {
  readonly repeats?: Repeats;
  /** By level, where there are runs to compare. */
  readonly runReports?: Readonly<Record<number, RunReport>>;
  /** By `candidateKey`. */
  readonly candidates: Readonly<Record<string, Candidate>>;
  /** By `questionsKey`. */
  readonly openQuestions: Readonly<Record<string, OpenQuestions>>;
  /** Null when no leaves stand out. */
  readonly unstable?: Unstable | null;
  readonly pairwise?: PairwiseDistances;
  readonly scales?: Readonly<Record<Objective, Scale>> & { readonly isProven: boolean };
}

/** Those of the settled tree go by its level alone. */
export const questionsKey = (choice: ConsensusChoice): string =>
  `${choice.method === "settled" ? "" : `${candidateKey(choice)} `}${choice.level ?? DEFAULT_LEVEL}`;

export const NO_FINDINGS: Findings = { candidates: {}, openQuestions: {} };

export function withNews(known: Findings, news: Partial<Findings>): Findings {
  const candidates = { ...known.candidates, ...news.candidates };
  return {
    ...known,
    ...news,
    candidates,
    runReports: { ...known.runReports, ...news.runReports },
    openQuestions: { ...known.openQuestions, ...news.openQuestions },
  };
}

/** What is wanted of a set. */
export interface ConsensusRequest {
  /** The first is the one on screen. */
  readonly choices: readonly ConsensusChoice[];
  /** Their trees alone, without questions, map or scores. */
  readonly isTreesOnly?: boolean;
  readonly allPairs?: boolean;
  readonly runs?: RunsToCompare;
}

export function isAnswered(
  { choices, isTreesOnly }: ConsensusRequest,
  { scales, candidates, openQuestions }: Findings,
): boolean {
  const isDone = (candidate?: Candidate): boolean =>
    candidate !== undefined && (candidate.isFinal || (isTreesOnly === true && candidate.method !== "refined"));
  return (
    (isTreesOnly || (scales !== undefined && questionsKey(choices[0]) in openQuestions)) &&
    choices.every((choice) => isDone(candidates[candidateKey(choice)]))
  );
}

/** The wanted result first, then the rest of the scoreboard, with the slow searches last. */
export function scoreboardChoices(wanted: ConsensusChoice, set: Trees): ConsensusChoice[] {
  const others = methodsFor(set)
    .toReversed()
    .flatMap((method) => OBJECTIVES.map((objective) => ({ ...wanted, method, objective })));
  return [wanted, ...others];
}

/**
 * The page, the command and the library all get a consensus here. It works through a request, telling of each result as it
 * comes, and does not do again what is `known`. Every stop of the slider comes before any distance, so that sliding waits
 * for nothing.
 */
export async function explore(
  set: Trees,
  { choices, isTreesOnly, allPairs, runs }: ConsensusRequest,
  options: AnalysisOptions,
  known = NO_FINDINGS,
  onNews?: (news: Partial<Findings>) => void,
): Promise<Analysis> {
  const tell = (news: Partial<Findings>): void => onNews?.(news);
  const onTree = (choice: ConsensusChoice, found: Candidate): void =>
    tell({ candidates: { [candidateKey(choice)]: found } });
  const analysis = new Analysis(set, { ...options, allPairs, onTree: onNews && onTree });
  const { counts } = analysis;
  analysis.resume(known.pairwise?.matrix, known.candidates);
  if (!known.repeats) tell({ repeats: { cells: withoutTrees(counts.cells), variants: withoutTrees(counts.variants) } });
  if (isTreesOnly) {
    for (const choice of choices) await analysis.tree(choice);
    return analysis;
  }

  const [wanted] = choices;
  const first = COUNTING_METHODS.includes(wanted.method) ? wanted : { ...wanted, method: firstMethodFor(set) };
  let reportAt: ReturnType<typeof runReporter> | undefined;
  const compareRuns = (level: number): void => {
    if (!runs || known.runReports?.[level]) return;
    reportAt ??= runReporter(set, runs);
    tell({ runReports: { [level]: reportAt(level) } });
  };
  const firstLevel = wanted.level ?? DEFAULT_LEVEL;
  // Before the first tree, so that nobody sees one without knowing whether to trust it.
  compareRuns(firstLevel);
  const asked = new Set(Object.keys(known.openQuestions));
  const askAbout = async (choice: ConsensusChoice): Promise<void> => {
    const tree = await analysis.tree(choice);
    const key = questionsKey(choice);
    // Told again, the questions would be new ones to the page, which would close an answer that is open.
    if (asked.has(key)) return;
    asked.add(key);
    tell({ openQuestions: { [key]: counts.openQuestions(choice.level ?? DEFAULT_LEVEL, tree) } });
  };
  await askAbout(first);
  const gapTo = (level: number): number => Math.abs(level - firstLevel);
  for (const level of LEVELS.toSorted((a, b) => gapTo(a) - gapTo(b))) {
    if (level !== firstLevel) compareRuns(level);
    await askAbout({ ...wanted, method: "settled", level });
  }
  await askAbout({ ...wanted, method: bestGuessFor(set), level: DEFAULT_LEVEL });
  if (known.unstable === undefined) tell({ unstable: counts.unstable() ?? null });
  if (!known.pairwise) tell({ pairwise: await comparePairs(analysis) });
  await analysis.candidate(first);
  if (!known.scales) {
    const [median, closest] = [await analysis.scale("median"), await analysis.scale("closest")];
    tell({ scales: { median, closest, isProven: await analysis.isBoundProven() } });
  }
  await askAbout(wanted);
  for (const choice of choices) await analysis.candidate(choice);
  return analysis;
}

const withoutTrees = ({ trees: _trees, runs: _runs, ...bare }: Inputs): BareInputs => bare;

async function comparePairs(analysis: Analysis): Promise<PairwiseDistances> {
  const { places, inputs, isPartial, allPairsSeconds } = analysis.sample;
  const matrix = await analysis.matrix();
  const finder = await analysis.familyFinder();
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
