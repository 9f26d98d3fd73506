import { comparable } from "../../src/analysis/scoring.ts";
import { measureAgainst } from "../../src/core/score/score.ts";
import { namingOf } from "../../src/core/tree/tree.ts";

/** Measures a tree on the leaves of `set` against the one tree of `truth`, which was read apart from the set. */
export function against(truth, set) {
  return (tree) => {
    const [own, theirs] = comparable({ ...namingOf(set), tree }, truth.records[0]);
    return measureAgainst(own.tree, theirs.tree, own);
  };
}
