import { Analysis } from "../analysis/consensus/analysis.ts";
import type { Family } from "../analysis/consensus/families.ts";
import { familiesOf } from "../analysis/consensus/families.ts";
import type { RunMode } from "../analysis/dataset/runsOfSet.ts";
import { areSeveral, RUN_MODES, runsToCompare } from "../analysis/dataset/runsOfSet.ts";
import type { Dataset, Group } from "../analysis/dataset/selection.ts";
import { splitByGroup } from "../analysis/dataset/selection.ts";
import type { TreeSet } from "../analysis/dataset/treeSet.ts";
import type { ConsensusChoice } from "../core/consensus/choices.ts";
import { firstMethodFor, fitsMethod, METHODS } from "../core/consensus/choices.ts";
import { CountedSet } from "../core/consensus/countedSet.ts";
import { checkFitsAllPairs } from "../core/consensus/inputs.ts";
import { sampleOf } from "../core/consensus/sample.ts";
import { OBJECTIVES } from "../core/consensus/scores.ts";
import { DEFAULT_LEVEL } from "../core/consensus/settled/level.ts";
import { markingOf } from "../core/consensus/support/support.ts";
import { PLANNERS } from "../core/distance/measure.ts";
import { Comparison } from "../core/runs/comparison.ts";
import type { Naming, Trees } from "../core/tree/tree.ts";
import { consensusPlate, familiesPlate, galleryPlate } from "../drawing/print/consensusPlates.ts";
import { svgText } from "../drawing/print/svgText.ts";
import { suitsRootOnTop } from "../drawing/tree/cells/projection.ts";
import { drawingOf } from "../drawing/tree/drawingOf.ts";
import { defaultOrder, leafRows } from "../drawing/tree/leafOrder.ts";
import { requireUnits } from "../formats/meaning/units.ts";
import type { TreeFormat } from "../formats/writers/writeSupported.ts";
import { TREE_FORMATS, writeSupported } from "../formats/writers/writeSupported.ts";
import { describeAgreement } from "../wording/describeRuns.ts";
import { shown } from "../wording/shownNames.ts";
import { roughTime } from "../wording/words.ts";
import type { ConsensusAnswer } from "./consensusReport.ts";
import { reportOn } from "./consensusReport.ts";
import { choiceOf, levelOf, OptionError } from "./options.ts";
import type { Host, Output, WrittenAnswer } from "./verb.ts";
import { setFor, svgOutput, writtenOutput } from "./verb.ts";

export interface ConsensusOptions extends Partial<ConsensusChoice> {
  readonly write?: TreeFormat | "svg";
  /** Also give a consensus for each family of similar trees: those that there are, or so many. */
  readonly families?: number | "auto";
  /** Take no sample, however long all pairs take. Above 1,000 distinct trees there still is one. */
  readonly allPairs?: boolean;
  /** Kept apart, each run weighs the same, and nothing is firm that holds in less than half of a run. */
  readonly runs?: RunMode;
}

/** For `group: "all"`. A group that makes no set has only its `problem`. */
export interface GroupAnswers {
  readonly groups: ({ name: string; problem?: string } & Partial<ConsensusAnswer>)[];
}

type Answer = Partial<ConsensusAnswer & GroupAnswers & WrittenAnswer>;

/** The options, checked and with their defaults. */
export function requestOf({
  method,
  objective,
  planner,
  level,
  write,
  families,
  allPairs,
}: ConsensusOptions): ConsensusOptions & Required<ConsensusChoice> {
  const request = {
    method: choiceOf("method", method, [...METHODS, "ancestry"]),
    objective: choiceOf("objective", objective, OBJECTIVES),
    planner: choiceOf("planner", planner, PLANNERS),
    level: levelOf(level),
    write: write === undefined ? undefined : choiceOf("write", write, [...TREE_FORMATS, "svg"]),
    allPairs,
  };
  if (families === undefined || families === "auto") return { ...request, families };
  if (/^[1-9]\d{0,8}$/.test(String(families))) return { ...request, families: Number(families) };
  throw new OptionError("families", `must be auto or a whole number, 1 or more, not ${String(families)}`);
}

/** The analysis of one set, and its families if they are asked for. */
export async function analyse(
  set: Trees,
  request: ReturnType<typeof requestOf>,
  host: Host,
): Promise<{ analysis: Analysis; families?: Family[] }> {
  const { method, allPairs, families } = request;
  if (method === "ancestry") requireUnits(set, "The ancestry method");
  const analysis = new Analysis(set, { measure: host.measure, onProgress: host.onProgress, allPairs });
  if (allPairs && host.announce) {
    checkFitsAllPairs(analysis.inputs);
    const seconds = sampleOf(analysis.inputs).allPairsSeconds;
    if (seconds) host.announce(`Comparing all pairs will take ${roughTime(seconds / host.threadCount)}.`);
  }
  return { analysis, families: families === undefined ? undefined : await familiesOf(analysis, families, request) };
}

export async function consensus(given: Dataset, options: ConsensusOptions, host: Host): Promise<Output<Answer>> {
  const dataset = { ...given, selection: { ...given.selection, runs: choiceOf("runs", options.runs, RUN_MODES) } };
  const asked = requestOf(options);
  const { write, level } = asked;
  const outputFor = async (set: TreeSet, title?: string): Promise<Output<Answer>> => {
    const fits = fitsMethod(asked.method, set.trees[0]);
    const request = fits ? asked : { ...asked, method: "settled" as const };
    const limit = "takes trees of up to 2,000 leaves; settled, typical, greedy, majority and strict take larger ones";
    if (!fits && options.method !== undefined) throw new OptionError("method", `${asked.method} ${limit}`);
    if (!fits) host.warnings.push(`This is the settled consensus, since the refined one ${limit}.`);
    const found = areSeveral(set.runs)
      ? new Comparison(set, runsToCompare(set.records, set.runs)).agreement(level)
      : undefined;
    const agreement = found && describeAgreement(found, set.runs);
    if (found?.agree === false && !set.runOf)
      host.warnings.push(
        `${title ? `${title}: ` : ""}${agreement} The runs are pooled here; see the runs verb, or use --runs apart.`,
      );
    const { analysis, families } = await analyse(set, request, host);
    if (!write) return reportOn(analysis, set, request, host, families, agreement);
    if (write === "svg") return svgOutput(await consensusSvg(set, analysis, request, families, agreement));
    // Programs take our Newick as it is printed, so it gets no remark.
    const steps = write.endsWith("newick") ? undefined : set.steps;
    return writtenOutput(
      (families ?? [await analysis.consensus(request)]).flatMap(({ tree, support }) =>
        writeSupported({ ...set, tree, title, steps, marking: markingOf(support, level) }, write),
      ),
    );
  };
  if (!dataset.selection.isEachGroup) return outputFor(setFor(dataset, host));

  const groups = splitByGroup(dataset);
  if (write === "svg") {
    if (asked.families !== undefined || (options.method ?? "settled") !== "settled")
      throw new OptionError(
        "group",
        "all --write svg draws the settled trees, so it takes no other --method and no --families",
      );
    const summarised = groups.map((group) => ({
      ...group,
      summary: group.set && new CountedSet(group.set).summary(level),
    }));
    return svgOutput(svgText({ ...galleryPlate(summarised, level), steps: dataset.steps }));
  }
  const answers: (Group & { output?: Output<Answer> })[] = [];
  for (const group of groups) {
    await host.pause();
    answers.push({ ...group, output: group.set && (await outputFor(group.set, group.name)) });
    if (write && group.problem) host.warnings.push(`${group.name}: ${group.problem}`);
  }
  if (write) return writtenOutput(answers.flatMap(({ output }) => [...(output?.text() ?? [])]));
  return {
    json: () => ({
      groups: answers.map(({ name, problem, output }) => ({ name, problem, ...(output?.json() as Answer) })),
    }),
    text: () => answers.flatMap(({ name, problem = "", output }) => [`${name}:`, ...(output?.text() ?? [problem]), ""]),
  };
}

/** What the page exports with its usual settings: the consensus or, given several, the families. */
export async function consensusSvg(
  set: Trees & Naming & { readonly steps?: readonly string[] },
  analysis: Analysis,
  choice: Required<ConsensusChoice>,
  families: readonly Family[] = [],
  agreement?: string,
): Promise<string> {
  const model = await analysis.tree({ ...choice, method: firstMethodFor(set), level: DEFAULT_LEVEL });
  const drawing = drawingOf(set, suitsRootOnTop(shown(set).labels));
  const setting = { ...choice, set, drawing, rows: leafRows(defaultOrder(model)) };
  const found = await analysis.consensus(choice);
  const plate =
    families.length > 1
      ? familiesPlate(setting, families)
      : consensusPlate(setting, found, analysis.counts.openQuestions(choice.level, found.tree), agreement);
  return svgText({ ...plate, steps: set.steps });
}
