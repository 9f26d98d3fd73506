import type { Analysis } from "../analysis/consensus/analysis.ts";
import type { Family } from "../analysis/consensus/families.ts";
import { sharesByRun } from "../analysis/consensus/outcome.ts";
import { type ConsensusSummary, summarise } from "../analysis/consensus/summary.ts";
import type { TreeSet } from "../analysis/dataset/treeSet.ts";
import type { ConsensusChoice } from "../core/consensus/choices.ts";
import { familiesSayMore } from "../core/consensus/findings/families.ts";
import { seeksUnstable, type Unstable } from "../core/consensus/findings/unstableLeaves.ts";
import { countingOf } from "../core/consensus/inputs.ts";
import { type Marking, markingOf } from "../core/consensus/support/support.ts";
import { requireTips } from "../core/mutation/mutationTree.ts";
import type { Naming, Tree } from "../core/tree/tree.ts";
import { OPEN_MARK } from "../formats/text/nameLists.ts";
import { writeFullNewick, writeMutationNewick, writeNewick } from "../formats/writers/writeNewick.ts";
import { openBoxesOf } from "../formats/writers/writeSupported.ts";
import { describeUndrawn, type WrittenQuestion, writeQuestion } from "../wording/describeQuestions.ts";
import {
  BELOW_ESTIMATE,
  compareWithBestInput,
  describeNormalized,
  describeSample,
  METHOD_NAMES,
  OBJECTIVE_MEASURES,
  rounded,
} from "../wording/describeScore.ts";
import { describeIdentity, describeUnstable, describeVerdict, UNSTABLE_LIMIT } from "../wording/describeVerdict.ts";
import { counted, familyName, listed, roughTime, shareText } from "../wording/words.ts";
import { type Host, type Output, type WrittenTree, written } from "./verb.ts";

/** The verb's JSON for one set of trees. */
export interface ConsensusAnswer extends Omit<ConsensusSummary, "tree">, WrittenTree {
  /** The number of distinct trees of which all pairs were compared. */
  readonly sampleSize: number;
  readonly level: number;
  /** For mutation trees: the mutations of each pair of braces that is not firmly one clone. */
  readonly openBoxes?: string[][];
  readonly questions: WrittenQuestion[];
  /** `trees` are numbered from 1 among those used, and `share` is of the weight. */
  readonly families?: (WrittenTree & { trees: number[]; share: number })[];
  readonly unstable?: Pick<Unstable, "before" | "after"> & { leaves: string[]; newick: string };
}

const QUESTIONS_LISTED = 5;
const ANSWERS_LISTED = 3;

/** What every answer about a consensus says, whether its trees came as a dataset or one by one. */
export async function reportOf<Forms>(
  analysis: Analysis,
  naming: Naming,
  choice: Required<ConsensusChoice>,
  families: readonly Family[] | undefined,
  formsOf: (tree: Tree, marking: Marking) => Forms,
  byRun?: (holders: readonly number[]) => number[] | undefined,
): Promise<Report<Forms>> {
  const summary = await summarise(analysis, choice);
  const { counts } = analysis;
  const { level } = choice;
  return {
    summary,
    forms: formsOf(summary.tree, markingOf(counts.support(summary.tree), level)),
    questions: counts
      .openQuestions(level)
      .questions.map((question) => writeQuestion(question, naming, counts.variants.totalWeight, byRun)),
    families: families?.map(({ members, share, tree, support }) => ({
      trees: members.map((member) => member + 1),
      share,
      ...formsOf(tree, markingOf(support, level)),
    })),
  };
}

interface Report<Forms> {
  readonly summary: ConsensusSummary;
  readonly forms: Forms;
  readonly questions: WrittenQuestion[];
  readonly families?: (Forms & { trees: number[]; share: number })[];
}

export async function reportOn(
  analysis: Analysis,
  set: TreeSet,
  choice: Required<ConsensusChoice>,
  { threadCount }: Host,
  families?: readonly Family[],
  agreement?: string,
  lengthsOf?: (tree: Tree) => Float64Array | undefined,
): Promise<Output<ConsensusAnswer>> {
  const { counts, sample } = analysis;
  const { method, objective, level } = choice;
  const counting = countingOf(counts.variants);
  const openQuestions = counts.openQuestions(level);
  const byRun = (holders: readonly number[]): number[] | undefined =>
    sharesByRun({ set, inputs: counts.variants }, holders);
  const report = await reportOf(analysis, set, choice, families, (one) => written(one, set), byRun);
  const { questions } = report;
  const lengths = lengthsOf?.(report.summary.tree);
  const newick = writeFullNewick({ tree: report.summary.tree, branches: { lengths } }, set.labels);
  const { tree, ...scores } = report.summary;
  const marking = markingOf(counts.support(tree), level);
  const unstable = counts.unstable();
  const finder = await analysis.familyFinder();
  const named = (leaves: readonly number[]): string[] => leaves.map((leaf) => set.labels[leaf]);
  return {
    json: () => ({
      ...report.forms,
      newick,
      ...scores,
      sampleSize: sample.places.length,
      level,
      openBoxes: set.kind === "mutations" ? openBoxesOf(requireTips(tree), set.units, marking) : undefined,
      questions,
      families: report.families,
      unstable: unstable && {
        leaves: named(unstable.leaves),
        before: unstable.before,
        after: unstable.after,
        newick: writeNewick(unstable.tree, named(unstable.kept)),
      },
    }),
    *text() {
      const { sum, max, lowerBound, lowerBoundProven, bestInput, normalized, inputNumber } = scores;
      yield newick;
      const familyOf = counts.ofVariants(finder.partition(scores.familyCount));
      const familyCount = familiesSayMore(openQuestions.questions, familyOf, counts.variants)
        ? scores.familyCount
        : undefined;
      yield describeVerdict({ treeCount: set.trees.length, level, openQuestions, familyCount, counting });
      yield* [describeUndrawn(openQuestions, set) ?? []].flat();
      if (agreement && set.runOf) yield agreement;
      for (const { text, answers } of questions.slice(0, QUESTIONS_LISTED)) {
        const commonest = answers
          .slice(0, ANSWERS_LISTED)
          .map((answer) => `${answer.text}: ${shareText(answer.share, 1, counting, level)}.`);
        yield `  ${text} ${commonest.join(" ")}`;
      }
      if (questions.length > QUESTIONS_LISTED) yield `  --json lists all ${questions.length}.`;
      if (unstable) yield describeUnstable(unstable, set);
      if (!seeksUnstable(tree)) yield UNSTABLE_LIMIT;
      const comparison = compareWithBestInput(objective === "median" ? sum : max, scores, objective);
      yield `${METHOD_NAMES[method]} consensus of ${counted(set.trees.length, set.weights ? "weighted tree" : "tree")}: ${comparison}.`;
      yield describeIdentity(inputNumber === null ? undefined : set.records[inputNumber - 1].name);
      yield `Total distance ${sum}, largest ${max}.`;
      yield `For the ${OBJECTIVE_MEASURES[objective]}: best input ${bestInput}, lower bound ${rounded(lowerBound)} (${lowerBoundProven ? "proven" : "an estimate"}).`;
      if ((objective === "median" ? sum : max) < lowerBound) yield BELOW_ESTIMATE;
      yield describeNormalized(normalized ?? undefined);
      const { places, allPairsSeconds } = sample;
      const offer =
        allPairsSeconds === undefined ? "" : ` --all-pairs would take ${roughTime(allPairsSeconds / threadCount)}.`;
      if (scores.sampled) yield describeSample(places.length) + offer;
      if (scores.capped) yield "An MCAT search reached its limit, so a larger match may have been missed.";
      if (set.kind === "mutations") yield `As a mutation tree: ${withOpenBoxes(tree, set, marking)}`;
      for (const [rank, { members, share, tree, support }] of (families ?? []).entries()) {
        const trees = listed(
          members.map((member) => member + 1),
          12,
        );
        yield `Family ${familyName(rank)}, ${shareText(share, 1)}: ${members.length === 1 ? "tree" : "trees"} ${trees}.`;
        yield withOpenBoxes(tree, set, markingOf(support, level));
      }
    },
  };
}

function withOpenBoxes(tree: Tree, { kind, labels, units }: TreeSet, { isOpen }: Marking): string {
  if (kind === "cells") return writeNewick(tree, labels);
  return writeMutationNewick(requireTips(tree), units, (node) => (isOpen[node] ? `[&${OPEN_MARK}]` : ""));
}
