import { thoroughSequence } from "../distance/thoroughPlanner.ts";
import { measurePair } from "../mutation/measures.ts";
import { countReorderings, fitToTips } from "../mutation/rideTips.ts";
import { mutationCounts } from "../mutation/units.ts";
import { CELL_TREES, type Tree, type TreeKind } from "../tree/tree.ts";
import { type Errors, errorsAgainst } from "./errors.ts";

/** How far a tree is from its reference. What only mutation trees have is null for cell trees. */
export interface Score extends Errors {
  /** The length of the shortest sequence of moves found. No sequence is shorter than `lowerBound`. */
  readonly distance: number;
  readonly lowerBound: number;
  /** The changes of order that are left after those moves. */
  readonly reorderings: number;
  readonly rf: number;
  /** `rf` over the number of clusters of both trees. */
  readonly normalizedRf: number;
  readonly caset: number | null;
  readonly disc: number | null;
}

/** Without the distance, which is most of the work. */
export function measureAgainst(
  tree: Tree,
  reference: Tree,
  trees: TreeKind = CELL_TREES,
  isRerooted = false,
  undecided?: readonly string[],
): Omit<Score, keyof Moves> {
  const errors = errorsAgainst(tree, reference, trees, isRerooted, undecided);
  const rf = errors.branches.false + errors.branches.missed;
  const [caset, disc] = (["caset", "disc"] as const).map((measure) =>
    trees.kind === "mutations" ? measurePair(measure, tree, reference, mutationCounts(trees.units)) : null,
  );
  return { rf, normalizedRf: rf === 0 ? 0 : rf / (rf + 2 * errors.branches.right), ...errors, caset, disc };
}

type Moves = Pick<Score, "distance" | "lowerBound" | "reorderings">;

export function scoreAgainst(
  tree: Tree,
  reference: Tree,
  trees: TreeKind = CELL_TREES,
  isRerooted = false,
  undecided?: readonly string[],
): Score {
  const { moves, lowerBound } = fitToTips(
    tree,
    thoroughSequence(tree, reference, undefined, SCORING_EFFORT),
    reference,
  );
  const reorderings = countReorderings(tree, moves, reference);
  return {
    distance: moves.length,
    lowerBound,
    reorderings,
    ...measureAgainst(tree, reference, trees, isRerooted, undecided),
  };
}

/** A benchmark has thousands of pairs, so each gets this share of the work that one pair alone would. */
export const SCORING_EFFORT = 0.01;
