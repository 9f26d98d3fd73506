import type { ReactNode } from "react";
import { memo, useMemo } from "react";
import { useStore } from "zustand";
import type { Move } from "../../../core/moves/move.ts";
import type { MutationTree } from "../../../core/mutation/mutationTree.ts";
import { twinNodes } from "../../../core/tree/sharedClusters.ts";
import type { Tree, Units } from "../../../core/tree/tree.ts";
import { NONE } from "../../../core/tree/tree.ts";
import type { Mark, Size } from "../../../drawing/marks.ts";
import { layOut } from "../../../drawing/tree/cells/layout.ts";
import { fittedMarks } from "../../../drawing/tree/cells/marks/treeMarks.ts";
import { MoveScenes } from "../../../drawing/tree/cells/moveScenes.ts";
import type { Lettering } from "../../../drawing/tree/cells/projection.ts";
import { stillScene } from "../../../drawing/tree/cells/scene.ts";
import { withLitLeaves } from "../../../drawing/tree/clones/cloneScene.ts";
import { CloneScenes, CloneTimeline } from "../../../drawing/tree/clones/cloneScenes.ts";
import { fittedScene, framedWhole, stillSource } from "../../../drawing/tree/clones/framedScene.ts";
import { cloneMarks } from "../../../drawing/tree/clones/marks/cloneMarks.ts";
import { orderLike } from "../../../drawing/tree/leafOrder.ts";
import { Timeline } from "../../../drawing/tree/timeline.ts";
import type { Named } from "../../../drawing/tree/wholeTree.ts";
import { wholeClones, wholeScene } from "../../../drawing/tree/wholeTree.ts";
import type { Playback } from "../../../state/playback.ts";
import { Picture } from "../../figure/Drawing.tsx";

interface CardTreeProps extends Size {
  readonly tree: Tree;
  readonly consensus: Tree;
  readonly rows: readonly number[];
  readonly labels: readonly string[];
  /** With these it is drawn as a mutation tree. */
  readonly units?: Units;
  /** The tree with the leaves that not all the inputs have. */
  readonly whole?: Named;
  /** Leaves to pick out. */
  readonly lit?: readonly number[];
}

const letteringOf = (labels: readonly string[]): Lettering => ({ labels, fontSize: labels.length > 12 ? 7.5 : 10 });

export function cardMarks({
  tree,
  consensus,
  rows,
  labels,
  units,
  whole,
  lit = [],
  width,
  height,
}: CardTreeProps): Mark[] {
  const size = { width, height };
  if (whole && lit.length === 0) {
    const shared = { labels, units, tree };
    if (!units) return fittedMarks(wholeScene(whole, shared, consensus, rows), size, letteringOf(whole.labels));
    return cloneMarks(
      framedWhole(wholeClones(whole, shared, consensus, size, { units, goodFont: 8.5 }), size, 10.5),
      size,
    );
  }
  if (units) {
    const source = stillSource(tree as MutationTree, consensus as MutationTree, orderLike(tree, rows));
    const scene = withLitLeaves(fittedScene(source, size, { units, goodFont: 8.5 }), lit);
    return cloneMarks(framedWhole(scene, size, 10.5), size, { litTone: "ink" });
  }
  const twins = twinNodes(tree, consensus);
  const scene = stillScene(layOut(orderLike(tree, rows)), (node) => (twins[node] === NONE ? "conflict" : "quiet"));
  return fittedMarks(scene, { width, height }, { ...letteringOf(labels), picked: new Set(lit) });
}

export const CardTree = memo(
  (props: CardTreeProps): ReactNode => <Picture label="" size={props} marks={cardMarks(props)} />,
);

/** A card on its way to the consensus. It stands still once it is there. */
export function MovingCardTree({
  moves,
  playback,
  ...card
}: CardTreeProps & { moves: readonly Move[]; playback: Playback }): ReactNode {
  const { tree, consensus, rows, labels, units, width, height } = card;
  const { length, draw } = useMemo(() => {
    const size = { width, height };
    const timeline = new Timeline(tree, moves, orderLike(tree, rows));
    if (!units) {
      const frames = new MoveScenes(timeline, consensus);
      return {
        length: moves.length,
        draw: (position: number) => fittedMarks(frames.at(position), size, letteringOf(labels)),
      };
    }
    const clones = new CloneTimeline(timeline, tree as MutationTree, consensus as MutationTree, units);
    const frames = new CloneScenes(clones, size, 10);
    // Reorderings are no moves, so they all pass within the time of one.
    const stepAt = (position: number): number =>
      position + Math.max(0, position - moves.length) * (clones.steps.length - moves.length - 1);
    return {
      length: moves.length + 1,
      draw: (position: number) => cloneMarks(frames.at(stepAt(position), false), size),
    };
  }, [tree, consensus, moves, rows, labels, units, width, height]);
  const position = useStore(playback.store, (state) => Math.min(state.position, length));
  return <Picture label="" size={card} marks={draw(position)} />;
}
