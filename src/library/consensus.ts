import { ConsensusStudy } from "../analysis/consensus/analysis.ts";
import type { Family } from "../analysis/consensus/families.ts";
import { familiesOf } from "../analysis/consensus/families.ts";
import type { GroupSet } from "../analysis/dataset/selection.ts";
import { groupSets } from "../analysis/dataset/selection.ts";
import { type Arguments, usageError } from "../cli/arguments.ts";
import type { Input } from "../cli/input.ts";
import { setOf } from "../cli/input.ts";
import type { Output } from "../cli/output.ts";
import { progress } from "../cli/progress.ts";
import { threadCount } from "../cli/threads.ts";
import { type ConsensusChoice, METHODS } from "../core/consensus/choices.ts";
import { CountedSet } from "../core/consensus/countedSet.ts";
import type { Inputs } from "../core/consensus/inputs.ts";
import { checkFitsAllPairs } from "../core/consensus/inputs.ts";
import { sampleOf } from "../core/consensus/sample.ts";
import { OBJECTIVES } from "../core/consensus/scores.ts";
import { DEFAULT_LEVEL, isLevel } from "../core/consensus/settled/level.ts";
import { markingOf } from "../core/consensus/support/support.ts";
import { type Measurer, PLANNERS } from "../core/distance/measure.ts";
import type { TreeSet } from "../core/tree/tree.ts";
import { galleryPlate } from "../drawing/print/consensusPlates.ts";
import { studySvg } from "../drawing/print/studySvg.ts";
import { svgText } from "../drawing/print/svgText.ts";
import { requireUnits } from "../formats/meaning/units.ts";
import { TREE_FORMATS, writeSupported } from "../formats/writers/writeSupported.ts";
import { roughTime } from "../wording/words.ts";
import { reportOn } from "./consensusReport.ts";

export async function consensus(input: Input, args: Arguments, measure: Measurer): Promise<Output> {
  const choice = {
    method: args.choice("method", [...METHODS, "ancestry"]),
    objective: args.choice("objective", OBJECTIVES),
    planner: args.choice("planner", PLANNERS),
    level: levelWanted(args),
  };
  const format = args.has("write") ? args.choice("write", [...TREE_FORMATS, "svg"]) : undefined;
  if (format && args.has("json")) throw usageError("--write prints the tree alone, so it cannot go with --json");
  const wanted = familiesWanted(args);
  const allPairs = args.has("all-pairs");

  const outputFor = async (set: TreeSet, title?: string): Promise<Output> => {
    if (choice.method === "ancestry") requireUnits(set.units, "The ancestry method");
    const study = new ConsensusStudy({ ...set, allPairs }, measure, { onProgress: progress.show });
    if (allPairs) announceAllPairs(study.inputs);
    const families = wanted === undefined ? undefined : await familiesOf(study, wanted, choice, measure);
    if (!format) return reportOn(study, set, choice, families);
    if (format === "svg") return svgOutput(await studySvg(set, study, choice, families));
    const lines = (families ?? [await withSupport(study, choice)]).flatMap(({ tree, support }) =>
      writeSupported({ ...set, tree, title, marking: markingOf(support, choice.level) }, format),
    );
    return { json: () => ({}), text: () => lines };
  };
  if (!input.wantsEachGroup) return outputFor(setOf(input.trees, input));

  const sets = groupSets({ ...input, trees: input.allTrees }, input.selection);
  if (format === "svg") {
    if (wanted !== undefined || (args.has("method") && choice.method !== "settled"))
      throw usageError(
        "--group all --write svg draws the settled trees, so it takes no other --method and no --families",
      );
    const summarised = sets.map((group) => ({
      ...group,
      summary: group.set && new CountedSet(group.set).summary(choice.level),
    }));
    return svgOutput(svgText(galleryPlate(summarised, choice.level)));
  }
  const groups: (GroupSet & { output?: Output })[] = [];
  for (const group of sets) {
    groups.push({ ...group, output: group.set && (await outputFor(group.set, group.name)) });
    if (format && group.problem) input.warnings.push(`${group.name}: ${group.problem}`);
  }
  return {
    json: () => ({ groups: groups.map(({ name, problem, output }) => ({ name, problem, ...output?.json() })) }),
    text: () =>
      groups.flatMap(({ name, problem = "", output }) =>
        format ? [...(output?.text() ?? [])] : [`${name}:`, ...(output?.text() ?? [problem]), ""],
      ),
  };
}

const svgOutput = (svg: string): Output => ({ json: () => ({}), text: () => svg.trimEnd().split("\n") });

function announceAllPairs(inputs: Inputs): void {
  checkFitsAllPairs(inputs);
  const { allPairsSeconds } = sampleOf(inputs);
  if (allPairsSeconds) progress.tell(`Comparing all pairs will take ${roughTime(allPairsSeconds / threadCount())}.`);
}

function levelWanted(args: Arguments): number {
  const text = args.text("level") ?? String(DEFAULT_LEVEL);
  const level = Number(/^(\d+(\.\d+)?)%?$/.exec(text)?.[1]);
  if (!isLevel(level))
    throw usageError(`--level must be a percentage above 50 and at most 100, such as 80, not ${text}`);
  return level;
}

function familiesWanted(args: Arguments): number | "auto" | undefined {
  const text = args.text("families");
  if (text === undefined || text === "auto") return text;
  if (!/^[1-9]\d{0,8}$/.test(text))
    throw usageError(`--families must be auto or a whole number, 1 or more, not ${text}`);
  return Number(text);
}

async function withSupport(study: ConsensusStudy, choice: ConsensusChoice): Promise<Pick<Family, "tree" | "support">> {
  const tree = await study.tree(choice);
  return { tree, support: study.counts.support(tree) };
}
