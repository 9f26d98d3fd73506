import { type ConsensusChoice, ConsensusStudy, METHODS } from "../core/consensus/consensusStudy.ts";
import { supportPercents } from "../core/consensus/findings/support.ts";
import { foldRepeats } from "../core/consensus/inputs.ts";
import { OBJECTIVES } from "../core/consensus/scores.ts";
import { type ConsensusSummary, summariseConsensus } from "../core/consensus/summariseConsensus.ts";
import { type Measure, PLANNERS } from "../core/distance/measure.ts";
import type { MutationTree } from "../core/mutation/mutationTree.ts";
import type { TreeSet } from "../core/tree/tree.ts";
import { adjustTrees, toTreeSet } from "../formats/meaning/selection.ts";
import { requireUnits } from "../formats/meaning/units.ts";
import { writeMutationNewick } from "../formats/writers/writeMutationNewick.ts";
import { writeNewick } from "../formats/writers/writeNewick.ts";
import { TREE_FORMATS, writeSupported } from "../formats/writers/writeSupported.ts";
import { compareWithBestInput, METHOD_NAMES, OBJECTIVE_MEASURES, rounded } from "../wording/describeScore.ts";
import { counted } from "../wording/words.ts";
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
  const set = toTreeSet(adjustTrees(input.trees, input.selection));
  if (choice.method === "ancestry") requireUnits(set.units, "The ancestry method");
  if (!format) return describe(await summariseConsensus(set, choice, measure), set, choice);

  const tree = await new ConsensusStudy(set, measure).tree(choice);
  const percents = supportPercents(tree, foldRepeats(set.trees, set.weights));
  return { json: () => ({}), text: () => writeSupported({ ...set, tree, percents }, format) };
}

function describe(
  { tree, ...summary }: ConsensusSummary,
  { labels, units, trees, weights }: TreeSet,
  { method, objective }: ConsensusChoice,
): Answer {
  const newick = writeNewick(tree, labels);
  const mutationTree = units && writeMutationNewick(tree as MutationTree, units);
  const { sum, max, lowerBound, lowerBoundProven, bestInput, normalized } = summary;
  return {
    json: () => ({ newick, mutationTree, ...summary }),
    *text() {
      yield newick;
      const verdict = compareWithBestInput(objective === "median" ? sum : max, summary, objective);
      yield `${METHOD_NAMES[method]} consensus of ${counted(trees.length, weights ? "weighted tree" : "tree")}: ${verdict}.`;
      yield `Total distance ${sum}, largest ${max}.`;
      yield `For the ${OBJECTIVE_MEASURES[objective]}: best input ${bestInput}, lower bound ${rounded(lowerBound)} (${lowerBoundProven ? "proven" : "an estimate"}).`;
      yield `Normalised score: ${normalized === null ? "undefined, since the best input is already at the bound" : rounded(normalized, 2)}.`;
      if (summary.capped) yield "An MCAT search reached its limit, so a larger match may have been missed.";
      if (mutationTree) yield `As a mutation tree: ${mutationTree}`;
    },
  };
}
