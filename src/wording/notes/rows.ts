// The makings of a table of notes. Each row gives one kind of note its severity, its words and any remedy.

import { listed, shortened } from "../words.ts";

/** An `info` says what was done. A `warning` may need a decision. An `alert` bears on the result, and stands above it. */
export type Severity = "info" | "warning" | "alert";

/** A change to the selection that settles a note. */
export interface Remedy<Change> {
  readonly change: Change;
  /** The page offers it as a button with this text. */
  readonly button: string;
  /** The command names its flags in this sentence. */
  advice(flags: string): string;
}

/** What any note may have. Notes that differ in nothing else are one note. */
export interface Subjects {
  /** The names of the files that it is about. Pasted text has an empty one. */
  readonly files?: readonly string[];
  readonly names?: readonly (string | number)[];
}

/** Words have no full stop. Where they are fixed, the note's names are listed after them. */
type Words<Facts> = string | ((facts: Facts & Required<Subjects>) => string);

export interface Row<Facts, Change = never> {
  readonly severity: Severity;
  readonly words: Words<Facts>;
  readonly remedy?: (facts: Facts) => Remedy<Change>;
}

const rowOf =
  (severity: Severity) =>
  <Facts = unknown, Change = never>(
    words: Words<Facts>,
    remedy?: (facts: Facts) => Remedy<Change>,
  ): Row<Facts, Change> => ({
    severity,
    words,
    remedy,
  });

export const info = rowOf("info");
export const warning = rowOf("warning");
export const alert = rowOf("alert");

/** The values that a table has words for: each a kind, with the facts that its words need. */
export type NoteOf<Table> = {
  [Kind in keyof Table]: { readonly kind: Kind } & Subjects &
    (Table[Kind] extends Row<infer Facts, unknown> ? Facts : never);
}[keyof Table];

/** A reader stops gathering names beyond this many. */
export const MOST_NAMES = 1000;

export function someOf(names: readonly (string | number)[]): string {
  const shown = names.map((name) => shortened(String(name), 40));
  return names.length > MOST_NAMES ? `${shown.slice(0, 3).join(", ")} and many more` : listed(shown);
}

export function wordsOf<Table extends Record<string, Row<never, unknown>>>(
  table: Table,
  note: NoteOf<Table>,
  list = someOf,
): string {
  const { kind, files = [], names = [] } = note as Subjects & { kind: string };
  const { words } = table[kind];
  if (typeof words !== "string") return words({ ...note, files, names } as never);
  return names.length > 0 ? `${words}: ${list(names)}` : words;
}
