// The trees of the lessons. Their sequences are a few moves on a few leaves, so they are worked out on loading.

import type { TreeSet } from "../../../analysis/dataset/treeSet.ts";
import { quickSequence } from "../../../core/distance/quick/quickPlanner.ts";
import { mcatSequence } from "../../../core/mcat/mcatSequence.ts";
import type { MoveKind } from "../../../core/moves/movingTree.ts";
import { smoothMoves } from "../../../core/moves/smoothMoves.ts";
import type { MutationMatrix } from "../../../core/simulate/treeFit.ts";
import type { Sequence } from "../../../drawing/tree/playedSequence.ts";
import { APPENDIX_FIGURE } from "../../examples/examples.ts";
import { parseTrees } from "../puzzles/puzzles.ts";

/** A sequence that passes through each of the trees in turn. */
function through(...newicks: readonly string[]): Sequence {
  const { trees, labels } = parseTrees(newicks.join(""));
  const moves = trees.slice(1).flatMap((tree, rank) => quickSequence(trees[rank], tree));
  return { kind: "cells", start: trees[0], moves: smoothMoves(trees[0], moves), labels };
}

function byMcat({ trees: [start, target], labels }: TreeSet): Sequence {
  return { kind: "cells", ...mcatSequence(start, target), start, labels };
}

export const CELLS = ["A", "B", "C", "D", "E"];
export const MUTATIONS = ["TP53", "KRAS", "APC", "SMAD4", "PTEN", "BRAF"];
const matrixOf = (...rows: readonly string[]): MutationMatrix => rows.map((row) => [...row]) as MutationMatrix;
export const NOISY_MATRIX = matrixOf("11?11", "11110", "11000", "01100", "?0011");
export const SPELLED_TREE = "((A,B),(C,(D,E)));";

export const KIND_EXAMPLES: Readonly<Record<MoveKind, TreeSet>> = {
  up: parseTrees("((a,b,c),d); (a,(b,c),d);"),
  down: parseTrees("(a,(b,c),d); ((a,b,c),d);"),
  pair: parseTrees("(a,b,c,d); ((a,b),c,d);"),
  lift: parseTrees("(a,b,c,d); (a,(b,c,d));"),
};
export const FIT_MATRIX = matrixOf("110101", "111000", "111100", "110000", "00?111", "000011");
export const FIT_START = parseTrees("((A,(B,E,F),C),D);");
/** Where the hints lead. Trying all 2,752 trees would hold up the page, so a test does that. */
export const BEST_FITS = parseTrees("((((A,B),C),D),(E,F)); (((A,B),C),(D,(E,F))); ((((A,B),D),C),(E,F));").trees;
export const APPENDIX_WAY = through(...APPENDIX_FIGURE);
export const APPENDIX_ENDS = parseTrees(APPENDIX_FIGURE[0] + APPENDIX_FIGURE[APPENDIX_FIGURE.length - 1]);
export const OTHER_EDITS = {
  "One NNI": through("(a,(b,(c,(d,(e,f)))));", "(a,(c,(b,(d,(e,f)))));"),
  "One SPR": through("(a,(b,(c,(d,(e,f)))));", "(f,(a,(b,(c,(d,e)))));"),
};

export const FOUR_LEAF_WALK = parseTrees("((a,b),(c,d)); ((a,c),(b,d));");
const FAR_DOWN = "(a,(b,(c,(d,(e,f,x,y)))));";
const AT_THE_TOP = "(x,y,a,(b,(c,(d,(e,f)))));";
export const BUNDLING = {
  "One at a time": through(FAR_DOWN, "(x,a,(b,(c,(d,(e,f,y)))));", AT_THE_TOP),
  Bundled: through(FAR_DOWN, "(a,(b,(c,(d,(e,f,(x,y))))));", "((x,y),a,(b,(c,(d,(e,f)))));", AT_THE_TOP),
};

export const MCAT_HUNT = parseTrees("(((1,2),3),(4,5,6),7,8); (((1,2,3),((4,5),6),7),8);");
export const BRACKET_CHOICE = parseTrees("((a,b,c),(d,e,f)); ((a,e,f),(b,c,d));");
export const CONTRACTION = byMcat(parseTrees("(((a,b),c),(d,e),f,g); ((((a,c),b),f),(d,e,g));"));
export const MCAT_DETOUR = parseTrees("((a,b),c,(d,e)); ((a,b,c),(d,e));");
export const MCAT_DETOUR_WAY = byMcat(MCAT_DETOUR);

const APART = "((a1,(a2,(a3,a4))),(b1,(b2,(b3,b4))));";
const SORTED_APART = "((a4,(a3,(a2,a1))),(b4,(b3,(b2,b1))));";
const MERGED = "((a1,b1),((a2,b2),((a3,b3),(a4,b4))));";
const SORTED_MERGED = "((a4,b4),((a3,b3),((a2,b2),(a1,b1))));";
export const TWO_SEQUENCES = {
  "Each on its own": through(APART, SORTED_APART),
  "Merge, sort, split": through(APART, MERGED, SORTED_MERGED, SORTED_APART),
};
export const MERGED_SORT = parseTrees(MERGED + SORTED_MERGED);

export const SHUFFLED_ORDER = [1, 2, 5, 4, 3, 6, 7];

/** The neighbours in an order that are not neighbours in 1, 2, 3, … */
export function breakpointsOf(order: readonly number[]): number[][] {
  return order.slice(1).flatMap((item, rank) => (Math.abs(item - order[rank]) === 1 ? [] : [[order[rank], item]]));
}

/** The paper's reduction: the star, and the star with each breakpoint made a pair. */
export function breakpointTrees(order: readonly number[]): TreeSet {
  const pairs = breakpointsOf(order);
  const single = order.filter((item) => !pairs.flat().includes(item));
  return parseTrees(`(${order}); (${[...pairs.map((pair) => `(${pair})`), ...single]});`);
}

export const SPLIT_OPINION = parseTrees(`
  A = (((a,f,g),d,e),b,c);
  B = ((a,d,(f,g)),b,c,e);
  C = (((a,e,(f,g)),d),b,c);
  D = (a,((b,c),d,(e,f),g));`);

export const HISTORIES = parseTrees(
  "(((TP53)KRAS)APC)Root; (((KRAS)TP53)APC)Root; ((KRAS,TP53)APC)Root; (({KRAS,TP53})APC)Root;",
);
export const RIVAL_HISTORIES = parseTrees(`
  (((TP53,(PTEN)SMAD4)KRAS)APC)Root;
  (((TP53,(PTEN)SMAD4)KRAS)APC)Root;
  (((TP53,(SMAD4)PTEN)KRAS)APC)Root;
  (((TP53,(SMAD4)PTEN)KRAS)APC)Root;
  ((TP53,((PTEN)SMAD4)KRAS)APC)Root;`);
const TRUE_HISTORY = "(((TP53,(PTEN)SMAD4)KRAS)APC)Root;";
/** The true tree, then the inputs. */
export const ERRORS = {
  own: parseTrees(
    `${TRUE_HISTORY} ((((TP53,PTEN)SMAD4)KRAS)APC)Root; (((TP53,(SMAD4)PTEN)KRAS)APC)Root; ((TP53,((PTEN)SMAD4)KRAS)APC)Root;`,
  ),
  shared: parseTrees(
    `${TRUE_HISTORY} ((((TP53,PTEN)SMAD4)APC)KRAS)Root; (((TP53,(SMAD4)PTEN)APC)KRAS)Root; ((TP53,((PTEN)SMAD4)APC)KRAS)Root;`,
  ),
};
