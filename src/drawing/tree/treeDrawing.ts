import type { Support } from "../../core/consensus/support/support.ts";
import type { Branches } from "../../core/tree/branches.ts";
import type { Tree, TreeKind } from "../../core/tree/tree.ts";
import type { PlayedSequence, Staging, Steps } from "./playedSequence.ts";
import type { NamedTree, StillTree } from "./stillTree.ts";

/** How a still tree is to look. */
export interface Look {
  /** The largest type size. */
  readonly fontSize?: number;
  /** One of many small pictures. */
  readonly isCard?: boolean;
  /** A leaf order to follow. */
  readonly rows?: readonly number[];
  /** What any of these lacks is marked, unless `isPlain`. */
  readonly others?: readonly Tree[];
  readonly isPlain?: boolean;
  /** Folds what the first of `others` has too or, without any, what all the inputs have. */
  readonly isFolded?: boolean;
  /** The leaves of a match to light up, and those of them that must travel. */
  readonly matched?: readonly number[];
  readonly travellers?: readonly number[];
  /** The same tree with the leaves that take no part in the comparison. It is drawn instead, with those faint. */
  readonly whole?: NamedTree;
  readonly consensus?: ConsensusLook;
  /** The lengths and supports of the tree, or of each of two that face each other. */
  readonly branches?: readonly (Branches | undefined)[];
  readonly isToScale?: boolean;
  /** For trees that face each other: the leaves without which they are the same, and some of those to zoom in on. */
  readonly misplaced?: readonly number[];
  readonly focus?: readonly number[];
  /** The right one is the reference, so differences are marked as errors of the left. */
  readonly isScored?: boolean;
  /** The mutations in the left one's open boxes, which are no false clones. */
  readonly undecided?: readonly string[];
}

/** What is not firm at the level is dashed, and edges get the percentage of the inputs that have them. */
export interface ConsensusLook {
  /** `support` is for the tree as it is, and `branches` for its cell tree. */
  readonly support: Support;
  readonly branches: Support;
  readonly level: number;
  readonly isSettled?: boolean;
  readonly hidesNumbers?: boolean;
}

/** How the trees over one set of leaves are drawn: as cell trees, or as mutation trees. */
export interface TreeDrawing {
  /** Mutation trees can be drawn as their cell trees too. Words about a picture go by this, and not by the trees. */
  readonly kind: TreeKind["kind"];
  readonly canFold: boolean;
  still(tree: Tree, look?: Look): StillTree;
  /** Two trees side by side, with what differs marked. `look.consensus` is of the left one. */
  facing(trees: readonly Tree[], names: readonly string[], look?: Look): StillTree;
  played(steps: Steps, staging: Staging): PlayedSequence;
}

/** The strength of a leaf that takes no part. */
export const FAINT = 0.38;
