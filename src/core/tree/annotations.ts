/** What pipelines and tables say of one leaf or mutation. What they say of a clone holds for each of its mutations. */
export interface Annotation {
  /** To show in place of the name. */
  readonly shownName?: string;
  /** What its clone is called, such as "3" or "Trunk", where all the trees call it the same. */
  readonly clone?: string;
  /** Names of one group share a colour and an entry in the key. */
  readonly group?: string;
  /** As `#rrggbb`. */
  readonly colour?: string;
  readonly isDriver?: boolean;
  /**
   * For each sample, the cancer cell fraction of its clone, which counts all below it too: from 0 to 1, or NaN if
   * unknown. Where the trees differ on it, their weighted mean.
   */
  readonly fractions?: readonly number[];
  /** How many cells its clone has, without those below it. Below 1, their share of all cells. */
  readonly cells?: number;
}

/** They name and colour a drawing, and change no tree. */
export interface Annotations {
  readonly samples: readonly string[];
  /** By the label of a leaf or, in mutation trees, the name of a mutation. */
  readonly byName: ReadonlyMap<string, Annotation>;
}
