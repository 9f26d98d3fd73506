import type { Support } from "../../core/consensus/support/support.ts";
import { markingOf } from "../../core/consensus/support/support.ts";
import type { MutationTree } from "../../core/mutation/mutationTree.ts";
import type { Tree, TreeSet } from "../../core/tree/tree.ts";
import type { Mark, Size } from "../marks.ts";
import { layOut } from "./cells/layout.ts";
import { fittedMarks } from "./cells/marks/treeMarks.ts";
import { stillScene } from "./cells/scene.ts";
import { withLitLeaves } from "./clones/cloneScene.ts";
import { consensusSource } from "./clones/consensusSource.ts";
import { fittedScene, framedWhole } from "./clones/framedScene.ts";
import { cloneMarks } from "./clones/marks/cloneMarks.ts";
import { defaultOrder } from "./leafOrder.ts";

interface SmallConsensus extends Pick<TreeSet, "labels" | "units"> {
  readonly tree: Tree;
  readonly support: Support;
  readonly level: number;
  /** Leaves to pick out. */
  readonly lit: readonly number[];
}

/** A settled tree that fills a card. */
export function smallConsensusMarks({ labels, units, tree, support, level, lit }: SmallConsensus, size: Size): Mark[] {
  if (!units) {
    const scene = { ...stillScene(layOut(defaultOrder(tree))), dashed: markingOf(support, level) };
    return fittedMarks(scene, size, { labels, fontSize: 11, picked: new Set(lit) });
  }
  const source = consensusSource(tree as MutationTree, support, { level, isSettled: true });
  const bare = { ...source, looks: (node: number) => ({ ...source.looks(node), percent: undefined }) };
  const scene = withLitLeaves(fittedScene(bare, size, { units, goodFont: 9 }), lit);
  return cloneMarks(framedWhole(scene, size, 12), size, { litTone: "ink" });
}
