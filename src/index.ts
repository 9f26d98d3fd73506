// The package's whole public surface. Everything here is a promise to users; nothing else is.

import { ConsensusStudy } from "./analysis/consensus/analysis.ts";
import { familiesOf, TooManyFamiliesError } from "./analysis/consensus/families.ts";
import { fullChoice, type ConsensusSummary as Scores, summarise } from "./analysis/consensus/summary.ts";
import { toTreeSet } from "./analysis/dataset/selection.ts";
import { range } from "./core/collections.ts";
import { type ConsensusChoice, MUTATION_METHODS } from "./core/consensus/choices.ts";
import { OBJECTIVES } from "./core/consensus/scores.ts";
import { isLevel } from "./core/consensus/settled/level.ts";
import type { Support } from "./core/consensus/support/support.ts";
import { markingOf } from "./core/consensus/support/support.ts";
import { measureHere, PLANNERS } from "./core/distance/measure.ts";
import { quickDistance } from "./core/distance/quick/quickPlanner.ts";
import { type BoundedSequence, claimedMcatSequence, thoroughSequence } from "./core/distance/thoroughPlanner.ts";
import type { McatSequence } from "./core/mcat/mcatSequence.ts";
import { applyMoves as applyToCells } from "./core/moves/applyMoves.ts";
import { IllegalMoveError, type Move } from "./core/moves/move.ts";
import { fitToTips } from "./core/mutation/fitMoves.ts";
import { MEASURES, type MeasureName, measurePair } from "./core/mutation/measures.ts";
import { isMutationTree, requireTips } from "./core/mutation/mutationTree.ts";
import { afterMoves, countReorderings } from "./core/mutation/rideTips.ts";
import { mutationCounts } from "./core/mutation/units.ts";
import type { Annotation, Annotations } from "./core/tree/annotations.ts";
import { misplacedLeaves } from "./core/tree/misplacedLeaves.ts";
import type { Tree, Units } from "./core/tree/tree.ts";
import { studySvg } from "./drawing/print/studySvg.ts";
import { READING_CHOICES, type ReadingChoice } from "./formats/meaning/chooseReading.ts";
import { requireUnits } from "./formats/meaning/units.ts";
import { readTrees } from "./formats/readTrees.ts";
import { decodeFiles } from "./formats/text/decode.ts";
import type { Source } from "./formats/text/source.ts";
import { InputError } from "./formats/text/source.ts";
import { writeMutationNewick } from "./formats/writers/writeMutationNewick.ts";
import { writeNewick } from "./formats/writers/writeNewick.ts";
import { openBoxesOf, TREE_FORMATS, type TreeFormat, writeSupported } from "./formats/writers/writeSupported.ts";
import { checkChoice, handOut, takeIn, weightsOf } from "./library/bareTrees.ts";
import { FIRST_VIEWS, type FirstView, pageOf } from "./library/page.ts";
import type { WrittenQuestion } from "./wording/describeQuestions.ts";
import { writeQuestion } from "./wording/describeQuestions.ts";
import { counted } from "./wording/words.ts";

export type { Round } from "./core/mcat/mcatSequence.ts";
export type {
  Annotation,
  Annotations,
  BoundedSequence,
  ConsensusChoice,
  McatSequence,
  MeasureName,
  Move,
  Tree,
  TreeFormat,
  WrittenQuestion,
};
export { InputError };

/** Trees over one set of leaves, as plain cell trees. Leaf `i` of every tree carries `labels[i]`. */
export interface TreeSet {
  readonly labels: readonly string[];
  readonly names: readonly string[];
  readonly trees: readonly Tree[];
  /** In the mutation reading, the mutations of each leaf: several where they share a clone in every tree. */
  readonly units?: Units;
  /** What each tree counts for in a consensus. Without them, 1. */
  readonly weights?: readonly number[];
  /** Names, colours, drivers and frequencies, where the input has any. */
  readonly annotations?: Annotations;
}

export interface ReadTreeSet extends TreeSet {
  readonly weights: readonly number[];
  readonly warnings: readonly string[];
}

export interface TreeFile {
  readonly name: string;
  readonly content: string | Uint8Array;
}

export interface ConsensusOptions extends Partial<ConsensusChoice> {
  readonly write?: TreeFormat | "svg";
  /** Also give a consensus for each family of similar trees: those that there are, or so many. */
  readonly families?: number | "auto";
  /** Take no sample, however long all pairs take. Above 1,000 distinct trees there still is one. */
  readonly allPairs?: boolean;
  /** One for each tree. By default, those that `readTreeSet` found. */
  readonly weights?: readonly number[];
}

/** A consensus tree in the forms that are known for it. */
export interface WrittenConsensus {
  readonly tree: Tree;
  /** For mutation trees: the consensus as Newick with every mutation on its node. */
  readonly mutationTree?: string;
  /** For mutation trees: the mutations of each pair of braces there that is not firmly one clone. */
  readonly openBoxes?: string[][];
  /** With the option `write`: the consensus and its support in that format. As SVG, any families are in this one figure. */
  readonly text?: string;
}

export interface ConsensusFamily extends WrittenConsensus {
  /** Numbered from 1. */
  readonly trees: number[];
  /** Of the weight, from 0 to 1. */
  readonly share: number;
  /** For trees from `readTreeSet`, which have labels. */
  readonly newick?: string;
}

export interface ConsensusSummary extends Scores, WrittenConsensus {
  /** What the settled tree leaves open at the level. Trees without labels have their leaves numbered from 1. */
  readonly questions: WrittenQuestion[];
  /** With the option `families`, the heaviest first. */
  readonly families?: ConsensusFamily[];
}

/**
 * Reads trees on one set of leaves from text in any of the formats. With `rootFirst`, parent vectors that fit both
 * SCITE's and Pairtree's convention are read as Pairtree's.
 */
export function readTreeSet(
  text: string,
  reading: ReadingChoice = "auto",
  { rootFirst }: { rootFirst?: boolean } = {},
): ReadTreeSet {
  if (typeof text !== "string") throw new InputError("Give the trees as a string.");
  return readSet([{ name: "", text, rootFirst }], reading);
}

/** The same from files, which may be packed, and may be a pipeline's trees with their companions in any order. */
export async function readTreeFiles(files: readonly TreeFile[], reading: ReadingChoice = "auto"): Promise<ReadTreeSet> {
  return readSet(await sourcesOf(files), reading);
}

/** One HTML file that holds the explorer and these trees, given as text or as files. */
export async function page(
  trees: string | readonly TreeFile[],
  { reading = "auto", view = "auto" }: { reading?: ReadingChoice; view?: FirstView } = {},
): Promise<string> {
  checkChoice("reading", reading, READING_CHOICES);
  checkChoice("view", view, FIRST_VIEWS);
  const files = typeof trees === "string" ? [{ name: "", text: trees }] : await sourcesOf(trees);
  return pageOf({ files, reading, selection: {} }, readTrees(files, reading).trees.length, view);
}

async function sourcesOf(files: readonly TreeFile[]): Promise<Source[]> {
  const isFile = (file?: TreeFile): boolean =>
    typeof file?.name === "string" && (typeof file.content === "string" || file.content instanceof Uint8Array);
  if (!Array.isArray(files) || !files.every(isFile))
    throw new InputError("Give the files as a list of { name, content }, with a string or a Uint8Array as content.");
  return decodeFiles(files.map(({ name, content }) => ({ name, blob: new Blob([content]) })));
}

function readSet(input: readonly Source[], reading: ReadingChoice): ReadTreeSet {
  checkChoice("reading", reading, READING_CHOICES);
  const { trees, warnings } = readTrees(input, reading);
  const set = toTreeSet(trees);
  const weights = trees.map(({ weight }) => weight);
  return { ...set, trees: set.trees.map((tree, place) => handOut(tree, set, weights[place])), weights, warnings };
}

export function toNewick(tree: Tree, labels: readonly string[]): string {
  takeIn([tree]);
  if (!(labels?.length >= tree.leafCount)) {
    throw new InputError(
      `The tree has ${tree.leafCount} leaves, but ${counted(labels?.length ?? 0, "label was", "labels were")} given.`,
    );
  }
  return writeNewick(tree, labels);
}

/** A tree of the mutation reading as Newick with every mutation on its node, and braces round a clone of several. */
export function mutationTree(tree: Tree): string {
  const { trees, units } = takeIn([tree]);
  const mutations = requireUnits(units, "mutationTree");
  return writeMutationNewick(requireTips(trees[0]), mutations);
}

/** By default, the length of the quick planner's sequence: an upper bound on the SBM distance, and usually close to it. */
export function distance(from: Tree, to: Tree, { measure = "sbm" }: { measure?: MeasureName } = {}): number {
  checkChoice("measure", measure, MEASURES);
  const { trees, units } = takeIn([from, to]);
  if (measure === "sbm") return quickDistance(from, to);
  return measurePair(
    measure,
    trees[0],
    trees[1],
    measure === "rf" ? [] : mutationCounts(requireUnits(units, `The ${measure} measure`)),
  );
}

/** What a path tells besides its moves. */
interface Differences {
  /** The changes of order that are left after the moves; 0 for cell trees. */
  readonly reorderings: number;
  /** A smallest set of leaves without which the two cell trees are the same, as places in `labels`. */
  readonly misplaced: readonly number[];
}

/** The shortest sequence found, which is exact when it is as long as its `lowerBound`. */
export function shortestPath(from: Tree, to: Tree): BoundedSequence & Differences {
  return withDifferences(from, to, thoroughSequence);
}

export function mcatPath(from: Tree, to: Tree): McatSequence & BoundedSequence & Differences {
  return withDifferences(from, to, claimedMcatSequence);
}

function withDifferences<Sequence extends { readonly moves: readonly Move[] }>(
  from: Tree,
  to: Tree,
  plan: (start: Tree, end: Tree) => Sequence,
): Sequence & Differences {
  const { trees } = takeIn([from, to]);
  const sequence = fitToTips(trees[0], plan(from, to), trees[1]);
  const reorderings = countReorderings(trees[0], sequence.moves, trees[1]);
  return { ...sequence, reorderings, misplaced: misplacedLeaves(from, to) };
}

/** The tree after the moves. The tips of a mutation tree ride along. */
export function applyMoves(tree: Tree, moves: readonly Move[]): Tree {
  const {
    trees: [start],
    ...leaves
  } = takeIn([tree]);
  if (!Array.isArray(moves) || !moves.every((move) => move?.subtree))
    throw new InputError("Give the moves as a path lists them.");
  for (const { kind } of moves) checkChoice("kind of a move", kind, ["up", "down", "pair", "lift"]);
  try {
    return handOut(isMutationTree(start) ? afterMoves(start, moves) : applyToCells(start, moves), leaves);
  } catch (error) {
    throw error instanceof IllegalMoveError ? new InputError(error.message) : error;
  }
}

export async function consensus(
  trees: readonly Tree[],
  { write, weights, families, allPairs, ...options }: ConsensusOptions = {},
): Promise<ConsensusSummary> {
  const choice = fullChoice(options);
  if (families !== undefined && families !== "auto" && !(Number.isInteger(families) && families > 0))
    throw new InputError(`The families must be "auto" or a whole number, 1 or more, not ${String(families)}.`);
  checkChoice("method", choice.method, MUTATION_METHODS);
  checkChoice("objective", choice.objective, OBJECTIVES);
  checkChoice("planner", choice.planner, PLANNERS);
  if (!isLevel(choice.level))
    throw new InputError(`The level must be a percentage above 50 and at most 100, not ${String(choice.level)}.`);
  checkChoice("format", write, [...TREE_FORMATS, "svg"]);
  const set = { ...takeIn(trees), weights: weightsOf(trees, weights), allPairs };
  const { labels, units } = set;
  if (choice.method === "ancestry") requireUnits(units, "The ancestry method");
  if (write && !labels) throw new InputError("Only trees from readTreeSet have labels to write.");
  const formsOf = (tree: Tree, support: Support): WrittenConsensus => {
    const marking = markingOf(support, choice.level);
    return {
      tree: handOut(tree, set),
      ...(units && {
        mutationTree: writeMutationNewick(requireTips(tree), units),
        openBoxes: openBoxesOf(requireTips(tree), units, marking),
      }),
      ...(write &&
        write !== "svg" &&
        labels && { text: `${writeSupported({ tree, labels, units, marking }, write).join("\n")}\n` }),
    };
  };
  const study = new ConsensusStudy(set, measureHere);
  const parts = families && (await familiesOf(study, families, choice, measureHere).catch(blameInput));
  const summary = await summarise(study, choice);
  const { counts } = study;
  const names = { units, labels: labels ?? range(summary.tree.leafCount).map((leaf) => String(leaf + 1)) };
  return {
    ...summary,
    ...formsOf(summary.tree, counts.support(summary.tree)),
    ...(write === "svg" && labels && { text: await studySvg({ ...set, labels }, study, choice, parts || []) }),
    questions: counts
      .doubts(choice.level)
      .questions.map((question) => writeQuestion(question, names, counts.variants.totalWeight)),
    ...(parts && {
      families: parts.map(({ members, share, tree, support }) => ({
        trees: members.map((member) => member + 1),
        share,
        ...(labels && { newick: writeNewick(tree, labels) }),
        ...formsOf(tree, support),
      })),
    }),
  };
}

function blameInput(error: unknown): never {
  throw error instanceof TooManyFamiliesError ? new InputError(error.message) : error;
}
