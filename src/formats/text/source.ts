import type { Annotation } from "../../core/tree/annotations.ts";
import { describeNote, type Note } from "../../wording/notes/note.ts";
import { capitalised } from "../../wording/words.ts";
import type { Column } from "../columns/columnParts.ts";

export const MAX_LEAVES = 50_000;
/** The leaves of a mutation tree, and the columns of a matrix. */
export const MAX_UNITS = 2000;
/** Those that always share a clone are one leaf. */
export const MAX_MUTATIONS = 100_000;
/** Far more than any tree within the leaf limit needs, but it stops a file of nothing but brackets. */
export const MAX_NODES = 200_000;
/** A graph may attach each cell to several nodes. */
export const MAX_EDGES = 2 * MAX_NODES;
/** Different ones, over all the trees. */
export const MAX_NAMES = 1_000_000;
/** After burn-in and thinning. */
export const MAX_TREES = 100_000;
export const MAX_FILES = 10_000;
export const MAX_TREES_BEFORE_THINNING = 1_000_000;
/** After unpacking, over all the files read together. */
export const MAX_BYTES = 100 * 1024 * 1024;

export const TOO_MANY_LEAVES = "this tree has more than 50,000 leaves, which is the limit";
export const TOO_MANY_UNITS =
  "this tree has more than 2,000 mutations that do not always share a clone, which is the limit";
export const TOO_WIDE = "the rows are for more than 2,000 leaves or mutations, which is the limit in this format";
export const TOO_MANY_MUTATIONS = "this tree has more than 100,000 mutations, which is the limit";
export const TOO_MANY_NODES = "this tree has more than 200,000 nodes, which is the limit";
export const TOO_MANY_EDGES = "this graph has more than 400,000 edges, which is the limit";
export const TOO_MANY_NAMES = "the trees have more than a million different names, which is the limit";
export const TOO_MANY_TREES = "there are more than 100,000 trees, which is the limit";
export const TOO_LONG_A_RUN = "there are more than a million trees, which is the limit even before thinning";
export const TOO_MANY_FILES = "there are more than 10,000 files, which is the limit";
export const TOO_LARGE = "there is more than 100 MB to read, which is the limit";

/** A text to read. Pasted text has no name. */
export interface Source {
  readonly name: string;
  readonly text: string;
  /** What was assumed in decoding it, to be shown with the reader's warnings. */
  readonly notes?: readonly Note[];
  /** Its trees are no part of a sample: burn-in and thinning pass them by. */
  readonly isHandMade?: boolean;
  /** The patient that a hand-made tree belongs to. */
  readonly group?: string;
  /** It is set where the trees were picked from other sources to be sent. */
  readonly excerpt?: Excerpt;
  /** It came with an example, and must never colour the user's own trees, whose genes may be the same. */
  readonly isMadeUp?: boolean;
  /** It was found in a folder or an archive, not chosen, so it may hold nothing for us. */
  readonly isFound?: boolean;

  /** For a table beside the trees: the parts that the user gave its columns. */
  readonly columns?: readonly Column[];
}

/** What one run of one program wrote for one group: a chain, or another method's answer. */
export interface Run {
  readonly name: string;
  /** What tells it from the others of its group: "Run 2" for `Navin.run2.samples`. */
  readonly shortName: string;
  /** Among the runs of its group, from 0. */
  readonly place: number;
  /** A chain is in the order of sampling, and a sorted list in that of probability. */
  readonly order?: "chain" | "sorted";
  /** Equal for runs whose scores can be compared. */
  readonly scoredAs?: string;
}

/** An input votes. A summary, such as a best tree beside its bootstraps, can be shown with their support. */
export const ROLES = ["input", "summary", "spare"] as const;
export type Role = (typeof ROLES)[number];

/** What was known of some trees beyond their Newick, in a form that JSON can hold. */
export interface Excerpt {
  /** How they were picked, as clauses. */
  readonly steps: readonly string[];
  readonly trees: readonly {
    readonly name: string;
    /** A place in `runs`. */
    readonly run: number;
    readonly rank: number;
    readonly score?: number;
    readonly group?: string;
    readonly weight?: number;
    readonly unrooted?: boolean;
    readonly isRerooted?: boolean;
    readonly role?: Role;
    readonly isHandMade?: boolean;
    /** A place in `kinds`. */
    readonly kind: number;
  }[];
  readonly runs: readonly Run[];
  /** For trees with the same names: how their clones were written, and what tables said of the names. */
  readonly kinds: readonly {
    readonly spellings?: readonly { readonly key: string; readonly label: string }[];
    readonly samples?: readonly string[];
    readonly annotations?: readonly (readonly [name: string, Annotation])[];
  }[];
}

export interface Place {
  /** The name of the source. */
  readonly source: string;
  readonly offset: number;
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
}

/** Input that cannot be used. The message is for the user, and names the cause and the place. */
export class InputError extends Error {
  override name = "InputError";

  constructor(
    message: string,
    readonly place?: Place,
  ) {
    super(message);
  }
}

export class LimitError extends InputError {}

/** A file of a kind that we do not read, such as a picture. Among others, it is passed over. */
export class ForeignFileError extends InputError {}

function placeIn({ name, text }: Source, offset: number): Place {
  let line = 1;
  let lineStart = 0;
  for (let at = 0; at < offset; at++) {
    if (!isLineBreak(text.charCodeAt(at))) continue;
    if (text[at] !== "\r" || text[at + 1] !== "\n") line++;
    lineStart = at + 1;
  }
  return { source: name, offset, line, column: offset - lineStart + 1 };
}

export function errorAt(source: Source, offset: number, cause: string, treeNumber?: number): InputError {
  const place = placeIn(source, offset);
  const where = [source.name, treeNumber && `tree ${treeNumber}`, `line ${place.line}`, `column ${place.column}`];
  // A wrong guess at the encoding may be the real cause.
  const message = [`${where.filter(Boolean).join(", ")}: ${cause}.`, ...(source.notes ?? []).map(describeNote)].join(
    " ",
  );
  return new InputError(source.name ? message : capitalised(message), place);
}

/** A sentence about a source as a whole. */
export function about({ name }: Pick<Source, "name">, clause: string): string {
  return name ? `${name}: ${clause}.` : `${capitalised(clause)}.`;
}

/** Notes on files that are gone ride on the first of those that are left. */
export const withNotes = (sources: readonly Source[], notes: readonly Note[]): Source[] =>
  sources.map((source, place) =>
    place === 0 && notes.length > 0 ? { ...source, notes: [...(source.notes ?? []), ...notes] } : source,
  );

export function isLineBreak(code: number): boolean {
  return code === 10 || code === 13 || code === 0x85 || code === 0x2028 || code === 0x2029;
}

/** The result, or the message if the input was bad. */
export function attempt<Value>(
  read: () => Value,
):
  | { value: Value; problem?: undefined; failure?: undefined }
  | { value?: undefined; problem: string; failure: InputError } {
  try {
    return { value: read() };
  } catch (error) {
    if (error instanceof InputError) return { problem: error.message, failure: error };
    throw error;
  }
}
