import { referenceChoices, suggestedReference } from "../analysis/dataset/reference.ts";
import { type Dataset, notesOnRoots, scoringGroupsOf } from "../analysis/dataset/selection.ts";
import { checked, choice, type Given, OptionError } from "../analysis/options/values.ts";
import { comparable, coverOf, scoreAll, scoreTable, type TreeScore } from "../analysis/scoring.ts";
import type { Errors } from "../core/score/errors.ts";
import { SCORE_MEASURE_NAMES, scoreMeasure } from "../core/score/scoreMeasures.ts";
import { BOLD, gap, type Plate, paragraph, stacked } from "../drawing/print/plate.ts";
import { scorePlate, withMissing } from "../drawing/print/scorePlate.ts";
import { svgText } from "../drawing/print/svgText.ts";
import { drawingOf } from "../drawing/tree/drawingOf.ts";
import { printedTree } from "../drawing/tree/stillTree.ts";
import { requireUnits } from "../formats/meaning/units.ts";
import type { TreeRecord } from "../formats/records.ts";
import { InputError } from "../formats/text/source.ts";
import { tabbedRow } from "../formats/writers/writeCsv.ts";
import { describeErrors } from "../wording/describeErrors.ts";
import { describeNote } from "../wording/notes/note.ts";
import { listed } from "../wording/words.ts";
import type { DatasetOptions } from "./dataset.ts";
import { type Host, inSteps, mapped, type Output, svgOutput, type WrittenAnswer, writeSvg } from "./verb.ts";

export const SCORE_OPTIONS = {
  write: writeSvg("print the dot plot, or the errors of a single tree"),
  measure: choice(SCORE_MEASURE_NAMES, "what the plot shows"),
};

/** The reference can also be given to `readDataset`. */
export type ScoreOptions = Given<typeof SCORE_OPTIONS> & Pick<DatasetOptions, "reference">;

export interface ScoreAnswer {
  readonly scores: (Omit<TreeScore, "id" | "group" | "isConsensus"> & { group: string | null })[];
}

export async function score(
  dataset: Dataset,
  options: ScoreOptions,
  host: Host,
): Promise<Output<Partial<ScoreAnswer & WrittenAnswer>>> {
  const { reference } = dataset.selection;
  const { measure, write } = checked(SCORE_OPTIONS, options);
  if (reference === undefined) {
    const likely = suggestedReference(dataset.records) ?? listed(referenceChoices(dataset.records));
    throw new OptionError(
      "reference",
      `is needed: the name of the run, file or tree to score against${likely && `, such as ${likely}`}`,
    );
  }
  if (scoreMeasure(measure).needsMutations) requireUnits(dataset.records[0], `The ${measure} measure`);
  const { scoringGroups, notes } = scoringGroupsOf(dataset);
  const adjusted = scoringGroups.flatMap(({ records }) => records);
  if (adjusted.length > 0) notes.push(...notesOnRoots(dataset, adjusted));
  const found = await inSteps(host, "score", scoreAll(scoringGroups));
  const scoring = { ...found, notes: [...notes, ...found.notes] };
  const { scores } = scoring;
  if (scores.length === 0) throw new InputError(scoring.notes.map(describeNote).join(" "));
  host.notes.push(...scoring.notes);
  if (write) {
    const [{ records, reference: truth }] = scoringGroups;
    const plate =
      scoringGroups.length === 1 && records.length === 1
        ? errorsPlate(records[0], truth as TreeRecord, scores[0])
        : scorePlate(scoring, measure, reference);
    return svgOutput(svgText({ ...plate, provenance: dataset.provenance }));
  }
  return {
    json: () => ({ scores: mapped(scores, ({ id: _, group = null, ...rest }) => ({ group, ...rest })) }),
    text: () => mapped(scoreTable(scores), tabbedRow),
  };
}

function errorsPlate(record: TreeRecord, reference: TreeRecord, errors: Errors): Plate {
  const [own, theirs] = comparable(record, reference);
  const drawing = drawingOf({ ...own, annotations: record.annotations });
  const facing = printedTree(
    drawing.facing([own.tree, theirs.tree], [record.name, reference.name], { isScored: true }),
  );
  const cover = coverOf(record, reference);
  const whole = cover.has < cover.of && [
    paragraph(`The whole reference. What ${record.name} lacks is faint.`, facing.width, 13, BOLD),
    printedTree(withMissing(drawing, own.tree, theirs.tree, reference)),
  ];
  return {
    ...facing,
    ...(whole && stacked([facing, gap(14), ...whole])),
    title: `${record.name}, on the left, facing the reference ${reference.name}`,
    notes: [describeErrors(record.name, errors, cover)],
  };
}
