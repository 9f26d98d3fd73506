import { quickSequence } from "../core/distance/quick/quickPlanner.ts";
import type { Move } from "../core/moves/move.ts";
import { smoothMoves } from "../core/moves/smoothMoves.ts";
import { fitToTips } from "../core/mutation/fitMoves.ts";
import type { Tree } from "../core/tree/tree.ts";

export { measureBatch } from "../core/distance/measure.ts";
export { thoroughSequence } from "../core/distance/thoroughPlanner.ts";
export { planTour } from "../core/distance/tour.ts";
export { misplacedLeaves } from "../core/tree/misplacedLeaves.ts";

/** The quick sequence from each of the trees to one. */
export function gather(trees: readonly Tree[], goal: Tree): Move[][] {
  return trees.map((tree) => fitToTips(tree, { moves: smoothMoves(tree, quickSequence(tree, goal)) }, goal).moves);
}
