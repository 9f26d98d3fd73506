import { type ReactNode, useCallback, useMemo } from "react";
import { useStore } from "zustand";
import { clamp, range } from "../../core/collections.ts";
import { describeRound } from "../../wording/describeMove.ts";
import { counted } from "../../wording/words.ts";
import { Icon } from "../shared/IconButton.tsx";
import { VirtualList } from "../shared/VirtualList.tsx";
import type { Sequence } from "./useSequence.ts";

/** A round's heading, the step with this number from 1, or the heading of the reorderings. */
type Row = { readonly round: number } | { readonly move: number } | { readonly reorderings: number };

const ROUND_HEIGHT = 30;
const LINE_HEIGHT = 17;

const LINE_LENGTH = 25;

const linesFor = (sentence: string): number => clamp(Math.ceil(sentence.length / LINE_LENGTH), 2, 4);

export function MoveList({ sequence }: { sequence: Sequence }): ReactNode {
  const { timeline, rounds, roundStarts, playback, labels, sentenceOf } = sequence;
  const current = useStore(playback.store, ({ position }) => Math.ceil(position));
  const rows = useMemo((): Row[] => {
    const moves = (first: number, count: number): Row[] => range(count).map((rank) => ({ move: first + rank + 1 }));
    const reorderings = playback.length - timeline.length;
    return [
      ...(rounds?.flatMap(({ moveCount }, round) => [{ round }, ...moves(roundStarts[round], moveCount)]) ??
        moves(0, timeline.length)),
      ...(reorderings > 0 ? [{ reorderings }, ...moves(timeline.length, reorderings)] : []),
    ];
  }, [timeline, playback, rounds, roundStarts]);
  const heightOf = useCallback(
    (rank: number) => {
      const row = rows[rank];
      return "move" in row ? 12 + LINE_HEIGHT * linesFor(sentenceOf(row.move - 1)) : ROUND_HEIGHT;
    },
    [rows, sentenceOf],
  );
  const currentRow = current === 0 ? 0 : rows.findIndex((row) => "move" in row && row.move === current);

  const roundRow = (round: number): ReactNode => {
    const data = rounds?.[round] as NonNullable<typeof rounds>[number];
    const isContracted = round < sequence.round && !data.carriedTo;
    return (
      <button
        type="button"
        className={round === sequence.round ? "round-row is-current" : "round-row"}
        title={describeRound(data, labels)}
        onClick={() => sequence.showRound(round)}
      >
        <strong>Round {round + 1}</strong>
        <span className="one-line">
          {data.carriedTo && "carry "}
          {counted(data.leaves.length, "leaf", "leaves")}
        </span>
        {isContracted && <Icon name="check" />}
        {isContracted && <span className="unseen">contracted</span>}
      </button>
    );
  };
  const moveRow = (move: number): ReactNode => {
    const sentence = sentenceOf(move - 1);
    return (
      <button
        type="button"
        className="move-row"
        title={sentence}
        aria-current={move === current ? "step" : undefined}
        onClick={() => playback.show(move)}
      >
        <span className="move-number">{move > timeline.length ? `+${move - timeline.length}` : move}</span>
        <span className="few-lines" style={{ WebkitLineClamp: linesFor(sentence) }}>
          {sentence}
        </span>
      </button>
    );
  };
  return (
    <div className="panel moves">
      <div className="panel-head">
        <h2>Moves</h2>
      </div>
      {rows.length === 0 && <p className="panel-text">None are needed.</p>}
      <VirtualList label="Moves" className="move-list" count={rows.length} current={currentRow} heightOf={heightOf}>
        {(rank) => {
          const row = rows[rank];
          if ("reorderings" in row) {
            return (
              <p className="list-heading">
                <strong>{counted(row.reorderings, "reordering")}</strong> not SBM moves
              </p>
            );
          }
          return "round" in row ? roundRow(row.round) : moveRow(row.move);
        }}
      </VirtualList>
    </div>
  );
}
