import { METHODS } from "../core/consensus/consensusStudy.ts";
import { OBJECTIVES } from "../core/consensus/scores.ts";
import { summariseConsensus } from "../core/consensus/summariseConsensus.ts";
import { type Measure, PLANNERS } from "../core/distance/measure.ts";
import { adjustTrees, toTreeSet } from "../formats/meaning/selection.ts";
import { writeNewick } from "../formats/writers/writeNewick.ts";
import { compareWithBestInput, METHOD_NAMES, OBJECTIVE_MEASURES, rounded } from "../wording/describeScore.ts";
import { counted } from "../wording/words.ts";
import type { Arguments } from "./arguments.ts";
import type { Input } from "./input.ts";
import type { Answer } from "./output.ts";

export async function consensus(input: Input, args: Arguments, measure: Measure): Promise<Answer> {
  const method = args.choice("method", METHODS);
  const objective = args.choice("objective", OBJECTIVES);
  const planner = args.choice("planner", PLANNERS);
  const { labels, trees } = toTreeSet(adjustTrees(input.trees, input.selection));
  const { tree, ...summary } = await summariseConsensus(trees, { method, objective, planner }, measure);
  const newick = writeNewick(tree, labels);
  const { sum, max, lowerBound, lowerBoundProven, bestInput, normalized } = summary;
  return {
    json: () => ({ newick, ...summary }),
    *text() {
      yield newick;
      const verdict = compareWithBestInput(objective === "median" ? sum : max, summary, objective);
      yield `${METHOD_NAMES[method]} consensus of ${counted(trees.length, "tree")}: ${verdict}.`;
      yield `Total distance ${sum}, largest ${max}.`;
      yield `For the ${OBJECTIVE_MEASURES[objective]}: best input ${bestInput}, lower bound ${rounded(lowerBound)} (${lowerBoundProven ? "proven" : "an estimate"}).`;
      yield `Normalised score: ${normalized === null ? "undefined, since the best input is already at the bound" : rounded(normalized, 2)}.`;
      if (summary.capped) yield "An MCAT search reached its limit, so a larger match may have been missed.";
    },
  };
}
