import { groupBy } from "../../core/collections.ts";
import { capitalised, listed } from "../words.ts";
import { DATASET_NOTES } from "./datasetNotes.ts";
import { FORMAT_NOTES } from "./formatNotes.ts";
import { type NoteOf, type Remedy, type Row, type Severity, wordsOf } from "./rows.ts";
import { TABLE_NOTES } from "./tableNotes.ts";
import { VERB_NOTES } from "./verbNotes.ts";

const NOTES = { ...FORMAT_NOTES, ...TABLE_NOTES, ...DATASET_NOTES, ...VERB_NOTES };
type Notes = typeof NOTES;

/** Something that the user should know, as plain data. Its sentence is made here, and no code reads that sentence. */
export type Note = NoteOf<Notes>;

/** The kinds that need no facts but their files and names. */
export type PlainKind = { [Kind in keyof Notes]: { kind: Kind } extends Note ? Kind : never }[keyof Notes];

type Change = { [Kind in keyof Notes]: Notes[Kind] extends Row<never, infer Own> ? Own : never }[keyof Notes];

export const severityOf = ({ kind }: Note): Severity => NOTES[kind].severity;

export const remedyOf = (note: Note): Remedy<Change> | undefined => NOTES[note.kind].remedy?.(note as never);

export function describeNote(note: Note): string {
  const words = wordsOf(NOTES, note).replace(/[^?]$/, "$&.");
  const { files } = note;
  if (!files) return words;
  return files.some(Boolean)
    ? `${listed(files.map((name) => name || "the pasted text"))}: ${words}`
    : capitalised(words);
}

/** One note for each cause, with all the files and names that have it. */
export function merged(notes: readonly Note[]): Note[] {
  return [...groupBy(notes, ({ files: _files, names: _names, ...cause }) => JSON.stringify(cause)).values()].map(
    (alike) => {
      const all = <Item>(read: (note: Note) => readonly Item[] | undefined): Item[] | undefined =>
        read(alike[0]) && [...new Set(alike.flatMap((note) => read(note) ?? []))];
      return alike.length === 1
        ? alike[0]
        : ({ ...alike[0], files: all(({ files }) => files), names: all(({ names }) => names) } as Note);
    },
  );
}
