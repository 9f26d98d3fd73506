import type { Analysis } from "../analysis/consensus/analysis.ts";
import { type Family, familiesOf } from "../analysis/consensus/families.ts";
import { explore } from "../analysis/consensus/findings.ts";
import { hasNumberedClones } from "../analysis/dataset/groups.ts";
import { noteOnPatchy } from "../analysis/dataset/patchy.ts";
import { areSeveral, RUN_MODES, runsToCompare } from "../analysis/dataset/runsOfSet.ts";
import { type Dataset, type Group, splitByGroup } from "../analysis/dataset/selection.ts";
import { leavesDiffer } from "../analysis/dataset/sharedLeaves.ts";
import type { TreeSet } from "../analysis/dataset/treeSet.ts";
import {
  badValue,
  type Checked,
  checked,
  choice,
  type Given,
  OptionError,
  oneOf,
  percentLevel,
  type Value,
  yesOrNo,
} from "../analysis/options/values.ts";
import { range } from "../core/collections.ts";
import { type ConsensusChoice, firstMethodFor, fitsMethod, METHODS } from "../core/consensus/choices.ts";
import { CountedSet } from "../core/consensus/countedSet.ts";
import { checkFitsAllPairs } from "../core/consensus/inputs.ts";
import { OBJECTIVES } from "../core/consensus/scores.ts";
import { DEFAULT_LEVEL } from "../core/consensus/settled/level.ts";
import { hasDashes, markingOf } from "../core/consensus/support/support.ts";
import { PLANNERS } from "../core/distance/measure.ts";
import { Comparison } from "../core/runs/comparison.ts";
import { type Branches, meanLengths } from "../core/tree/branches.ts";
import type { Naming, Tree, Trees } from "../core/tree/tree.ts";
import { consensusPlate, familiesPlate, galleryPlate } from "../drawing/print/consensusPlates.ts";
import { svgText } from "../drawing/print/svgText.ts";
import { suitsRootOnTop } from "../drawing/tree/cells/projection.ts";
import { drawingOf } from "../drawing/tree/drawingOf.ts";
import { defaultOrder, leafRows } from "../drawing/tree/leafOrder.ts";
import { requireUnits } from "../formats/meaning/units.ts";
import { InputError } from "../formats/text/source.ts";
import { markingOfLoneTree, TREE_FORMATS, writeSupported } from "../formats/writers/writeSupported.ts";
import { describeAgreement } from "../wording/describeRuns.ts";
import { describeMaking } from "../wording/describeScore.ts";
import type { Note } from "../wording/notes/note.ts";
import { METHOD_LIMIT } from "../wording/notes/verbNotes.ts";
import type { ProvenanceStep } from "../wording/provenance.ts";
import { shown } from "../wording/shortNames.ts";
import { listed } from "../wording/words.ts";
import { type ConsensusAnswer, reportOn } from "./consensusReport.ts";
import type { HandedDataset } from "./dataset.ts";
import {
  announceAllPairs,
  type Host,
  type Output,
  setFor,
  svgOutput,
  votingFor,
  type WrittenAnswer,
  writtenOutput,
} from "./verb.ts";

const familyCount: Value<number | "auto"> = {
  shape: "auto|N",
  check(given, option) {
    if (given === "auto") return given;
    return /^[1-9]\d{0,8}$/.test(String(given))
      ? Number(given)
      : badValue(option, "auto or a whole number, 1 or more", given);
  },
};

export const CONSENSUS_OPTIONS = {
  method: choice(
    [...METHODS, "ancestry"],
    "settled shows only what is firm, typical is the input that agrees best with the others, and ancestry is a best guess for mutation trees",
  ),
  level: {
    value: percentLevel,
    fallback: DEFAULT_LEVEL,
    help: "in percent: what so many of the trees agree on is firm",
  },
  objective: choice(OBJECTIVES, "minimise the total distance to the inputs, or the largest"),
  planner: choice(PLANNERS, "the sequence along which pair merging goes halfway"),
  families: { value: familyCount, help: "also a consensus for each family of similar trees" },
  allPairs: { value: yesOrNo, help: "take no sample, up to 1,000 distinct trees" },
  lengths: { value: yesOrNo, help: "give each branch its mean length in Newick, and draw the figure to scale" },
  runs: choice(RUN_MODES, "apart: nothing is firm that a run contradicts"),
  write: {
    value: oneOf([...TREE_FORMATS, "svg"]),
    help: "print only the tree with its support, or the page's figure; with --group all, the figure is the gallery",
  },
};

export type ConsensusOptions = Given<typeof CONSENSUS_OPTIONS>;

/** For `group: "all"`. A group that makes no set has only its `problem`. */
export interface GroupAnswers {
  readonly groups: ({ name: string; problem?: string } & Partial<ConsensusAnswer>)[];
}

type Answer = Partial<ConsensusAnswer & GroupAnswers & WrittenAnswer>;

/** The analysis of one set, and its families if they are asked for. */
export async function analyse(
  set: Trees,
  request: Checked<typeof CONSENSUS_OPTIONS>,
  host: Host,
): Promise<{ analysis: Analysis; families?: Family[] }> {
  const { method, allPairs, families } = request;
  if (method === "ancestry") requireUnits(set, "The ancestry method");
  if (allPairs && host.announce) {
    const { cells } = new CountedSet(set);
    checkFitsAllPairs(cells);
    announceAllPairs(
      host,
      cells,
      (time) => `Comparing all pairs will take ${time}. Without --all-pairs, a sample is compared.`,
    );
  }
  // Families that are written take the place of the whole set's tree.
  const choices = families !== undefined && request.write ? [] : [request];
  const analysis = await explore(
    set,
    { choices, isTreesOnly: true, allPairs },
    { measure: host.measure, onProgress: host.onProgress },
  );
  return { analysis, families: families === undefined ? undefined : await familiesOf(analysis, families, request) };
}

export async function consensus(given: HandedDataset, options: ConsensusOptions, host: Host): Promise<Output<Answer>> {
  const asked = checked(CONSENSUS_OPTIONS, options);
  const dataset = { ...given, selection: { ...given.selection, runs: asked.runs } };
  const { write, level } = asked;
  const outputFor = async (set: TreeSet, title?: string): Promise<Output<Answer>> => {
    const fits = fitsMethod(asked.method, set.trees[0]);
    const request = fits ? asked : { ...asked, method: "settled" as const };

    if (!fits && options.method !== undefined) throw new OptionError("method", `${asked.method} ${METHOD_LIMIT}`);
    if (!fits) host.notes.push({ kind: "too-large-to-refine" });
    const found = areSeveral(set.runs)
      ? new Comparison(set, runsToCompare(set.records, set.runs)).agreement(level)
      : undefined;
    const agreement = found && describeAgreement(found, set.runs);
    if (found?.agree === false && !set.runOf)
      host.notes.push({ kind: "pooled-runs", group: title, agreement: found, runs: set.runs });
    const { analysis, families } = await analyse(set, request, host);
    const hasLengths = asked.lengths && set.records.some(({ branches }) => branches?.lengths);
    if (asked.lengths && !hasLengths) host.notes.push({ kind: "no-lengths" });
    const lengthsOf = (tree: Tree, members = range(set.trees.length)): Float64Array | undefined =>
      hasLengths
        ? meanLengths(
            tree,
            members.map((one) => set.records[one]),
            set.weights && members.map((one) => set.weights?.[one] ?? 1),
          )
        : undefined;
    const lone = set.records.length === 1 ? set.records[0] : undefined;
    if (!write) return reportOn(analysis, set, request, host, families, agreement, lengthsOf);
    if (write === "svg") {
      const scale = {
        lengths: hasLengths ? lengthsOf(await analysis.tree(request)) : undefined,
        ownBranches: lone?.branches,
      };
      return svgOutput(await consensusSvg(set, analysis, request, families, agreement, scale));
    }
    // Programs take our Newick as it is printed, so it gets a remark only where its marks depend on the level.
    const provenance = write.endsWith("newick") ? undefined : set.provenance;
    return writtenOutput(
      (families ?? [{ ...(await analysis.consensus(request)), members: undefined }]).flatMap(
        ({ tree, support, members }) => {
          const marking = lone ? markingOfLoneTree(lone) : markingOf(support, level, request.method === "settled");
          const hasRemark = !lone && (provenance !== undefined || (set.kind === "mutations" && hasDashes(marking)));
          const making = hasRemark
            ? describeMaking(request.method, level, members?.length ?? set.trees.length)
            : undefined;
          return writeSupported(
            { ...set, tree, title, provenance, making, marking, lengths: lengthsOf(tree, members && [...members]) },
            write,
          );
        },
      ),
    );
  };
  if (!dataset.isEachGroup) {
    const voters = votingFor(dataset, host);
    host.notes.push(...notesOnPooling(voters));
    return outputFor(setFor(voters, host));
  }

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
    return svgOutput(svgText({ ...galleryPlate(summarised, level), provenance: dataset.provenance }));
  }
  const answers: (Group & { output?: Output<Answer> })[] = [];
  for (const group of groups) {
    await host.pause();
    answers.push({ ...group, output: group.set && (await outputFor(group.set, group.name)) });
    if (write && group.problem) host.notes.push({ kind: "group-problem", group: group.name, message: group.problem });
  }
  if (write) return writtenOutput(answers.flatMap(({ output }) => [...(output?.text() ?? [])]));
  return {
    json: () => ({
      groups: answers.map(({ name, problem, output }) => ({ name, problem, ...(output?.json() as Answer) })),
    }),
    text: () => answers.flatMap(({ name, problem = "", output }) => [`${name}:`, ...(output?.text() ?? [problem]), ""]),
  };
}

/** What speaks against one consensus of all these trees. Throws `InputError` where it would mean nothing. */
function notesOnPooling({ chosen, summaries, references, selection }: Dataset): Note[] {
  const names = [...new Set(chosen.flatMap(({ group }) => group ?? []))];
  if (names.length < 2) return [noteOnPatchy(chosen, [...references, ...summaries][0]) ?? []].flat();
  if (hasNumberedClones(chosen) && !selection.sharedLeaves && !leavesDiffer(chosen))
    throw new InputError(
      `${listed(names)} each number their own clones, so their trees cannot be pooled. Use --group with one of them, or with all.`,
    );
  return leavesDiffer(chosen) ? [] : [{ kind: "pooled-groups", names }];
}

/** What the page exports with its usual settings: the consensus or, given several, the families. */
export async function consensusSvg(
  set: Trees & Naming & { readonly provenance?: readonly ProvenanceStep[] },
  analysis: Analysis,
  choice: Required<ConsensusChoice>,
  families: readonly Family[] = [],
  agreement?: string,
  scale: { lengths?: Float64Array; ownBranches?: Branches } = {},
): Promise<string> {
  const model = await analysis.tree({ ...choice, method: firstMethodFor(set), level: DEFAULT_LEVEL });
  const drawing = drawingOf(set, suitsRootOnTop(shown(set).labels));
  const setting = { ...choice, lengths: undefined, ...scale, set, drawing, rows: leafRows(defaultOrder(model)) };
  const found = await analysis.consensus(choice);
  const plate =
    families.length > 1
      ? familiesPlate(setting, families)
      : consensusPlate(setting, found, analysis.counts.openQuestions(choice.level, found.tree), agreement);
  return svgText({ ...plate, provenance: set.provenance });
}
