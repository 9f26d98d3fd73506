import { memo, type ReactNode, useMemo } from "react";
import { useStore } from "zustand";
import { clamp } from "../../../core/collections.ts";
import type { Move } from "../../../core/moves/move.ts";
import type { Naming, Tree } from "../../../core/tree/tree.ts";
import { type Mark, type Size, unzoomed } from "../../../drawing/marks.ts";
import { stepsOf } from "../../../drawing/tree/playedSequence.ts";
import type { NamedTree } from "../../../drawing/tree/stillTree.ts";
import type { TreeDrawing } from "../../../drawing/tree/treeDrawing.ts";
import type { Playback } from "../../../state/playback.ts";
import { Picture } from "../../figure/Drawing.tsx";

interface CardTreeProps extends Size {
  readonly drawing: TreeDrawing;
  readonly tree: Tree;
  readonly consensus: Tree;
  readonly rows: readonly number[];
  /** The tree with the leaves that not all the inputs have. */
  readonly whole?: NamedTree;
  readonly picked?: readonly number[];
}

function cardMarks({ drawing, tree, consensus, rows, whole, picked, ...size }: CardTreeProps): Mark[] {
  const look = { rows, others: [consensus], whole: picked ? undefined : whole, isCard: true };
  return drawing.still(tree, look).marks(unzoomed(size), { picked });
}

export const CardTree = memo(
  (props: CardTreeProps): ReactNode => <Picture label="" size={props} marks={cardMarks(props)} />,
);

interface MovingProps extends CardTreeProps {
  readonly leaves: Naming;
  readonly moves: readonly Move[];
  readonly playback: Playback;
}

/** A card on its way to the consensus. It stands still once it is there. */
export function MovingCardTree({
  leaves,
  moves,
  playback,
  drawing,
  tree,
  consensus,
  rows,
  width,
  height,
}: MovingProps): ReactNode {
  const { played, length } = useMemo(() => {
    const steps = stepsOf({ ...leaves, start: tree, moves, target: consensus, rows });
    const staging = { size: { width, height }, fontSize: 10, isWhole: true, isCard: true };
    return { played: drawing.played(steps, staging), length: steps.length };
  }, [leaves, drawing, tree, consensus, moves, rows, width, height]);
  // Reorderings are no moves, so they all pass within the time of one.
  const position = useStore(
    playback.store,
    ({ position: time }) => Math.min(time, moves.length) + clamp(time - moves.length, 0, 1) * (length - moves.length),
  );
  return <Picture label="" size={{ width, height }} marks={played.now(position).marks(unzoomed({ width, height }))} />;
}
