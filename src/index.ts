// The package's whole public surface. Everything here is a promise to users; nothing else is.

import { type OptionTable, optionNames } from "./analysis/options/values.ts";
import type { Tree } from "./core/tree/tree.ts";
import { InputError } from "./formats/text/source.ts";
import { type BareConsensus, consensusOfTrees } from "./library/bareTrees.ts";
import * as consensusVerb from "./library/consensus.ts";
import type { ConsensusAnswer } from "./library/consensusReport.ts";
import type { HandedDataset as Dataset, DatasetOptions, TreeFile } from "./library/dataset.ts";
import { DATASET_OPTIONS, datasetAgainst, datasetFor, datasetOf, sourcesOf, warningOf } from "./library/dataset.ts";
import { CONTROLS, type Controls, hostHere, runHere, strayOptions } from "./library/here.ts";
import * as matrixVerb from "./library/matrix.ts";
import * as pageVerb from "./library/page.ts";
import * as pathVerb from "./library/path.ts";
import * as readVerb from "./library/read.ts";
import * as runsVerb from "./library/runs.ts";
import * as scoreVerb from "./library/score.ts";
import * as supportVerb from "./library/support.ts";
import type { WrittenAnswer } from "./library/verb.ts";
import type { Note } from "./wording/notes/note.ts";

export type { ConsensusChoice } from "./core/consensus/choices.ts";
export type { BoundedSequence } from "./core/distance/thoroughPlanner.ts";
export type { McatSequence, Round } from "./core/mcat/mcatSequence.ts";
export type { Move } from "./core/moves/movingTree.ts";
export type { MeasureName } from "./core/mutation/measures.ts";
export type { Annotation, Annotations } from "./core/tree/annotations.ts";
export type { Tree } from "./core/tree/tree.ts";
export { InputError } from "./formats/text/source.ts";
export type { TreeFormat } from "./formats/writers/writeSupported.ts";
export type {
  BareConsensus as ConsensusSummary,
  BareTreeSet as TreeSet,
  ConsensusFamily,
  ReadTreeSet,
  WrittenConsensus,
} from "./library/bareTrees.ts";
export {
  applyMoves,
  distance,
  mcatPath,
  mutationTree,
  readTreeFiles,
  readTreeSet,
  shortestPath,
  toNewick,
} from "./library/bareTrees.ts";
export type { ConsensusAnswer } from "./library/consensusReport.ts";
export type { DatasetOptions, HandedDataset as Dataset, TreeFile } from "./library/dataset.ts";
export type { Controls, Progress } from "./library/here.ts";
export type { WrittenQuestion } from "./wording/describeQuestions.ts";

export interface ConsensusOptions extends consensusVerb.ConsensusOptions, Controls {
  /** For a list of trees, one for each. By default, those that `readTreeSet` found. */
  readonly weights?: readonly number[];
}

type Answer<Json> = Promise<Json & { warnings: string[] }>;

/** Reads text or files in any of the formats, and chooses among their trees as the command's options do. */
export async function readDataset(files: string | readonly TreeFile[], options: DatasetOptions = {}): Promise<Dataset> {
  return datasetOf(
    await sourcesOf(files),
    options,
    undefined,
    strayOptions(options, "readDataset", optionNames(DATASET_OPTIONS)),
  );
}

const isDataset = (value: unknown): value is Dataset => Array.isArray((value as Dataset | undefined)?.chosen);

function checked(dataset: Dataset): Dataset {
  if (isDataset(dataset)) return dataset;
  throw new InputError("Give a dataset, as readDataset returns it.");
}

const straysIn = (options: object, verb: string, table: OptionTable, ...others: string[]): Note[] =>
  strayOptions(options, verb, [...optionNames(table), ...CONTROLS, ...others]);

export async function read(dataset: Dataset, options: Controls = {}): Answer<readVerb.ReadAnswer> {
  return runHere(readVerb.read, checked(dataset), options, straysIn(options, "read", {}));
}

export function path(
  dataset: Dataset,
  options: pathVerb.PathOptions & Controls & { write: "svg" },
): Answer<WrittenAnswer>;
export function path(dataset: Dataset, options?: pathVerb.PathOptions & Controls): Answer<pathVerb.PathAnswer>;
export async function path(dataset: Dataset, options: pathVerb.PathOptions & Controls = {}): Promise<object> {
  return runHere(pathVerb.path, checked(dataset), options, straysIn(options, "path", pathVerb.PATH_OPTIONS));
}

export async function matrix(
  dataset: Dataset,
  options: matrixVerb.MatrixOptions & Controls = {},
): Answer<matrixVerb.MatrixAnswer> {
  return runHere(matrixVerb.matrix, checked(dataset), options, straysIn(options, "matrix", matrixVerb.MATRIX_OPTIONS));
}

export function runs(
  dataset: Dataset,
  options: runsVerb.RunsOptions & Controls & { write: "svg" },
): Answer<WrittenAnswer>;
export function runs(dataset: Dataset, options?: runsVerb.RunsOptions & Controls): Answer<runsVerb.RunsAnswer>;
export async function runs(dataset: Dataset, options: runsVerb.RunsOptions & Controls = {}): Promise<object> {
  return runHere(runsVerb.runs, checked(dataset), options, straysIn(options, "runs", runsVerb.RUNS_OPTIONS));
}

export function score(
  dataset: Dataset,
  options: scoreVerb.ScoreOptions & Controls & { write: "svg" },
): Answer<WrittenAnswer>;
export function score(dataset: Dataset, options?: scoreVerb.ScoreOptions & Controls): Answer<scoreVerb.ScoreAnswer>;
export async function score(given: Dataset, options: scoreVerb.ScoreOptions & Controls = {}): Promise<object> {
  const strays = straysIn(options, "score", scoreVerb.SCORE_OPTIONS, "reference");
  return runHere(scoreVerb.score, datasetAgainst(checked(given), options), options, strays);
}

export function support(
  dataset: Dataset,
  options: supportVerb.SupportOptions & Controls & { write: string },
): Answer<WrittenAnswer>;
export function support(
  dataset: Dataset,
  options?: supportVerb.SupportOptions & Controls,
): Answer<supportVerb.SupportAnswer>;
export async function support(given: Dataset, options: supportVerb.SupportOptions & Controls = {}): Promise<object> {
  const strays = straysIn(options, "support", supportVerb.SUPPORT_OPTIONS, "reference");
  return runHere(supportVerb.support, datasetAgainst(checked(given), options), options, strays);
}

export function consensus(trees: readonly Tree[], options?: ConsensusOptions): Promise<BareConsensus>;
export function consensus(dataset: Dataset, options: ConsensusOptions & { write: string }): Answer<WrittenAnswer>;
export function consensus(
  dataset: Dataset,
  options?: ConsensusOptions,
): Answer<ConsensusAnswer & Partial<consensusVerb.GroupAnswers>>;
export async function consensus(given: Dataset | readonly Tree[], options: ConsensusOptions = {}): Promise<object> {
  const { CONSENSUS_OPTIONS } = consensusVerb;
  if (isDataset(given)) {
    const strays = straysIn(options, "consensus", CONSENSUS_OPTIONS);
    return runHere(consensusVerb.consensus, datasetFor(given, options.method), options, strays);
  }
  const warnings = straysIn(options, "consensus", CONSENSUS_OPTIONS, "weights").map(warningOf);
  return { ...(await consensusOfTrees(given, options, hostHere(options))), ...(warnings.length > 0 && { warnings }) };
}

/** One HTML file that holds the explorer and these trees, given as a dataset, as text or as files. */
export async function page(
  trees: Dataset | string | readonly TreeFile[],
  { reading, view }: pageVerb.PageOptions & Pick<DatasetOptions, "reading"> = {},
): Promise<string> {
  return pageVerb.page(isDataset(trees) ? trees : await readDataset(trees, { reading }), { view });
}
