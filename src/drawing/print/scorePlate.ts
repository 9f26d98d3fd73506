import { type Scoring, scoreRows, type TreeScore } from "../../analysis/scoring.ts";
import { groupBy } from "../../core/collections.ts";
import { type ScoreMeasureName, scoreMeasure } from "../../core/score/scoreMeasures.ts";
import type { Tree } from "../../core/tree/tree.ts";
import { describeBounds } from "../../wording/describeErrors.ts";
import { describeNote } from "../../wording/notes/note.ts";
import { counted } from "../../wording/words.ts";
import { type DotAxis, dotPlot, dotPlotHeight } from "../charts/dotPlot.ts";
import { defaultOrder, leafRows } from "../tree/leafOrder.ts";
import type { NamedTree, StillTree } from "../tree/stillTree.ts";
import type { TreeDrawing } from "../tree/treeDrawing.ts";
import type { Plate } from "./plate.ts";

export function scoreAxis(measure: ScoreMeasureName): DotAxis {
  const { name, isAccuracy } = scoreMeasure(measure);
  return { title: `${name}; ${isAccuracy ? "more" : "less"} is better`, isShare: isAccuracy };
}

/** What the dots and the bars of a plot of scores are. */
export function explainScores(scores: readonly TreeScore[], measure: ScoreMeasureName): string {
  const partial = scores.some(({ coverage }) => coverage < 1);
  const runs = [...groupBy(scores, ({ group, run }) => `${group}\n${run}`).values()];
  const hasGroups = scores.some(({ group }) => group !== scores[0].group);
  const means = runs.some(({ length }) => length > 1)
    ? ", and a run of several trees counts with their weighted mean"
    : "";
  const dots = hasGroups ? `Each dot is a replicate${means}.` : "Each dot is a tree.";
  return [
    dots,
    "A bar is the mean of its row.",
    ...(partial ? ["A tree that has only part of the reference is scored on that part, which flatters it."] : []),
    ...(measure === "sbm" ? [describeBounds(scores)] : []),
  ].join(" ");
}

export function scorePlate({ scores, notes }: Scoring, measure: ScoreMeasureName, reference: string): Plate {
  const rows = scoreRows(scores, measure);
  const size = { width: 680, height: dotPlotHeight(rows.length) };
  return {
    ...size,
    marks: dotPlot(rows, scoreAxis(measure), size).marks,
    title: `${counted(scores.filter(({ isConsensus }) => !isConsensus).length, "tree")} scored against ${reference}`,
    notes: [explainScores(scores, measure), ...notes.map(describeNote)],
  };
}

/**
 * The reference with all its leaves. Those that the scored tree lacks are faint. The two trees are on what they share.
 */
export const withMissing = (drawing: TreeDrawing, tree: Tree, reference: Tree, whole: NamedTree): StillTree =>
  drawing.still(reference, { whole, others: [tree], rows: leafRows(defaultOrder(reference)) });
