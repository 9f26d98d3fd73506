import type { Candidate } from "../../analysis/consensus/analysis.ts";
import type { Family } from "../../analysis/consensus/families.ts";
import { familyParts, type Part } from "../../analysis/consensus/outcome.ts";
import type { Group } from "../../analysis/dataset/selection.ts";
import type { ConsensusChoice } from "../../core/consensus/choices.ts";
import type { GroupSummary } from "../../core/consensus/countedSet.ts";
import type { Counting } from "../../core/consensus/inputs.ts";
import type { OpenQuestions } from "../../core/consensus/questions/openQuestions.ts";
import type { Branches } from "../../core/tree/branches.ts";
import type { Naming, Trees } from "../../core/tree/tree.ts";
import { describeUndrawn, writeQuestion } from "../../wording/describeQuestions.ts";
import { METHOD_NAMES } from "../../wording/describeScore.ts";
import { describeHallmark, describeVerdict } from "../../wording/describeVerdict.ts";
import { counted, describeFirmness, shareText } from "../../wording/words.ts";
import { drawingOf } from "../tree/drawingOf.ts";
import { printedTree, type StillTree } from "../tree/stillTree.ts";
import type { TreeDrawing } from "../tree/treeDrawing.ts";
import { gap, type Plate, sheetOf } from "./plate.ts";
import { withQuestions } from "./questionBlocks.ts";

// The figures of a consensus, for the page, the command and the library alike.

/** How the trees were summed up, and how they are drawn. */
interface Setting extends Pick<Required<ConsensusChoice>, "method" | "level"> {
  readonly set: Trees & Naming;
  readonly drawing: TreeDrawing;
  /** A leaf order to follow. */
  readonly rows: readonly number[];
  /** The consensus is drawn to scale with these. */
  readonly lengths?: Float64Array;
  /** What a lone tree has of its own. */
  readonly ownBranches?: Branches;
}

const treesOf = ({ set }: Setting): string => counted(set.trees.length, set.weights ? "weighted tree" : "tree");
const firmness = (level: number, counting: Counting, trees?: string, areRunsApart = false): string =>
  `Solid lines hold in ${describeFirmness(level, counting, areRunsApart, trees)}, and dashed lines do not.`;

/** The consensus with the questions that the trees leave open. */
export function consensusPlate(
  setting: Setting,
  { tree, support, branches }: Candidate,
  openQuestions: OpenQuestions,
  agreement?: string,
): Plate {
  const { set, drawing, method, level, rows, lengths, ownBranches } = setting;
  const scale = { isToScale: lengths !== undefined, branches: [{ ...ownBranches, lengths }] };
  const treeCount = set.trees.length;
  // One tree agrees with itself, so numbers and a verdict would only claim support that it does not have.
  if (treeCount === 1)
    return {
      ...printedTree(drawing.still(tree, { rows, ...scale })),
      title: drawing.kind === "mutations" ? "Mutation tree" : "Cell tree",
    };
  const consensus = { support, branches, level, isSettled: method === "settled" };
  const printed = printedTree(drawing.still(tree, { rows, consensus, ...scale }));
  const questions = openQuestions.questions.map((one) => writeQuestion(one, { ...set, isUncut: true }, support.total));
  return {
    ...printed,
    ...withQuestions(printed, questions, (share) => shareText(share, 1, support, level), support.isWeighted),
    title: `${METHOD_NAMES[method]} consensus of ${treesOf(setting)}`,
    notes: [
      agreement,
      describeVerdict({ treeCount, level, openQuestions, counting: support }),
      describeUndrawn(openQuestions, { ...set, isUncut: true }),
      (!support.count || set.runOf) && firmness(level, support, undefined, set.runOf !== undefined),
      lengths && "Each branch has its mean length in the trees that have it.",
    ],
  };
}

/** The consensus of each family or run, under what sets it apart. */
export function familiesPlate(
  setting: Setting,
  families: readonly Family[],
  parts: readonly Part[] = familyParts(families.map(({ members }) => members)),
): Plate {
  const isByRun = parts[0].letter === undefined;
  const kind = isByRun ? "run" : "family";
  const { set, drawing, method, level, rows } = setting;
  const others = families.map(({ tree }) => tree);
  const sheet = sheetOf(
    families.map((family, rank) => {
      const consensus = { ...family, level, isSettled: method === "settled" };
      const share = `${isByRun ? "" : `${shareText(family.share, 1)}, `}${counted(family.members.length, "tree")}`;
      return {
        ...printedTree(drawing.still(family.tree, { rows, consensus, others })),
        name: `${parts[rank].name}: ${share}`,
        facts: describeHallmark(
          (drawing.kind === "mutations" && family.order) || family.branch,
          { ...set, isUncut: true },
          isByRun,
        ),
      };
    }),
  );
  return {
    ...sheet,
    title: `${counted(families.length, kind, isByRun ? "runs" : "families")} among ${treesOf(setting)}`,
    notes: [
      `The ${METHOD_NAMES[method]} consensus of each ${kind}.`,
      firmness(level, { isWeighted: families.some(({ support }) => support.isWeighted) }, `a ${kind}'s trees`),
    ],
    key: { ...sheet.key, conflict: drawing.kind === "cells" && `Not in every ${kind}` },
  };
}

/** A patient, or another group of trees. */
export interface SummarisedGroup extends Group {
  readonly summary?: GroupSummary;
}

export function groupTree({ set, summary }: SummarisedGroup, level: number): StillTree | undefined {
  if (!set || !summary) return undefined;
  const consensus = { ...summary, branches: summary.support, level, isSettled: true, hidesNumbers: true };
  return drawingOf(set).still(summary.tree, { consensus, fontSize: 12 });
}

export function describeGroup({ set, summary, problem = "" }: SummarisedGroup): string {
  if (!set) return problem;
  const open = summary && set.trees.length > 1 ? `, ${counted(summary.questionCount, "open question")}` : "";
  return counted(set.trees.length, "tree") + open;
}

/** The settled tree of each group. */
export function galleryPlate(groups: readonly SummarisedGroup[], level: number): Plate {
  const sheet = sheetOf(
    groups.map((group) => {
      const tree = groupTree(group, level);
      return { ...(tree ? printedTree(tree) : gap(0)), name: group.name, facts: describeGroup(group) };
    }),
  );
  return {
    ...sheet,
    title: `What the trees of ${groups.length === 1 ? "one group" : `each of ${groups.length} groups`} settle`,
    notes: [
      firmness(level, { isWeighted: groups.some(({ summary }) => summary?.support.isWeighted) }, "a group's trees"),
    ],
    key: { ...sheet.key, plain: "Firm" },
  };
}
