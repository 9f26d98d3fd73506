import { type ReactNode, useEffect, useEffectEvent, useMemo } from "react";
import type { TreeSet } from "../../../analysis/dataset/treeSet.ts";
import type { Move } from "../../../core/moves/movingTree.ts";
import { sameTree } from "../../../core/tree/tree.ts";
import { attempt } from "../../../formats/text/source.ts";
import { shortestTask } from "../../../state/jobs/tasks.ts";
import { keepDraft, useDraft } from "../../../state/saving/drafts.ts";
import { counted, describeDistance } from "../../../wording/words.ts";
import { useJob } from "../../shared/hooks/useJob.ts";
import { MoveBoard } from "../board/MoveBoard.tsx";
import { useBoard } from "../board/useBoard.ts";
import { MiniPlayer } from "../MiniPlayer.tsx";
import { type HandIn, handInPage, homeworkPage, isSolved, LAST_HOMEWORK, readMoves, writeMoves } from "./homework.ts";
import { SendPage } from "./SendPage.tsx";

/** A few puzzles without par or hints. The browser keeps the moves until they are handed in. */
export function HomeworkPage({ puzzles }: Pick<HandIn, "puzzles">): ReactNode {
  const page = homeworkPage(puzzles);
  const written = useDraft(page);
  const moves: HandIn["moves"] = useMemo(
    () => attempt(() => readMoves(written ?? "", puzzles)).value ?? puzzles.map(() => []),
    [written, puzzles],
  );
  const student = useDraft(`name for ${page}`) ?? "";
  useEffect(() => keepDraft(LAST_HOMEWORK, page, false), [page]);
  const solvedCount = puzzles.filter((puzzle, rank) => isSolved(puzzle, moves[rank])).length;
  return (
    <>
      <p>Homework: in each puzzle, reach the target in as few moves as you can. Then hand in your moves, below.</p>
      {puzzles.map((puzzle, rank) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a puzzle may be set twice
        <section key={rank} className="task" aria-label={`Puzzle ${rank + 1}`}>
          <h3>Puzzle {rank + 1}</h3>
          <HomeworkBoard
            name={`Puzzle ${rank + 1}`}
            puzzle={puzzle}
            made={moves[rank]}
            onMoves={(own) => keepDraft(page, writeMoves(moves.with(rank, own)))}
          />
        </section>
      ))}
      <section id="hand-in" className="task" aria-label="Hand in">
        <h3>Hand in</h3>
        <p role="status">
          {solvedCount} of {puzzles.length} solved.
        </p>
        <label className="field">
          <span>Your name</span>
          <input
            type="text"
            maxLength={80}
            value={student}
            onChange={({ target }) => keepDraft(`name for ${page}`, target.value)}
          />
        </label>
        <SendPage
          lesson={handInPage({ puzzles, moves, student })}
          what="these puzzles, your moves and that name"
          linkLabel="Link to your moves"
          author={student}
        />
      </section>
    </>
  );
}

interface BoardProps {
  readonly name: string;
  readonly puzzle: TreeSet;
  readonly made: readonly Move[];
  onMoves(moves: readonly Move[]): void;
}

function HomeworkBoard({ name, puzzle: { trees, labels }, made, onMoves }: BoardProps): ReactNode {
  const [start, target] = trees;
  const board = useBoard(start, made);
  const [given, own] = [made, board.moves].map((moves) => writeMoves([moves]));
  const report = useEffectEvent((now: string) => now !== given && onMoves(board.moves));
  // Moves that were made in another tab.
  const catchUp = useEffectEvent((now: string) => now !== own && board.restart(made));
  useEffect(() => void report(own), [own]);
  useEffect(() => void catchUp(given), [given]);
  const count = counted(board.moveCount, "move");
  return (
    <MoveBoard
      name={name}
      board={board}
      labels={labels}
      target={target}
      verdict={sameTree(board.tree, target) ? `Solved in ${count}.` : undefined}
    >
      <span className="tally">{count}</span>
    </MoveBoard>
  );
}

/** What a student handed in: each puzzle's moves against par, to replay. */
export function HandInPage({ puzzles, moves, student }: HandIn): ReactNode {
  return (
    <>
      <p>Handed in {student ? `by ${student}` : "without a name"}. Every move has been checked to be legal.</p>
      {puzzles.map((puzzle, rank) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a puzzle may be set twice
        <Replay key={rank} name={`Puzzle ${rank + 1}`} puzzle={puzzle} moves={moves[rank]} />
      ))}
    </>
  );
}

function Replay({ name, puzzle, moves }: { name: string; puzzle: TreeSet; moves: readonly Move[] }): ReactNode {
  const { trees, labels } = puzzle;
  const [start, target] = trees;
  const { status, value } = useJob(useMemo(() => shortestTask(start, target), [start, target]));
  const source = useMemo(
    () => ({ kind: "cells" as const, start, moves, target, labels }),
    [start, moves, target, labels],
  );
  const count = counted(moves.length, "move");
  const result = isSolved(puzzle, moves)
    ? `Solved in ${count}`
    : moves.length > 0
      ? `Not solved: stopped after ${count}`
      : "Not tried";
  const par =
    status === "done" &&
    value &&
    (value.moves.length === value.lowerBound
      ? value.lowerBound
      : describeDistance(value.moves.length, value.lowerBound));
  return (
    <section className="task" aria-label={name}>
      <h3>{name}</h3>
      <p className="goal">
        {result}. {par && `Par is ${par}.`}
      </p>
      {moves.length > 0 && <MiniPlayer name={name} source={source} />}
    </section>
  );
}
