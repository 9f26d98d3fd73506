import type { Conflict } from "./branchKinds.ts";

/** Leaves that hang together, at one place in each tree. */
export interface StrayGroup {
  readonly leaves: readonly number[];
  /** The strength of the strongest conflict that they bring about, where that is known. */
  readonly strength?: number;
}

/** Where two trees differ. Mutation trees are compared as their cell trees. */
export interface PairComparison {
  readonly shared: number;
  /** For each of the two trees, how many of its branches are of the other kinds. */
  readonly compatible: readonly number[];
  readonly conflicting: readonly number[];
  readonly strongest?: Conflict & { readonly clusters: readonly (readonly number[])[] };
  /** In how many separate places they conflict: in all, and once only their well-supported branches are left. */
  readonly conflictCount: number;
  readonly supportedCount: number;
  /** The well-supported branches of both trees that conflict with another such. */
  readonly supportedBranchCount: number;
  /** Whether some conflict has no strength, since a branch in it has no support. */
  readonly hasUnrated: boolean;
  /**
   * The conflicting leaves of cell trees, and the misplaced ones of mutation trees. Null beyond the limit of the
   * latter.
   */
  readonly leaves: readonly number[] | null;
  readonly isFewest: boolean;
  /** Whether the trees are the same without those leaves, and not only free of conflict. */
  readonly isRestSame: boolean;
  /** All those leaves, with the strongest group first, or else the largest. */
  readonly groups: readonly StrayGroup[];
}
