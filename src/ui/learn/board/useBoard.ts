import { useEffect, useMemo, useState } from "react";
import { type Move, MovingTree } from "../../../core/moves/movingTree.ts";
import type { Tree } from "../../../core/tree/tree.ts";
import { Timeline } from "../../../drawing/tree/timeline.ts";
import { Playback } from "../../../state/playback.ts";

/** A tree that is moved by hand. Its history is a timeline like any other, so moves and undo animate as in Transform. */
export interface Board {
  readonly timeline: Timeline;
  readonly playback: Playback;
  /** How many of the timeline's moves stand; the rest can be redone. */
  readonly moveCount: number;
  readonly moves: readonly Move[];
  /** The present tree, with the timeline's node numbers, and as a value. */
  readonly live: MovingTree;
  readonly tree: Tree;
  make(move: Move): void;
  undo(): void;
  redo(): void;
  /** From the start again, or with these moves made. */
  restart(made?: readonly Move[]): void;
}

const GLIDE_SPEED = 1.2;

/** For one `start`, with some moves `made` already; give the component a key to begin again with another. */
export function useBoard(start: Tree, made: readonly Move[] = []): Board {
  const [history, setHistory] = useState<{ moves: readonly Move[]; moveCount: number; before: number }>({
    moves: made,
    moveCount: made.length,
    before: made.length,
  });
  const { moves, moveCount, before } = history;
  const timeline = useMemo(() => new Timeline(start, moves), [start, moves]);
  const playback = useMemo(() => new Playback(history.moves.length, history.before, GLIDE_SPEED), [history]);
  useEffect(() => {
    if (before !== moveCount) playback.glideTo(moveCount);
    return () => playback.halt();
  }, [playback, before, moveCount]);
  const live = useMemo(() => {
    const tree = new MovingTree(start);
    for (const move of moves.slice(0, moveCount)) tree.apply(tree.locate(move));
    return tree;
  }, [start, moves, moveCount]);
  const goTo = (count: number): void => {
    if (count >= 0 && count <= moves.length) setHistory({ moves, moveCount: count, before: moveCount });
  };
  return {
    timeline,
    playback,
    moveCount,
    moves: useMemo(() => moves.slice(0, moveCount), [moves, moveCount]),
    live,
    tree: useMemo(() => live.toTree(), [live]),
    make: (move) =>
      setHistory({ moves: [...moves.slice(0, moveCount), move], moveCount: moveCount + 1, before: moveCount }),
    undo: () => goTo(moveCount - 1),
    redo: () => goTo(moveCount + 1),
    restart: (others = []) => setHistory({ moves: others, moveCount: others.length, before: others.length }),
  };
}
