import { type ConsensusChoice, METHODS } from "../core/consensus/choices.ts";
import { ConsensusStudy } from "../core/consensus/consensusStudy.ts";
import type { Family } from "../core/consensus/familyConsensus.ts";
import { familiesOf } from "../core/consensus/familyConsensus.ts";
import type { Unstable } from "../core/consensus/findings/unstableLeaves.ts";
import { findUnstable } from "../core/consensus/findings/unstableLeaves.ts";
import { OBJECTIVES } from "../core/consensus/scores.ts";
import { type ConsensusSummary, summarise } from "../core/consensus/summariseConsensus.ts";
import { percentOf, supportPercents } from "../core/consensus/support/support.ts";
import { type Measure, PLANNERS } from "../core/distance/measure.ts";
import type { MutationTree } from "../core/mutation/mutationTree.ts";
import type { Tree, TreeSet } from "../core/tree/tree.ts";
import { adjustTrees, toTreeSet } from "../formats/meaning/selection.ts";
import { requireUnits } from "../formats/meaning/units.ts";
import { writeMutationNewick } from "../formats/writers/writeMutationNewick.ts";
import { writeNewick } from "../formats/writers/writeNewick.ts";
import { TREE_FORMATS, writeSupported } from "../formats/writers/writeSupported.ts";
import {
  compareWithBestInput,
  describeNormalized,
  METHOD_NAMES,
  OBJECTIVE_MEASURES,
  rounded,
  SAMPLE_NOTE,
} from "../wording/describeScore.ts";
import {
  describeExtent,
  describeResolution,
  describeStanding,
  describeUnstable,
  familyName,
} from "../wording/describeVerdict.ts";
import { counted, listed } from "../wording/words.ts";
import { type Arguments, usageError } from "./arguments.ts";
import type { Input } from "./input.ts";
import type { Answer } from "./output.ts";

export async function consensus(input: Input, args: Arguments, measure: Measure): Promise<Answer> {
  const choice = {
    method: args.choice("method", [...METHODS, "ancestry"]),
    objective: args.choice("objective", OBJECTIVES),
    planner: args.choice("planner", PLANNERS),
  };
  const format = args.has("write") ? args.choice("write", TREE_FORMATS) : undefined;
  if (format && args.has("json")) throw usageError("--write prints the tree alone, so it cannot go with --json");
  const wanted = familiesWanted(args);
  const set = toTreeSet(adjustTrees(input.trees, input.selection));
  if (choice.method === "ancestry") requireUnits(set.units, "The ancestry method");
  const study = new ConsensusStudy(set, measure);
  const families = wanted === undefined ? undefined : await familiesOf(study, wanted, choice, measure);
  if (!format) {
    const report = {
      set,
      choice,
      families,
      summary: await summarise(study, choice),
      unstable: findUnstable(study.inputs),
    };
    return { json: () => jsonOf(report), text: () => linesOf(report) };
  }
  const supported = families ?? [await withSupport(study, choice)];
  return { json: () => ({}), text: () => supported.flatMap((one) => writeSupported({ ...set, ...one }, format)) };
}

function familiesWanted(args: Arguments): number | "auto" | undefined {
  const text = args.text("families");
  if (text === undefined || text === "auto") return text;
  if (!/^[1-9]\d{0,8}$/.test(text))
    throw usageError(`--families must be auto or a whole number, 1 or more, not ${text}`);
  return Number(text);
}

async function withSupport(study: ConsensusStudy, choice: ConsensusChoice): Promise<Pick<Family, "tree" | "percents">> {
  const tree = await study.tree(choice);
  return { tree, percents: supportPercents(tree, study.mutationInputs ?? study.inputs) };
}

interface Report {
  readonly set: TreeSet;
  readonly choice: ConsensusChoice;
  readonly summary: ConsensusSummary;
  readonly families?: readonly Family[];
  readonly unstable?: Unstable;
}

function written(tree: Tree, { labels, units }: TreeSet): { newick: string; mutationTree?: string } {
  return { newick: writeNewick(tree, labels), mutationTree: units && writeMutationNewick(tree as MutationTree, units) };
}

function jsonOf({ set, summary: { tree, ...scores }, families, unstable }: Report): Record<string, unknown> {
  const named = (leaves: readonly number[]): string[] => leaves.map((leaf) => set.labels[leaf]);
  return {
    ...written(tree, set),
    ...scores,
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

function* linesOf({ set, choice: { method, objective }, summary, families = [], unstable }: Report): Generator<string> {
  const { sum, max, lowerBound, lowerBoundProven, bestInput, normalized, resolution } = summary;
  const { newick, mutationTree } = written(summary.tree, set);
  yield newick;
  yield `${describeExtent(resolution)} ${describeStanding(resolution, summary.familyCount)}`;
  yield describeResolution(resolution);
  if (unstable) yield describeUnstable(unstable, set.labels);
  const comparison = compareWithBestInput(objective === "median" ? sum : max, summary, objective);
  yield `${METHOD_NAMES[method]} consensus of ${counted(set.trees.length, set.weights ? "weighted tree" : "tree")}: ${comparison}.`;
  yield `Total distance ${sum}, largest ${max}.`;
  yield `For the ${OBJECTIVE_MEASURES[objective]}: best input ${bestInput}, lower bound ${rounded(lowerBound)} (${lowerBoundProven ? "proven" : "an estimate"}).`;
  yield describeNormalized(normalized ?? undefined);
  if (summary.sampled) yield SAMPLE_NOTE;
  if (summary.capped) yield "An MCAT search reached its limit, so a larger match may have been missed.";
  if (mutationTree) yield `As a mutation tree: ${mutationTree}`;
  for (const [rank, { members, share, tree }] of families.entries()) {
    const trees = listed(
      members.map((member) => member + 1),
      12,
    );
    yield `Family ${familyName(rank)}, ${percentOf(share, 1)}%: ${members.length === 1 ? "tree" : "trees"} ${trees}.`;
    const forms = written(tree, set);
    yield forms.mutationTree ?? forms.newick;
  }
}
