import { recordsNamed, referenceChoices } from "../analysis/dataset/reference.ts";
import { type Dataset, select } from "../analysis/dataset/selection.ts";
import { SELECTION, SELECTION_OPTIONS, type Selection, selectionOf } from "../analysis/options/selection.ts";
import { checked, choice, flagOf, type Given, OptionError, type OptionRow, text } from "../analysis/options/values.ts";
import { READING_CHOICES } from "../formats/meaning/chooseReading.ts";
import type { ReadResult } from "../formats/readSources.ts";
import { readTrees } from "../formats/readTrees.ts";
import { decodeFiles } from "../formats/text/decode.ts";
import { InputError, type Source } from "../formats/text/source.ts";
import { quoteLabel } from "../formats/writers/writeNewick.ts";
import { describeNote, type Note, remedyOf } from "../wording/notes/note.ts";
import { VERB_NOTES } from "../wording/notes/verbNotes.ts";
import { describeStep } from "../wording/provenance.ts";
import { listed } from "../wording/words.ts";
import { checkPicks, picksIn, withPicks } from "./columns.ts";

export interface TreeFile {
  readonly name: string;
  readonly content: string | Uint8Array;
}

/** In the page, these two belong to the input and to its files, and are no part of the selection. */
const READING_OPTIONS = {
  reading: choice(READING_CHOICES, "whether the labels of inner nodes are mutations"),
  columns: {
    value: text("TITLE=PART,…"),
    help: "what the columns of a table beside the trees stand for, such as id=mutation,k=clone",
  },
};

export const DATASET_OPTIONS = { ...READING_OPTIONS, ...SELECTION_OPTIONS };

/** The options of every verb. */
export type DatasetOptions = Given<typeof DATASET_OPTIONS>;

/** A dataset as programs get it, with its notes and its provenance in words as well. */
export interface HandedDataset extends Dataset {
  readonly warnings: readonly string[];
  readonly steps: readonly string[];
  /** Whether to take each group in turn. */
  readonly isEachGroup?: boolean;
}

export async function sourcesOf(files: string | readonly TreeFile[]): Promise<Source[]> {
  if (typeof files === "string") return [{ name: "", text: files }];
  const isFile = (file?: TreeFile): boolean =>
    typeof file?.name === "string" && (typeof file.content === "string" || file.content instanceof Uint8Array);
  if (!Array.isArray(files) || !files.every(isFile))
    throw new InputError("Give the files as a list of { name, content }, with a string or a Uint8Array as content.");
  return decodeFiles(files.map(({ name, content }) => ({ name, blob: new Blob([content]) })));
}

/** `method` is that of a consensus to come, which may speak for the mutation reading. */
export function datasetOf(
  sources: readonly Source[],
  options: DatasetOptions,
  method?: unknown,
  notes: readonly Note[] = [],
): HandedDataset {
  const { reading, columns } = checked(READING_OPTIONS, options);
  const picks = picksIn(columns, sources);
  const read = readTrees(withPicks(sources, picks), reading, selectionOf(options), evidenceOf(method));
  const selection = selectionOf(options, read);
  const isEachGroup = options.group === "all" && selection.group === undefined;
  return { ...handed(read, selection, [...checkPicks(picks, read.tables), ...notes]), isEachGroup };
}

function handed(read: ReadResult, selection: Selection, moreNotes: readonly Note[]): HandedDataset {
  const { reference } = selection;
  if (reference !== undefined && recordsNamed(read.records, reference).length === 0)
    throw new OptionError(
      "reference",
      `names no run, file or tree: ${reference} is not among ${listed(referenceChoices(read.records), 6) || "them"}`,
    );
  const dataset = select(read, selection);
  const notes = [...dataset.notes, ...moreNotes];
  return { ...dataset, notes, warnings: notes.map(warningOf), steps: dataset.provenance.map(describeStep) };
}

/** The note's sentence, and the flags of its remedy. */
export function warningOf(note: Note): string {
  const remedy = remedyOf(note);
  const flags = Object.entries(remedy?.change ?? {}).map(([key, value]) => {
    const { name = key }: OptionRow = SELECTION[key as keyof Selection];
    return value === true ? flagOf(name) : `${flagOf(name)} ${quoteLabel(String(value))}`;
  });
  return remedy ? `${describeNote(note)} ${remedy.advice(flags.join(" "))}` : describeNote(note);
}

const evidenceOf = (method: unknown): string | undefined =>
  method === "ancestry" || method === "settled" ? method : undefined;

function readAgain(dataset: HandedDataset, selection: Selection, method?: string): HandedDataset {
  const read = readTrees(dataset.sources, dataset.choice, selection, method);
  const ofOptions = dataset.notes.filter(({ kind }) => Object.hasOwn(VERB_NOTES, kind));
  return { ...dataset, ...handed(read, selection, ofOptions) };
}

/** The dataset as the command would have read it, had it known the method. */
export function datasetFor(dataset: HandedDataset, method: unknown): HandedDataset {
  const isSettled = dataset.choice !== "auto" || !dataset.fitsMutations || !evidenceOf(method);
  return isSettled ? dataset : readAgain(dataset, dataset.selection, evidenceOf(method));
}

/** The dataset as the command would have read it, had it known the reference. */
export function datasetAgainst(dataset: HandedDataset, options: Pick<DatasetOptions, "reference">): HandedDataset {
  const { reference = dataset.selection.reference } = selectionOf({ reference: options.reference });
  return reference === dataset.selection.reference ? dataset : readAgain(dataset, { ...dataset.selection, reference });
}

/** For the verbs that take one set of trees. */
export function checkOneSet({ isEachGroup }: HandedDataset): void {
  if (isEachGroup) throw new OptionError("group", "all goes with consensus and page only");
}
