export type MoveKind = "up" | "down" | "pair" | "lift";

/** Names a subtree by its first leaf and its leaf count, so the name holds however the nodes are numbered. */
export interface Clade {
  readonly firstLeaf: number;
  readonly size: number;
}

/**
 * One subtree movement, as plain data.
 *
 * - `up`: the subtree joins its grandparent.
 * - `down`: it joins `sibling`, an inner node.
 * - `pair`: it forms a new node with `sibling`.
 * - `lift`: it goes to a new node just above its parent.
 */
export interface Move {
  readonly kind: MoveKind;
  readonly subtree: Clade;
  readonly sibling?: Clade;
}

/** The two sequences between a pair of trees: the paper's, and the shortest that is found. */
export const PATH_METHODS = ["mcat", "shortest"] as const;
export type PathMethod = (typeof PATH_METHODS)[number];

export class IllegalMoveError extends Error {
  override name = "IllegalMoveError";
}
