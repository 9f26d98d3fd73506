import type { ColumnPart } from "../../columns/columnParts.ts";
import type { InputError, Source } from "../../text/source.ts";

/** A table that holds no tree, and may say something of those that are opened with it. */
export interface Sheet {
  readonly source: Source;
  /** Distinct, and never empty. */
  readonly titles: readonly string[];
  /** Each as long as the titles. */
  readonly rows: readonly (readonly string[])[];
  /** What to say of it where there are no trees. */
  readonly alone: string;
  /** For the further columns of a table that does hold trees: the column that names its nodes. */
  readonly key?: { readonly column: number; readonly part: ColumnPart };
  /** For a text that nothing recognised: why it is no tree, to be said unless it proves to be about the trees. */
  readonly refusal?: InputError;
}
