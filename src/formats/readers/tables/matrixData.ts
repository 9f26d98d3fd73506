export interface Matrix {
  readonly offset: number;
  readonly corner: string;
  readonly columnNames: readonly string[];
  readonly rows: readonly MatrixRow[];
  /** The first entry that is neither 0 nor 1. */
  readonly odd?: { readonly value: string; readonly offset: number };
}

export interface MatrixRow {
  /** Empty where the rows have no names. */
  readonly name: string;
  readonly offset: number;
  /** 1 wherever the entry is not 0. */
  readonly entries: Uint8Array;
}
