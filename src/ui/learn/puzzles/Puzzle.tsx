import { type ReactNode, useEffect, useEffectEvent, useMemo, useState } from "react";
import type { TreeSet } from "../../../analysis/dataset/treeSet.ts";
import { sameTree, type Tree } from "../../../core/tree/tree.ts";
import { shortestTask } from "../../../state/jobs/tasks.ts";
import { counted, describeDistance } from "../../../wording/words.ts";
import { useJob } from "../../shared/hooks/useJob.ts";
import { JobBar } from "../../shared/JobBar.tsx";
import { MoveBoard } from "../board/MoveBoard.tsx";
import { useBoard } from "../board/useBoard.ts";
import { MiniPlayer } from "../MiniPlayer.tsx";

interface Props {
  readonly name: string;
  /** The start and the target. Give the component a key for each. */
  readonly puzzle: TreeSet;
  onSolved?(isAtPar: boolean): void;
}

export function Puzzle({ name, puzzle: { trees, labels }, onSolved }: Props): ReactNode {
  const [start, target] = trees;
  const board = useBoard(start);
  const isSolved = sameTree(board.tree, target);
  const best = useJob(useMemo(() => shortestTask(start, target), [start, target]));
  const solution = best.status === "done" ? best.value : undefined;
  const par = solution && solution.moves.length === solution.lowerBound ? solution.lowerBound : undefined;
  const [hintedAt, setHintedAt] = useState<Tree>();
  const hint = useJob(useMemo(() => hintedAt && shortestTask(hintedAt, target), [hintedAt, target]));
  const [isWatching, setWatching] = useState(false);

  const solved = useEffectEvent((isAtPar: boolean) => onSolved?.(isAtPar));
  const isAtPar = solution !== undefined && board.moveCount <= solution.moves.length;
  useEffect(() => {
    if (isSolved) solved(isAtPar);
  }, [isSolved, isAtPar]);
  const comparison =
    par === undefined ? "" : isAtPar ? ", which is par: no shorter way exists" : `. It can be done in ${par}`;

  return (
    <>
      <MoveBoard
        name={name}
        board={board}
        labels={labels}
        target={target}
        hint={hintedAt === board.tree && hint.status === "done" ? hint.value?.moves[0] : undefined}
        verdict={isSolved ? `Solved in ${counted(board.moveCount, "move")}${comparison}.` : undefined}
      >
        <span className="tally">
          {counted(board.moveCount, "move")} ·{" "}
          {solution
            ? par
              ? `par ${par}, the fewest possible`
              : `best ${describeDistance(solution.moves.length, solution.lowerBound)}`
            : "par …"}
        </span>
        <button type="button" disabled={isSolved} onClick={() => setHintedAt(board.tree)}>
          Hint
        </button>
        {solution && (isSolved || isWatching) && (
          <button type="button" aria-expanded={isWatching} onClick={() => setWatching(!isWatching)}>
            {isWatching ? "Hide the solution" : "Watch a best solution"}
          </button>
        )}
        <JobBar job={best.job} />
        <JobBar job={hint.job} />
      </MoveBoard>
      {isWatching && solution && (
        <MiniPlayer name={`${name}, solved`} source={{ kind: "cells", start, moves: solution.moves, labels }} />
      )}
    </>
  );
}
