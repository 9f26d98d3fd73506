import { useMemo } from "react";
import { type MutationOutcome, type Outcome, ofMutations } from "../../analysis/consensus/outcome.ts";
import type { TreeSet } from "../../analysis/dataset/treeSet.ts";
import { candidateKey, firstMethodFor } from "../../core/consensus/choices.ts";
import { DEFAULT_LEVEL } from "../../core/consensus/settled/level.ts";
import { fullKey } from "../../core/mutation/mutationTree.ts";
import type { Branches } from "../../core/tree/branches.ts";
import type { Tree } from "../../core/tree/tree.ts";
import { defaultOrder, leafRows } from "../../drawing/tree/leafOrder.ts";
import { useWork } from "../../state/workStore.ts";
import { useEngine } from "../shared/hooks/useJob.ts";

/** The outcome, if it is to be drawn as mutation trees. */
export function useDrawnMutations(outcome: Outcome | undefined): MutationOutcome | undefined {
  return useWork((work) => work.settings.drawing) === "mutations" ? ofMutations(outcome) : undefined;
}

/** The leaf order of one tree, which all others follow, so that little moves as the level slides or a search goes on. */
export function useLeafRows({ candidates, candidate, choice, set }: Outcome): readonly number[] {
  const model = candidates[candidateKey({ ...choice, method: firstMethodFor(set), level: DEFAULT_LEVEL })];
  const tree = useSameTree((model ?? candidate).tree);
  return useMemo(() => leafRows(defaultOrder(tree)), [tree]);
}

/** One object for as long as the tree is the same, since it comes from the worker again with its scores. */
export function useSameTree<Kind extends Tree>(tree: Kind): Kind {
  const key = fullKey(tree);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the key stands for the tree
  return useMemo(() => tree, [key]);
}

/**
 * The mean lengths of the consensus on screen, once it is to be drawn to scale. A lone tree has its own lengths and
 * support.
 */
export function useConsensusLengths(outcome: Outcome | undefined): Branches | undefined {
  const set = outcome?.set;
  const isToScale = useWork((work) => work.settings.isToScale);
  const tree = useSameTree(outcome?.candidate.tree ?? NO_TREE);
  const inputs = useMemo(
    () =>
      isToScale && hasLengths(set) && set?.records.map((record) => ({ tree: record.tree, branches: record.branches })),
    [isToScale, set],
  );
  const lengths = useEngine("Measuring", "meanLengths", inputs && [tree, inputs, set?.weights]).value;
  return useMemo(() => (set?.records.length === 1 ? set.records[0].branches : lengths && { lengths }), [set, lengths]);
}

const NO_TREE: Tree = { leafCount: 0, parents: new Int32Array() };

export const hasLengths = (set: TreeSet | undefined): boolean =>
  set?.records.some(({ branches }) => branches?.lengths) === true;
