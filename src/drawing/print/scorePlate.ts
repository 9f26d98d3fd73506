import { type Scoring, scoreRows, type TreeScore } from "../../analysis/scoring.ts";
import { groupBy } from "../../core/collections.ts";
import { type ScoreMeasureName, scoreMeasure } from "../../core/score/scoreMeasures.ts";
import { describeBounds } from "../../wording/describeErrors.ts";
import { describeNote } from "../../wording/notes/note.ts";
import { counted } from "../../wording/words.ts";
import { type DotAxis, dotPlot, dotPlotHeight } from "../charts/dotPlot.ts";
import type { Plate } from "./plate.ts";

export function scoreAxis(measure: ScoreMeasureName): DotAxis {
  const { name, isAccuracy } = scoreMeasure(measure);
  return { title: `${name}; ${isAccuracy ? "more" : "less"} is better`, isShare: isAccuracy };
}

/** What the dots and the bars of a plot of scores are. */
export function explainScores(scores: readonly TreeScore[], measure: ScoreMeasureName): string {
  const runs = [...groupBy(scores, ({ group, run }) => `${group}\n${run}`).values()];
  const hasGroups = scores.some(({ group }) => group !== scores[0].group);
  const means = runs.some(({ length }) => length > 1)
    ? ", and a run of several trees counts with their weighted mean"
    : "";
  const dots = hasGroups ? `Each dot is a replicate${means}.` : "Each dot is a tree.";
  return [dots, "A bar is the mean of its row.", ...(measure === "sbm" ? [describeBounds(scores)] : [])].join(" ");
}

export function scorePlate({ scores, notes }: Scoring, measure: ScoreMeasureName, reference: string): Plate {
  const rows = scoreRows(scores, measure);
  const size = { width: 680, height: dotPlotHeight(rows.length) };
  return {
    ...size,
    marks: dotPlot(rows, scoreAxis(measure), size).marks,
    title: `${counted(scores.length, "tree")} scored against ${reference}`,
    notes: [explainScores(scores, measure), ...notes.map(describeNote)],
  };
}
