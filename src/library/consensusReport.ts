import type { ConsensusStudy } from "../analysis/consensus/analysis.ts";
import type { Family } from "../analysis/consensus/families.ts";
import type { ConsensusSummary } from "../analysis/consensus/summary.ts";
import { summarise } from "../analysis/consensus/summary.ts";
import type { Output } from "../cli/output.ts";
import { threadCount } from "../cli/threads.ts";
import type { ConsensusChoice } from "../core/consensus/choices.ts";
import type { Unstable } from "../core/consensus/findings/unstableLeaves.ts";
import type { Doubts } from "../core/consensus/questions/doubts.ts";
import { familiesSayMore } from "../core/consensus/questions/doubts.ts";
import type { Marking } from "../core/consensus/support/support.ts";
import { markingOf, percentOf } from "../core/consensus/support/support.ts";
import { requireTips } from "../core/mutation/mutationTree.ts";
import type { Tree, TreeSet } from "../core/tree/tree.ts";
import { OPEN_MARK } from "../formats/text/nameLists.ts";
import { writeMutationNewick } from "../formats/writers/writeMutationNewick.ts";
import { writeNewick } from "../formats/writers/writeNewick.ts";
import { openBoxesOf } from "../formats/writers/writeSupported.ts";
import type { WrittenQuestion } from "../wording/describeQuestions.ts";
import { writeQuestion } from "../wording/describeQuestions.ts";
import {
  compareWithBestInput,
  describeNormalized,
  describeSample,
  METHOD_NAMES,
  OBJECTIVE_MEASURES,
  rounded,
} from "../wording/describeScore.ts";
import { describeIdentity, describeUnstable, describeVerdict, familyName } from "../wording/describeVerdict.ts";
import { counted, listed, roughTime } from "../wording/words.ts";

export async function reportOn(
  study: ConsensusStudy,
  set: TreeSet,
  choice: Required<ConsensusChoice>,
  families?: readonly Family[],
): Promise<Output> {
  const summary = await summarise(study, choice);
  const { counts, sample } = study;
  const doubts = counts.doubts(choice.level);
  const familyOf = counts.ofVariants((await study.families()).partition(summary.familyCount));
  const report = {
    set,
    choice,
    families,
    summary,
    doubts,
    marking: markingOf(counts.support(summary.tree), choice.level),
    questions: doubts.questions.map((question) => writeQuestion(question, set, counts.variants.totalWeight)),
    announcesFamilies: familiesSayMore(doubts.questions, familyOf, counts.variants),
    unstable: counts.unstable(),
    sample: { size: sample.places.length, allPairsSeconds: sample.allPairsSeconds },
  };
  return { json: () => jsonOf(report), text: () => linesOf(report) };
}

interface Report {
  readonly set: TreeSet;
  readonly choice: Required<ConsensusChoice>;
  readonly summary: ConsensusSummary;
  readonly marking: Marking;
  readonly doubts: Doubts;
  readonly questions: readonly WrittenQuestion[];
  readonly announcesFamilies: boolean;
  readonly families?: readonly Family[];
  readonly unstable?: Unstable;
  readonly sample: { readonly size: number; readonly allPairsSeconds?: number };
}

function written(tree: Tree, { labels, units }: TreeSet): { newick: string; mutationTree?: string } {
  return { newick: writeNewick(tree, labels), mutationTree: units && writeMutationNewick(requireTips(tree), units) };
}

function jsonOf({
  set,
  choice,
  summary: { tree, ...scores },
  marking,
  questions,
  families,
  unstable,
  sample,
}: Report): Record<string, unknown> {
  const named = (leaves: readonly number[]): string[] => leaves.map((leaf) => set.labels[leaf]);
  return {
    ...written(tree, set),
    ...scores,
    sampleSize: sample.size,
    level: choice.level,
    openBoxes: set.units && openBoxesOf(requireTips(tree), set.units, marking),
    questions,
    families: families?.map(({ members, share, tree }) => ({
      trees: members.map((member) => member + 1),
      share,
      ...written(tree, set),
    })),
    unstable: unstable && {
      leaves: named(unstable.leaves),
      before: unstable.before,
      after: unstable.after,
      newick: writeNewick(unstable.tree, named(unstable.kept)),
    },
  };
}

const QUESTIONS_LISTED = 5;
const ANSWERS_LISTED = 3;

function* linesOf(report: Report): Generator<string> {
  const { set, choice, summary, marking, doubts, questions, families = [], unstable } = report;
  const { method, objective, level } = choice;
  const { tree, sum, max, lowerBound, lowerBoundProven, bestInput, normalized, inputNumber } = summary;
  yield writeNewick(tree, set.labels);
  const familyCount = report.announcesFamilies ? summary.familyCount : undefined;
  yield describeVerdict({ treeCount: set.trees.length, level, doubts, familyCount });
  for (const { text, answers } of questions.slice(0, QUESTIONS_LISTED)) {
    const commonest = answers
      .slice(0, ANSWERS_LISTED)
      .map((answer) => `${answer.text}: ${percentOf(answer.share, 1)}%.`);
    yield `  ${text} ${commonest.join(" ")}`;
  }
  if (questions.length > QUESTIONS_LISTED) yield `  --json lists all ${questions.length}.`;
  if (unstable) yield describeUnstable(unstable, set);
  const comparison = compareWithBestInput(objective === "median" ? sum : max, summary, objective);
  yield `${METHOD_NAMES[method]} consensus of ${counted(set.trees.length, set.weights ? "weighted tree" : "tree")}: ${comparison}.`;
  yield describeIdentity(inputNumber === null ? undefined : set.names[inputNumber - 1]);
  yield `Total distance ${sum}, largest ${max}.`;
  yield `For the ${OBJECTIVE_MEASURES[objective]}: best input ${bestInput}, lower bound ${rounded(lowerBound)} (${lowerBoundProven ? "proven" : "an estimate"}).`;
  yield describeNormalized(normalized ?? undefined);
  const { size, allPairsSeconds } = report.sample;
  const offer =
    allPairsSeconds === undefined ? "" : ` --all-pairs would take ${roughTime(allPairsSeconds / threadCount())}.`;
  if (summary.sampled) yield describeSample(size) + offer;
  if (summary.capped) yield "An MCAT search reached its limit, so a larger match may have been missed.";
  if (set.units) yield `As a mutation tree: ${withOpenBoxes(tree, set, marking)}`;
  for (const [rank, { members, share, tree, support }] of families.entries()) {
    const trees = listed(
      members.map((member) => member + 1),
      12,
    );
    yield `Family ${familyName(rank)}, ${percentOf(share, 1)}%: ${members.length === 1 ? "tree" : "trees"} ${trees}.`;
    yield withOpenBoxes(tree, set, markingOf(support, level));
  }
}

function withOpenBoxes(tree: Tree, { labels, units }: TreeSet, { isOpen }: Marking): string {
  if (!units) return writeNewick(tree, labels);
  return writeMutationNewick(requireTips(tree), units, (node) => (isOpen[node] ? `[&${OPEN_MARK}]` : ""));
}
